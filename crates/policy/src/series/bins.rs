//! A series' bins, as bytes: adding to them, combining them and reading them.

use super::Grid;
use super::summary::{Stored, Summary};
use crate::Error;
use crate::error::refuse;
use alloc::vec::Vec;
use core::ops::Range;

/// How many bytes a bin takes, in memory and when it is saved.
pub const BIN_BYTES: usize = size_of::<Stored>();

/// What a [`super::Series`] knows of a stretch of its history. With no values, its sum is 0, and its minimum, mean
/// and maximum are `NaN`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bin {
    /// Its first time in milliseconds since 1970, its first step or, with no clock, its first rank.
    pub start: i64,
    /// The start of the next.
    pub end: i64,
    /// How many values it holds.
    pub count: u64,
    /// Their sum.
    pub sum: f64,
    /// The least of them.
    pub min: f64,
    /// Their mean.
    pub mean: f64,
    /// The greatest of them.
    pub max: f64,
}

impl Bin {
    /// Reads the stored bins of a grid, from the one at the index `first` on.
    pub fn read(grid: &Grid, first: usize, bytes: &[u8]) -> Vec<Self> {
        let retained = grid.retained();
        let edge = |index: usize| grid.start_of(retained.rank_at(index as u64).unwrap_or(grid.depth()));
        let bin = |(index, stored)| Self::of(edge(index)..edge(index + 1), Summary::read(stored));
        bytes.as_chunks().0.iter().enumerate().map(|(nth, stored)| bin((first + nth, stored))).collect()
    }

    /// The bins that [`Bin::read`] gives, as one. `None` if there are none.
    pub fn read_together(grid: &Grid, first: usize, bytes: &[u8]) -> Option<Self> {
        let (retained, stored) = (grid.retained(), bytes.as_chunks().0);
        let edge = |index: usize| grid.start_of(retained.rank_at(index as u64).unwrap_or(grid.depth()));
        let together = stored.iter().map(Summary::read).reduce(Summary::with)?;
        Some(Self::of(edge(first)..edge(first + stored.len()), together))
    }

    fn of(Range { start, end }: Range<i64>, summary: Summary) -> Self {
        let [min, mean, max] =
            if summary.count > 0.0 { [summary.min, summary.mean(), summary.max] } else { [f64::NAN; 3] };
        Self { start, end, count: summary.count as u64, sum: summary.sum(), min, mean, max }
    }
}

/// A summary for each bin of a grid.
#[derive(Clone, Debug)]
pub(super) struct Bins {
    pub grid: Grid,
    pub bytes: Vec<u8>,
}

impl Bins {
    pub fn new(grid: Grid, bytes: Vec<u8>) -> Result<Self, Error> {
        let (count, length) = (grid.retained().count(), bytes.len());
        if count * BIN_BYTES as u64 != length as u64 {
            refuse!(
                Unreadable,
                "series: its {count} bins take {BIN_BYTES} bytes each, but there are {length}"
            );
        }
        Ok(Self { grid, bytes })
    }

    /// Moves on to a later grid. A bin that is gone joins the one before it, and expires if there is none.
    pub fn move_to(&mut self, later: Grid) {
        let (before, after) = (self.grid.retained(), later.retained());
        let bins = self.bytes.as_chunks_mut::<BIN_BYTES>().0;
        // The bins below `passed` have been dealt with, and those that stay are now below `kept`.
        let (mut kept, mut passed) = (0, 0);
        for gone in before.dropped_by(&after).map(|bin| bin.index as usize) {
            bins.copy_within(passed..gone, kept);
            (kept, passed) = (kept + gone - passed, gone + 1);
            if let Some(heir) = kept.checked_sub(1) {
                Summary::read(&bins[heir]).with(Summary::read(&bins[gone])).write(&mut bins[heir]);
            }
        }
        bins.copy_within(passed.., kept);
        kept += bins.len() - passed;

        let length = after.count() as usize * BIN_BYTES;
        self.bytes.reserve_exact(length.saturating_sub(self.bytes.len()));
        self.bytes.resize(length, 0);
        self.bytes.as_chunks_mut().0[kept..].iter_mut().for_each(|bin| Summary::EMPTY.write(bin));
        self.grid = later;
    }

    /// Adds values whose times the grid has reached. Each run of them that shares a bin is added in one go.
    pub fn add(&mut self, values: &[f64], time_of: impl Fn(usize) -> i64) {
        let (grid, retained) = (&self.grid, self.grid.retained());
        let bins = self.bytes.as_chunks_mut().0;
        let mut first = 0;
        while first < values.len() {
            let Some(bin) = retained.at_or_before(grid.tick_at(time_of(first)) as u64) else {
                // Its time has expired.
                first += 1;
                continue;
            };
            let next_tick = retained.rank_at(bin.index + 1).unwrap_or(grid.depth());
            let (start, end) = (grid.start_of(bin.rank), grid.start_of(next_tick));
            let mut last = first;
            while last + 1 < values.len() && (start..end).contains(&time_of(last + 1)) {
                last += 1;
            }
            let stored = &mut bins[bin.index as usize];
            Summary::read(stored).with_values(&values[first..=last]).write(stored);
            first = last + 1;
        }
    }

    /// Adds the values of other bins on the same grid.
    pub fn absorb(&mut self, other: &Self) {
        for (own, other) in self.bytes.as_chunks_mut().0.iter_mut().zip(other.bytes.as_chunks().0) {
            Summary::read(own).with(Summary::read(other)).write(own);
        }
    }

    /// The index of the first bin that holds any of these times, and the bytes of all that do.
    pub fn overlapping(&self, times: Range<i64>) -> (usize, &[u8]) {
        let Range { start, end } = self.grid.overlapping(times);
        (start, &self.bytes[start * BIN_BYTES..end * BIN_BYTES])
    }
}
