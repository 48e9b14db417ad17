use crate::class::{Member, members_below};
use core::ops::Range;

/// An arithmetic progression of ranks. Its step is a power of two.
///
/// ```
/// let run = dripstone_slots::Run { first: 7, step: 8, count: 3 };
/// assert!(run.ranks().eq([7, 15, 23]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The lowest rank.
    pub first: u64,
    /// The distance from one rank to the next.
    pub step: u64,
    /// How many ranks there are.
    pub count: u64,
}

/// From some rank up to `end`, all that is held is every rank of `least_class` and above.
pub(crate) struct Zone {
    pub least_class: u32,
    pub end: u64,
}

impl Run {
    /// The ranks, ascending.
    pub fn ranks(self) -> impl DoubleEndedIterator<Item = u64> + Clone {
        (0..self.count).map(move |index| self.first + index * self.step)
    }

    /// The rank just above its last.
    pub(crate) fn end(self) -> u64 {
        self.first + (self.count - 1) * self.step + 1
    }

    /// The members of `class` among `ranks`, if there are any.
    pub(crate) fn of_class(class: u32, ranks: Range<u64>) -> Option<Self> {
        let (number, end) = (members_below(class, ranks.start), members_below(class, ranks.end));
        (number < end).then(|| Self {
            first: Member { class, number }.rank(),
            step: 2 << class,
            count: end - number,
        })
    }

    /// The first run among `ranks`, given the zone that starts at any of them.
    #[inline]
    pub(crate) fn first_in_zones(mut ranks: Range<u64>, zone_from: impl Fn(u64) -> Zone) -> Option<Self> {
        while !ranks.is_empty() {
            let Zone { least_class, end } = zone_from(ranks.start);
            let (passed, reached) = (ranks.start >> least_class, end.min(ranks.end) >> least_class);
            if passed < reached {
                let step = 1 << least_class;
                return Some(Self { first: (passed + 1) * step - 1, step, count: reached - passed });
            }
            ranks.start = end;
        }
        None
    }

    /// The first run of the union of two sets that share no rank, given the first run of each.
    pub(crate) fn first_of_union(one: Option<Self>, other: Option<Self>) -> Option<Self> {
        let (Some(one), Some(other)) = (one, other) else { return one.or(other) };
        let (early, late) = if one.first < other.first { (one, other) } else { (other, one) };
        let lead = late.first - early.first;
        if early.step == late.step && early.step == 2 * lead {
            // They alternate evenly until one ends.
            return Some(Self { step: lead, count: (2 * early.count).min(2 * late.count + 1), ..early });
        }
        let ahead = (lead >> early.step.trailing_zeros()) + 1;
        Some(Self { count: early.count.min(ahead), ..early })
    }
}
