use crate::{Policy, Retained, Schedule};
use alloc::vec::Vec;

/// The values of an [`crate::Archive`] or a [`crate::Timeline`]: one entry for each rank that was held when it was
/// last compacted, and one for each rank since. So a deposit only appends, and dropped entries go later, together.
#[derive(Clone, Debug)]
pub(crate) struct Store<T> {
    compacted: Retained,
    entries: Vec<Entry<T>>,
}

#[derive(Clone, Debug)]
enum Entry<T> {
    Held(T),
    /// There is no value in the entries after the one this far back.
    Hole(u32),
}

impl<T> From<Option<T>> for Entry<T> {
    #[inline(always)]
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Hole(1), Self::Held)
    }
}

impl<T> Store<T> {
    /// There must be one value, or one `None`, for each rank that is held.
    pub fn new(held: Retained, values: impl Iterator<Item = Option<T>>) -> Self {
        Self { compacted: held, entries: values.map(Entry::from).collect() }
    }

    /// How many entries there are, dropped ones included.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    pub fn depth(&self) -> u64 {
        self.compacted.depth() + self.entries.len() as u64 - self.compacted.count()
    }

    pub fn held(&self, policy: Policy) -> Retained {
        // The depth was checked when it was reached.
        policy.at(self.depth()).unwrap_or_default()
    }

    #[inline(always)]
    pub fn append(&mut self, value: Option<T>) {
        self.entries.push(value.into());
    }

    /// Compacts, leaving an entry for each rank held at the depth `later`. Those of new ranks are empty.
    pub fn skip_to(&mut self, policy: Policy, later: u64) {
        let (held, depth) = (policy.at(later).unwrap_or_default(), self.depth());
        self.compacted.extend_to(depth);
        let mut kept = 0;
        for indices in self.compacted.indices_of(&held, 0..depth) {
            for nth in 0..indices.count {
                self.entries.swap(kept, (indices.first + nth * indices.step) as usize);
                kept += 1;
            }
        }
        self.entries.truncate(kept);
        self.entries.resize_with(held.count() as usize, || None.into());
        self.compacted = held;
    }

    /// Compacts, so that no dropped value lacks a hole, and gives the schedule from there.
    #[cold]
    pub fn schedule(&mut self, policy: Policy) -> Schedule {
        self.skip_to(policy, self.depth());
        Schedule::resume(policy, self.depth(), self.compacted.count())
    }

    /// The entry of a rank that is held.
    #[inline(always)]
    pub fn index_of(&self, rank: u64) -> usize {
        self.compacted.extended_index(rank) as usize
    }

    pub fn value(&self, index: usize) -> Option<&T> {
        match self.entries.get(index)? {
            Entry::Held(value) => Some(value),
            Entry::Hole(_) => None,
        }
    }

    pub fn put(&mut self, index: usize, value: T) {
        self.entries[index] = Entry::Held(value);
    }

    /// Leaves a hole that points `back` entries.
    #[inline(always)]
    pub fn take(&mut self, index: usize, back: usize) -> Option<T> {
        match core::mem::replace(&mut self.entries[index], Entry::Hole(back.try_into().unwrap_or(u32::MAX))) {
            Entry::Held(value) => Some(value),
            Entry::Hole(_) => None,
        }
    }

    /// The hole that is then left at `index` points past all that this crosses, so none is crossed twice.
    pub fn held_before(&self, index: usize) -> Option<usize> {
        let mut before = index.checked_sub(1)?;
        while let Entry::Hole(back) = self.entries[before] {
            before = before.checked_sub(back as usize)?;
        }
        Some(before)
    }
}
