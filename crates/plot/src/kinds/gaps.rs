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
use std::ops::{Range, RangeInclusive};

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
        let smoothing = if settings.envelope {
            " Each line is an envelope, along the tops of the saw teeth."
        } else {
            ""
        };
        AltText::of_policies(settings, self.title(), &format!("{how}{smoothing}"))
    }
}

impl Quantity for Gaps {
    fn axis(&self, settings: &Settings, plot: Rect) -> Axis {
        settings.rank_axis(plot)
    }

    fn measures(&self, settings: &Settings) -> [Measure; 2] {
        let up = match settings.ruler {
            _ if self.relative => ("relative-gap", "Gap ÷ age"),
            Ruler::Time(_) => ("gap", "Gap"),
            _ => ("gap", "Gap, in ranks"),
        };
        [("rank", settings.rank_name()), up]
    }

    fn is_log(&self, settings: &Settings) -> bool {
        // An even policy's newest gap is many times its age, and would flatten all the rest. So would the
        // first gap of each tier.
        let steep = |(policy, _): &(Policy, _)| {
            policy.expiry_age().is_some()
                || policy.at(settings.shown_depth()).is_ok_and(|set| set.worst_relative_gap() > 20.0)
        };
        settings.log.unwrap_or_else(|| self.relative && settings.policies.iter().any(steep))
    }

    fn numbers(&self, settings: &Settings) -> Numbers {
        if self.relative { Numbers::Fractions } else { Numbers::Whole(settings.ruler) }
    }

    fn samples(
        &self,
        settings: &Settings,
        policy: Policy,
        bands: &[Band],
    ) -> Result<Vec<Option<Sample>>, Error> {
        let depth = settings.shown_depth();
        let stretches: Vec<_> = policy.at(depth)?.gap_stretches().collect();
        let expired = self.expired(settings, policy)?;
        let per = |gap: u64, rank: u64| gap as f64 / if self.relative { (depth - rank) as f64 } else { 1.0 };
        let sample = |band: &Band| {
            let (first, last) = (band.values.start.max(expired), band.values.end.min(depth) - 1);
            if last < first {
                return Ok(None);
            }
            let (mut least, mut most) = (f64::INFINITY, 0.0f64);
            for (ranks, gap) in gaps_within(&stretches, first..=last) {
                least = least.min(per(gap, *ranks.start()));
                most = most.max(per(gap, *ranks.end()));
            }
            let bound_at = |rank| policy.gap_bound(rank, depth).map(|bound| bound.map(|gap| per(gap, rank)));
            let bound = if settings.bounds {
                bound_at(first)?.zip(bound_at(last)?).map(|(a, b)| a.max(b).max(most))
            } else {
                None
            };
            Ok(Some(Sample { least, most, bound }))
        };
        bands.iter().take_while(|band| band.values.start < depth).map(sample).collect()
    }

    /// The greatest gap ÷ age from a rank's age to twice that. Times the age, it is a gap again.
    fn envelope(
        &self,
        settings: &Settings,
        policy: Policy,
        ranks: &[u64],
    ) -> Result<Vec<Option<f64>>, Error> {
        let depth = settings.shown_depth();
        let stretches: Vec<_> = policy.at(depth)?.gap_stretches().collect();
        let remembered = self.expired(settings, policy)?..depth;
        let at = |&rank: &u64| {
            let age = remembered.contains(&rank).then(|| depth - rank)?;
            let doubling = rank.saturating_sub(age).max(remembered.start)..=rank;
            let relative =
                |(ranks, gap): (RangeInclusive<u64>, u64)| gap as f64 / (depth - ranks.end()) as f64;
            let worst = gaps_within(&stretches, doubling).map(relative).fold(0.0, f64::max);
            Some(if self.relative { worst } else { worst * age as f64 })
        };
        Ok(ranks.iter().map(at).collect())
    }

    /// The stretch before the oldest retained rank would flatten every true gap.
    fn expired(&self, settings: &Settings, policy: Policy) -> Result<u64, Error> {
        let depth = settings.shown_depth();
        Ok(if policy.expiry_age().is_some_and(|age| age < depth) { policy.rank_at(0, depth)? } else { 0 })
    }

    fn clips_outliers(&self) -> bool {
        self.relative
    }
}

/// Of a record's stretches of ranks that share one gap, the parts that lie within `window`.
fn gaps_within(
    stretches: &[(Range<u64>, u64)],
    window: RangeInclusive<u64>,
) -> impl Iterator<Item = (RangeInclusive<u64>, u64)> {
    let (first, last) = window.into_inner();
    let from = stretches.partition_point(|(ranks, _)| ranks.end <= first);
    let within = stretches[from..].iter().take_while(move |(ranks, _)| ranks.start <= last);
    within.map(move |(ranks, gap)| (first.max(ranks.start)..=last.min(ranks.end - 1), *gap))
}
