//! A series' bins, as bytes: adding to them, combining them and reading them.

use super::Grid;
use super::summary::{Stored, Summary};
use crate::Error;
use crate::error::{FourFigures, refuse};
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

/// A summary for each bin of a grid, as [`BIN_BYTES`] each. A [`super::Series`] is these and a batch of values that
/// wait to join them. Use them to keep the bytes in storage of your own, or to add a long list in parts.
///
/// ```
/// use dripstone::series::{Bin, Bins, Grid};
/// let mut bins = Bins::new(Grid::new("fr:4".parse()?, None)?, Vec::new())?;
/// bins.move_to(bins.grid().admit_all(0..3)?);
/// bins.add(&[1.0, 2.0, 4.0], |index| index as i64)?;
/// assert!(Bin::read(&bins.grid(), 0, bins.as_bytes()).iter().map(|bin| bin.sum).eq([3.0, 4.0]));
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bins {
    pub(super) grid: Grid,
    pub(super) bytes: Vec<u8>,
}

impl Bins {
    /// Bins from what [`Bins::as_bytes`] gave. There is no checksum: to save them, use [`super::Series::to_bytes`].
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

    /// Where they lie.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// What [`Bin::read`] reads.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Moves on to what their grid has become by admitting times. A bin that is gone joins the one before it, and
    /// expires if there is none.
    pub fn move_to(&mut self, later: Grid) {
        let (before, after) = (self.grid.retained(), later.retained());
        let bins = self.bytes.as_chunks_mut::<BIN_BYTES>().0;
        let mut gone = before.dropped_by(&after).map(|bin| bin.index as usize);
        let mut next_gone = gone.next();
        let first_gone = next_gone.unwrap_or(bins.len());
        let mut kept = first_gone;
        for index in first_gone..bins.len() {
            let summary = Summary::read(&bins[index]);
            if next_gone != Some(index) {
                summary.write(&mut bins[kept]);
                kept += 1;
                continue;
            }
            if let Some(heir) = kept.checked_sub(1) {
                Summary::read(&bins[heir]).with(summary).write(&mut bins[heir]);
            }
            next_gone = gone.next();
        }

        let length = after.count() as usize * BIN_BYTES;
        self.bytes.reserve_exact(length.saturating_sub(self.bytes.len()));
        self.bytes.resize(length, 0);
        self.bytes.as_chunks_mut().0.iter_mut().skip(kept).for_each(|bin| Summary::EMPTY.write(bin));
        self.grid = later;
    }

    /// Adds values, given the time of each by its index. The grid must have admitted those times. An infinite value
    /// is refused, and then nothing changes.
    pub fn add(&mut self, values: &[f64], time_of: impl Fn(usize) -> i64) -> Result<(), Error> {
        check_values(values)?;
        self.add_checked(values, time_of);
        Ok(())
    }

    /// Each run of values that shares a bin is added in one go.
    pub(super) fn add_checked(&mut self, values: &[f64], time_of: impl Fn(usize) -> i64) {
        let (grid, retained) = (&self.grid, self.grid.retained());
        let bins = self.bytes.as_chunks_mut().0;
        let mut first = 0;
        while first < values.len() {
            let Some(found) = retained.at_or_before(grid.tick_at(time_of(first)) as u64) else {
                // Its time has expired.
                first += 1;
                continue;
            };
            // Times mostly come in order, so the bins that follow are tried in turn, before another search.
            let (mut start, mut last) = (grid.start_of(found.rank), first + 1);
            let mut later_ticks = retained.ranks_from(found.index + 1);
            for stored in &mut bins[found.index as usize..] {
                let end = grid.start_of(later_ticks.next().unwrap_or(grid.depth()));
                while last < values.len() && (start..end).contains(&time_of(last)) {
                    last += 1;
                }
                if last == first {
                    break;
                }
                Summary::read(stored).with_values(&values[first..last]).write(stored);
                (first, start) = (last, end);
            }
        }
    }

    /// Adds the values of other bins on the same grid.
    pub(super) fn absorb(&mut self, other: &Self) {
        for (own, other) in self.bytes.as_chunks_mut().0.iter_mut().zip(other.bytes.as_chunks().0) {
            Summary::read(own).with(Summary::read(other)).write(own);
        }
    }

    /// The index of the first bin that holds any of these times, and the bytes of all that do.
    pub(super) fn overlapping(&self, times: Range<i64>) -> (usize, &[u8]) {
        let Range { start, end } = self.grid.overlapping(times);
        (start, &self.bytes[start * BIN_BYTES..end * BIN_BYTES])
    }
}

pub(super) fn check_values(values: &[f64]) -> Result<(), Error> {
    for &value in values {
        if value.is_infinite() {
            let value = FourFigures(value);
            refuse!(
                OutOfRange,
                "series: a value must be a finite number, or NaN if it is missing, got {value}"
            );
        }
    }
    Ok(())
}
