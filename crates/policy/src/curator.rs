use crate::error::refuse;
use crate::merge::{Merging, merged};
use crate::schedule::Dropped;
use crate::{Error, Policy, Schedule, Stratum};
use alloc::vec::Vec;
use core::ops::{Bound, RangeBounds};

/// A capped policy's whole room is reserved once the values come within this many of the cap.
const RESERVE_AHEAD: u64 = 4096;

/// The values that a policy retains from a stream, in a flat array. Ranks are computed, never stored.
///
/// Under a policy with a size cap, [`Curator::push`] allocates nothing once the curator is full. It shifts
/// the values after the one that it drops, so for a room of more than a few hundred use an [`crate::Archive`].
///
/// ```
/// let mut log = dripstone::Curator::new("fr:4".parse()?);
/// log.push_all("abcdefghij".chars())?;
/// assert_eq!(log.depth(), 10);
/// assert_eq!(log.values(), ['a', 'e', 'i', 'j']);
/// assert!(log.ranks().eq([0, 4, 8, 9]));
/// assert_eq!(log.get(6), None);
/// assert_eq!(log.at_or_before(6), Some((4, &'e')));
/// assert!(log.range(1..9).eq([(4, &'e'), (8, &'i')]));
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Curator<T> {
    schedule: Schedule,
    values: Vec<T>,
    pub(crate) merging: Merging,
}

impl<T> Curator<T> {
    /// An empty curator.
    pub fn new(policy: Policy) -> Self {
        Self { schedule: Schedule::resume(policy, 0, 0), values: Vec::new(), merging: Merging::No }
    }

