//! The series of a figure, as bins of ranks along one shared axis.

use super::settings::items;
use crate::Error;
use crate::axes::ruler::Ruler;
use dripstone::series::{Clock, Contents, FORMAT, Tick, check_version};
use dripstone::{Policy, Series};
use serde_json::Value;
use std::ops::Range;
use std::time::Duration;

const DAY: u64 = 86_400_000;

#[derive(Clone, Debug)]
pub(crate) struct SeriesSet {
    pub each: Vec<PlottedSeries>,
    /// What they were made from, to draw behind them.
    pub original: Option<PlottedSeries>,
    /// Its ticks are the figure's ranks, and every bin of every series is a whole number of them.
    /// It is `None` if no series has a clock.
    pub clock: Option<Clock>,
    /// From the oldest bin that has not expired, to the end of the newest.
    pub ranks: Range<u64>,
}

#[derive(Clone, Debug)]
pub(crate) struct PlottedSeries {
    pub policy: Policy,
    /// All of its bins, with or without values: how many, and what they cover.
    pub size: u64,
    pub ranks: Range<u64>,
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

impl SeriesSet {
    pub fn read(series: &Value, original: Option<&Value>) -> Result<Self, Error> {
        let given =
            items(series).iter().map(|json| ("series", json)).chain(original.map(|json| ("original", json)));
        let restored = given.map(|(key, json)| restore(key, json)).collect::<Result<Vec<_>, _>>()?;
        let clock = shared_clock(&restored)?;
        let mut each: Vec<_> = restored.iter().map(|series| PlottedSeries::on(clock, series)).collect();
        let ranks = each.iter().map(|series| series.ranks.clone()).filter(|ranks| !ranks.is_empty());
        let ranks = ranks.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..0);
        let original = original.and_then(|_| each.pop());
        Ok(Self { each, original, clock, ranks })
    }

    /// How ages and lengths are counted, if there is a clock.
    pub fn ruler(&self) -> Option<Ruler> {
        let clock = self.clock?;
        Some(match clock.tick() {
            Tick::Steps(steps) => Ruler::Steps(steps),
            _ => Ruler::Time(Duration::from_millis(clock.milliseconds()[0])),
        })
    }
}

/// The clock with the longest tick on which all of these series lie. A series with no clock counts as steps.
fn shared_clock(all: &[Series]) -> Result<Option<Clock>, Error> {
    if all.iter().all(|series| series.clock().is_none()) {
        return Ok(None);
    }
    let ticks: Vec<_> =
        all.iter().map(|series| series.clock().map_or(Tick::Steps(1), |clock| clock.tick())).collect();
    let is_steps = |tick: &Tick| matches!(tick, Tick::Steps(_));
    let of_length: fn(u64) -> Tick = if ticks.iter().all(is_steps) {
        Tick::Steps
    } else if ticks.iter().any(is_steps) {
        return Err(Error::Range(
            "figure: a series of times cannot share an axis with one of steps, or one with no clock; draw them apart".into(),
        ));
    } else if ticks.iter().all(|tick| matches!(tick, Tick::Months(_))) {
        Tick::Months
    } else {
        Tick::Milliseconds
    };

    let origins =
        || all.iter().filter(|series| series.depth() > 0).map(|series| series.origin().unwrap_or(0));
    let origin = origins().min().unwrap_or(0);
    let finest = Clock::new(of_length(1))?.with_exact_origin(origin)?;
    // Among durations, a month is some whole number of days.
    let lengths =
        ticks.iter().map(|tick| if tick.unit() == finest.tick().unit() { tick.count() } else { DAY });
    let offsets = origins().map(|own| finest.tick_at(own) as u64);
    let length = lengths.chain(offsets).fold(0, greatest_common_divisor);
    Ok(Some(Clock::new(of_length(length))?.with_exact_origin(origin)?))
}

fn greatest_common_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

impl PlottedSeries {
    fn on(clock: Option<Clock>, series: &Series) -> Self {
        let rank = |time: i64| clock.map_or(time, |clock| clock.tick_at(time)) as u64;
        let all = series.bins();
        let ranks =
            all.first().zip(all.last()).map_or(0..0, |(first, last)| rank(first.start)..rank(last.end));
        let bins = all.iter().filter(|bin| bin.count > 0).map(|bin| Bin {
            ranks: rank(bin.start)..rank(bin.end),
            count: bin.count,
            summary: Summary { min: bin.min, mean: bin.mean, max: bin.max },
        });
        Self { policy: series.policy(), size: all.len() as u64, ranks, bins: bins.collect() }
    }

    /// How many values it holds.
    pub fn count(&self) -> u64 {
        self.bins.iter().fold(0, |sum, bin| bin.count.saturating_add(sum))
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
fn restore(key: &str, json: &Value) -> Result<Series, Error> {
    let refuse =
        || Error::Range(format!("figure: {key} must be a Series or its JSON, whose format is \"{FORMAT}\""));
    let version = json["version"].as_u64().filter(|_| json["format"] == FORMAT).ok_or_else(refuse)?;
    check_version(version)?;
    let (Some(policy), Some(depth), Some(data)) =
        (json["policy"].as_str(), json["depth"].as_u64(), json["data"].as_str())
    else {
        return Err(Error::Range(format!("figure: {key} must have its policy, its depth and its data")));
    };
    Ok(Series::from_bytes(&Contents::bytes_of_json(policy, depth, data)?)?)
}
