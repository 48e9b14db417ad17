/// The chance that a bit is 0, in 2048ths. Each learns from the bits that it is used for.
pub type Chance = u16;
pub const EVEN: Chance = 1024;

/// LZMA's range decoder.
#[derive(Clone)]
pub struct Bits<'a> {
    bytes: core::slice::Iter<'a, u8>,
    range: u32,
    code: u32,
}

impl<'a> Bits<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let code = bytes[..5].iter().fold(0, |code, &byte| code << 8 | u32::from(byte));
        Self { bytes: bytes[5..].iter(), range: u32::MAX, code }
    }

    #[inline(never)]
    pub fn bit(&mut self, chance: &mut Chance) -> usize {
        self.inlined_bit(chance)
    }

    /// A bit with no chance of its own.
    pub fn plain(&mut self) -> usize {
        self.range >>= 1;
        let one = u32::from(self.code >= self.range);
        self.code -= self.range * one;
        self.top_up();
        one as usize
    }

    /// A number of `width` bits, the highest first.
    pub fn number(&mut self, chances: &mut [Chance], width: u32) -> usize {
        self.finish(chances, 1, 1 << width)
    }

    /// The same, the lowest bit first.
    pub fn reversed(&mut self, chances: &mut [Chance], width: u32) -> usize {
        let number = self.number(chances, width);
        (0..width).fold(0, |reversed, bit| reversed << 1 | number >> bit & 1)
    }

    /// A number below `limit`. Its `path` is a one and then its bits so far, and picks the chance of the next.
    #[inline(never)]
    pub fn finish(&mut self, chances: &mut [Chance], mut path: usize, limit: usize) -> usize {
        // A copy stays in registers.
        let mut bits = self.clone();
        while path < limit {
            path = path << 1 | bits.inlined_bit(&mut chances[path]);
        }
        *self = bits;
        path - limit
    }

    #[inline(always)]
    fn inlined_bit(&mut self, chance: &mut Chance) -> usize {
        let before = u32::from(*chance);
        let bound = (self.range >> 11) * before;
        let one = u32::from(self.code >= bound);
        // Masks and not branches, since the bit cannot be predicted.
        let if_one = one.wrapping_neg();
        self.range = bound ^ ((bound ^ (self.range - bound)) & if_one);
        self.code -= bound & if_one;
        *chance = (before + ((2048 - before) >> 5 & !if_one) - (before >> 5 & if_one)) as Chance;
        self.top_up();
        one as usize
    }

    #[inline(always)]
    fn top_up(&mut self) {
        if self.range < 1 << 24 {
            self.range <<= 8;
            self.code = self.code << 8 | u32::from(self.bytes.next().copied().unwrap_or(0));
        }
    }
}
