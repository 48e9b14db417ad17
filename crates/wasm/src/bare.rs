//! What the build for `dripstone` has in place of `std`, to stay within its size budget.

#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// `std` would trap here too, after formatting a message that nobody sees. Without that, the compiler
/// leaves out every message and the code that formats it.
#[panic_handler]
fn trap(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}
