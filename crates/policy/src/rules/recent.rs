//! Ranks fall into classes by their trailing zeros, and the classes share the room equally.

use crate::rule::{Arguments, Pattern, Rule};
use crate::{Error, Family, MAX_DEPTH, Origin, Parameter, Policy, Retained, Run, Stratum};
use alloc::{boxed::Box, vec::Vec};

pub(super) static FAMILY: Family = Family {
    name: "recent",
    title: "Recent detail in full room",
    summary: "Keeps as many observations at each time scale, from the latest to the first, in an archive that is always full.",
    trade_off: "Recent detail that uses all of its fixed room, coarsening slowly as the stream grows.",
    size_order: "O(1)",
    gap_order: "O(age · log n)",
    hstrat: "",
    parameters: &[Parameter::at_least(8, "room", "")],
    examples: [&[16], &[64]],
    origin: Origin::Dripstone,
    rule: &Recent,
};

impl Policy {
    /// `recent`: exactly `room` ranks, shared equally among time scales. Its greatest depth is `2^(room − 1)`.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::recent(8)?.retained(20)?, [0, 8, 12, 14, 16, 17, 18, 19]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn recent(room: u64) -> Result<Self, Error> {
        Self::new(&FAMILY, &[room])
    }
}

/// How many members of `class` there are up to the rank `newest`.
fn arrived(class: u32, newest: u64) -> u64 {
    ((newest >> class) + 1) >> 1
}

/// How the room is shared: `each` places for every class, and one more for each class below `spare`.
#[derive(Clone, Copy, Default)]
struct Shares {
    each: u64,
    spare: u32,
}

impl Shares {
    /// For `newest ≥ room − 1`. A class too small for an equal share leaves the rest of it to the others.
    fn of(room: u64, newest: u64) -> Self {
        let (mut places, mut classes) = (room - 1, newest.ilog2() + 1);
        while classes > 1 && arrived(classes - 1, newest) * u64::from(classes) <= places {
            places -= arrived(classes - 1, newest);
            classes -= 1;
        }
        Self { each: places / u64::from(classes), spare: (places % u64::from(classes)) as u32 }
    }

    fn places(self, class: u32) -> u64 {
        self.each + u64::from(class < self.spare)
    }

    /// The rank of the oldest member that `class` holds.
    fn oldest(self, class: u32, newest: u64) -> u64 {
        (2 * arrived(class, newest).saturating_sub(self.places(class)) + 1) << class
    }
}

struct Recent;

impl Rule for Recent {
    fn runs(&self, &[room, ..]: &Arguments, depth: u64, retained: &mut Retained) {
        if depth <= room {
            return retained.add(Run::multiples(1, 0..depth));
        }
        // Where a class reaches, all higher ones do, so there every multiple of its step is held.
        let (shares, mut covered) = (Shares::of(room, depth - 1), depth);
        let classes = (0..=(depth - 1).ilog2()).map(|class| {
            let first = shares.oldest(class, depth - 1);
            let count = covered.saturating_sub(first).div_ceil(1 << class);
            covered = covered.min(first);
            Run { first, step: 1 << class, count }
        });
        retained.add_descending(classes.chain([Run { first: 0, step: 1, count: 1 }]));
    }

    fn size_bound(&self, &[room, ..]: &Arguments, depth: u64) -> u64 {
        depth.min(room)
    }

    fn gap_bound(&self, &[room, ..]: &Arguments, rank: u64, depth: u64) -> Option<u64> {
        Some(if depth <= room { 0 } else { 2 * (depth - rank) / (2 * Shares::of(room, depth - 1).each - 1) })
    }

    fn relative_gap_bound(&self, &[room, ..]: &Arguments, depth: u64) -> Option<f64> {
        Some(2.0 / (2 * Shares::of(room, depth - 1).each - 1) as f64)
    }

    fn size_cap(&self, &[room, ..]: &Arguments) -> Option<u64> {
        Some(room)
    }

    /// Deeper, there would be more classes than places.
    fn max_depth(&self, &[room, ..]: &Arguments) -> u64 {
        if room <= 53 { 1 << (room - 1) } else { MAX_DEPTH }
    }

    fn most_runs(&self, &[room, ..]: &Arguments) -> usize {
        room.min(54) as usize
    }

    fn pattern(&self, &[room, ..]: &Arguments) -> Box<dyn Pattern> {
        Box::new(Exchange { room, shares: Shares::default() })
    }
}

/// Each deposit drops the oldest of its own class or, if that class gains a place, of the class that loses one.
struct Exchange {
    room: u64,
    shares: Shares,
}

impl Pattern for Exchange {
    fn follow(&mut self, depth: u64) -> u64 {
        self.shares = Shares::of(self.room, depth.max(self.room) - 1);
        u64::MAX
    }

    fn deposit(&mut self, depth: u64, count: u64, dropped: &mut Vec<Stratum>) {
        if depth < self.room {
            return;
        }
        let (newest, own, shares) = (depth - 1, depth.trailing_zeros(), &mut self.shares);
        if shares.spare == 0 && shares.each > 1 {
            // The same shares, said so that the last place to be filled is always a spare one.
            let each = shares.each - 1;
            *shares = Shares { each, spare: (newest / (2 * each + 1)).ilog2() + 1 };
        }
        let gains = arrived(own, newest) < shares.places(own);
        let class = if gains { shares.spare - 1 } else { own };
        let rank = shares.oldest(class, newest);
        // Above that rank lie all of the lower classes, and every multiple of its own step.
        let lower = u64::from(class) * shares.each + u64::from(class.min(shares.spare));
        dropped.push(Stratum { index: count - lower - ((newest - rank) >> class) - 1, rank });
        shares.spare -= u32::from(gains);
    }
}
