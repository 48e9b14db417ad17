use alloc::vec::Vec;
use core::ops::Range;

/// Numbers of one width, end to end, most significant bit first. Spare bits at the end are zero.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Packed {
    pub bits: u32,
    pub count: u64,
    pub bytes: Vec<u8>,
}

impl Packed {
    pub fn get(&self, index: u64) -> u64 {
        let (span, shift) = self.place(index);
        (self.window(span) >> shift & self.mask()) as u64
    }

    pub fn set(&mut self, index: u64, value: u64) {
        let (span, shift) = self.place(index);
        let window = self.window(span.clone()) & !(self.mask() << shift) | u128::from(value) << shift;
        self.bytes[span.clone()].copy_from_slice(&window.to_be_bytes()[16 - span.len()..]);
    }

    pub fn resize(&mut self, count: u64) {
        self.count = count;
        self.bytes.resize((count * u64::from(self.bits)).div_ceil(8) as usize, 0);
        let keep = u8::MAX << self.spare_bits();
        if let Some(last) = self.bytes.last_mut() {
            *last &= keep;
        }
    }

    pub fn spare_bits(&self) -> u8 {
        ((self.count * u64::from(self.bits)).wrapping_neg() % 8) as u8
    }

    /// The bytes that hold a number, and how many bits follow it in the last of them.
    fn place(&self, index: u64) -> (Range<usize>, u64) {
        let start = index * u64::from(self.bits);
        let end = start + u64::from(self.bits);
        ((start / 8) as usize..end.div_ceil(8) as usize, end.wrapping_neg() % 8)
    }

    fn window(&self, span: Range<usize>) -> u128 {
        self.bytes[span].iter().fold(0, |window, &byte| window << 8 | u128::from(byte))
    }

    fn mask(&self) -> u128 {
        (1 << self.bits) - 1
    }
}
