//! The fast path of `gsnr`: what each deposit drops, with no `pow` until a level is about to change.

use super::{Geometric, Level, most_steps, next_doubling};
use crate::Stratum;
use crate::rule::{Arguments, Pattern, Rule};
use crate::search::first_where;
use alloc::vec::Vec;

/// The levels, followed from deposit to deposit while none of their steps changes.
pub(in crate::rules) struct Levels {
    arguments: Arguments,
    until: u64,
    /// Those with distinct steps, finest first.
    followed: Vec<Followed>,
}

struct Followed {
    number: u64,
    step: u64,
    /// The next level's step less one. A rank with none of these bits lives on in that level.
    coarser_mask: u64,
    first: u64,
    /// Exact at depths below `stale`, and a lower bound from there on.
    reach: u64,
    stale: u64,
    /// No deposit before this depth moves `first`, here or in any coarser level.
    due: u64,
}

impl Levels {
    pub fn new(arguments @ [degree, _]: Arguments) -> Self {
        Self { arguments, until: 0, followed: Vec::with_capacity(most_steps(degree)) }
    }
}

impl Pattern for Levels {
    fn follow(&mut self, depth: u64) -> u64 {
        self.until = next_doubling(self.arguments, depth, Geometric.max_depth(self.arguments)) - 1;
        self.followed.clear();
        for (number, level) in Level::distinct(self.arguments, depth) {
            if let Some(finer) = self.followed.last_mut() {
                finer.coarser_mask = level.step - 1;
            }
            let (Level { step, reach }, first) = (level, level.first(depth));
            self.followed.push(Followed {
                number,
                step,
                coarser_mask: u64::MAX,
                first,
                reach,
                stale: 0,
                due: 0,
            });
        }
        self.until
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
            if depth >= level.first + level.reach && depth + 1 >= level.stale {
                level.refresh(self.arguments, depth + 1, self.until);
            }
            if depth >= level.first + level.reach {
                if level.first & level.coarser_mask != 0 {
                    dropped.push(Stratum { index, rank: level.first });
                }
                level.first += level.step;
            }
        }
        let mut due = self.followed.get(visited).map_or(u64::MAX, |level| level.due);
        for level in self.followed[..visited].iter_mut().rev() {
            due = due.min(level.first + level.reach);
            level.due = due;
        }
    }
}

impl Followed {
    #[cold]
    fn refresh(&mut self, arguments: Arguments, depth: u64, until: u64) {
        let reach_at = |depth| Level::numbered(self.number, arguments, depth).reach;
        self.reach = reach_at(depth);
        // Searching for the next change pays only if it is many steps off.
        let far = depth + 16 * self.step;
        let steady = far <= until && reach_at(far) == self.reach;
        self.stale =
            if steady { first_where(far..until + 1, |later| reach_at(later) > self.reach) } else { 0 };
    }
}
