use crate::class::Size;
use crate::{MAX_DEPTH, MAX_SIZE, MIN_SIZE, Run, hybrid, steady, stretched, tilted};

/// Which part of history a buffer keeps in most detail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Even coverage.
    Steady,
    /// Detail at the start.
    Stretched,
    /// Recent detail.
    Tilted,
    /// Half steady and half tilted.
    Hybrid,
}

/// A rule for which slot each rank is written to. It stores nothing, and no query replays the stream.
///
/// Past [`SlotPolicy::max_depth`] there are no slots and no ranks: each query gives `None`, or nothing.
///
/// ```
/// use dripstone_slots::{Kind, SlotPolicy};
/// let policy = SlotPolicy::new(Kind::Tilted, 16).unwrap();
/// let slot = policy.slot(1000).unwrap();
/// assert_eq!(policy.rank_in(slot, 1001), Some(1000));
/// assert_eq!(SlotPolicy::new(Kind::Tilted, 100), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SlotPolicy {
    kind: Kind,
    size: Size,
}

/// The observation that a deposit drops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dropped {
    /// How many of the ranks held before the deposit are less than it.
    pub index: u64,
    /// Its position in the stream.
    pub rank: u64,
}

impl SlotPolicy {
    /// `None` unless `size` is a power of two from 8 to 65,536.
    pub const fn new(kind: Kind, size: usize) -> Option<Self> {
        let allowed =
            size.is_power_of_two() && size as u64 >= MIN_SIZE as u64 && size as u64 <= MAX_SIZE as u64;
        if allowed { Some(Self { kind, size: Size { log: size.trailing_zeros() } }) } else { None }
    }

    /// Which of the four it is.
    pub const fn kind(self) -> Kind {
        self.kind
    }

    /// How many slots there are.
    pub const fn size(self) -> usize {
        self.size.slots() as usize
    }

    /// The most observations that it takes. Deeper, there would be more classes of rank than slots.
    #[inline(always)]
    pub const fn max_depth(self) -> u64 {
        let bits = match self.kind {
            Kind::Steady => return MAX_DEPTH,
            Kind::Stretched | Kind::Tilted => self.size.slots(),
            Kind::Hybrid => self.size.half().slots() + 1,
        };
        if bits < MAX_DEPTH.count_ones() { (1 << bits) - 1 } else { MAX_DEPTH }
    }

    /// The slot that `rank` is written to, or `None` if it is never stored.
    // Inlined, so that a constant policy leaves the code of only its own kind.
    #[inline(always)]
    pub fn slot(self, rank: u64) -> Option<usize> {
        if rank >= self.max_depth() {
            return None;
        }
        let slot = match self.kind {
            Kind::Steady => steady::slot(self.size, rank)?,
            Kind::Stretched => stretched::slot(self.size, rank)?,
            Kind::Tilted => tilted::slot(self.size, rank),
            Kind::Hybrid => hybrid::slot(self.size, rank)?,
        };
        Some(slot as usize)
    }

    /// The rank in `slot` after `depth` observations, or `None` if it is empty or there is no such slot.
    #[inline(always)]
    pub fn rank_in(self, slot: usize, depth: u64) -> Option<u64> {
        if slot >= self.size() || depth > self.max_depth() {
            return None;
        }
        match self.kind {
            Kind::Steady => steady::rank_in(self.size, slot as u32, depth),
            Kind::Stretched => stretched::rank_in(self.size, slot as u32, depth),
            Kind::Tilted => tilted::rank_in(self.size, slot as u32, depth),
            Kind::Hybrid => hybrid::rank_in(self.size, slot as u32, depth),
        }
    }

    /// The ranks held at `depth`, ascending. There are `min(depth, size)` of them.
    #[inline(always)]
    pub fn ranks(self, depth: u64) -> impl Iterator<Item = u64> + Clone {
        self.runs(depth).flat_map(Run::ranks)
    }

