//! What a figure is of: policies at a depth, series or trees.

use super::series::SeriesSet;
use super::settings::{items, whole};
use super::trees::PlottedTrees;
use crate::Error;
use crate::axes::ruler::Ruler;
use dripstone::units::parse_duration;
use dripstone::{Policy, Retention, parse_timed_policy};
use serde_json::{Map, Value};
use std::ops::{Range, RangeInclusive};
use std::time::Duration;

/// From a nanosecond to a century.
const INTERVALS: RangeInclusive<Duration> = Duration::from_nanos(1)..=Duration::from_secs(36_525 * 86_400);

pub(super) struct Subject {
    /// Each with its label.
    pub policies: Vec<(Policy, String)>,
    /// All that there is to show. It ends at the depth.
    pub ranks: Range<u64>,
    pub ruler: Ruler,
    pub series: Option<SeriesSet>,
    pub trees: Option<PlottedTrees>,
}

impl Subject {
    pub fn read(map: &Map<String, Value>) -> Result<Self, Error> {
        let texts = |key| map.get(key).map(|value| items(value).iter().filter_map(Value::as_str));
        let series =
            map.get("series").map(|series| SeriesSet::read(series, map.get("original"))).transpose()?;
        let trees = PlottedTrees::read(map)?;
        let depth = map.get("depth").and_then(whole).unwrap_or(0);

        // A retention sets the tick for all, and any later one must agree.
        let mut every = map.get("every").map(interval).transpose()?;
        let mut policies = series.as_ref().map(named_series).unwrap_or_default();
        for text in texts("policy").into_iter().flatten() {
            let policy;
            (policy, every) = parse_timed_policy(text, every)?;
            policy.size_bound(depth)?;
            let name = text.parse::<Retention>().map_or_else(|_| policy.to_string(), |own| own.to_string());
            policies.push((policy, name));
        }
        if let Some(labels) = texts("labels") {
            relabel(&mut policies, labels.collect(), if series.is_some() { "series" } else { "policies" })?;
        }

        let own_ranks =
            series.as_ref().map(|set| set.ranks.clone()).or(trees.as_ref().map(PlottedTrees::ranks));
        let ruler =
            series.as_ref().and_then(SeriesSet::ruler).or(every.map(Ruler::Time)).unwrap_or(Ruler::Counts);
        Ok(Self { policies, ranks: own_ranks.unwrap_or(0..depth), ruler, series, trees })
    }
}

/// Each series is named for its policy, or by number if that would not tell it from the others.
fn named_series(set: &SeriesSet) -> Vec<(Policy, String)> {
    let policies: Vec<_> = set.each.iter().map(|series| series.policy).collect();
    let has_twins = policies.iter().enumerate().any(|(index, policy)| policies[..index].contains(policy));
    let named = |(number, policy): (usize, Policy)| {
        (policy, if has_twins { format!("series {number}") } else { policy.to_string() })
    };
    (1..).zip(policies).map(named).collect()
}

fn relabel(policies: &mut [(Policy, String)], labels: Vec<&str>, what: &str) -> Result<(), Error> {
    let (wanted, given) = (policies.len(), labels.len());
    if given != wanted {
        return Err(Error::Range(format!(
            "figure: labels must have one text for each of the {wanted} {what}, got {given}"
        )));
    }
    policies.iter_mut().zip(labels).for_each(|((_, name), label)| *name = label.into());
    Ok(())
}

/// The time from one rank to the next, given in words or in milliseconds.
fn interval(value: &Value) -> Result<Duration, Error> {
    let interval = match value.as_str() {
        Some(text) => {
            Some(parse_duration(text).map_err(|error| Error::Range(format!("figure: every: {error}")))?)
        }
        None => value.as_f64().map(|milliseconds| Duration::from_nanos((milliseconds * 1e6 + 0.5) as u64)),
    };
    let refusal = || Error::Range(format!("figure: every must be from 1 ns to 100 years, got {value}"));
    interval.filter(|interval| INTERVALS.contains(interval)).ok_or_else(refusal)
}
