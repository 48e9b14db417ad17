//! Even ranks go to a `steady` first half of the buffer, and odd ranks to a `tilted` second half.

use crate::class::Size;
use crate::union::union;
use crate::{Dropped, Run, steady, tilted};

/// How many of the ranks below `rank` are even, and how many odd.
fn split(rank: u64) -> (u64, u64) {
    (rank.div_ceil(2), rank / 2)
}

#[inline]
pub(crate) fn slot(size: Size, rank: u64) -> Option<u32> {
    let half = size.half();
    if rank & 1 == 0 {
        steady::slot(half, rank / 2)
    } else {
        Some(half.slots() + tilted::slot(half, rank / 2))
    }
}

pub(crate) fn rank_in(size: Size, slot: u32, depth: u64) -> Option<u64> {
    let (half, (evens, odds)) = (size.half(), split(depth));
    match slot.checked_sub(half.slots()) {
        None => steady::rank_in(half, slot, evens).map(|rank| 2 * rank),
        Some(slot) => tilted::rank_in(half, slot, odds).map(|rank| 2 * rank + 1),
    }
}

/// For `depth ≥ S`.
pub(crate) fn runs(size: Size, depth: u64) -> impl Iterator<Item = Run> + Clone {
    let (half, (evens, odds)) = (size.half(), split(depth));
    let spread = |parity| move |run: Run| Run { first: 2 * run.first + parity, step: 2 * run.step, ..run };
    union(steady::runs(half, evens).map(spread(0)), tilted::runs(half, odds).map(spread(1)))
}

/// For `depth ≥ S`.
pub(crate) fn dropped(size: Size, depth: u64) -> Dropped {
    let (half, (evens, odds)) = (size.half(), split(depth));
    if depth & 1 == 0 {
        let Dropped { index, rank } = steady::dropped(half, evens);
        Dropped { index: index + tilted::count_below(half, rank, odds), rank: 2 * rank }
    } else {
        let Dropped { index, rank } = tilted::dropped(half, odds);
        Dropped { index: index + steady::count_below(half, rank + 1, evens), rank: 2 * rank + 1 }
    }
}

/// For `depth > S`.
pub(crate) fn gap_bound(size: Size, age: u64, depth: u64) -> u64 {
    let (half, (evens, odds)) = (size.half(), split(depth));
    let between_evens = 2 * steady::gap_bound(half, evens) + 1;
    let between_odds = tilted::gap_bound(half, age + 2, odds) + 1;
    between_evens.min(between_odds)
}
