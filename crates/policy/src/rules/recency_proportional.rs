use crate::rule::{Arguments, Pattern, Rule, floor2, hull, stretches};
use crate::{Error, Family, Origin, Parameter, Policy, Retained, Run, Stratum};
use alloc::{boxed::Box, vec::Vec};
use core::f64::consts::{LN_2, TAU};
use libm::log2;

pub(super) static FAMILY: Family = Family {
    name: "rpr",
    title: "Recency-proportional",
    summary: "Keeps recent observations densely and older ones ever more sparsely.",
    trade_off: "Every gap stays a fixed fraction of its age, but the archive keeps growing slowly.",
    size_order: "O(log n)",
    gap_order: "O(age)",
    hstrat: "recency_proportional_resolution_algo",
    parameters: &[Parameter::at_least(0, "resolution", "recency_proportional_resolution")],
    examples: [&[0], &[4]],
    origin: Origin::Paper,
    rule: &RecencyProportional,
};

impl Policy {
    /// `rpr`: no gap is wider than its age divided by `resolution`.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::recency_proportional(0)?.retained(16)?, [0, 8, 12, 14, 15]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn recency_proportional(resolution: u64) -> Result<Self, Error> {
        Self::new(&FAMILY, &[resolution])
    }
}

struct RecencyProportional;

impl Rule for RecencyProportional {
    fn runs(&self, &[resolution, ..]: &Arguments, depth: u64, retained: &mut Retained) {
        let mut first = 0;
        loop {
            let ahead = depth - 1 - first;
            let step = floor2(ahead / (resolution + 1));
            if step == 1 {
                return retained.add(Run { first, step, count: ahead + 1 });
            }
            // The step holds for as long as `resolution + 1` of them still fit ahead.
            let count = (ahead >> step.ilog2()) - resolution;
            retained.add(Run { first, step, count });
            first += step * count;
        }
    }

    fn size_bound(&self, &[resolution, ..]: &Arguments, depth: u64) -> u64 {
        if depth <= resolution + 1 {
            return depth;
        }
        let bound = (resolution + 1) as f64 * log2((depth - 1) as f64) - log2_factorial(resolution) + 1.0;
        bound as u64 + u64::from(resolution == 0)
    }

    fn gap_bound(&self, &[resolution, ..]: &Arguments, rank: u64, depth: u64) -> Option<u64> {
        (depth - rank).checked_div(resolution)
    }

    fn relative_gap_bound(&self, &[resolution, ..]: &Arguments, _depth: u64) -> Option<f64> {
        (resolution > 0).then(|| 1.0 / resolution as f64)
    }

    fn count_range(&self, &[resolution, ..]: &Arguments, first: u64, last: u64) -> Option<[u64; 2]> {
        let count = |newest: u64| {
            let doublings = floor2(newest / (resolution + 1)).ilog2();
            let low_bits = (newest & ((1 << doublings) - 1)).count_ones();
            1 + u64::from(doublings) * resolution + (newest >> doublings) + u64::from(low_bits)
        };
        // Setting a bit of the newest rank never lowers that, so an aligned block's extremes are its ends.
        let block_end = |start: u64| start + (1 << start.trailing_zeros().min((last - start).ilog2())) - 1;
        hull(stretches(first - 1, last - 1, block_end).map(|(start, end)| [count(start), count(end)]))
    }

    fn most_runs(&self, _arguments: &Arguments) -> usize {
        54
    }

    fn pattern(&self, &[resolution, ..]: &Arguments) -> Box<dyn Pattern> {
        Box::new(DoublingAges { resolution })
    }
}

/// The paper's Algorithm 3: one stratum goes for each trailing zero of the depth, at ages that double
/// from 2r + 1. Between two of those ages lie r + 1 strata.
pub(super) struct DoublingAges {
    pub resolution: u64,
}

impl Pattern for DoublingAges {
    fn follow(&mut self, _depth: u64) -> u64 {
        u64::MAX
    }

    fn deposit(&mut self, depth: u64, count: u64, dropped: &mut Vec<Stratum>) {
        let (mut age, mut back) = (2 * self.resolution + 1, 2 * self.resolution + 1);
        for _ in 0..depth.trailing_zeros() {
            if age >= depth {
                break;
            }
            dropped.push(Stratum { index: count - back, rank: depth - age });
            (age, back) = (2 * age, back + self.resolution + 1);
        }
    }
}

fn log2_factorial(n: u64) -> f64 {
    if n <= 20 {
        return log2((1..=n).product::<u64>() as f64);
    }
    // Stirling's series. The first term left out is under 10^-12.
    let n = n as f64;
    let inverse = 1.0 / (n * n);
    let series = (1.0 / 12.0 - (1.0 / 360.0 - inverse / 1260.0) * inverse) / n;
    n * log2(n) + log2(TAU * n) / 2.0 + (series - n) / LN_2
}
