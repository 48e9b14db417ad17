use crate::merge::merged;
use crate::{Curator, Error, Policy, Retained, Schedule};
use alloc::vec::Vec;

/// The fewest pushes between two passes that close up.
const LEAST_SLACK: usize = 256;

/// The values that a policy retains, pushed in constant time however many are held.
///
/// A [`Curator`] closes up after each drop, which costs more the more it holds. An archive only appends,
/// and closes up in one pass after it has grown by half. So it takes more memory and has no slice of values.
/// A value with a destructor still goes at the push that drops it. Use an archive from a room of a few hundred
/// on, and make it a curator to save it.
///
/// ```
/// use dripstone::{Archive, Curator};
/// let mut log = Archive::new("recent:100000".parse()?);
/// for reading in 0..1_000_000 {
///     log.push(reading as f32)?;
/// }
/// assert_eq!((log.len(), log.get(999_998)), (100_000, Some(&999_998.0)));
/// let bytes = Curator::from(log.clone()).to_bytes();
/// assert!(Archive::from(Curator::<f32>::from_bytes(&bytes)?).iter().eq(log.iter()));
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Archive<T> {
    policy: Policy,
    /// The depth of the next pass.
    due: u64,
    /// Once drops must be followed as they happen. From then on each leaves a hole.
    schedule: Option<Schedule>,
    entries: Entries<T>,
    /// What a push has dropped, held back until the push is whole in case the callback panics.
    gone: Vec<(u64, T)>,
}

/// One entry for each rank of the set that was held at the last pass, and for each pushed since.
#[derive(Clone, Debug)]
struct Entries<T> {
    settled: Retained,
    list: Vec<Entry<T>>,
}

#[derive(Clone, Debug)]
enum Entry<T> {
    Held(T),
    /// There is no value in the entries after the one this far back.
    Hole(u32),
}

impl<T> Archive<T> {
    /// An empty archive.
    pub fn new(policy: Policy) -> Self {
        Curator::new(policy).into()
    }

    /// Deposits one value. At the policy's greatest depth it fails and changes nothing.
    #[inline]
    pub fn push(&mut self, value: T) -> Result<(), Error> {
        if core::mem::needs_drop::<T>() || self.schedule.is_some() {
            return self.push_with(value, |_, _| {});
        }
        self.prepare()?;
        self.entries.list.push(Entry::Held(value));
        Ok(())
    }

    /// [`Archive::push`], then gives `dropped` the rank and value of each that went, oldest first.
    #[inline]
    pub fn push_with(&mut self, value: T, mut dropped: impl FnMut(u64, T)) -> Result<(), Error> {
        self.prepare()?;
        let schedule = self.schedule.get_or_insert_with(|| self.entries.schedule(self.policy));
        let strata = schedule.advance()?;
        self.entries.list.push(Entry::Held(value));
        strata.for_each(|stratum| {
            if let Some(value) = self.entries.take(self.entries.place(stratum.rank), 1) {
                self.gone.push((stratum.rank, value));
            }
        });
        self.gone.drain(..).for_each(|(rank, value)| dropped(rank, value));
        Ok(())
    }

    /// [`Curator::push_merging`], in constant time.
    pub fn push_merging(&mut self, value: T, merge: impl FnMut(&T, &T) -> T) -> Result<(), Error> {
        self.prepare()?;
        let schedule = self.schedule.get_or_insert_with(|| self.entries.schedule(self.policy));
        let entries = &self.entries;
        let (places, folds) = schedule.advance_after(|strata| {
            let mut places = Vec::new();
            strata.for_each(|stratum| {
                let place = entries.place(stratum.rank);
                places.push((entries.held_before(place), place));
            });
            let folds = merged(places.iter().copied(), |place| entries.value(place), merge);
            (places, folds)
        })?;
        self.entries.list.push(Entry::Held(value));
        for (before, place) in places {
            self.entries.take(place, before.map_or(place + 1, |before| place - before));
        }
        for (place, fold) in folds {
            self.entries.list[place] = Entry::Held(fold);
        }
        Ok(())
    }

    /// The policy that it follows.
    pub fn policy(&self) -> Policy {
        self.policy
    }

    /// How many values have been pushed.
    pub fn depth(&self) -> u64 {
        self.entries.depth()
    }

