/// The chance that a bit is 0, in 2048ths. Each learns from the bits that it is used for.
pub type Chance = u16;
pub const EVEN: Chance = 1024;

/// LZMA's range decoder.
pub struct Bits<'a> {
    bytes: core::slice::Iter<'a, u8>,
    range: u32,
    code: u32,
}

impl<'a> Bits<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let mut bits = Self { bytes: bytes.iter(), range: u32::MAX, code: 0 };
        (0..5).for_each(|_| bits.take_byte());
        bits
    }

    #[inline(never)]
    pub fn bit(&mut self, chance: &mut Chance) -> usize {
        let bound = (self.range >> 11) * u32::from(*chance);
        let one = self.code >= bound;
        // Choices and not branches, since the bit cannot be predicted.
        self.range = if one { self.range - bound } else { bound };
        self.code -= if one { bound } else { 0 };
        *chance = if one { *chance - (*chance >> 5) } else { *chance + ((2048 - *chance) >> 5) };
        if self.range < 1 << 24 {
            self.range <<= 8;
            self.take_byte();
        }
        one.into()
    }

    /// A bit with no chance of its own.
    pub fn plain(&mut self) -> usize {
        self.range >>= 1;
        let one = self.code >= self.range;
        self.code -= if one { self.range } else { 0 };
        if self.range < 1 << 24 {
            self.range <<= 8;
            self.take_byte();
        }
        one.into()
    }

    /// A number of `width` bits, the highest first. The bits so far pick the chance of the next.
    pub fn number(&mut self, chances: &mut [Chance], width: u32) -> usize {
        (0..width).fold(1, |path, _| path << 1 | self.bit(&mut chances[path])) - (1 << width)
    }

    /// The same, the lowest bit first.
    pub fn reversed(&mut self, chances: &mut [Chance], width: u32) -> usize {
        let number = self.number(chances, width);
        (0..width).fold(0, |reversed, bit| reversed << 1 | number >> bit & 1)
    }

    fn take_byte(&mut self) {
        self.code = self.code << 8 | u32::from(self.bytes.next().copied().unwrap_or(0));
    }
}
