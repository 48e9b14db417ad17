//! Compiles only if neither the policy crate nor anything under it links `std`, which has a panic handler of its own.
#![no_std]

pub use dripstone::Curator;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
