#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| dripstone_fuzz::spelling(data));
