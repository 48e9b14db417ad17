//! The count, minimum, mean and maximum of all of a stream's history, in fixed room.

mod clock;
#[cfg(feature = "serde")]
mod json;
mod saved;
mod summary;

pub use clock::Clock;
pub use saved::{Contents, FORMAT, VERSION, check_version};

use crate::error::{FourFigures, refuse};
use crate::{Error, Policy, Retained};
use alloc::{vec, vec::Vec};
use core::time::Duration;
use summary::Summary;

/// The fewest values that wait for one pass over the bins.
const LEAST_BATCH: usize = 256;

/// Numbers summarised in bins: one for each rank that the policy retains, reaching up to the next.
///
/// With a [`Clock`] a rank is a tick, which may get any number of values or none, in any order. Without
/// one, each value is a tick. `NaN` is a missing value. Adding takes constant time, on average.
///
/// ```
/// use dripstone::series::{Clock, Series};
/// let mut cpu = Series::timed("recent:500".parse()?, Clock::every(std::time::Duration::from_secs(1))?)?;
/// for second in 0..100_000 {
///     cpu.add_at(if second == 777 { 99.0 } else { 5.0 }, 1_800_000_000_000 + 1000 * second)?;
/// }
/// let bins = cpu.bins();
/// assert_eq!(bins.len(), 500);
/// assert!(bins.iter().any(|bin| bin.max == 99.0));
/// assert_eq!(Series::from_bytes(&cpu.to_bytes())?.depth(), 100_000);
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Series {
    policy: Policy,
    clock: Option<Clock>,
    depth: u64,
    /// See [`Policy::check_storage`].
    checked: u64,
    /// One summary for each rank of `settled`.
    summaries: Vec<Summary>,
    settled: Retained,
    /// The tick and value of each number that is not yet in a summary.
    waiting: Vec<(u64, f64)>,
}

/// What a [`Series`] knows of a stretch of its history. With no values, its three figures are `NaN`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bin {
    /// Its first time in milliseconds since 1970 or, with no clock, its first rank.
    pub start: i64,
    /// The start of the next.
    pub end: i64,
    /// How many values it holds.
    pub count: u64,
    /// The least of them.
    pub min: f64,
    /// Their mean.
    pub mean: f64,
    /// The greatest of them.
    pub max: f64,
}

impl Series {
    /// A series in which each value is a tick.
    pub fn new(policy: Policy) -> Result<Self, Error> {
        Self::holding(policy, None, 0, Vec::new())
    }

    /// A series whose values come with times.
    pub fn timed(policy: Policy, clock: Clock) -> Result<Self, Error> {
        Self::holding(policy, Some(clock), 0, Vec::new())
    }

    fn holding(
        policy: Policy,
        clock: Option<Clock>,
        depth: u64,
        summaries: Vec<Summary>,
    ) -> Result<Self, Error> {
        policy.check_ends("a series")?;
        Ok(Self {
            policy,
            clock,
            depth,
            checked: 0,
            summaries,
            settled: policy.at(depth)?,
            waiting: Vec::new(),
        })
    }

    /// Adds the next value of a series with no clock. If it is refused, nothing changes.
    pub fn add(&mut self, value: f64) -> Result<(), Error> {
        if self.clock.is_some() {
            refuse!(OutOfRange, "series: it has a clock, so each value needs a time; use add_at");
        }
        self.add_to_tick(value, self.depth)
    }

    /// Adds a value at a time in milliseconds since 1970. It refuses a time before the origin or too far
    /// ahead, and then nothing changes.
    pub fn add_at(&mut self, value: f64, time: i64) -> Result<(), Error> {
        let Some(clock) = self.clock else {
            refuse!(
                OutOfRange,
                "series: it has no clock, so its values take no time; use add or Series::timed"
            );
        };
        let (clock, tick) = clock.tick_of(time, self.depth)?;
        self.add_to_tick(value, tick)?;
        self.clock = Some(clock);
        Ok(())
    }

    /// The bins, oldest first and end to end.
    pub fn bins(&self) -> Vec<Bin> {
        let (retained, summaries) = self.current();
        let place = |rank: u64| self.clock.map_or(rank as i64, |clock| clock.start_of(rank));
        let edges = retained.ranks().zip(retained.ranks().skip(1).chain([self.depth]));
        let bin = |((start, end), summary): ((u64, u64), Summary)| {
            let figures =
                if summary.count > 0.0 { [summary.min, summary.mean(), summary.max] } else { [f64::NAN; 3] };
            let [min, mean, max] = figures;
            Bin { start: place(start), end: place(end), count: summary.count as u64, min, mean, max }
        };
        edges.zip(summaries).map(bin).collect()
    }

    /// The policy that it follows.
    pub fn policy(&self) -> Policy {
        self.policy
    }

    /// How many ticks have begun.
    pub fn depth(&self) -> u64 {
        self.depth
    }

    /// The length of a tick, if it has a clock.
    pub fn every(&self) -> Option<Duration> {
        self.clock.map(|clock| Duration::from_millis(clock.milliseconds()[0]))
    }

    /// When tick 0 starts, if it has a clock and that is known.
    pub fn origin(&self) -> Option<i64> {
        self.clock?.origin()
    }

    fn add_to_tick(&mut self, value: f64, tick: u64) -> Result<(), Error> {
        if value.is_infinite() {
            refuse!(
                OutOfRange,
                "series: a value must be finite, or NaN if it is missing, got {}",
                FourFigures(value)
            );
        }
        if tick >= self.checked.max(self.depth) {
            self.checked = self.policy.check_storage(self.depth, tick + 1 - self.depth)?;
        }
        self.depth = self.depth.max(tick + 1);
        if !value.is_nan() {
            self.waiting.push((tick, value));
        }
        if self.waiting.len() >= LEAST_BATCH.max(self.summaries.len()) {
            (self.settled, self.summaries) = self.current();
            self.waiting.clear();
        }
        Ok(())
    }

    /// The ranks held now, and the summary of each.
    fn current(&self) -> (Retained, Vec<Summary>) {
        // The depth was checked when it was reached.
        let retained = self.policy.at(self.depth).unwrap_or_default();
        let mut summaries = vec![Summary::EMPTY; retained.count() as usize];
        let settled = self.settled.ranks().zip(self.summaries.iter().copied());
        for (tick, summary) in
            settled.chain(self.waiting.iter().map(|&(tick, value)| (tick, Summary::of(value))))
        {
            if let Some(bin) =
                retained.at_or_before(tick).map(|stratum| &mut summaries[stratum.index as usize])
            {
                *bin = bin.with(summary);
            }
        }
        (retained, summaries)
    }
}
