use super::depth_proportional::DepthProportional;
use super::{Arguments, Rule, floor2};
use crate::schedule::Pattern;
use crate::{Family, Parameter, Retained, Run};

pub(crate) static FAMILY: Family = Family {
    name: "dpr-tapered",
    title: "Tapered depth-proportional",
    summary: "Keeps an even spread in an archive that is always full, thinning it one at a time.",
    trade_off: "Even coverage that uses all of its fixed room, with no extra detail for the latest events.",
    size_order: "O(1)",
    gap_order: "O(n)",
    hstrat: "depth_proportional_resolution_tapered_algo",
    parameters: &[Parameter::at_least(1, "resolution", "depth_proportional_resolution")],
    examples: [&[1], &[4]],
    rule: &Tapered,
};

struct Tapered;

impl Rule for Tapered {
    fn runs(&self, [resolution, _]: Arguments, depth: u64, retained: &mut Retained) {
        if depth <= 2 * resolution + 1 {
            return retained.add(Run::multiples(1, 0..depth));
        }
        let step = floor2(depth / resolution);
        let thinned = depth.min(step * ((depth - 2) / (step / 2) + 1 - 2 * resolution));
        retained.add(Run::multiples(step, 0..thinned));
        retained.add(Run::multiples(step / 2, thinned..depth));
    }

    fn size_bound(&self, [resolution, _]: Arguments, depth: u64) -> u64 {
        depth.min(2 * resolution + 1)
    }

    fn gap_bound(&self, arguments: Arguments, rank: u64, depth: u64) -> Option<u64> {
        DepthProportional.gap_bound(arguments, rank, depth)
    }

    fn size_cap(&self, arguments: Arguments) -> Option<u64> {
        DepthProportional.size_cap(arguments)
    }

    fn pattern(&self, [resolution, _]: Arguments, depth: u64) -> Option<(Pattern, u64)> {
        if depth <= 2 * resolution + 1 {
            return Some((Pattern::grid(1, depth), 2 * resolution + 1));
        }
        // An old stratum goes only when a new one settles on the fine grid, or the grids double.
        let fine = floor2(depth / resolution) / 2;
        let settles = (depth - 1).next_multiple_of(fine) + 1;
        Some((Pattern::grid(fine, depth), settles.min(4 * fine * resolution - 1)))
    }
}
