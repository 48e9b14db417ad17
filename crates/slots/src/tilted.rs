//! Recent detail: each class cycles through its places, and so keeps its newest members.
//!
//! The shrinking class is the exception. From the start of the epoch it cycles through only the places that it
//! will keep, and the members in its other places stay, ever older, until new classes take them.

use crate::class::{Member, Size, bits, members_below};
use crate::stage::{self, Stage};
use crate::union::union;
use crate::{Dropped, Run};
use core::ops::Range;

#[inline]
pub(crate) fn slot(size: Size, rank: u64) -> u32 {
    let Member { class, number } = Member::of(rank);
    stage::slot(size, number & (Stage::at(size, rank).places(class) - 1), class)
}

pub(crate) fn rank_in(size: Size, slot: u32, depth: u64) -> Option<u64> {
    let Member { class, number: row } = stage::first_holder(size, slot, depth)?;
    let last_written = |places: u64, before: u64| {
        let since_first = members_below(class, before) - 1 - row;
        Member { class, number: row + (since_first & !(places - 1)) }.rank()
    };
    let stage = Stage::at(size, depth);
    let cycled = last_written(stage.places(class), depth);
    let stale = stage.is_shrinking(class) && (row >= stage.rows() || cycled < stage.epoch_start());
    Some(if stale { last_written(2 * stage.rows(), stage.epoch_start()) } else { cycled })
}

/// For `depth ≥ S`.
pub(crate) fn runs(size: Size, depth: u64) -> impl Iterator<Item = Run> + Clone {
    let stage = Stage::at(size, depth);
    // From the least class that reaches back to rank 0 even if it is shrinking, each takes over where it can.
    let (classes, mut start) = ((0..bits(depth >> stage.log_rows) + 1).rev(), 0);
    let regular = classes.filter_map(move |class| {
        let end = class.checked_sub(1).map_or(depth, |finer| depth.saturating_sub(reach(stage, finer)));
        Run::of_classes_from(class, core::mem::replace(&mut start, end)..end)
    });
    let class = stage.shrinking;
    let beyond_reach = if stage.is_shrinking(class) { depth - reach(stage, class) } else { 0 };
    let irregular = shrinking_held(stage, depth)
        .into_iter()
        .filter_map(move |ranks| Run::of_class(class, ranks.start..ranks.end.min(beyond_reach)));
    union(regular, irregular)
}

/// How many of the ranks held at `depth ≥ S` are less than `rank ≤ depth`.
pub(crate) fn count_below(size: Size, rank: u64, depth: u64) -> u64 {
    let stage = Stage::at(size, depth);
    let (mut below, mut class) = (u64::from(size.slots()), 0);
    // A deposit drops from class `h` about once in `2^(h + 1)`, so this loop runs twice on average.
    while reach(stage, class) < depth - rank {
        let among = |ranks: &Range<u64>| Run::of_class(class, ranks.start.max(rank)..ranks.end);
        below -= match stage.is_shrinking(class) {
            true => shrinking_held(stage, depth).iter().filter_map(among).map(|run| run.count).sum(),
            false => stage.places(class),
        };
        class += 1;
    }
    below - ((depth >> class) - (rank >> class))
}

/// For `depth ≥ S`.
pub(crate) fn dropped(size: Size, depth: u64) -> Dropped {
    let (stage, Member { class, number }) = (Stage::at(size, depth), Member::of(depth));
    let rank = if number < stage.rows() {
        // Its class gains a place, from the shrinking one.
        let first_doomed = members_below(stage.shrinking, stage.epoch_start()) - stage.rows();
        Member { class: stage.shrinking, number: first_doomed + stage.next_lost() }.rank()
    } else {
        let cycle = stage.places(class) << (class + 1);
        // In its first short cycle, the shrinking class replaces what it wrote in its last long one.
        let was_long = stage.is_shrinking(class) && depth - cycle < stage.epoch_start();
        depth - (cycle << u32::from(was_long))
    };
    Dropped { index: count_below(size, rank, depth), rank }
}

/// For `depth ≥ S`.
pub(crate) fn gap_bound(size: Size, age: u64, depth: u64) -> u64 {
    let (ranks, per_age) = relative_gap_bound(size, depth);
    age * ranks / per_age
}

/// For `depth ≥ S`, as a fraction.
pub(crate) fn relative_gap_bound(size: Size, depth: u64) -> (u64, u64) {
    (2, 2 * Stage::at(size, depth - 1).rows() - 1)
}

/// The age up to which every member of `class`, and of each class above it, is held.
fn reach(stage: Stage, class: u32) -> u64 {
    // The shrinking class has holes, but none within the reach of the class below.
    stage.places(class) << (class + u32::from(!stage.is_shrinking(class)))
}

/// The ranks among which the shrinking class has its members, ascending. Some may be empty.
fn shrinking_held(stage: Stage, depth: u64) -> [Range<u64>; 4] {
    let (cycle, epoch_start) = (stage.rows() << (stage.shrinking + 1), stage.epoch_start());
    let doomed_from = epoch_start - cycle;
    let lost = stage.lost(doomed_from);
    let not_yet_replaced = depth.saturating_sub(2 * cycle)..doomed_from;
    let this_epoch = epoch_start.max(depth - cycle)..depth;
    [not_yet_replaced, doomed_from..lost.start, lost.end..epoch_start, this_epoch]
}
