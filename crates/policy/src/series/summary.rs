/// Values beyond this size could overflow a sum of 2^53 of them.
const HUGE: f64 = 1e290;
/// So the sums of a bin that holds one are kept multiplied by this: 2^−64.
const SHRUNK: f64 = 1.0 / (1u128 << 64) as f64;

/// What is known of some numbers. Its fields stand in the order in which they are saved.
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
    pub const BYTES: usize = 40;

    pub fn of(value: f64) -> Self {
        let unsummed = Self { count: 1.0, min: value, max: value, ..Self::EMPTY };
        Self { sum: value * unsummed.scale(), ..unsummed }
    }

    pub fn with(self, other: Self) -> Self {
        let (count, min, max) = (self.count + other.count, self.min.min(other.min), self.max.max(other.max));
        let both = Self { count, min, max, ..Self::EMPTY };
        let [own_factor, other_factor] = [self, other].map(|part| both.scale() / part.scale());
        let (a, b) = (self.sum * own_factor, other.sum * other_factor);
        // Knuth's two-sum: `lost` is exactly what the addition rounds away.
        let sum = a + b;
        let from_b = sum - a;
        let lost = (a - (sum - from_b)) + (b - from_b);
        Self { sum, carry: self.carry * own_factor + other.carry * other_factor + lost, ..both }
    }

    pub fn mean(self) -> f64 {
        ((self.sum + self.carry) / self.count / self.scale()).max(self.min).min(self.max)
    }

    fn scale(self) -> f64 {
        if self.max > HUGE || self.min < -HUGE { SHRUNK } else { 1.0 }
    }

    pub fn to_bytes(self) -> impl Iterator<Item = u8> {
        [self.count, self.min, self.max, self.sum, self.carry].into_iter().flat_map(f64::to_le_bytes)
    }

    pub fn from_bytes(bytes: &[u8; Self::BYTES]) -> Self {
        let [count, min, max, sum, carry] =
            core::array::from_fn(|field| f64::from_le_bytes(bytes.as_chunks().0[field]));
        Self { count, min, max, sum, carry }
    }

    /// Whether some finite numbers could have given it.
    pub fn is_possible(self) -> bool {
        let counted = self.count >= 1.0 && self.count == self.count as u64 as f64;
        let finite = [self.min, self.max, self.sum, self.carry].iter().all(|field| field.is_finite());
        self == Self::EMPTY || (counted && finite && self.min <= self.max)
    }
}
