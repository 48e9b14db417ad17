//! How `stretched` and `tilted` share a buffer among the classes.
//!
//! The buffer is cut into rows, each with a slot for class 0, class 1 and so on, so a class has one place in
//! each row that is wide enough. As new classes arrive, every second row grows over its neighbour, by one slot
//! in each epoch. That halves the places of one class after another. A stage ends when those neighbours are gone.

use crate::class::{Member, Size, bits};
use core::ops::Range;

/// The stage of each epoch: the largest `k` with `2^k − k ≤ epoch`, or 0.
const STAGES: [u8; 64] = {
    let (mut stages, mut epoch, mut stage) = ([0; 64], 1, 0);
    while epoch < stages.len() {
        if first_epoch(stage + 1) <= epoch as u32 {
            stage += 1;
        }
        stages[epoch] = stage as u8;
        epoch += 1;
    }
    stages
};

const fn first_epoch(stage: u32) -> u32 {
    (1 << stage) - stage
}

/// The places of each class at one depth.
#[derive(Clone, Copy)]
pub(crate) struct Stage {
    depth: u64,
    /// There are `2^log_rows` rows that outlast this stage.
    pub log_rows: u32,
    /// The class that loses half of its places in this epoch, if it is below `doomed_width`.
    pub shrinking: u32,
    /// How many classes had a place in the rows that this stage removes.
    doomed_width: u32,
}

impl Stage {
    #[inline]
    pub fn at(size: Size, depth: u64) -> Self {
        let epoch = size.epoch(depth);
        // In the last epoch that a size allows, one row is left and no class shrinks.
        let stage = u32::from(STAGES[epoch as usize % STAGES.len()]).min(size.log - 1);
        Self {
            depth,
            log_rows: size.log - 1 - stage,
            shrinking: epoch.saturating_sub(first_epoch(stage)),
            doomed_width: (1 << stage) - 1,
        }
    }

    /// The fewest places that any class has.
    #[inline]
    pub fn rows(self) -> u64 {
        1 << self.log_rows
    }

    /// Whether `class` still has all of its places in the rows that this stage removes.
    #[inline]
    pub fn is_wide(self, class: u32) -> bool {
        (self.shrinking < class) & (class < self.doomed_width)
    }

    pub fn is_shrinking(self, class: u32) -> bool {
        class == self.shrinking && class < self.doomed_width
    }

    /// How many places `class` writes to.
    #[inline]
    pub fn places(self, class: u32) -> u64 {
        self.rows() << u32::from(self.is_wide(class))
    }

    /// For a depth past epoch 0.
    pub fn epoch_start(self) -> u64 {
        1 << (bits(self.depth) - 1)
    }

    /// How many places the shrinking class has lost. They go at even intervals through the epoch.
    pub fn places_lost(self) -> u64 {
        (self.depth >> (bits(self.depth) - 1 - self.log_rows)) - self.rows()
    }

    /// The ranks among which the shrinking class has lost its members, given the rank from which its doomed
    /// ones start. They go oldest first, except that the very oldest goes last.
    pub fn lost(self, doomed_from: u64) -> Range<u64> {
        let spacing = 2 << self.shrinking;
        let start = doomed_from + spacing;
        start..start + self.places_lost() * spacing
    }

    /// Which of the doomed members goes next, counting from the oldest.
    pub fn next_lost(self) -> u64 {
        (self.places_lost() + 1) & (self.rows() - 1)
    }
}

/// The slot of `class` in the row numbered `row < S / 2`.
#[inline]
pub(crate) fn slot(size: Size, row: u64, class: u32) -> u32 {
    // Row 0 is first, row 1 is halfway along, rows 2 and 3 are at the quarters, and so on.
    let odd = 2 * row as u32 + 1;
    let scaled = odd << (size.log - bits(odd.into()));
    row_start(size, scaled - size.half().slots()) + class
}

/// The first slot of the row that has `position` others before it.
#[inline]
fn row_start(size: Size, position: u32) -> u32 {
    (2 * position + (2 * size.slots() - position).count_ones()).saturating_sub(2)
}

/// The first member to have taken the place that `slot` is at `depth`. Its number is that of the row.
pub(crate) fn first_holder(size: Size, slot: u32, depth: u64) -> Option<Member> {
    // Rows with lower numbers grow over those with higher, so the lowest to have reached the slot has it.
    let mut position = 0;
    for bit in (0..size.log).rev() {
        let further = position | 1 << bit;
        if further < size.half().slots() && row_start(size, further) <= slot {
            position = further;
        }
        let scaled = size.half().slots() + position;
        let number = (scaled >> scaled.trailing_zeros() >> 1).into();
        let class = slot - row_start(size, position);
        if depth.checked_shr(class).is_some_and(|reached| reached > 2 * number) {
            return Some(Member { class, number });
        }
    }
    None
}