    /// The same ranks as runs: ascending, never overlapping, and each found in constant time.
    ///
    /// ```
    /// use dripstone_slots::{Kind, Run, SlotPolicy};
    /// let runs = SlotPolicy::new(Kind::Steady, 65_536).unwrap().runs(1_000_000_000_000);
    /// assert!(runs.clone().count() < 40);
    /// assert_eq!(runs.map(|run| run.count).sum::<u64>(), 65_536);
    /// ```
    #[inline(always)]
    pub fn runs(self, depth: u64) -> impl Iterator<Item = Run> + Clone {
        match self.kind {
            _ if depth > self.max_depth() => Runs::Filling(None),
            _ if depth <= self.size.slots().into() => Runs::Filling(Run::of_classes_from(0, 0..depth)),
            Kind::Steady => Runs::Steady(steady::runs(self.size, depth)),
            Kind::Stretched => Runs::Stretched(stretched::runs(self.size, depth)),
            Kind::Tilted => Runs::Tilted(tilted::runs(self.size, depth)),
            Kind::Hybrid => Runs::Hybrid(hybrid::runs(self.size, depth)),
        }
    }

    /// What the deposit made at `depth` drops, in constant time: the rank that it overwrites, or else its own.
    /// `None` while there are empty slots.
    ///
    /// ```
    /// use dripstone_slots::{Dropped, Kind, SlotPolicy};
    /// let policy = SlotPolicy::new(Kind::Steady, 8).unwrap();
    /// assert_eq!(policy.dropped(8), Some(Dropped { index: 8, rank: 8 }));
    /// assert_eq!(policy.dropped(9), Some(Dropped { index: 4, rank: 4 }));
    /// ```
    #[inline]
    pub fn dropped(self, depth: u64) -> Option<Dropped> {
        (self.size.slots().into()..self.max_depth()).contains(&depth).then(|| match self.kind {
            Kind::Steady => steady::dropped(self.size, depth),
            Kind::Stretched => stretched::dropped(self.size, depth),
            Kind::Tilted => tilted::dropped(self.size, depth),
            Kind::Hybrid => hybrid::dropped(self.size, depth),
        })
    }

    /// The most ranks in a row that can be missing around `rank` at `depth`, counting those at either end of
    /// history. `None` if `rank` is yet to come. These bounds are tested, and not proved.
    ///
    /// ```
    /// use dripstone_slots::{Kind, SlotPolicy};
    /// assert_eq!(SlotPolicy::new(Kind::Steady, 64).unwrap().gap_bound(0, 1000), Some(15));
    /// ```
    pub fn gap_bound(self, rank: u64, depth: u64) -> Option<u64> {
        (rank < depth && depth <= self.max_depth()).then(|| match self.kind {
            _ if depth <= self.size.slots().into() => 0,
            Kind::Steady => steady::gap_bound(self.size, depth),
            Kind::Stretched => stretched::gap_bound(self.size, depth),
            Kind::Tilted => tilted::gap_bound(self.size, depth - rank, depth),
            Kind::Hybrid => hybrid::gap_bound(self.size, depth - rank, depth),
        })
    }

    /// The most that [`SlotPolicy::gap_bound`] reaches for each unit of age, `depth − rank`, as a numerator
    /// and a denominator. `None` at depth 0.
    ///
    /// ```
    /// use dripstone_slots::{Kind, SlotPolicy};
    /// assert_eq!(SlotPolicy::new(Kind::Tilted, 64).unwrap().relative_gap_bound(1_000_000), Some((2, 3)));
    /// ```
    pub fn relative_gap_bound(self, depth: u64) -> Option<(u64, u64)> {
        let at_newest = self.gap_bound(depth.checked_sub(1)?, depth)?;
        let follows_age = self.kind == Kind::Tilted && depth > self.size.slots().into();
        Some(if follows_age { tilted::relative_gap_bound(self.size, depth) } else { (at_newest, 1) })
    }
}

/// The iterator of whichever kind, with no allocator to box it.
#[derive(Clone)]
enum Runs<A, B, C, D> {
    Filling(Option<Run>),
    Steady(A),
    Stretched(B),
    Tilted(C),
    Hybrid(D),
}

impl<A, B, C, D> Iterator for Runs<A, B, C, D>
where
    A: Iterator<Item = Run>,
    B: Iterator<Item = Run>,
    C: Iterator<Item = Run>,
    D: Iterator<Item = Run>,
{
    type Item = Run;

    #[inline(always)]
    fn next(&mut self) -> Option<Run> {
        match self {
            Self::Filling(all) => all.take(),
            Self::Steady(runs) => runs.next(),
            Self::Stretched(runs) => runs.next(),
            Self::Tilted(runs) => runs.next(),
            Self::Hybrid(runs) => runs.next(),
        }
    }
}
