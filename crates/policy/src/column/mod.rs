//! Hereditary stratigraphy: columns of random fingerprints, from which two lineages' most recent
//! common ancestor can be bounded, and hstrat's formats for them.

mod mrca;
mod packed;
mod packet;
pub mod records;
mod seed;

pub use mrca::mrca_bounds;
pub use packet::{ByteOrder, PacketFormat};
pub use seed::Seed;

use crate::error::refuse;
use crate::{Error, Policy, Retained};
use alloc::{boxed::Box, vec::Vec};
use packed::Packed;

/// Filled through a shared reference, and `Sync` wherever there are atomics to make it so.
#[cfg(target_has_atomic = "ptr")]
type Lazy<T> = once_cell::race::OnceBox<T>;
#[cfg(not(target_has_atomic = "ptr"))]
type Lazy<T> = core::cell::OnceCell<Box<T>>;

/// A curated record of random fingerprints, one deposited each generation and inherited by descendants.
///
/// A fingerprint follows from the seed and the rank, so a deposit only counts. Those that survive are drawn
/// when the column is next read or copied.
///
/// ```
/// use dripstone::{Column, Seed};
/// let mut parent = Column::new("crpr:64".parse()?, 1, Seed::new(7))?;
/// parent.deposit(999)?;
/// let child = parent.descendant()?;
/// assert_eq!((parent.depth(), child.depth()), (1000, 1001));
/// assert!(child.packed().len() <= 8);
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Debug)]
pub struct Column {
    policy: Policy,
    depth: u64,
    seed: Seed,
    /// The fingerprints held at the depth `settled`. Later ones are the seed's.
    stored: Packed,
    settled: u64,
    /// Those held now, once they have been asked for.
    current: Lazy<Packed>,
    /// See [`Policy::check_storage`].
    checked: u64,
}

impl Column {
    /// A column of `bits`-wide fingerprints (1 to 64). It already holds its first stratum.
    pub fn new(policy: Policy, bits: u64, seed: Seed) -> Result<Self, Error> {
        let packed = Packed { bits: check_bits(bits)?, count: 0, bytes: Vec::new() };
        let mut column = Self::holding(policy, 0, packed, seed)?;
        column.deposit(1)?;
        Ok(column)
    }

    /// A column at `depth` with the fingerprints of [`Column::packed`]. Those to come are drawn from `seed`.
    pub fn from_packed(
        policy: Policy,
        bits: u64,
        depth: u64,
        bytes: &[u8],
        seed: Seed,
    ) -> Result<Self, Error> {
        let (bits, count) = (check_bits(bits)?, policy.count(depth)?);
        if depth == 0 {
            refuse!(Unreadable, "column: the depth must be at least 1, got 0");
        }
        let needed = (count * u64::from(bits)).div_ceil(8);
        if bytes.len() as u64 != needed {
            refuse!(
                Unreadable,
                "column: wrong length; {policy} at depth {depth} holds {count} {bits}-bit fingerprints in {needed} bytes, but there are {}; check the policy and the bits",
                bytes.len()
            );
        }
        let mut packed = Packed { bits, count, bytes: bytes.into() };
        packed.resize(count);
        Self::holding(policy, depth, packed, seed)
    }

    /// Lets `generations` pass, in constant time.
    #[inline]
    pub fn deposit(&mut self, generations: u64) -> Result<(), Error> {
        if self.depth.saturating_add(generations) > self.checked {
            self.checked = self.policy.check_storage(self.depth, generations)?;
        }
        self.depth += generations;
        if self.current.get().is_some() {
            self.current = Lazy::new();
        }
        Ok(())
    }

    /// A copy with one more stratum, and with fingerprints of its own from here on.
    pub fn descendant(&mut self) -> Result<Self, Error> {
        if self.settled < self.depth {
            (self.stored, self.settled, self.current) = (self.drawn(), self.depth, Lazy::new());
        }
        let mut child =
            Self { stored: self.stored.clone(), seed: self.seed.split(), current: Lazy::new(), ..*self };
        child.deposit(1)?;
        Ok(child)
    }

    /// The policy that curates it.
    pub fn policy(&self) -> Policy {
        self.policy
    }

    /// The width of a fingerprint.
    pub fn bits(&self) -> u64 {
        self.stored.bits.into()
    }

    /// How many strata have been deposited.
    pub fn depth(&self) -> u64 {
        self.depth
    }

    /// Each rank held and its fingerprint, oldest first.
    pub fn strata(&self) -> impl Iterator<Item = (u64, u64)> {
        let packed = self.current();
        self.retained().into_ranks().zip((0..packed.count).map(|index| packed.get(index)))
    }

    /// The fingerprints end to end, oldest and most significant bit first, padded with zero bits.
    pub fn packed(&self) -> &[u8] {
        &self.current().bytes
    }

    /// The fingerprint of the `index`th rank held.
    pub(crate) fn fingerprint(&self, index: u64) -> u64 {
        self.current().get(index)
    }

    fn holding(policy: Policy, depth: u64, stored: Packed, seed: Seed) -> Result<Self, Error> {
        policy.check_ends("a column")?;
        Ok(Self { policy, depth, seed, stored, settled: depth, current: Lazy::new(), checked: 0 })
    }

    fn current(&self) -> &Packed {
        if self.settled == self.depth {
            &self.stored
        } else {
            self.current.get_or_init(|| Box::new(self.drawn()))
        }
    }

    /// The stored fingerprints that survive, and then the new ones.
    fn drawn(&self) -> Packed {
        let (before, after) = (self.policy.at(self.settled).unwrap_or_default(), self.retained());
        let mut packed = self.stored.clone();
        let mut dropped = before.dropped_by(&after).map(|stratum| stratum.index).peekable();
        let first = dropped.peek().copied().unwrap_or(before.count());
        let moving = (first..before.count()).filter(|index| dropped.next_if_eq(index).is_none());
        for (to, from) in (first..).zip(moving) {
            packed.set(to, packed.get(from));
        }
        packed.resize(after.count());
        let survivors = after.runs_in(self.settled..u64::MAX).flat_map(|run| run.ranks());
        for (index, rank) in (after.count_below(self.settled)..).zip(survivors) {
            packed.set(index, self.seed.fingerprint(rank, packed.bits));
        }
        packed
    }

    fn retained(&self) -> Retained {
        // The depth was checked when it was reached.
        self.policy.at(self.depth).unwrap_or_default()
    }
}

fn check_bits(bits: u64) -> Result<u32, Error> {
    if !(1..=64).contains(&bits) {
        refuse!(OutOfRange, "column: bits must be from 1 to 64, got {bits}");
    }
    Ok(bits as u32)
}
