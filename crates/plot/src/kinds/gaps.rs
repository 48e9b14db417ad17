//! The gap along the record, in ranks or as a fraction of its age.

use crate::axis::{Axis, Band};
use crate::chart::{Quantity, Sample};
use crate::ticks::Ticks;
use crate::{Error, Figure, Rect};
use dripstone::Policy;

pub(super) struct Gaps {
    pub relative: bool,
}

impl Quantity for Gaps {
    fn axis(&self, figure: &Figure, plot: Rect) -> Axis {
        figure.rank_axis(plot)
    }

    fn titles(&self, figure: &Figure, ticks: &Ticks) -> (String, &'static str) {
        (figure.rank_title(ticks), if self.relative { "Gap ÷ age" } else { "Gap, in ranks" })
    }

    fn is_log(&self, figure: &Figure) -> bool {
        // An even policy's newest gap is many times its age, and would flatten all the rest.
        let steep = |(policy, _): &(Policy, _)| {
            policy.at(figure.moment()).is_ok_and(|set| set.worst_relative_gap() > 20.0)
        };
        figure.log.unwrap_or_else(|| self.relative && figure.policies.iter().any(steep))
    }

    fn is_whole(&self, _figure: &Figure) -> bool {
        !self.relative
    }

    fn samples(&self, figure: &Figure, policy: Policy, bands: &[Band]) -> Result<Vec<Sample>, Error> {
        let depth = figure.moment();
        // Stretches of ranks that share one gap, end to end.
        let stretches: Vec<_> =
            policy.at(depth)?.gaps().map(|run| (run.first..run.last() + run.step, run.step - 1)).collect();
        let per = |gap: u64, rank: u64| gap as f64 / if self.relative { (depth - rank) as f64 } else { 1.0 };
        let sample = |band: &Band| {
            let (first, last) = (band.values.start, band.values.end.min(depth) - 1);
            let (mut least, mut most) = (f64::INFINITY, 0.0f64);
            let from = stretches.partition_point(|(ranks, _)| ranks.end <= first);
            for (ranks, gap) in stretches[from..].iter().take_while(|(ranks, _)| ranks.start <= last) {
                least = least.min(per(*gap, first.max(ranks.start)));
                most = most.max(per(*gap, last.min(ranks.end - 1)));
            }
            let bound_at = |rank| policy.gap_bound(rank, depth).map(|bound| bound.map(|gap| per(gap, rank)));
            let bound = if figure.bounds {
                bound_at(first)?.zip(bound_at(last)?).map(|(a, b)| a.max(b).max(most))
            } else {
                None
            };
            Ok(Sample { least, most, bound })
        };
        bands.iter().take_while(|band| band.values.start < depth).map(sample).collect()
    }
}
