//! Correctly rounded `pow`, for the two forms that `gsnr` uses.
//!
//! The last bit decides retained sets at depths as small as 16, and neither `f64::powf` nor `libm`
//! gives the same bit on every target. `pxfm` does, but needs `std` and weighs 45 KB in WebAssembly;
//! it is the oracle in the tests. Here an estimate good to about 100 bits answers unless it lies too
//! near the midpoint of two floats to tell, and then 320-bit arithmetic decides.

mod double;
mod wide;

use double::Double;

/// Far above the estimates' relative error, which is under 2^-92.
const DOUBT: f64 = 1.0 / (1u128 << 85) as f64;

/// `pow(n, 1.0 / degree)` for `1 ≤ n < 2^53` and `1 ≤ degree ≤ 1024`.
pub(crate) fn root(n: u64, degree: u64) -> f64 {
    let (n, d) = (n as f64, degree as f64);
    let (exponent, log) = (1.0 / d, libm::log(n));
    let guess = libm::exp(log * exponent);
    // guess^d = n · (1 + excess), and the rounded exponent is (1 + slip) / d. So the answer is
    // guess · exp(shift), where `shift` is so small that two terms of each series are enough.
    let excess = Double::power(guess, degree).minus(n) / n;
    let slip = Double::product(exponent, d).minus(1.0);
    let shift = (slip * log - (excess - excess * excess / 2.0)) / d;
    round(Double::sum(guess, guess * (shift + shift * shift / 2.0)), n, exponent)
}

/// `pow(base, exponent)` for `base ≥ 1`, `exponent ≤ 1024` and a result under 2^54.
pub(crate) fn power(base: f64, exponent: u64) -> f64 {
    round(Double::power(base, exponent), base, exponent as f64)
}

/// [`power`] for each exponent from 1 to `last`.
pub(crate) fn powers(base: f64, last: u64) -> impl Iterator<Item = f64> {
    let mut estimate = Double::from(1.0);
    (1..last + 1).map(move |exponent| {
        estimate = estimate.times(base.into());
        round(estimate, base, exponent as f64)
    })
}

/// The float nearest to `base ^ exponent`, of which `estimate` is an estimate.
fn round(estimate: Double, base: f64, exponent: f64) -> f64 {
    let doubt = estimate.high * DOUBT;
    let (below, above) = (estimate.high + (estimate.low - doubt), estimate.high + (estimate.low + doubt));
    if below == above { below } else { wide::nearer(below, base, exponent) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use pxfm::f_pow;

    fn cases(count: usize) -> impl Iterator<Item = (u64, u64)> {
        let mut random = fastrand::Rng::with_seed(1);
        let small = (1..=600).flat_map(|n| (1..=12).map(move |degree| (n, degree)));
        small.chain((0..count).map(move |_| {
            let (depth_bits, degree_bits) = (random.u32(1..=48), random.u32(1..=10));
            let n = if random.bool() {
                random.u64(1..1 << depth_bits)
            } else {
                (1 << depth_bits) + random.u64(0..3) - 1
            };
            (n, random.u64(1..=1 << degree_bits))
        }))
    }

    #[test]
    fn agrees_with_pxfm() {
        for (n, degree) in cases(30_000) {
            let ratio = root(n, degree);
            assert_eq!(ratio, f_pow(n as f64, 1.0 / degree as f64), "root {degree} of {n}");
            for (level, age) in (1..).zip(powers(ratio, degree)) {
                assert_eq!(age, f_pow(ratio, level as f64), "{ratio} ^ {level}");
            }
            assert_eq!(power(ratio, degree), f_pow(ratio, degree as f64));
        }
    }

    #[test]
    fn the_wide_arithmetic_picks_the_same_float_from_either_side() {
        for (n, degree) in cases(500).step_by(5) {
            for (base, exponent) in [(n as f64, 1.0 / degree as f64), (root(n, degree), degree as f64)] {
                let truth = f_pow(base, exponent);
                assert_eq!(wide::nearer(truth, base, exponent), truth);
                assert_eq!(wide::nearer(truth.next_down(), base, exponent), truth);
            }
        }
    }

    #[test]
    fn an_exact_tie_goes_to_the_even_float() {
        // These squares and cubes have 54 bits. Converting an integer rounds to even too.
        for odd in (0..200).map(|i| (1u64 << 27) - 1 - 2 * i) {
            assert_eq!(power(odd as f64, 2), (odd * odd) as f64);
            let odd = odd >> 9 | 1;
            assert_eq!(power(odd as f64, 3), odd.pow(3) as f64);
        }
    }
}
