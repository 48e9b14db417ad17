//! An LZMA decoder for the modules that the npm package embeds, and for nothing else: it trusts its input.
//!
//! It ships unpacked and runs on every first use, so it must be a kilobyte or two and quick from cold, which no
//! library's decoder is. A library does the packing, and a test checks that this undoes it.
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

/// Decodes in place, text that has no padding.
fn from_base64(text: &mut [u8]) -> &[u8] {
    let mut values = [0; 256];
    for (value, &digit) in (0..).zip(ALPHABET) {
        values[usize::from(digit)] = value;
    }
    let (mut pending, mut width, mut length) = (0u32, 0, 0);
    for at in 0..text.len() {
        pending = pending << 6 | values[usize::from(text[at])];
        width += 6;
        if width >= 8 {
            width -= 8;
            text[length] = (pending >> width) as u8;
            length += 1;
        }
    }
    &text[..length]
}

#[cfg(target_arch = "wasm32")]
#[panic_handler]
fn trap(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}
