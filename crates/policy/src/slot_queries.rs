//! What only the slot policies can do, and what they alone cannot.

use crate::error::refuse;
use crate::slots::SlotPolicy;
use crate::{Curator, Error, Policy};
use alloc::{vec, vec::Vec};

impl Policy {
    /// Its allocator-free form. Refuses any policy but `steady`, `stretched`, `tilted` and `hybrid`.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::tilted(16)?.slots()?.rank_in(3, 16), Some(7));
    /// assert!(dripstone::Policy::recent(16)?.slots().is_err());
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn slots(&self) -> Result<SlotPolicy, Error> {
        let Some(slots) = self.family.rule.slots(&self.arguments) else {
            refuse!(
                OutOfRange,
                "{self} has no slots: use steady, stretched, tilted or hybrid, as in tilted:64"
            );
        };
        Ok(slots)
    }

    /// The slot that `rank` is written to, or `None` if it is never stored. Refuses a policy with no slots.
    ///
    /// ```
    /// let policy = dripstone::Policy::steady(8)?;
    /// assert_eq!((policy.slot(9)?, policy.slot(10)?), (Some(6), None));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn slot(&self, rank: u64) -> Result<Option<usize>, Error> {
        let (slots, max) = (self.slots()?, self.max_depth());
        if rank >= max {
            refuse!(OutOfRange, "{self}: the rank must be less than its maxDepth, {max}, got {rank}");
        }
        Ok(slots.slot(rank))
    }

    /// The rank in each slot at `depth`, or `None` while it is empty. Refuses a policy with no slots.
    ///
    /// ```
    /// let ranks = dripstone::Policy::tilted(8)?.slot_ranks(3)?;
    /// assert_eq!(ranks, [Some(0), Some(1), None, None, None, Some(2), None, None]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn slot_ranks(&self, depth: u64) -> Result<Vec<Option<u64>>, Error> {
        let mut ranks = vec![None; self.slots()?.size()];
        for rank in self.retained(depth)? {
            if let Some(slot) = self.slot(rank)? {
                ranks[slot] = Some(rank);
            }
        }
        Ok(ranks)
    }

    /// Refuses a slot policy, on behalf of `user`, which merges each dropped value into the one before it.
    ///
    /// ```
    /// assert!(dripstone::Policy::tiers(&[(100, 1)])?.check_merging("merge").is_ok());
    /// assert!(dripstone::Policy::tilted(64)?.check_merging("merge").is_err());
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn check_merging(&self, user: &str) -> Result<(), Error> {
        if self.family.rule.slots(&self.arguments).is_some() { self.check_ends(user) } else { Ok(()) }
    }

    /// Refuses a buffer that does not have one value for each slot.
    pub fn check_buffer(&self, length: usize) -> Result<(), Error> {
        let size = self.slots()?.size();
        if length != size {
            refuse!(
                Unreadable,
                "{self} has {size} slots, but there are {length} values; give the whole buffer, with any empty slots"
            );
        }
        Ok(())
    }
}

impl<T> Curator<T> {
    /// A curator from a device's counter and its whole buffer, in slot order. What is in an empty slot is ignored.
    ///
    /// ```
    /// use dripstone::slots::{SlotCurator, Tilted};
    /// let mut device = SlotCurator::<Tilted, u16, 16>::new(0);
    /// (0..1000).for_each(|reading| drop(device.push(reading)));
    ///
    /// let log = dripstone::Curator::from_slots("tilted:16".parse()?, device.depth(), device.slots().to_vec())?;
    /// assert!(log.iter().eq(device.iter()));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn from_slots(policy: Policy, depth: u64, values: Vec<T>) -> Result<Self, Error> {
        policy.check_buffer(values.len())?;
        let ranks = policy.slot_ranks(depth)?;
        let mut held: Vec<_> = ranks.into_iter().zip(values).filter(|(rank, _)| rank.is_some()).collect();
        held.sort_unstable_by_key(|&(rank, _)| rank);
        Self::from_values(policy, depth, held.into_iter().map(|(_, value)| value).collect())
    }
}
