//! Any values, kept by their times: checkpoints by step, snapshots by date, histograms by minute.

#[cfg(feature = "serde")]
mod json;

use crate::error::refuse;
use crate::series::{Clock, Grid, half_open};
use crate::store::Store;
use crate::{Error, Policy};
use alloc::vec::Vec;
use core::ops::RangeBounds;

/// The `format` of a timeline as JSON.
pub const FORMAT: &str = "dripstone-timeline";
/// The version that this release writes.
pub const VERSION: u64 = 1;

/// Refuses a version that this release cannot read.
pub fn check_version(version: u64) -> Result<(), Error> {
    crate::saved::check_version_of("timeline", version, VERSION)
}

/// A time and its value.
type Entry<T> = (i64, T);

/// A curator on a clock. It has the bins of a [`crate::Series`], and each keeps its earliest value, with that
/// value's own time. The latest value of all is kept as well. So a missed night or a burst of ten does no harm.
///
/// Adding takes constant time on average, and an outage costs no more than the room.
///
/// ```
/// use dripstone::Timeline;
/// use dripstone::series::{Clock, Tick};
/// let mut kept = Timeline::new("fr:4".parse()?, Clock::new(Tick::Steps(10))?)?;
/// let mut deleted = Vec::new();
/// for step in [0, 15, 45, 52, 58] {
///     kept.add_with(format!("{step}.ckpt"), step, |_, file| deleted.push(file))?;
/// }
/// assert!(kept.iter().map(|(step, _)| step).eq([0, 45, 52, 58]));
/// assert_eq!(deleted, ["15.ckpt"]);
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Timeline<T> {
    grid: Grid,
    /// Each bin's time and value, if it has any.
    store: Store<Entry<T>>,
    /// The latest value, unless that is its bin's own.
    latest: Option<Entry<T>>,
    merges: bool,
}

impl<T> Timeline<T> {
    /// An empty timeline. It takes every policy that a series does.
    pub fn new(policy: Policy, clock: Clock) -> Result<Self, Error> {
        Ok(Self::on(Grid::new(policy, Some(clock))?))
    }

    fn on(grid: Grid) -> Self {
        let held = grid.retained();
        let empty = (0..held.count()).map(|_| None);
        Self { grid, store: Store::new(held, empty), latest: None, merges: false }
    }

    /// Adds a value. It refuses the times that [`crate::Series::add_at`] refuses, and then nothing changes.
    pub fn add(&mut self, value: T, time: i64) -> Result<(), Error> {
        self.add_with(value, time, |_, _| {})
    }

    /// [`Timeline::add`], then gives `dropped` the time and value of each that went. That may be the new one.
    pub fn add_with(&mut self, value: T, time: i64, mut dropped: impl FnMut(i64, T)) -> Result<(), Error> {
        let grid = self.admit(time, false)?;
        let is_in_newest_bin = grid.tick_at(time) + 1 == self.grid.depth() as i64;
        let gone = match is_in_newest_bin {
            true => self.keep_first_and_last((time, value)),
            false => self.keep_earliest(grid, (time, value)),
        };
        gone.into_iter().for_each(|(time, value)| dropped(time, value));
        Ok(())
    }

    /// [`Timeline::add`], with each bin holding the fold of its values under the earliest of their times.
    /// `merge` gets the older first, except that a late value is folded in last. No latest value is held apart.
    pub fn add_merging(
        &mut self,
        value: T,
        time: i64,
        mut merge: impl FnMut(T, T) -> T,
    ) -> Result<(), Error> {
        let grid = self.admit(time, true)?;
        let mut fold = |older: Entry<T>, newer: Entry<T>| (older.0.min(newer.0), merge(older.1, newer.1));
        self.move_to(grid, &mut fold);
        self.join((time, value), &mut fold);
        Ok(())
    }

