//! An LZMA decoder for the modules that the npm package embeds, and for nothing else: it trusts its input.
//!
//! It ships unpacked and runs on every first use, so it must be about a kilobyte and quick from cold, which no
//! library's decoder is. A library does the packing, and a test checks that this undoes it.
#![cfg_attr(target_arch = "wasm32", no_std)]

mod lzma;
mod range;

/// Fills `length` bytes at `output` from the `packed_length` bytes at `packed`: an LZMA stream, less its header.
///
/// # Safety
///
/// Both must be memory that nothing else uses, and they must not overlap.
#[allow(unsafe_code, reason = "JavaScript can only pass addresses")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unpack(packed: *const u8, packed_length: usize, output: *mut u8, length: usize) {
    use core::slice::{from_raw_parts, from_raw_parts_mut};
    // SAFETY: the caller's promise.
    let (packed, output) =
        unsafe { (from_raw_parts(packed, packed_length), from_raw_parts_mut(output, length)) };
    lzma::decode(packed, output);
}

#[cfg(target_arch = "wasm32")]
#[panic_handler]
fn trap(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}
