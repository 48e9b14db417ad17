use super::{Arguments, Rule, floor2, hull, stretches};
use crate::schedule::Pattern;
use crate::{Family, Parameter, Retained, Run};

pub(crate) static FAMILY: Family = Family {
    name: "dpr",
    title: "Depth-proportional",
    summary: "Keeps an even spread, and drops every other one whenever the archive fills.",
    trade_off: "Even coverage in fixed room for ever, but up to half of that room stands empty.",
    size_order: "O(1)",
    gap_order: "O(n)",
    hstrat: "depth_proportional_resolution_algo",
    parameters: &[Parameter::at_least(1, "resolution", "depth_proportional_resolution")],
    examples: [&[1], &[4]],
    rule: &DepthProportional,
};

pub(super) struct DepthProportional;

impl Rule for DepthProportional {
    fn runs(&self, [resolution, _]: Arguments, depth: u64, retained: &mut Retained) {
        retained.add(Run::multiples(floor2(depth / resolution), 0..depth));
    }

    fn size_bound(&self, [resolution, _]: Arguments, _depth: u64) -> u64 {
        2 * resolution + 1
    }

    fn gap_bound(&self, [resolution, _]: Arguments, _rank: u64, depth: u64) -> Option<u64> {
        Some(depth / resolution)
    }

    fn count_range(&self, [resolution, _]: Arguments, first: u64, last: u64) -> Option<[u64; 2]> {
        let step = |depth| floor2(depth / resolution);
        let count = |depth: u64| (depth - 1).div_ceil(step(depth)) + 1;
        let rising = stretches(first, last, |depth| 2 * step(depth) * resolution - 1);
        hull(rising.map(|(first, last)| [count(first), count(last)]))
    }

    fn size_cap(&self, arguments: Arguments) -> Option<u64> {
        Some(self.size_bound(arguments, 0))
    }

    fn pattern(&self, [resolution, _]: Arguments, depth: u64) -> Option<(Pattern, u64)> {
        let step = floor2(depth / resolution);
        Some((Pattern::grid(step, depth), 2 * step * resolution - 1))
    }
}
