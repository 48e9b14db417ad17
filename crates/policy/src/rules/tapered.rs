use super::depth_proportional::DepthProportional;
use crate::rule::{Arguments, Pattern, Rule, floor2};
use crate::{Error, Family, Origin, Parameter, Policy, Retained, Run, Stratum};
use alloc::{boxed::Box, vec::Vec};

pub(super) static FAMILY: Family = Family {
    name: "dpr-tapered",
    title: "Tapered depth-proportional",
    summary: "Keeps an even spread in an archive that is always full, thinning it one at a time.",
    trade_off: "Even coverage that uses all of its fixed room, with no extra detail for the latest events.",
    size_order: "O(1)",
    gap_order: "O(n)",
    hstrat: "depth_proportional_resolution_tapered_algo",
    parameters: &[Parameter::at_least(1, "resolution", "depth_proportional_resolution")],
    examples: [&[1], &[4]],
    origin: Origin::Paper,
    rule: &Tapered,
};

impl Policy {
    /// `dpr-tapered`: an even spread of exactly `2 · resolution + 1` ranks, once there are that many.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::tapered_depth_proportional(2)?.retained(20)?, [0, 8, 12, 16, 19]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn tapered_depth_proportional(resolution: u64) -> Result<Self, Error> {
        Self::new(&FAMILY, &[resolution])
    }
}

struct Tapered;

impl Rule for Tapered {
    fn runs(&self, &[resolution, ..]: &Arguments, depth: u64, retained: &mut Retained) {
        if depth <= 2 * resolution + 1 {
            return retained.add(Run::multiples(1, 0..depth));
        }
        let step = floor2(depth / resolution);
        let thinned = depth.min(step * ((depth - 2) / (step / 2) + 1 - 2 * resolution));
        retained.add(Run::multiples(step, 0..thinned));
        retained.add(Run::multiples(step / 2, thinned..depth));
    }

    fn size_bound(&self, &[resolution, ..]: &Arguments, depth: u64) -> u64 {
        depth.min(2 * resolution + 1)
    }

    fn gap_bound(&self, arguments: &Arguments, rank: u64, depth: u64) -> Option<u64> {
        DepthProportional.gap_bound(arguments, rank, depth)
    }

    fn size_cap(&self, arguments: &Arguments) -> Option<u64> {
        DepthProportional.size_cap(arguments)
    }

    fn pattern(&self, &[resolution, ..]: &Arguments) -> Box<dyn Pattern> {
        Box::new(Thinning { resolution, fine: 1 })
    }
}

/// The newest stratum is replaced unless it lies on the fine grid. If it does, the oldest that is not on
/// the coarse grid goes.
struct Thinning {
    resolution: u64,
    /// The step of the fine grid: a power of two, and half that of the coarse one.
    fine: u64,
}

impl Pattern for Thinning {
    fn follow(&mut self, depth: u64) -> u64 {
        self.fine = floor2(depth / self.resolution / 2);
        4 * self.fine * self.resolution
    }

    fn deposit(&mut self, depth: u64, count: u64, dropped: &mut Vec<Stratum>) {
        let newest = depth - 1;
        if newest & (self.fine - 1) != 0 {
            dropped.push(Stratum { index: count - 1, rank: newest });
        } else if let Some(thinned) = (newest >> self.fine.ilog2()).checked_sub(2 * self.resolution) {
            dropped.push(Stratum { index: thinned + 1, rank: (2 * thinned + 1) * self.fine });
        }
    }
}
