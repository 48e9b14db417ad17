//! An LZMA decoder for the modules that the npm package embeds, and for nothing else: it trusts its input.
//!
//! It ships unpacked and runs on every first use. In its place `lzma-rust2` takes three times the bytes, nearly
//! all that is left of the size budget, and half as long again. A library does the packing, and a test checks
//! that this undoes it.
//!
//! An engine optimises one hot function at a time, and uses the result only from its next call. So the hot ones
//! are kept small, and apart from those that are called once.
#![cfg_attr(target_arch = "wasm32", no_std)]

mod lzma;
mod range;

/// What comes before the data in an LZMA stream.
const HEADER: usize = 13;
const ALPHABET: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// At `start` lie `text_length` characters of base64, which hold an LZMA stream. It fills the `length` bytes after them.
///
/// # Safety
///
/// Nothing else may use any of those bytes.
#[allow(unsafe_code, reason = "JavaScript can only pass addresses")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unpack(start: *mut u8, text_length: usize, length: usize) {
    // SAFETY: the caller's promise.
    let memory = unsafe { core::slice::from_raw_parts_mut(start, text_length + length) };
    let (text, output) = memory.split_at_mut(text_length);
    lzma::decode(&from_base64(text)[HEADER..], output);
}

/// Decodes in place. Padding gives zeros, which lie after the stream's end.
#[inline(never)]
fn from_base64(text: &mut [u8]) -> &[u8] {
    let mut values = [0; 256];
    for (value, &digit) in (0..).zip(ALPHABET) {
        values[usize::from(digit)] = value;
    }
    let groups = text.len() / 4;
    for nth in 0..groups {
        let [a, b, c, d]: [u8; 4] = text[4 * nth..][..4].try_into().unwrap_or_default();
        let value = |digit: u8| values[usize::from(digit)];
        let (a, b, c, d) = (value(a), value(b), value(c), value(d));
        text[3 * nth..][..3].copy_from_slice(&[a << 2 | b >> 4, b << 4 | c >> 2, c << 6 | d]);
    }
    &text[..3 * groups]
}

#[cfg(target_arch = "wasm32")]
#[panic_handler]
fn trap(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}