    /// How many values are held.
    pub fn len(&self) -> usize {
        self.schedule.as_ref().map_or_else(|| self.policy.count(self.depth()).unwrap_or(0), Schedule::count)
            as usize
    }

    /// Whether nothing has been pushed.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Each rank held and its value, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = (u64, &T)> {
        let ranks = self.entries.held(self.policy).into_ranks();
        ranks.filter_map(|rank| Some((rank, self.entries.value(self.entries.place(rank))?)))
    }

    /// The value of `rank`, if it is held.
    pub fn get(&self, rank: u64) -> Option<&T> {
        self.at_or_before(rank).filter(|&(found, _)| found == rank).map(|(_, value)| value)
    }

    /// The rank and value held at `rank`, or else nearest before it.
    pub fn at_or_before(&self, rank: u64) -> Option<(u64, &T)> {
        let rank = self.entries.held(self.policy).at_or_before(rank)?.rank;
        Some((rank, self.entries.value(self.entries.place(rank))?))
    }

    /// Makes sure that the next deposit is allowed, and closes up if that is due.
    #[inline(always)]
    fn prepare(&mut self) -> Result<(), Error> {
        if self.depth() < self.due { Ok(()) } else { self.settle() }
    }

    #[cold]
    fn settle(&mut self) -> Result<(), Error> {
        self.policy.check_room(self.depth(), 1)?;
        self.entries.close_up(self.policy);
        let slack = LEAST_SLACK.max(self.entries.list.len() / 2);
        self.due = self.policy.max_depth().min(self.depth() + slack as u64);
        self.gone.shrink_to(LEAST_SLACK);
        Ok(())
    }
}

impl<T> Entries<T> {
    fn depth(&self) -> u64 {
        self.settled.depth() + self.list.len() as u64 - self.settled.count()
    }

    fn held(&self, policy: Policy) -> Retained {
        // The depth was checked when it was reached.
        policy.at(self.depth()).unwrap_or_default()
    }

    /// Leaves only what is held.
    fn close_up(&mut self, policy: Policy) {
        let (held, depth) = (self.held(policy), self.depth());
        self.settled.extend_to(depth);
        let mut kept = 0;
        for places in self.settled.indices_of(&held, 0..depth) {
            for nth in 0..places.count {
                self.list.swap(kept, (places.first + nth * places.step) as usize);
                kept += 1;
            }
        }
        self.list.truncate(kept);
        self.settled = held;
    }

    /// Closes up, so that no dropped value lacks a hole, and gives the schedule from there.
    #[cold]
    fn schedule(&mut self, policy: Policy) -> Schedule {
        self.close_up(policy);
        Schedule::resume(policy, self.depth(), self.settled.count())
    }

    #[inline(always)]
    fn place(&self, rank: u64) -> usize {
        self.settled.extended_index(rank) as usize
    }

    fn value(&self, place: usize) -> Option<&T> {
        match self.list.get(place)? {
            Entry::Held(value) => Some(value),
            Entry::Hole(_) => None,
        }
    }

    /// Leaves a hole that points `back` entries.
    #[inline(always)]
    fn take(&mut self, place: usize, back: usize) -> Option<T> {
        match core::mem::replace(&mut self.list[place], Entry::Hole(back.try_into().unwrap_or(u32::MAX))) {
            Entry::Held(value) => Some(value),
            Entry::Hole(_) => None,
        }
    }

    /// The hole that is then left at `place` points past all that this crosses, so none is crossed twice.
    fn held_before(&self, place: usize) -> Option<usize> {
        let mut before = place.checked_sub(1)?;
        while let Entry::Hole(back) = self.list[before] {
            before = before.checked_sub(back as usize)?;
        }
        Some(before)
    }
}

impl<T> From<Curator<T>> for Archive<T> {
    fn from(curator: Curator<T>) -> Self {
        let (schedule, values) = curator.into_parts();
        let entries =
            Entries { settled: schedule.retained(), list: values.into_iter().map(Entry::Held).collect() };
        Self { policy: schedule.policy(), due: 0, schedule: None, entries, gone: Vec::new() }
    }
}

impl<T> From<Archive<T>> for Curator<T> {
    fn from(Archive { policy, mut entries, .. }: Archive<T>) -> Self {
        let schedule = entries.schedule(policy);
        let values = (0..entries.list.len()).filter_map(|place| entries.take(place, 1)).collect();
        Self::from_parts(schedule, values)
    }
}
