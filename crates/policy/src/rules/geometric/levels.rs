//! The fast path of `gsnr`: what each deposit drops.

use super::reach::Reach;
use super::{Geometric, Level, most_steps, next_doubling};
use crate::Stratum;
use crate::rule::{Arguments, Pattern, Rule};
use alloc::vec::Vec;

/// The levels, followed from deposit to deposit while none of their steps changes.
pub(in crate::rules) struct Levels {
    arguments: Arguments,
    /// Those with distinct steps, finest first.
    followed: Vec<Followed>,
}

struct Followed {
    step: u64,
    /// The next level's step less one. A rank with none of these bits lives on in that level.
    coarser_mask: u64,
    first: u64,
    reach: Reach,
    /// No deposit before this depth moves `first`, here or in any coarser level.
    due: u64,
}

impl Levels {
    pub fn new(arguments @ &[degree, ..]: &Arguments) -> Self {
        Self { arguments: *arguments, followed: Vec::with_capacity(most_steps(degree)) }
    }
}

impl Pattern for Levels {
    fn follow(&mut self, depth: u64) -> u64 {
        self.followed.clear();
        for (number, level) in Level::distinct(&self.arguments, depth) {
            if let Some(finer) = self.followed.last_mut() {
                finer.coarser_mask = level.step - 1;
            }
            let (first, reach) = (level.first(depth), Reach::new(number, level.reach));
            self.followed.push(Followed { step: level.step, coarser_mask: u64::MAX, first, reach, due: 0 });
        }
        next_doubling(&self.arguments, depth, Geometric.max_depth(&self.arguments)) - 1
    }

    fn deposit(&mut self, depth: u64, count: u64, dropped: &mut Vec<Stratum>) {
        // `index` is that of the lowest stratum in the levels visited so far, and `covered` its rank.
        let (mut index, mut covered) = (count, depth);
        if self.followed.first().is_some_and(|finest| (depth - 1) & (finest.step - 1) != 0) {
            index -= 1;
            dropped.push(Stratum { index, rank: depth - 1 });
        }
        let mut visited = 0;
        for level in &mut self.followed {
            if depth < level.due {
                break;
            }
            visited += 1;
            index -= (covered.saturating_sub(level.first) + level.step - 1) >> level.step.trailing_zeros();
            covered = covered.min(level.first);
            if depth >= level.first + level.reach.ranks && depth + 1 >= level.reach.stale {
                level.reach.refresh(&self.arguments, depth + 1);
            }
            if depth >= level.first + level.reach.ranks {
                if level.first & level.coarser_mask != 0 {
                    dropped.push(Stratum { index, rank: level.first });
                }
                level.first += level.step;
            }
        }
        let mut due = self.followed.get(visited).map_or(u64::MAX, |level| level.due);
        for level in self.followed[..visited].iter_mut().rev() {
            due = due.min(level.first + level.reach.ranks);
            level.due = due;
        }
    }
}
