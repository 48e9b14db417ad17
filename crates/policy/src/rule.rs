//! What a family of policies supplies, and the arithmetic that several share.

use crate::slots::SlotPolicy;
use crate::{Error, Family, MAX_DEPTH, Policy, Retained, Stratum};
use alloc::{boxed::Box, vec::Vec};

pub(crate) const MOST_ARGUMENTS: usize = 16;

/// The numbers that make a policy of its family, padded with zeros.
pub(crate) type Arguments = [u64; MOST_ARGUMENTS];

pub(crate) fn padded(given: &[u64]) -> Arguments {
    core::array::from_fn(|index| given.get(index).copied().unwrap_or(0))
}

/// What a family supplies. Callers have checked the arguments, the depth, and that `rank < depth`.
pub(crate) trait Rule: Sync {
    /// A policy's arguments, from those given. The default suits parameters that do not depend on each other.
    fn check(&self, family: &Family, given: &[u64]) -> Result<Arguments, Error> {
        family.check_each(given)
    }

    /// Whether `choose` can search it: it has one or two parameters, along which size rises and gaps fall.
    fn is_choosable(&self) -> bool {
        true
    }

    /// Whether every set holds rank 0 and the newest rank.
    fn holds_ends(&self) -> bool {
        true
    }

    /// Adds the runs held at `depth ≥ 1`, ascending. If it holds its ends, it may leave out the newest.
    fn runs(&self, arguments: &Arguments, depth: u64, retained: &mut Retained);

    /// Never falls as the depth grows.
    fn size_bound(&self, arguments: &Arguments, depth: u64) -> u64;

    /// Never falls as the depth or the age grows. `None` when nothing is guaranteed.
    fn gap_bound(&self, arguments: &Arguments, rank: u64, depth: u64) -> Option<u64>;

    /// The most that the gap bound reaches for each unit of age. The default suits bounds that ignore age.
    fn relative_gap_bound(&self, arguments: &Arguments, depth: u64) -> Option<f64> {
        self.gap_bound(arguments, depth - 1, depth).map(|gap| gap as f64)
    }

    /// The least and greatest count over the depths `first..=last`, where `1 ≤ first < last`, or
    /// bounds close around them. `None` if the count never falls between them.
    fn count_range(&self, _arguments: &Arguments, _first: u64, _last: u64) -> Option<[u64; 2]> {
        None
    }

    /// The size that no depth exceeds, if there is one.
    fn size_cap(&self, _arguments: &Arguments) -> Option<u64> {
        None
    }

    fn max_depth(&self, _arguments: &Arguments) -> u64 {
        MAX_DEPTH
    }

    /// The policy that this one behaves as at `depth`, if it is another. It never returns to an earlier one.
    fn in_force(&self, _arguments: &Arguments, _depth: u64) -> Option<Policy> {
        None
    }

    /// The age past which nothing is held, if there is one.
    fn expiry_age(&self, _arguments: &Arguments) -> Option<u64> {
        None
    }

    /// The number of ticks to whose multiple a clock's origin is rounded down.
    fn alignment(&self, _arguments: &Arguments) -> u64 {
        1
    }

    /// Room to reserve, so that a curator need not allocate later.
    fn most_runs(&self, _arguments: &Arguments) -> usize {
        4
    }

    /// The fast path for one deposit after another.
    fn pattern(&self, arguments: &Arguments) -> Box<dyn Pattern>;

    /// Its allocator-free form, if it names a slot for each rank. Every other policy holds its newest rank.
    fn slots(&self, _arguments: &Arguments) -> Option<SlotPolicy> {
        None
    }
}

/// A closed form for what each deposit drops. It need not cover every depth: where it stops, a
/// [`crate::Schedule`] takes the difference of two sets for one deposit, and then asks it to follow again.
pub(crate) trait Pattern: Send + Sync {
    /// Gets ready for the deposits made at `depth ≥ 1` and on. Gives the first depth at which it may not hold.
    fn follow(&mut self, depth: u64) -> u64;

    /// Adds what the deposit made at `depth` drops from the `count` strata held, newest first. If it
    /// does not store its own rank, it adds that alone, with the index `count`.
    fn deposit(&mut self, depth: u64, count: u64, dropped: &mut Vec<Stratum>);
}

/// The largest power of two that is at most `x`, and 1 for 0.
pub(crate) fn floor2(x: u64) -> u64 {
    1 << (x | 1).ilog2()
}

/// The least range that holds all the given ones.
pub(crate) fn hull(ranges: impl Iterator<Item = [u64; 2]>) -> Option<[u64; 2]> {
    ranges.reduce(|[low, high], [other_low, other_high]| [low.min(other_low), high.max(other_high)])
}

/// `first..=last` cut into stretches, given the last depth of the stretch that any depth starts.
pub(crate) fn stretches(
    first: u64,
    last: u64,
    end_of: impl Fn(u64) -> u64,
) -> impl Iterator<Item = (u64, u64)> {
    let from = move |start: u64| (start <= last).then(|| (start, end_of(start).min(last)));
    core::iter::successors(from(first), move |&(_, end)| from(end + 1))
}
