use super::fixed::Grid;
use crate::rule::{Arguments, Pattern, Rule, floor2, hull, stretches};
use crate::{Error, Family, Origin, Parameter, Policy, Retained, Run, Stratum};
use alloc::{boxed::Box, vec::Vec};

pub(super) static FAMILY: Family = Family {
    name: "dpr",
    title: "Depth-proportional",
    summary: "Keeps an even spread, and drops every other one whenever the archive fills.",
    trade_off: "Even coverage in fixed room for ever, but up to half of that room stands empty.",
    size_order: "O(1)",
    gap_order: "O(n)",
    hstrat: "depth_proportional_resolution_algo",
    parameters: &[Parameter::at_least(1, "resolution", "depth_proportional_resolution")],
    examples: [&[1], &[4]],
    origin: Origin::Paper,
    rule: &DepthProportional,
};

impl Policy {
    /// `dpr`: an even spread of at most `2 · resolution + 1` ranks.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::depth_proportional(2)?.retained(20)?, [0, 8, 16, 19]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn depth_proportional(resolution: u64) -> Result<Self, Error> {
        Self::new(&FAMILY, &[resolution])
    }
}

pub(super) struct DepthProportional;

impl Rule for DepthProportional {
    fn runs(&self, &[resolution, ..]: &Arguments, depth: u64, retained: &mut Retained) {
        retained.add(Run::multiples(floor2(depth / resolution), 0..depth));
    }

    fn size_bound(&self, &[resolution, ..]: &Arguments, _depth: u64) -> u64 {
        2 * resolution + 1
    }

    fn gap_bound(&self, &[resolution, ..]: &Arguments, _rank: u64, depth: u64) -> Option<u64> {
        Some(depth / resolution)
    }

    fn count_range(&self, &[resolution, ..]: &Arguments, first: u64, last: u64) -> Option<[u64; 2]> {
        let step = |depth| floor2(depth / resolution);
        let count = |depth: u64| (depth - 1).div_ceil(step(depth)) + 1;
        let rising = stretches(first, last, |depth| 2 * step(depth) * resolution - 1);
        hull(rising.map(|(first, last)| [count(first), count(last)]))
    }

    fn size_cap(&self, arguments: &Arguments) -> Option<u64> {
        Some(self.size_bound(arguments, 0))
    }

    fn pattern(&self, &[resolution, ..]: &Arguments) -> Box<dyn Pattern> {
        Box::new(Doubling { resolution, grid: Grid::new(1) })
    }
}

/// A fixed grid, up to the deposit at which its step doubles.
struct Doubling {
    resolution: u64,
    grid: Grid,
}

impl Pattern for Doubling {
    fn follow(&mut self, depth: u64) -> u64 {
        let step = floor2(depth / self.resolution);
        self.grid = Grid::new(step);
        self.grid.follow(depth);
        2 * step * self.resolution - 1
    }

    fn deposit(&mut self, depth: u64, count: u64, dropped: &mut Vec<Stratum>) {
        self.grid.deposit(depth, count, dropped);
    }
}
