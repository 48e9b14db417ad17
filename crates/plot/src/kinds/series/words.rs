//! The caption and the description of a series figure.

use super::{are_points_joined, is_shared};
use crate::axes::calendar;
use crate::axes::measurements::in_figures;
use crate::figure::series::{Bin, PlottedSeries, SeriesSet};
use crate::figure::settings::Settings;
use crate::text::numerals::{counted, grouped, in_words};
use crate::text::sentences::{AltText, with_notes};
use dripstone::series::Tick;

/// What stands first in the caption. Several series are named in the legend instead.
pub(super) fn name(settings: &Settings) -> String {
    match &settings.policies[..] {
        [(_, name)] => name.clone(),
        several => format!("{} series", several.len()),
    }
}

/// Ways to say what the series hold, from the fullest to the shortest.
pub(super) fn contents(settings: &Settings, set: &SeriesSet) -> Vec<String> {
    let values = counted(total(set), "value");
    let bins = format!("{values} in {}", counted(set.each.iter().map(|series| series.size).sum(), "bin"));
    let lasting = length(settings, set).map(|length| format!("{bins}, over {length}"));
    let ways = lasting.into_iter().chain([bins, values, in_words(total(set))]).collect();
    let notes = Unshown::of(settings, set)
        .map(|unshown| [unshown.in_full(), format!("{} not shown", unshown.number())]);
    with_notes(ways, notes.as_ref().map_or(&[], |notes| notes))
}

/// For a plot with nothing in it.
pub(super) fn why_blank(settings: &Settings, set: &SeriesSet) -> &'static str {
    match Unshown::of(settings, set) {
        Some(_) => "No values above zero",
        None if total(set) == 0 => "No values yet",
        None => "No values here",
    }
}

pub(super) fn describe(settings: &Settings, set: &SeriesSet) -> AltText {
    let names: Vec<_> = settings.policies.iter().map(|(_, name)| name.as_str()).collect();
    let title = match &names[..] {
        [name] => format!("Series of {} under {name}", counted(total(set), "value")),
        _ => format!("{}: {}", name(settings), names.join(", ")),
    };
    let how = match settings.points {
        true if are_points_joined(settings, set) => {
            "A dot for each bin that has values, with a line from one to the next."
        }
        true => "A dot for each bin that has values.",
        false => "The band runs from each bin's minimum to its maximum, and the line is its mean.",
    };
    let mut sentences = vec![how.to_string()];
    sentences.extend(set.original.as_ref().map(|_| "The original lies behind, in grey.".into()));
    sentences.extend(settings.log_values.then(|| "The axis of values is logarithmic.".into()));
    sentences.extend(coverage(settings, set).map(|coverage| format!("It covers {coverage}.")));
    for (series, name) in set.each.iter().zip(names) {
        sentences.extend(is_shared(settings).then(|| format!("{name}:")));
        sentences.push(summary(settings, series));
    }
    sentences.extend(Unshown::of(settings, set).map(|unshown| format!("It has {}.", unshown.in_full())));
    AltText { title, description: sentences.join(" ") }
}

fn total(set: &SeriesSet) -> u64 {
    set.each.iter().map(PlottedSeries::count).fold(0, u64::saturating_add)
}

/// How long the series run for, if that is known.
fn length(settings: &Settings, set: &SeriesSet) -> Option<String> {
    let ticks = Some(set.ranks.end - set.ranks.start).filter(|&ticks| ticks > 0)?;
    match set.clock.map(|clock| clock.tick()) {
        Some(Tick::Steps(steps)) => Some(counted(ticks * steps, "step")),
        Some(Tick::Months(months)) if months.is_multiple_of(12) => Some(counted(ticks * months / 12, "year")),
        Some(Tick::Months(months)) => Some(counted(ticks * months, "month")),
        _ => settings.in_time(ticks),
    }
}

/// The dates or the steps that are in view.
fn coverage(settings: &Settings, set: &SeriesSet) -> Option<String> {
    let clock = set.clock.filter(|_| !set.ranks.is_empty())?;
    if let Tick::Steps(_) = clock.tick() {
        let [first, end] = [settings.ranks.start, settings.ranks.end].map(|rank| clock.start_of(rank) as u64);
        return Some(format!("steps {} to {}", grouped(first), grouped(end - 1)));
    }
    Some(format!("{}, in UTC", calendar::dates(clock, &settings.ranks)?))
}

fn summary(settings: &Settings, series: &PlottedSeries) -> String {
    let Some(all) = series.summary(&settings.ranks) else { return "It has no values.".into() };
    let [min, mean, max] = [all.min, all.mean, all.max].map(in_figures);
    let mut summary = format!("Values run from {min} to {max}, and their mean is {mean}.");
    let neighbours = series.within(&settings.ranks).windows(2);
    let holes = neighbours.filter(|pair| pair[0].ranks.end < pair[1].ranks.start).count();
    if holes > 0 && !settings.points {
        summary += &format!(" It has {} with no values.", counted(holes as u64, "hole"));
    }
    summary
}

/// The values in view that a logarithmic axis cannot show.
struct Unshown {
    least: u64,
    /// A bin that also has positive values tells only that it has at least one of each sort.
    is_exact: bool,
}

impl Unshown {
    fn of(settings: &Settings, set: &SeriesSet) -> Option<Self> {
        let mut unshown = Self { least: 0, is_exact: true };
        let bins =
            set.each.iter().filter(|_| settings.log_values).flat_map(|series| series.within(&settings.ranks));
        for &Bin { count, summary, .. } in bins.filter(|bin| bin.summary.min <= 0.0) {
            let is_mixed = summary.max > 0.0;
            unshown.least = unshown.least.saturating_add(if is_mixed { 1 } else { count });
            unshown.is_exact &= !is_mixed || count == 2;
        }
        (unshown.least > 0).then_some(unshown)
    }

    fn number(&self) -> String {
        format!("{}{}", if self.is_exact { "" } else { "at least " }, in_words(self.least))
    }

    fn in_full(&self) -> String {
        format!(
            "{} value{} of zero or less, not shown",
            self.number(),
            if self.least == 1 { "" } else { "s" }
        )
    }
}
