/// Values beyond this size could overflow a sum of 2^53 of them.
const HUGE: f64 = 1e290;
/// So the sums of a bin that holds one are kept multiplied by this: 2^−64.
const SHRUNK: f64 = 1.0 / (1u128 << 64) as f64;

/// A summary as it is stored and saved.
pub(super) type Stored = [u8; 40];

/// What is known of some numbers. Its fields stand in the order in which they are stored.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Summary {
    pub count: f64,
    pub min: f64,
    pub max: f64,
    sum: f64,
    /// What rounding has taken from `sum`.
    carry: f64,
}

impl Summary {
    pub const EMPTY: Self =
        Self { count: 0.0, min: f64::INFINITY, max: f64::NEG_INFINITY, sum: 0.0, carry: 0.0 };

    /// Adds finite values, and passes over `NaN`.
    pub fn with_values(mut self, values: &[f64]) -> Self {
        let mut own = Self::EMPTY;
        for &value in values {
            if value.abs() <= HUGE {
                let (sum, lost) = two_sum(own.sum, value);
                let (min, max) = (lesser(own.min, value), greater(own.max, value));
                own = Self { count: own.count + 1.0, min, max, sum, carry: own.carry + lost };
            } else if !value.is_nan() {
                self =
                    self.with(Self { count: 1.0, min: value, max: value, sum: value * SHRUNK, carry: 0.0 });
            }
        }
        self.with(own)
    }

    #[inline(always)]
    pub fn with(self, other: Self) -> Self {
        let (min, max) = (lesser(self.min, other.min), greater(self.max, other.max));
        // If only one of the two is shrunk, the other must follow it.
        let own_factor = if other.is_shrunk() && !self.is_shrunk() { SHRUNK } else { 1.0 };
        let other_factor = if self.is_shrunk() && !other.is_shrunk() { SHRUNK } else { 1.0 };
        let (sum, lost) = two_sum(self.sum * own_factor, other.sum * other_factor);
        // With `sum` rounded from the whole total, one total has one form, however its values were grouped.
        let (sum, carry) = two_sum(sum, self.carry * own_factor + other.carry * other_factor + lost);
        Self { count: self.count + other.count, min, max, sum, carry }
    }

    /// It is infinite if it is beyond any float.
    pub fn sum(self) -> f64 {
        (self.sum + self.carry) / self.scale()
    }

    pub fn mean(self) -> f64 {
        ((self.sum + self.carry) / self.count / self.scale()).max(self.min).min(self.max)
    }

    #[inline(always)]
    fn is_shrunk(self) -> bool {
        self.max > HUGE || self.min < -HUGE
    }

    fn scale(self) -> f64 {
        if self.is_shrunk() { SHRUNK } else { 1.0 }
    }

    #[inline(always)]
    pub fn write(self, stored: &mut Stored) {
        let Self { count, min, max, sum, carry } = self;
        let bytes = f64::to_le_bytes;
        stored
            .copy_from_slice([bytes(count), bytes(min), bytes(max), bytes(sum), bytes(carry)].as_flattened());
    }

    #[inline(always)]
    pub fn read(stored: &Stored) -> Self {
        let field = |index: usize| f64::from_le_bytes(stored.as_chunks().0[index]);
        Self { count: field(0), min: field(1), max: field(2), sum: field(3), carry: field(4) }
    }

    /// Whether some finite numbers could have given it.
    pub fn is_possible(self) -> bool {
        let counted = self.count >= 1.0 && self.count == self.count as u64 as f64;
        let finite = [self.min, self.max, self.sum, self.carry].iter().all(|field| field.is_finite());
        self == Self::EMPTY || (counted && finite && self.min <= self.max)
    }
}

/// Knuth's two-sum: the rounded sum, and exactly what the rounding lost.
#[inline(always)]
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let from_b = sum - a;
    (sum, (a - (sum - from_b)) + (b - from_b))
}

// `f64::min` and `f64::max` must allow for NaN, which makes each a call in WebAssembly.
#[inline(always)]
fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

#[inline(always)]
fn greater(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}
