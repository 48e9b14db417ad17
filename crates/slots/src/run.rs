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

    /// The members of `class` among `ranks`, if there are any.
    pub(crate) fn of_class(class: u32, ranks: Range<u64>) -> Option<Self> {
        let (number, end) = (members_below(class, ranks.start), members_below(class, ranks.end));
        (number < end).then(|| Self {
            first: Member { class, number }.rank(),
            step: 2 << class,
            count: end - number,
        })
    }

    /// The members of `class` and of every class above it among `ranks`, if there are any.
    #[inline(always)]
    pub(crate) fn of_classes_from(class: u32, ranks: Range<u64>) -> Option<Self> {
        let (passed, reached, step) = (ranks.start >> class, ranks.end >> class, 1 << class);
        (passed < reached).then(|| Self { first: (passed + 1) * step - 1, step, count: reached - passed })
    }

    /// The runs held at `depth`, given the zone that starts at any rank.
    pub(crate) fn in_zones(
        depth: u64,
        zone_from: impl Fn(u64) -> Zone + Clone,
    ) -> impl Iterator<Item = Self> + Clone {
        let mut start = 0;
        core::iter::from_fn(move || {
            while start < depth {
                let Zone { least_class, end } = zone_from(start);
                let run = Self::of_classes_from(least_class, start..end.min(depth));
                start = end;
                if run.is_some() {
                    return run;
                }
            }
            None
        })
    }
}