    /// A curator at `depth`, given the value of each rank that the policy holds there.
    ///
    /// ```
    /// let log = dripstone::Curator::from_values("fr:50".parse()?, 100, vec![1.5, 2.5, 3.5])?;
    /// assert_eq!(log.get(99), Some(&3.5));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn from_values(policy: Policy, depth: u64, values: Vec<T>) -> Result<Self, Error> {
        let count = policy.count(depth)?;
        if values.len() as u64 != count {
            refuse!(
                Unreadable,
                "{policy} retains {count} values at depth {depth}, but there are {}",
                values.len()
            );
        }
        Ok(Self::from_parts(Schedule::resume(policy, depth, count), values, Merging::No))
    }

    /// Deposits one value. At the policy's greatest depth it fails and changes nothing.
    #[inline]
    pub fn push(&mut self, value: T) -> Result<(), Error> {
        self.deposit(value, |_, _| {})
    }

    /// [`Curator::push`], then gives `dropped` the rank and value of each that went, oldest first. Under a
    /// slot policy, that may be the value just pushed.
    ///
    /// ```
    /// let (mut log, mut deleted) = (dripstone::Curator::new("fr:4".parse()?), Vec::new());
    /// for file in ["a.ckpt", "b.ckpt", "c.ckpt"] {
    ///     log.push_with(file, |rank, file| deleted.push((rank, file)))?;
    /// }
    /// assert_eq!(deleted, [(1, "b.ckpt")]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn push_with(&mut self, value: T, mut dropped: impl FnMut(u64, T)) -> Result<(), Error> {
        // Held back until the push is whole, in case the callback panics.
        let mut gone = Vec::new();
        self.deposit(value, |rank, value| gone.push((rank, value)))?;
        gone.sort_unstable_by_key(|&(rank, _)| rank);
        gone.into_iter().for_each(|(rank, value)| dropped(rank, value));
        Ok(())
    }

    /// [`Curator::push`], with each dropped value merged into the one before it, so that a value stands for
    /// every rank up to the next one held. A value with none before it expires. `merge` gets the older first,
    /// and must be associative. If it panics, the curator is as it was. It refuses the slot policies.
    /// That it merges is saved with it, and once restored it refuses any other sort of push.
    ///
    /// ```
    /// let mut log = dripstone::Curator::new("fr:4".parse()?);
    /// for letter in "abcdefghij".chars() {
    ///     log.push_merging(letter.to_string(), |older, newer| format!("{older}{newer}"))?;
    /// }
    /// assert_eq!(log.values(), ["abcd", "efgh", "i", "j"]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn push_merging(&mut self, value: T, merge: impl FnMut(&T, &T) -> T) -> Result<(), Error> {
        let values = &self.values;
        let (strata, folds) = self.schedule.advance_after(|dropped| {
            let mut strata = Vec::new();
            dropped.for_each(|stratum| strata.push(stratum));
            let indices = strata
                .iter()
                .map(|stratum| stratum.index as usize)
                .map(|index| (index.checked_sub(1), index));
            let folds = merged(indices, |index| values.get(index), merge);
            (strata, folds)
        })?;
        for (index, fold) in folds {
            self.values[index] = fold;
        }
        self.merging.begin();
        remove_all(&mut self.values, strata.into_iter(), |_, _| {});
        self.values.push(value);
        Ok(())
    }

    /// Deposits each value in turn, stopping at the first that fails.
    pub fn push_all(&mut self, values: impl IntoIterator<Item = T>) -> Result<(), Error> {
        values.into_iter().try_for_each(|value| self.push(value))
    }

    /// Deposits `count` values, all or none, asking `value_at` only for the offsets that survive.
    ///
    /// ```
    /// let mut log = dripstone::Curator::new("crpr:64".parse()?);
    /// log.push_indexed(1_000_000_000_000, |offset| offset as f64)?;
    /// assert_eq!(log.values().last(), Some(&999_999_999_999.0));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn push_indexed(&mut self, count: u64, value_at: impl FnMut(u64) -> T) -> Result<(), Error> {
        self.merging.check_plain_push()?;
        let (policy, depth) = (self.policy(), self.depth());
        let after = policy.at(policy.check_room(depth, count)?)?;
        policy.check_list(after.count() - after.count_below(depth))?;
        let offsets = after.runs_in(depth..u64::MAX).flat_map(|run| run.ranks()).map(|rank| rank - depth);
        let survivors: Vec<T> = offsets.map(value_at).collect();
        let before = self.schedule.retained();
        remove_all(&mut self.values, before.dropped_by(&after), |_, _| {});
        self.values.extend(survivors);
        self.schedule = Schedule::resume(policy, after.depth(), after.count());
        self.reserve();
        Ok(())
    }

    /// The policy that it follows.
    pub fn policy(&self) -> Policy {
        self.schedule.policy()
    }

    /// How many values have been pushed.
    pub fn depth(&self) -> u64 {
        self.schedule.depth()
    }

    /// How many values are held.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether nothing has been pushed.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The values held, oldest first.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// The values held, oldest first, giving up the curator.
    pub fn into_values(self) -> Vec<T> {
        self.values
    }

    /// The ranks held, ascending.
    pub fn ranks(&self) -> impl DoubleEndedIterator<Item = u64> + use<T> {
        self.schedule.retained().into_ranks()
    }

    /// Each rank held and its value, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = (u64, &T)> {
        self.ranks().zip(&self.values)
    }

    /// The value of `rank`, if it is held.
    pub fn get(&self, rank: u64) -> Option<&T> {
        self.at_or_before(rank).filter(|&(found, _)| found == rank).map(|(_, value)| value)
    }

    /// The rank and value held at `rank`, or else nearest before it. `None` if none is that early.
    pub fn at_or_before(&self, rank: u64) -> Option<(u64, &T)> {
        let stratum = self.schedule.retained().at_or_before(rank)?;
        Some((stratum.rank, self.values.get(stratum.index as usize)?))
    }

    /// Each rank held within `ranks` and its value, oldest first.
    pub fn range(&self, ranks: impl RangeBounds<u64>) -> impl Iterator<Item = (u64, &T)> {
        let retained = self.schedule.retained();
        let start = match ranks.start_bound() {
            Bound::Included(&rank) => retained.count_below(rank),
            Bound::Excluded(&rank) => retained.count_below(rank.saturating_add(1)),
            Bound::Unbounded => 0,
        };
        let entry = move |index| Some((retained.rank_at(index)?, self.values.get(index as usize)?));
        (start..).map_while(entry).take_while(move |(rank, _)| ranks.contains(rank))
    }

    pub(crate) fn from_parts(schedule: Schedule, values: Vec<T>, merging: Merging) -> Self {
        let mut curator = Self { schedule, values, merging };
        curator.reserve();
        curator
    }

    pub(crate) fn into_parts(self) -> (Schedule, Vec<T>, Merging) {
        (self.schedule, self.values, self.merging)
    }

    #[inline(always)]
    fn deposit(&mut self, value: T, mut dropped: impl FnMut(u64, T)) -> Result<(), Error> {
        self.merging.check_plain_push()?;
        match self.schedule.advance()? {
            Dropped::Few([own]) if own.index == self.values.len() as u64 => {
                dropped(own.rank, value);
                return Ok(());
            }
            strata => remove(&mut self.values, strata, dropped),
        }
        if self.values.len() == self.values.capacity() {
            self.reserve();
        }
        self.values.push(value);
        Ok(())
    }

    #[cold]
    fn reserve(&mut self) {
        let held = self.values.len() as u64;
        let room = self.policy().size_cap().map(|cap| cap.saturating_sub(held));
        if let Some(room) = room.filter(|&room| room <= RESERVE_AHEAD.max(3 * held)) {
            self.values.reserve_exact(room as usize);
        }
    }
}

impl<T: PartialEq> PartialEq for Curator<T> {
    fn eq(&self, other: &Self) -> bool {
        (self.policy(), self.depth(), &self.values) == (other.policy(), other.depth(), &other.values)
    }
}

#[inline(always)]
fn remove<T>(values: &mut Vec<T>, strata: Dropped<'_>, mut removed: impl FnMut(u64, T)) {
    match strata {
        Dropped::Few([only]) if only.index + 1 == values.len() as u64 => {
            values.pop().into_iter().for_each(|value| removed(only.rank, value));
        }
        // They come newest first, so every index holds.
        Dropped::Few(few) => {
            few.iter().for_each(|stratum| removed(stratum.rank, values.remove(stratum.index as usize)))
        }
        Dropped::Difference([before, after]) => remove_all(values, before.dropped_by(after), removed),
    }
}

/// Removes any number of strata, given oldest first, in one pass.
fn remove_all<T>(
    values: &mut Vec<T>,
    strata: impl Iterator<Item = Stratum>,
    mut removed: impl FnMut(u64, T),
) {
    let mut strata = strata.peekable();
    let Some(first) = strata.peek().map(|stratum| stratum.index) else { return };
    let (mut indices, rank) = (first.., core::cell::Cell::new(0));
    let goes = |_: &mut T| {
        let index = indices.next();
        strata.next_if(|stratum| Some(stratum.index) == index).map(|stratum| rank.set(stratum.rank)).is_some()
    };
    for value in values.extract_if(first as usize.., goes) {
        removed(rank.get(), value);
    }
}
