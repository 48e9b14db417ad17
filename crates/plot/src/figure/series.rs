//! A `Series`, as a figure reads it: bins of ranks, and perhaps a clock.

use crate::Error;
use crate::axes::calendar::Clock;
use dripstone::series::{Contents, FORMAT, check_version};
use dripstone::{Policy, Series};
use serde_json::Value;
use std::ops::Range;
use std::time::Duration;

#[derive(Clone, Debug)]
pub(crate) struct PlottedSeries {
    pub policy: Policy,
    pub depth: u64,
    pub every: Option<Duration>,
    /// `None` without `every`, and until the first value.
    pub clock: Option<Clock>,
    /// Oldest first, and none of them empty.
    pub bins: Vec<Bin>,
}

#[derive(Clone, Debug)]
pub(crate) struct Bin {
    pub ranks: Range<u64>,
    pub count: u64,
    pub summary: Summary,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Summary {
    pub min: f64,
    pub mean: f64,
    pub max: f64,
}

impl PlottedSeries {
    pub fn read(json: &Value) -> Result<Self, Error> {
        let series = restore(json)?;
        let (policy, depth, every) = (series.policy(), series.depth(), series.every());
        let clock = series
            .origin()
            .zip(every)
            .map(|(origin, every)| Clock { origin, every: every.as_millis() as i64 });
        let rank = |time: i64| clock.map_or(time, |clock| (time - clock.origin) / clock.every) as u64;
        let bins = series.bins().into_iter().filter(|bin| bin.count > 0).map(|bin| Bin {
            ranks: rank(bin.start)..rank(bin.end),
            count: bin.count,
            summary: Summary { min: bin.min, mean: bin.mean, max: bin.max },
        });
        Ok(Self { policy, depth, every, clock, bins: bins.collect() })
    }

    /// The bins that hold any of these ranks.
    pub fn within(&self, ranks: &Range<u64>) -> &[Bin] {
        let from = self.bins.partition_point(|bin| bin.ranks.end <= ranks.start);
        let to = self.bins.partition_point(|bin| bin.ranks.start < ranks.end);
        &self.bins[from..to]
    }

    /// The extremes of all the bins that hold any of these ranks, so that no spike is lost. Towards the mean,
    /// a bin that lies partly outside them counts in proportion.
    pub fn summary(&self, ranks: &Range<u64>) -> Option<Summary> {
        let bins = self.within(ranks);
        let (mut all, mut total_weight) = (bins.first()?.summary, 0.0);
        for Bin { ranks: own, count, summary } in bins {
            let shared = own.end.min(ranks.end) - own.start.max(ranks.start);
            let weight = *count as f64 * shared as f64 / (own.end - own.start) as f64;
            total_weight += weight;
            let share = weight / total_weight;
            all.mean = all.mean * (1.0 - share) + summary.mean * share;
            (all.min, all.max) = (all.min.min(summary.min), all.max.max(summary.max));
        }
        Some(Summary { mean: all.mean.max(all.min).min(all.max), ..all })
    }
}

/// Not through `Deserialize`, whose messages would bring all of float formatting into the package.
fn restore(json: &Value) -> Result<Series, Error> {
    let refuse =
        || Error::Range(format!("figure: series must be a Series or its JSON, whose format is \"{FORMAT}\""));
    let version = json["version"].as_u64().filter(|_| json["format"] == FORMAT).ok_or_else(refuse)?;
    check_version(version)?;
    let (Some(policy), Some(depth), Some(data)) =
        (json["policy"].as_str(), json["depth"].as_u64(), json["data"].as_str())
    else {
        return Err(Error::Range("figure: series must have its policy, its depth and its data".into()));
    };
    Ok(Series::from_bytes(&Contents::bytes_of_json(policy, depth, data)?)?)
}
