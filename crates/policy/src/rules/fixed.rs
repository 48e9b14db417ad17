use crate::rule::{Arguments, Pattern, Rule};
use crate::{Error, Family, Origin, Parameter, Policy, Retained, Run, Stratum};
use alloc::{boxed::Box, vec::Vec};

pub(super) static FAMILY: Family = Family {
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
    origin: Origin::Paper,
    rule: &Fixed,
};

impl Policy {
    /// `fr`: the multiples of `resolution`.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::fixed(4)?.retained(11)?, [0, 4, 8, 10]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn fixed(resolution: u64) -> Result<Self, Error> {
        Self::new(&FAMILY, &[resolution])
    }
}

struct Fixed;

impl Rule for Fixed {
    fn runs(&self, &[resolution, ..]: &Arguments, depth: u64, retained: &mut Retained) {
        retained.add(Run::multiples(resolution, 0..depth));
    }

    fn size_bound(&self, &[resolution, ..]: &Arguments, depth: u64) -> u64 {
        depth / resolution + 2
    }

    fn gap_bound(&self, &[resolution, ..]: &Arguments, _rank: u64, _depth: u64) -> Option<u64> {
        Some(resolution - 1)
    }

    fn pattern(&self, &[resolution, ..]: &Arguments) -> Box<dyn Pattern> {
        Box::new(Grid::new(resolution))
    }
}

/// The newest stratum is replaced, unless its rank is a multiple of `step`, the next being `next`.
pub(super) struct Grid {
    step: u64,
    next: u64,
}

impl Grid {
    pub fn new(step: u64) -> Self {
        Self { step, next: 0 }
    }
}

impl Pattern for Grid {
    fn follow(&mut self, depth: u64) -> u64 {
        self.next = (depth - 1).next_multiple_of(self.step);
        u64::MAX
    }

    fn deposit(&mut self, depth: u64, count: u64, dropped: &mut Vec<Stratum>) {
        if self.next == depth - 1 {
            self.next += self.step;
        } else {
            dropped.push(Stratum { index: count - 1, rank: depth - 1 });
        }
    }
}
