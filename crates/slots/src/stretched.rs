//! Detail at the start: each class keeps its oldest members, as many as it has places.

use crate::class::{Member, Size, bits};
use crate::run::Zone;
use crate::stage::{self, Stage};
use crate::{Dropped, Run};

#[inline]
pub(crate) fn slot(size: Size, rank: u64) -> Option<u32> {
    let Member { class, number } = Member::of(rank);
    (number < Stage::at(size, rank).rows()).then(|| stage::slot(size, number, class))
}

pub(crate) fn rank_in(size: Size, slot: u32, depth: u64) -> Option<u64> {
    stage::first_holder(size, slot, depth).map(Member::rank)
}

/// For `depth ≥ S`.
pub(crate) fn runs(size: Size, depth: u64) -> impl Iterator<Item = Run> + Clone {
    let stage = Stage::at(size, depth);
    Run::in_zones(depth, move |rank| {
        // An octave of ranks has the doomed members of one class, safe ones of all above, and none held of any below.
        let Some(class) = bits(rank).checked_sub(stage.log_rows + 2) else {
            return Zone { least_class: 0, end: 2 * stage.rows() };
        };
        let (octave, lost) = (doomed_from(stage, class), stage.lost(doomed_from(stage, class)));
        let (kept, end) = match stage.is_shrinking(class) {
            true if rank < lost.start => (true, lost.start),
            true if rank < lost.end => (false, lost.end),
            true => (true, 2 * octave),
            false => (stage.is_wide(class), 2 * octave),
        };
        Zone { least_class: class + u32::from(!kept), end }
    })
}

/// For `depth ≥ S`.
pub(crate) fn dropped(size: Size, depth: u64) -> Dropped {
    let stage = Stage::at(size, depth);
    if Member::of(depth).number >= stage.rows() {
        return Dropped { index: size.slots().into(), rank: depth };
    }
    let (class, nth) = (stage.shrinking, stage.next_lost());
    let in_earlier_octaves = (2 + u64::from(class)) * stage.rows();
    // In its own octave, `nth` of higher classes come before it, and the oldest doomed member.
    let index = in_earlier_octaves + nth + u64::from(nth > 0);
    Dropped { index, rank: Member { class, number: stage.rows() + nth }.rank() }
}

/// For `depth > S`.
pub(crate) fn gap_bound(size: Size, depth: u64) -> u64 {
    depth >> Stage::at(size, depth - 1).log_rows
}

/// The rank from which the members of `class` lie in rows that this stage removes.
fn doomed_from(stage: Stage, class: u32) -> u64 {
    (2 * stage.rows()) << class
}
