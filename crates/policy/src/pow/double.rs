/// A number held as the sum of two floats, for about 104 bits of precision.
#[derive(Clone, Copy)]
pub(super) struct Double {
    pub high: f64,
    pub low: f64,
}

impl From<f64> for Double {
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Double {
    /// Exact, given `|large| ≥ |small|`.
    pub fn sum(large: f64, small: f64) -> Self {
        let high = large + small;
        Self { high, low: small - (high - large) }
    }

    /// Exact. WebAssembly has no fused multiply-add, so this multiplies 26-bit halves (Dekker, 1971).
    pub fn product(a: f64, b: f64) -> Self {
        let halves = |x: f64| {
            let scaled = x * 134_217_729.0;
            let top = scaled - (scaled - x);
            (top, x - top)
        };
        let ((a_top, a_rest), (b_top, b_rest), high) = (halves(a), halves(b), a * b);
        Self { high, low: a_top * b_top - high + a_top * b_rest + a_rest * b_top + a_rest * b_rest }
    }

    pub fn times(self, other: Self) -> Self {
        let Self { high, low } = Self::product(self.high, other.high);
        Self::sum(high, low + (self.high * other.low + self.low * other.high))
    }

    /// For `exponent ≥ 1`.
    pub fn power(base: f64, exponent: u64) -> Self {
        (0..exponent.ilog2()).rev().fold(base.into(), |result: Self, bit| {
            let square = result.times(result);
            if exponent >> bit & 1 == 1 { square.times(base.into()) } else { square }
        })
    }

    /// Accurate when `near` is within a factor of two, where the first subtraction is exact.
    pub fn minus(self, near: f64) -> f64 {
        self.high - near + self.low
    }
}
