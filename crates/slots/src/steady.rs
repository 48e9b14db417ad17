//! Even coverage: the first `S / 2` members of each class are stored.
//!
//! Members with the same number share a row of slots, and take turns in it. So in epoch `e`, each rank that
//! is stored replaces the member of class `e − 1` with its own number, and by the epoch's end that class is gone.

use crate::class::{Member, Size, bits, members_below};
use crate::run::Zone;
use crate::{Dropped, Run};

/// The slots shared by the members with one number.
struct Row {
    start: u32,
    width: u32,
}

impl Row {
    /// For `number < S / 2`. Rows lie in order of number, and narrow by a slot each time that it doubles.
    #[inline]
    fn of(size: Size, number: u32) -> Self {
        if number == 0 {
            return Self { start: 0, width: size.log + 1 };
        }
        let length = bits(number.into());
        let width = (size.log - length).max(1);
        Self { start: (1 << length) + width * number, width }
    }
}

#[inline]
pub(crate) fn slot(size: Size, rank: u64) -> Option<u32> {
    let Member { class, number } = Member::of(rank);
    if number >= size.half().slots().into() {
        return None;
    }
    let row = Row::of(size, number as u32);
    Some(row.start + class % row.width)
}

pub(crate) fn rank_in(size: Size, slot: u32, depth: u64) -> Option<u64> {
    let mut number = 0;
    for bit in (0..size.half().log).rev() {
        if Row::of(size, number | 1 << bit).start <= slot {
            number |= 1 << bit;
        }
    }
    let (row, number) = (Row::of(size, number), u64::from(number));
    let classes_arrived = bits(depth / (2 * number + 1));
    let first_class = slot - row.start;
    let turns = classes_arrived.checked_sub(first_class + 1)?.checked_div(row.width)?;
    Some(Member { class: first_class + turns * row.width, number }.rank())
}

/// For `depth ≥ S`.
pub(crate) fn runs(size: Size, depth: u64) -> impl Iterator<Item = Run> + Clone {
    let leaving = size.epoch(depth) - 1;
    Run::in_zones(depth, move |rank| {
        if rank >> leaving == 0 {
            // Member 0 is the last to go.
            return Zone { least_class: leaving, end: 1 << leaving };
        }
        // Each octave of ranks is thinned from its start, as far as the depth has come through its own octave.
        let thinned_to = depth >> (bits(depth) - bits(rank));
        match rank < thinned_to {
            true => Zone { least_class: leaving + 1, end: thinned_to },
            false => Zone { least_class: leaving, end: 1 << bits(rank) },
        }
    })
}

/// How many of the ranks held at `depth ≥ S` are less than `rank ≤ depth`.
pub(crate) fn count_below(size: Size, rank: u64, depth: u64) -> u64 {
    let epoch = size.epoch(depth);
    let leaving = members_below(epoch - 1, rank).min(size.half().slots().into());
    if leaving == 0 {
        return 0;
    }
    // Cut the epoch into twice as many parts as there are numbers in the octave where the count stops. Each odd
    // part that ends takes a member from that octave, in order, and each even part takes one from an earlier octave.
    let octave = 1 << (bits(leaving) - 1);
    let parts_ended = (depth >> (bits(depth) - 1 - bits(leaving))) - 2 * octave;
    let gone = parts_ended / 2 + parts_ended.div_ceil(2).min(leaving - octave);
    (rank >> epoch) + leaving - gone
}

/// For `depth ≥ S`.
pub(crate) fn dropped(size: Size, depth: u64) -> Dropped {
    let (arrival, epoch) = (Member::of(depth), size.epoch(depth));
    if arrival.class < epoch {
        return Dropped { index: size.slots().into(), rank: depth };
    }
    let rank = Member { class: epoch - 1, ..arrival }.rank();
    Dropped { index: count_below(size, rank, depth), rank }
}

/// For `depth ≥ S`.
pub(crate) fn gap_bound(size: Size, depth: u64) -> u64 {
    (1 << size.epoch(depth)) - 1
}
