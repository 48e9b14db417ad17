//! A level's reach at one depth after another, with few calls of `pow`.

use super::Level;
use crate::rule::Arguments;

/// The share of its depth by which a series is trusted to carry an exact value forwards.
const FURTHEST: f64 = 1.0 / 1024.0;
/// Well above the relative error of the result: 2^-44 for the terms left out, and 2^-42 for rounding in `pow`.
const DOUBT: f64 = 1.0 / (1u64 << 39) as f64;

/// Before it is rounded up, the reach is a constant times a power of the depth. So the binomial series from one
/// exact value gives the next ones, unless they lie too near a whole number to tell.
pub(super) struct Reach {
    number: u64,
    /// Exact at depths below `stale`, and a lower bound from there on.
    pub ranks: u64,
    pub stale: u64,
    /// The depth of the exact value, and the series' terms in the deposits made since.
    anchor: u64,
    terms: [f64; 4],
}

impl Reach {
    pub fn new(number: u64, ranks: u64) -> Self {
        Self { number, ranks, stale: 0, anchor: 0, terms: [0.0; 4] }
    }

    pub fn refresh(&mut self, arguments: &Arguments, depth: u64) {
        if (depth - self.anchor) as f64 > FURTHEST * self.anchor as f64 {
            self.anchor_at(arguments, depth);
        }
        let (since, [value, slope, second, third]) = ((depth - self.anchor) as f64, self.terms);
        let estimate = value + since * (slope + since * (second + since * third));
        let [least, most] = [estimate * (1.0 - DOUBT), estimate * (1.0 + DOUBT)];
        self.ranks = most as u64 + 1;
        self.stale = depth + 1;
        if least as u64 + 1 == self.ranks {
            // The power is at most 1, so it never again rises faster than at the anchor.
            self.stale += ((self.ranks as f64 - most) / slope) as u64;
        } else {
            self.ranks = libm::ceil(Level::unrounded_reach(self.number, arguments, depth)) as u64;
        }
    }

    #[cold]
    fn anchor_at(&mut self, arguments @ &[degree, ..]: &Arguments, depth: u64) {
        let power = self.number as f64 / degree as f64;
        self.anchor = depth;
        self.terms[0] = Level::unrounded_reach(self.number, arguments, depth);
        for nth in 1..4 {
            self.terms[nth] = self.terms[nth - 1] * (power + 1.0 - nth as f64) / (nth as f64 * depth as f64);
        }
    }
}

#[test]
fn the_series_gives_what_pow_does() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let given @ [degree, interspersal] = [(); 2].map(|()| random.u64(1..=1024) >> random.u32(..11) | 1);
        let arguments = &crate::rule::padded(&given);
        let exact = |number, depth| libm::ceil(Level::unrounded_reach(number, arguments, depth)) as u64;
        let (number, deepest) = (random.u64(1..=degree), (1 << 47) / (degree * interspersal));
        let (mut reach, mut depth) = (Reach::new(number, 0), 1 + (random.u64(..deepest) >> random.u32(..30)));
        for _ in 0..20 {
            reach.refresh(arguments, depth);
            let last = (reach.stale - 1).min(2 * deepest);
            assert_eq!([exact(number, depth), exact(number, last)], [reach.ranks; 2], "{given:?} at {depth}");
            depth += 1 + random.u64(..=depth / 4000);
        }
    }
}