    /// Each time and value held, oldest first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (i64, &T)> {
        self.range(..)
    }

    /// Those whose times lie within `times`.
    pub fn range(&self, times: impl RangeBounds<i64>) -> impl DoubleEndedIterator<Item = (i64, &T)> {
        let times = half_open(&times);
        let start = self.bin_at(times.start).unwrap_or(0);
        let end = self.bin_at(times.end.saturating_sub(1)).map_or(0, |last| last + 1);
        let entries = (start..end).filter_map(|index| self.store.value(index)).chain(&self.latest);
        entries.filter(move |(time, _)| times.contains(time)).map(|(time, value)| (*time, value))
    }

    /// The value held at `time`, or else nearest before it.
    pub fn at_or_before(&self, time: i64) -> Option<(i64, &T)> {
        self.range(..=time).next_back()
    }

    /// How many values are held. It counts them.
    pub fn len(&self) -> usize {
        self.iter().count()
    }

    /// Whether nothing has been added.
    pub fn is_empty(&self) -> bool {
        self.grid.depth() == 0
    }

    /// Its policy, its clock and how many ticks have begun.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// The grid once `time` has come.
    fn admit(&mut self, time: i64, merges: bool) -> Result<Grid, Error> {
        if merges != self.merges && !self.is_empty() {
            let (fault, remedy) =
                if self.merges { ("merges", "add_merging") } else { ("does not merge", "add") };
            refuse!(OutOfRange, "timeline: it {fault}, and to change that would lose data; use {remedy}");
        }
        let grid = self.grid.admit(time)?;
        self.merges = merges;
        Ok(grid)
    }

    /// Adds to the newest bin, and gives what then lies between its first value and its last.
    fn keep_first_and_last(&mut self, entry: Entry<T>) -> Vec<Entry<T>> {
        let bin = self.store.len() - 1;
        let mut all: Vec<_> = self.store.take(bin, 1).into_iter().chain(self.latest.take()).collect();
        all.insert(all.partition_point(|earlier| earlier.0 <= entry.0), entry);
        self.store.put(bin, all.remove(0));
        self.latest = all.pop();
        all
    }

    /// Adds to a new bin or an old one, and gives all that goes.
    fn keep_earliest(&mut self, grid: Grid, entry: Entry<T>) -> Vec<Entry<T>> {
        let overtaken = self.latest.take_if(|_| grid.depth() > self.grid.depth());
        let mut gone = Vec::new();
        let mut earlier = |a: Entry<T>, b: Entry<T>| {
            let (first, second) = if b.0 < a.0 { (b, a) } else { (a, b) };
            gone.push(second);
            first
        };
        let mut expired = self.move_to(grid, &mut earlier);
        expired.extend(self.join(entry, &mut earlier));
        expired.into_iter().chain(gone).chain(overtaken).collect()
    }

    /// Joins the value of each bin that goes to the bin that takes its place, and gives those that expire.
    fn move_to(
        &mut self,
        later: Grid,
        join: &mut impl FnMut(Entry<T>, Entry<T>) -> Entry<T>,
    ) -> Vec<Entry<T>> {
        let (policy, ticks) = (later.policy(), later.depth() - self.grid.depth());
        let (before, after) = (self.grid.retained(), later.retained());
        let gone =
            before.dropped_by(&after).filter_map(|bin| self.store.take(self.store.index_of(bin.rank), 1));
        let gone: Vec<_> = gone.collect();
        // Compacting passes over all that is held, so it waits until the store has grown by half.
        if self.store.len() as u64 + ticks > after.count() + after.count() / 2 {
            self.store.skip_to(policy, later.depth());
        } else {
            (0..ticks).for_each(|_| self.store.append(None));
        }
        self.grid = later;
        gone.into_iter().filter_map(|entry| self.join(entry, join)).collect()
    }

    /// Puts an entry in the bin of its time, or gives it back if that time has expired.
    fn join(
        &mut self,
        entry: Entry<T>,
        join: &mut impl FnMut(Entry<T>, Entry<T>) -> Entry<T>,
    ) -> Option<Entry<T>> {
        let Some(bin) = self.bin_at(entry.0) else { return Some(entry) };
        let joined = match self.store.take(bin, 1) {
            Some(own) => join(own, entry),
            None => entry,
        };
        self.store.put(bin, joined);
        None
    }

    /// Where the store has the last bin that starts at or before `time`.
    fn bin_at(&self, time: i64) -> Option<usize> {
        let tick = u64::try_from(self.grid.tick_at(time)).ok()?;
        Some(self.store.index_of(self.grid.retained().at_or_before(tick)?.rank))
    }
}
