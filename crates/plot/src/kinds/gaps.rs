//! The gap along the record, in ranks or as a fraction of its age.

use crate::axes::axis::{Axis, Band};
use crate::axes::ruler::Ruler;
use crate::axes::vertical::Numbers;
use crate::chart::{self, Measure, Quantity, Sample};
use crate::figure::kind::{Kind, POLICY_KEYS};
use crate::figure::settings::Settings;
use crate::scene::header::Entry;
use crate::text::sentences::AltText;
use crate::{Error, Rect, Scene};
use dripstone::Policy;

pub(super) struct Gaps {
    pub relative: bool,
}

impl Kind for Gaps {
    fn name(&self) -> &'static str {
        if self.relative { "relative-gaps" } else { "gaps" }
    }

    fn title(&self) -> &'static str {
        if self.relative { "Relative gaps" } else { "Gaps" }
    }

    fn keys(&self) -> Vec<&'static str> {
        [POLICY_KEYS, chart::KEYS, &["axis", "ranks"]].concat()
    }

    fn height(&self, _settings: &Settings, width: i32, em: i32) -> i32 {
        chart::height(width, em)
    }

    fn legend(&self, _scene: &Scene, settings: &Settings, _area: Rect) -> Vec<Entry> {
        chart::legend(settings)
    }

    fn draw(&self, scene: &mut Scene, settings: &Settings, area: Rect) -> Result<(), Error> {
        chart::draw(scene, settings, self, area)
    }

    fn describe(&self, settings: &Settings) -> Result<AltText, Error> {
        let how = match self.relative {
            true => "Each gap divided by its age, along the record.",
            false => "How many dropped ranks lie between retained neighbours, along the record.",
        };
        AltText::of_policies(settings, self.title(), how)
    }
}

impl Quantity for Gaps {
    fn axis(&self, settings: &Settings, plot: Rect) -> Axis {
        settings.rank_axis(plot)
    }

    fn measures(&self, settings: &Settings) -> [Measure; 2] {
        let up = match settings.ruler {
            _ if self.relative => ("relative-gap", "Gap ÷ age"),
            Ruler::Counts => ("gap", "Gap, in ranks"),
            Ruler::Time(_) => ("gap", "Gap"),
        };
        [("rank", settings.rank_name()), up]
    }

    fn is_log(&self, settings: &Settings) -> bool {
        // An even policy's newest gap is many times its age, and would flatten all the rest.
        let steep = |(policy, _): &(Policy, _)| {
            policy.at(settings.shown_depth()).is_ok_and(|set| set.worst_relative_gap() > 20.0)
        };
        settings.log.unwrap_or_else(|| self.relative && settings.policies.iter().any(steep))
    }

    fn numbers(&self, settings: &Settings) -> Numbers {
        if self.relative { Numbers::Fractions } else { Numbers::Whole(settings.ruler) }
    }

    fn samples(&self, settings: &Settings, policy: Policy, bands: &[Band]) -> Result<Vec<Sample>, Error> {
        let depth = settings.shown_depth();
        // Stretches of ranks that share one gap, end to end.
        let stretches: Vec<_> = policy.at(depth)?.gap_stretches().collect();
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
            let bound = if settings.bounds {
                bound_at(first)?.zip(bound_at(last)?).map(|(a, b)| a.max(b).max(most))
            } else {
                None
            };
            Ok(Sample { least, most, bound })
        };
        bands.iter().take_while(|band| band.values.start < depth).map(sample).collect()
    }
}
