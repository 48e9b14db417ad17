//! downstream's fixed-buffer policies. Their arithmetic is in `dripstone-slots`, which needs no allocator.

use crate::rule::{Arguments, Pattern, Rule};
use crate::slots::{Dropped, Kind, MAX_SIZE, MIN_SIZE, SlotPolicy};
use crate::{Error, Family, Origin, Parameter, Policy, Retained, Run, Stratum};
use alloc::{boxed::Box, vec::Vec};

pub(super) static STEADY: Family = Family {
    name: "steady",
    title: "Steady slots",
    summary: "Keeps evenly spaced observations in a fixed buffer, where nothing ever moves.",
    trade_off: "Even coverage with one write at most for each observation, but it often lacks the first and the newest.",
    gap_order: "O(n)",
    rule: &Slotted(Kind::Steady),
    ..SHARED
};

pub(super) static STRETCHED: Family = Family {
    name: "stretched",
    title: "Stretched slots",
    summary: "Keeps most detail about the start of the stream in a fixed buffer, where nothing ever moves.",
    trade_off: "Early detail with one write at most for each observation, but it keeps little that is recent.",
    gap_order: "O(n · log n)",
    rule: &Slotted(Kind::Stretched),
    ..SHARED
};

pub(super) static TILTED: Family = Family {
    name: "tilted",
    title: "Tilted slots",
    summary: "Keeps most detail about the latest observations in a fixed buffer, where nothing ever moves.",
    trade_off: "Recent detail with one write for each observation, but it lets go of the first.",
    gap_order: "O(age · log n)",
    rule: &Slotted(Kind::Tilted),
    ..SHARED
};

pub(super) static HYBRID: Family = Family {
    name: "hybrid",
    title: "Hybrid slots",
    summary: "Gives half of a fixed buffer to even coverage and half to recent detail, and nothing ever moves.",
    trade_off: "Both even coverage and recent detail, each in half of the room.",
    gap_order: "O(min(n, age · log n))",
    rule: &Slotted(Kind::Hybrid),
    ..SHARED
};

const SHARED: Family = Family {
    name: "",
    title: "",
    summary: "",
    trade_off: "",
    size_order: "O(1)",
    gap_order: "",
    hstrat: "",
    parameters: &[Parameter {
        max: MAX_SIZE as u64,
        powers_of_two: true,
        ..Parameter::at_least(MIN_SIZE as u64, "size", "")
    }],
    examples: [&[32], &[64]],
    origin: Origin::Downstream,
    rule: &Slotted(Kind::Steady),
};

impl Policy {
    /// `steady`: even coverage in `size` slots, a power of two from 8 to 65,536.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::steady(8)?.retained(100)?, [7, 15, 31, 47, 55, 63, 79, 95]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn steady(size: u64) -> Result<Self, Error> {
        Self::new(&STEADY, &[size])
    }

    /// `stretched`: detail at the start in `size` slots. Its greatest depth is `2^size − 1`.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::stretched(8)?.retained(130)?, [0, 1, 3, 7, 15, 31, 63, 127]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn stretched(size: u64) -> Result<Self, Error> {
        Self::new(&STRETCHED, &[size])
    }

    /// `tilted`: recent detail in `size` slots. Its greatest depth is `2^size − 1`.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::tilted(8)?.retained(130)?, [63, 95, 111, 119, 123, 127, 128, 129]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn tilted(size: u64) -> Result<Self, Error> {
        Self::new(&TILTED, &[size])
    }

    /// `hybrid`: `size` slots, half steady and half tilted. Its greatest depth is `2^(size / 2 + 1) − 1`.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::hybrid(8)?.retained(30)?, [2, 6, 14, 15, 22, 23, 27, 29]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn hybrid(size: u64) -> Result<Self, Error> {
        Self::new(&HYBRID, &[size])
    }
}

struct Slotted(Kind);

impl Slotted {
    fn sized(&self, &[size, ..]: &Arguments) -> SlotPolicy {
        SlotPolicy::new(self.0, size as usize).expect("the size was checked")
    }
}

impl Rule for Slotted {
    fn holds_ends(&self) -> bool {
        false
    }

    fn runs(&self, arguments: &Arguments, depth: u64, retained: &mut Retained) {
        for run in self.sized(arguments).runs(depth) {
            retained.add(Run { first: run.first, step: run.step, count: run.count });
        }
    }

    fn size_bound(&self, &[size, ..]: &Arguments, depth: u64) -> u64 {
        depth.min(size)
    }

    fn gap_bound(&self, arguments: &Arguments, rank: u64, depth: u64) -> Option<u64> {
        self.sized(arguments).gap_bound(rank, depth)
    }

    fn relative_gap_bound(&self, arguments: &Arguments, depth: u64) -> Option<f64> {
        self.sized(arguments).relative_gap_bound(depth).map(|(ranks, age)| ranks as f64 / age as f64)
    }

    fn size_cap(&self, &[size, ..]: &Arguments) -> Option<u64> {
        Some(size)
    }

    fn max_depth(&self, arguments: &Arguments) -> u64 {
        self.sized(arguments).max_depth()
    }

    /// Usually enough. A curator never needs more, since the pattern covers every deposit.
    fn most_runs(&self, &[size, ..]: &Arguments) -> usize {
        size.min(64) as usize
    }

    fn pattern(&self, arguments: &Arguments) -> Box<dyn Pattern> {
        Box::new(self.sized(arguments))
    }

    fn slots(&self, arguments: &Arguments) -> Option<SlotPolicy> {
        Some(self.sized(arguments))
    }
}

impl Pattern for SlotPolicy {
    fn follow(&mut self, _depth: u64) -> u64 {
        u64::MAX
    }

    fn deposit(&mut self, depth: u64, _count: u64, dropped: &mut Vec<Stratum>) {
        if let Some(Dropped { index, rank }) = self.dropped(depth) {
            dropped.push(Stratum { index, rank });
        }
    }
}
