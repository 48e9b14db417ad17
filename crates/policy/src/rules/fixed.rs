use super::{Arguments, Rule};
use crate::schedule::Pattern;
use crate::{Family, Parameter, Retained, Run};

pub(crate) static FAMILY: Family = Family {
    name: "fr",
    title: "Fixed resolution",
    summary: "Keeps observations at a fixed spacing, for ever.",
    trade_off: "Gaps never widen, but the archive grows in step with the stream.",
    size_order: "O(n)",
    gap_order: "O(1)",
    hstrat: "fixed_resolution_algo",
    parameters: &[Parameter {
        raises_size: false,
        ..Parameter::at_least(1, "resolution", "fixed_resolution")
    }],
    examples: [&[512], &[128]],
    rule: &Fixed,
};

struct Fixed;

impl Rule for Fixed {
    fn runs(&self, [resolution, _]: Arguments, depth: u64, retained: &mut Retained) {
        retained.add(Run::multiples(resolution, 0..depth));
    }

    fn size_bound(&self, [resolution, _]: Arguments, depth: u64) -> u64 {
        depth / resolution + 2
    }

    fn gap_bound(&self, [resolution, _]: Arguments, _rank: u64, _depth: u64) -> Option<u64> {
        Some(resolution - 1)
    }

    fn pattern(&self, [resolution, _]: Arguments, depth: u64) -> Option<(Pattern, u64)> {
        Some((Pattern::grid(resolution, depth), u64::MAX))
    }
}
