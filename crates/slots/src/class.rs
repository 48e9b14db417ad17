//! Ranks fall into classes by the trailing zeros of `rank + 1`.
//!
//! Class 0 is the ranks 0, 2, 4, …, class 1 is 1, 5, 9, …, and class 2 is 3, 11, 19, ….

/// A rank, as a member of its class.
#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub class: u32,
    /// How many of the class came before it.
    pub number: u64,
}

impl Member {
    #[inline]
    pub fn of(rank: u64) -> Self {
        let class = (rank + 1).trailing_zeros();
        Self { class, number: rank >> class >> 1 }
    }

    pub fn rank(self) -> u64 {
        ((2 * self.number + 1) << self.class) - 1
    }
}

/// How many members of `class` are less than `rank`.
pub(crate) fn members_below(class: u32, rank: u64) -> u64 {
    ((rank >> class) + 1) >> 1
}

/// The bit length. Unlike `ilog2` it cannot panic, so it brings no panic machinery into firmware.
#[inline]
pub(crate) const fn bits(x: u64) -> u32 {
    u64::BITS - x.leading_zeros()
}

/// A number of slots, which is a power of two from 4 up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub log: u32,
}

impl Size {
    #[inline]
    pub const fn slots(self) -> u32 {
        1 << self.log
    }

    #[inline]
    pub const fn half(self) -> Self {
        Self { log: self.log - 1 }
    }

    /// Epoch 0 fills the buffer, and each later one doubles the depth.
    #[inline]
    pub fn epoch(self, rank: u64) -> u32 {
        bits(rank | u64::from(self.slots() - 1)) - self.log
    }
}
