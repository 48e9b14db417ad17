use crate::merge::{Merging, merged};
use crate::store::Store;
use crate::{Curator, Error, Policy, Schedule};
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
    next_compaction: u64,
    /// Once drops must be followed as they happen. From then on each leaves a hole.
    schedule: Option<Schedule>,
    store: Store<T>,
    merging: Merging,
    /// What a push has dropped, held back until the push is whole in case the callback panics.
    gone: Vec<(u64, T)>,
}

impl<T> Archive<T> {
    /// An empty archive.
    pub fn new(policy: Policy) -> Self {
        Curator::new(policy).into()
    }

    /// Deposits one value. At the policy's greatest depth it fails and changes nothing.
    #[inline]
    pub fn push(&mut self, value: T) -> Result<(), Error> {
        if core::mem::needs_drop::<T>() || self.schedule.is_some() || self.merging == Merging::Required {
            return self.push_with(value, |_, _| {});
        }
        self.prepare()?;
        self.store.append(Some(value));
        Ok(())
    }

    /// [`Archive::push`], then gives `dropped` the rank and value of each that went, oldest first.
    #[inline]
    pub fn push_with(&mut self, value: T, mut dropped: impl FnMut(u64, T)) -> Result<(), Error> {
        self.merging.check_plain_push()?;
        self.prepare()?;
        let schedule = self.schedule.get_or_insert_with(|| self.store.schedule(self.policy));
        let strata = schedule.advance()?;
        self.store.append(Some(value));
        strata.for_each(|stratum| {
            if let Some(value) = self.store.take(self.store.index_of(stratum.rank), 1) {
                self.gone.push((stratum.rank, value));
            }
        });
        self.gone.drain(..).for_each(|(rank, value)| dropped(rank, value));
        Ok(())
    }

    /// [`Curator::push_merging`], in constant time.
    pub fn push_merging(&mut self, value: T, merge: impl FnMut(&T, &T) -> T) -> Result<(), Error> {
        self.prepare()?;
        let schedule = self.schedule.get_or_insert_with(|| self.store.schedule(self.policy));
        let store = &self.store;
        let (indices, folds) = schedule.advance_after(|strata| {
            let mut indices = Vec::new();
            strata.for_each(|stratum| {
                let index = store.index_of(stratum.rank);
                indices.push((store.held_before(index), index));
            });
            let folds = merged(indices.iter().copied(), |index| store.value(index), merge);
            (indices, folds)
        })?;
        self.store.append(Some(value));
        self.merging.begin();
        for (before, index) in indices {
            self.store.take(index, before.map_or(index + 1, |before| index - before));
        }
        for (index, fold) in folds {
            self.store.put(index, fold);
        }
        Ok(())
    }

    /// The policy that it follows.
    pub fn policy(&self) -> Policy {
        self.policy
    }

    /// How many values have been pushed.
    pub fn depth(&self) -> u64 {
        self.store.depth()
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
        let ranks = self.store.held(self.policy).into_ranks();
        ranks.filter_map(|rank| Some((rank, self.store.value(self.store.index_of(rank))?)))
    }

    /// The value of `rank`, if it is held.
    pub fn get(&self, rank: u64) -> Option<&T> {
        self.at_or_before(rank).filter(|&(found, _)| found == rank).map(|(_, value)| value)
    }

    /// The rank and value held at `rank`, or else nearest before it.
    pub fn at_or_before(&self, rank: u64) -> Option<(u64, &T)> {
        let rank = self.store.held(self.policy).at_or_before(rank)?.rank;
        Some((rank, self.store.value(self.store.index_of(rank))?))
    }

    /// Makes sure that the next deposit is allowed, and compacts if it is time to.
    #[inline(always)]
    fn prepare(&mut self) -> Result<(), Error> {
        if self.depth() < self.next_compaction { Ok(()) } else { self.compact() }
    }

    #[cold]
    fn compact(&mut self) -> Result<(), Error> {
        self.policy.check_room(self.depth(), 1)?;
        self.store.skip_to(self.policy, self.depth());
        let slack = LEAST_SLACK.max(self.store.len() / 2);
        self.next_compaction = self.policy.max_depth().min(self.depth() + slack as u64);
        self.gone.shrink_to(LEAST_SLACK);
        Ok(())
    }
}

impl<T> From<Curator<T>> for Archive<T> {
    fn from(curator: Curator<T>) -> Self {
        let (schedule, values, merging) = curator.into_parts();
        let store = Store::new(schedule.retained(), values.into_iter().map(Some));
        Self {
            policy: schedule.policy(),
            next_compaction: 0,
            schedule: None,
            store,
            merging,
            gone: Vec::new(),
        }
    }
}

impl<T> From<Archive<T>> for Curator<T> {
    fn from(Archive { policy, mut store, merging, .. }: Archive<T>) -> Self {
        let schedule = store.schedule(policy);
        let values = (0..store.len()).filter_map(|index| store.take(index, 1)).collect();
        Self::from_parts(schedule, values, merging)
    }
}
