use core::cmp::Ordering;

const LIMBS: usize = 10;

/// A positive number, `0.limbs · 2^exponent`, with its top bit set so that the derived order is its own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Wide {
    exponent: i128,
    limbs: [u32; LIMBS],
}

/// Whichever of `below` and the next float is nearer to `base ^ exponent`, for `2^-10 ≤ exponent ≤ 2^10`.
#[cold]
pub(super) fn nearer(below: f64, base: f64, exponent: f64) -> f64 {
    // With exponent = p / q, the power is above the midpoint when base^p > midpoint^q. A tie has
    // 54 bits, so it is computed exactly; otherwise about 250 bits survive the truncations.
    let (numerator, scale) = parts(exponent);
    let shared = numerator.trailing_zeros().min(scale.unsigned_abs());
    let (p, q) = (numerator >> shared, 1 << (scale.unsigned_abs() - shared));
    let ((base_digits, base_scale), (digits, scale)) = (parts(base), parts(below));
    match Wide::new(base_digits, base_scale).power(p).cmp(&Wide::new(2 * digits + 1, scale - 1).power(q)) {
        Ordering::Less => below,
        Ordering::Equal if digits % 2 == 0 => below,
        _ => below.next_up(),
    }
}

/// A positive normal float as `digits · 2^scale`.
fn parts(x: f64) -> (u64, i32) {
    let bits = x.to_bits();
    (bits & ((1 << 52) - 1) | 1 << 52, (bits >> 52) as i32 - 1075)
}

impl Wide {
    fn new(digits: u64, scale: i32) -> Self {
        let aligned = digits << digits.leading_zeros();
        let mut limbs = [0; LIMBS];
        (limbs[0], limbs[1]) = ((aligned >> 32) as u32, aligned as u32);
        Self { exponent: i128::from(scale) + i128::from(digits.ilog2() + 1), limbs }
    }

    #[inline(never)]
    fn times(&self, other: &Self) -> Self {
        let mut full = [0u32; 2 * LIMBS];
        for i in (0..LIMBS).rev() {
            let mut carry = 0;
            for j in (0..LIMBS).rev() {
                carry += u64::from(self.limbs[i]) * u64::from(other.limbs[j]) + u64::from(full[i + j + 1]);
                full[i + j + 1] = carry as u32;
                carry >>= 32;
            }
            full[i] = carry as u32;
        }
        let shift = full[0].leading_zeros();
        let limb = |i: usize| ((u64::from(full[i]) << 32 | u64::from(full[i + 1])) << shift >> 32) as u32;
        Self {
            exponent: self.exponent + other.exponent - i128::from(shift),
            limbs: core::array::from_fn(limb),
        }
    }

    fn power(self, exponent: u64) -> Self {
        (0..exponent.ilog2()).rev().fold(self, |result, bit| {
            let square = result.times(&result);
            if exponent >> bit & 1 == 1 { square.times(&self) } else { square }
        })
    }
}
