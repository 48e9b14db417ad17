//! The count, sum, minimum, mean and maximum of all of a stream's history, in fixed room.

mod bins;
mod calendar;
mod clock;
mod combine;
mod grid;
#[cfg(feature = "serde")]
mod json;
mod saved;
mod summary;
mod wild;

pub use bins::{BIN_BYTES, Bin, Bins};
pub use clock::{Clock, Tick};
pub use grid::Grid;
pub use saved::{Contents, FORMAT, VERSION, check_version};

use crate::error::refuse;
use crate::{Error, Policy};
use alloc::{borrow::Cow, vec::Vec};
use bins::check_values;
use core::ops::{Bound, Range, RangeBounds};
use core::time::Duration;

/// The fewest values that wait for one pass over the bins.
const LEAST_BATCH: usize = 256;

/// Numbers summarised in bins: one for each rank that the policy retains, reaching up to the next.
///
/// With a [`Clock`] a rank is a tick, which may get any number of values or none, in any order. Without
/// one, each value is a tick. `NaN` is a missing value. Adding takes constant time on average, since values wait
/// in a batch and then join the bins in one pass.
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
/// assert_eq!(cpu.summary(1_800_099_990_000..).map(|last| last.sum), Some(50.0));
/// assert_eq!(Series::from_bytes(&cpu.to_bytes())?.depth(), 100_000);
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Series {
    /// It has reached every time, so it may be ahead of the bins.
    grid: Grid,
    /// See [`Grid::allowed`].
    allowed: Range<i64>,
    bins: Bins,
    /// The batch: values that are not yet in the bins, and their times.
    values: Vec<f64>,
    times: Vec<i64>,
}

impl Series {
    /// A series in which each value is a tick.
    pub fn new(policy: Policy) -> Result<Self, Error> {
        Self::from_bins(Grid::new(policy, None)?, Vec::new())
    }

    /// A series whose values come with times.
    pub fn timed(policy: Policy, clock: Clock) -> Result<Self, Error> {
        Self::from_bins(Grid::new(policy, Some(clock))?, Vec::new())
    }

    fn from_bins(grid: Grid, bytes: Vec<u8>) -> Result<Self, Error> {
        Bins::new(grid, bytes).map(Self::holding)
    }

    fn holding(bins: Bins) -> Self {
        Self { grid: bins.grid, allowed: 0..0, bins, values: Vec::new(), times: Vec::new() }
    }

    /// Adds the next value of a series with no clock. If it is refused, nothing changes.
    pub fn add(&mut self, value: f64) -> Result<(), Error> {
        self.add_all(&[value])
    }

    /// Adds a value at a time in milliseconds since 1970, or at a step. It refuses a time before the origin or
    /// too far ahead, and then nothing changes.
    pub fn add_at(&mut self, value: f64, time: i64) -> Result<(), Error> {
        self.add_all_at(&[value], &[time])
    }

    /// Lets time pass with no value. It refuses what [`Series::add_at`] refuses.
    pub fn advance(&mut self, time: i64) -> Result<(), Error> {
        self.add_at(f64::NAN, time)
    }

    /// [`Series::add`] for all of the values, or for none.
    pub fn add_all(&mut self, values: &[f64]) -> Result<(), Error> {
        if self.grid.clock().is_some() {
            refuse!(OutOfRange, "series: it has a clock, so each value needs a time; use add_at");
        }
        let depth = self.depth() as i64;
        self.take(values, |index| depth + index as i64)
    }

    /// [`Series::add_at`] for all of the values, each at its time, or for none.
    pub fn add_all_at(&mut self, values: &[f64], times: &[i64]) -> Result<(), Error> {
        if self.grid.clock().is_none() {
            refuse!(
                OutOfRange,
                "series: it has no clock, so its values take no time; use add or Series::timed"
            );
        }
        let (wanted, given) = (values.len(), times.len());
        if given != wanted {
            refuse!(OutOfRange, "series: there must be a time for each of the {wanted} values, got {given}");
        }
        self.take(values, |index| times[index])
    }

    /// Puts the batch into the bins. Until more values come, a query then takes time only for the bins it touches.
    pub fn flush(&mut self) {
        if !self.values.is_empty() {
            self.bins.move_to(self.grid);
            self.bins.add_checked(&self.values, |index| self.times[index]);
            self.values.clear();
            self.times.clear();
        }
    }

    /// The bins, oldest first and end to end.
    pub fn bins(&self) -> Vec<Bin> {
        self.bins_in(..)
    }

    /// The bins that hold any of these times.
    pub fn bins_in(&self, times: impl RangeBounds<i64>) -> Vec<Bin> {
        let bins = self.current();
        let (first, bytes) = bins.overlapping(half_open(&times));
        Bin::read(&self.grid, first, bytes)
    }

    /// Those bins as one, or `None` if there are none. A bin cannot be split, so it may reach beyond the times.
    pub fn summary(&self, times: impl RangeBounds<i64>) -> Option<Bin> {
        let bins = self.current();
        let (first, bytes) = bins.overlapping(half_open(&times));
        Bin::read_together(&self.grid, first, bytes)
    }

    /// The policy that it follows.
    pub fn policy(&self) -> Policy {
        self.grid.policy()
    }

    /// How many ticks have begun.
    pub fn depth(&self) -> u64 {
        self.grid.depth()
    }

    /// Its clock, if it has one.
    pub fn clock(&self) -> Option<Clock> {
        self.grid.clock()
    }

    /// The length of a tick, if that is a fixed duration. For months and steps, see [`Clock::tick`].
    pub fn every(&self) -> Option<Duration> {
        let Tick::Milliseconds(every) = self.clock()?.tick() else { return None };
        Some(Duration::from_millis(every))
    }

    /// When tick 0 starts, if it has a clock and that is known.
    pub fn origin(&self) -> Option<i64> {
        self.clock()?.origin()
    }

    fn take(&mut self, values: &[f64], time_of: impl Fn(usize) -> i64) -> Result<(), Error> {
        check_values(values)?;
        (self.grid, self.allowed) =
            self.grid.admit_all_with(self.allowed.clone(), (0..values.len()).map(&time_of))?;

        if self.values.len() + values.len() < LEAST_BATCH.max(self.bins.bytes.len() / BIN_BYTES) {
            self.values.extend_from_slice(values);
            self.times.extend((0..values.len()).map(time_of));
        } else {
            self.flush();
            self.bins.move_to(self.grid);
            self.bins.add_checked(values, time_of);
        }
        Ok(())
    }

    /// The bins with the batch in them.
    fn current(&self) -> Cow<'_, Bins> {
        if self.values.is_empty() {
            return Cow::Borrowed(&self.bins);
        }
        let mut copy = self.clone();
        copy.flush();
        Cow::Owned(copy.bins)
    }
}

pub(crate) fn half_open(times: &impl RangeBounds<i64>) -> Range<i64> {
    let start = match times.start_bound() {
        Bound::Included(&time) => time,
        Bound::Excluded(&time) => time.saturating_add(1),
        Bound::Unbounded => i64::MIN,
    };
    let end = match times.end_bound() {
        Bound::Included(&time) => time.saturating_add(1),
        Bound::Excluded(&time) => time,
        Bound::Unbounded => i64::MAX,
    };
    start..end
}
