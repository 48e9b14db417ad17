use super::{Clock, wild};
use crate::error::refuse;
use crate::{Error, MAX_LIST, Policy, Retained};
use core::ops::Range;

/// With addresses of 32 bits, as in WebAssembly, more would not fit in memory.
const MOST_BINS: u64 = if usize::BITS > 32 { MAX_LIST } else { MAX_LIST / 2 };

/// Where the bins of a series or a timeline lie: one starts at each tick that the policy retains, and reaches to
/// the next. It holds no values, so it also serves for bins in storage of your own. With no clock, a time is a tick.
///
/// ```
/// use dripstone::series::{Clock, Grid, Tick};
/// let empty = Grid::new("fr:4".parse()?, Some(Clock::new(Tick::Steps(100))?))?;
/// let grid = empty.admit(250)?.admit(1199)?;
/// assert!(grid.retained().ranks().map(|tick| grid.start_of(tick)).eq([200, 600, 1000, 1100]));
/// assert_eq!(grid.overlapping(700..1001), 1..3);
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    policy: Policy,
    clock: Option<Clock>,
    depth: u64,
}

impl Grid {
    /// A grid with no ticks yet. An origin that is not exact is rounded down to the policy's alignment.
    pub fn new(policy: Policy, clock: Option<Clock>) -> Result<Self, Error> {
        Self::resume(policy, clock.map(|clock| clock.aligned(policy.alignment())).transpose()?, 0)
    }

    /// A grid as it was saved, after `depth` ticks.
    pub fn resume(policy: Policy, clock: Option<Clock>, depth: u64) -> Result<Self, Error> {
        policy.check_merging("a series or a timeline")?;
        policy.check_room(0, depth)?;
        let most =
            |clock: Clock| clock.origin().map_or(0, |_| clock.tick_at(*clock.tick().times().end()) + 1);
        if clock.is_some_and(|clock| depth > most(clock) as u64) {
            refuse!(Unreadable, "no time gives its clock a depth of {depth}, so the data was altered");
        }
        Ok(Self { policy, clock, depth })
    }

    /// The policy that it follows.
    pub fn policy(&self) -> Policy {
        self.policy
    }

    /// Its clock, if it has one.
    pub fn clock(&self) -> Option<Clock> {
        self.clock
    }

    /// How many ticks have begun.
    pub fn depth(&self) -> u64 {
        self.depth
    }

    /// The first tick of each bin.
    pub fn retained(&self) -> Retained {
        // The depth was checked when it was reached.
        self.policy.at(self.depth).unwrap_or_default()
    }

    /// See [`Clock::tick_at`].
    #[inline]
    pub fn tick_at(&self, time: i64) -> i64 {
        self.clock.as_ref().map_or(time, |clock| clock.tick_at(time))
    }

    /// See [`Clock::start_of`].
    #[inline]
    pub fn start_of(&self, tick: u64) -> i64 {
        self.clock.as_ref().map_or(tick as i64, |clock| clock.start_of(tick))
    }

    /// The grid once `time` has come. It refuses a time before the origin or too far ahead, and one that would
    /// take the policy past its greatest depth or make too many bins.
    pub fn admit(mut self, time: i64) -> Result<Self, Error> {
        if let Some(clock) = self.clock {
            let around = clock.with_origin(time)?;
            let clock =
                if clock.origin().is_some() { clock } else { around.aligned(self.policy.alignment())? };
            self.clock = Some(clock);
            if clock.tick_at(time) < 0 {
                return Err(wild::before_origin(&clock, time));
            }
            if clock.tick_at(time) as u64 >= self.first_tick_too_far() {
                return Err(wild::too_far_ahead(&clock, time, clock.start_of(self.depth.saturating_sub(1))));
            }
        }
        let ticks = (self.tick_at(time).max(-1) + 1) as u64;
        self.depth = self.policy.check_room(self.depth, ticks.saturating_sub(self.depth))?;
        self.check_size()
    }

    /// [`Grid::admit`], for each of the times in turn.
    pub fn admit_all(self, times: impl IntoIterator<Item = i64>) -> Result<Self, Error> {
        Ok(self.admit_all_with(self.allowed(), times)?.0)
    }

    /// [`Grid::admit_all`], given some times that it is known to allow. It gives those that it then allows, too.
    pub(super) fn admit_all_with(
        mut self,
        mut allowed: Range<i64>,
        times: impl IntoIterator<Item = i64>,
    ) -> Result<(Self, Range<i64>), Error> {
        let mut latest = i64::MIN;
        for time in times {
            if !allowed.contains(&time) {
                self.reach(latest);
                self = self.admit(time)?;
                allowed = self.allowed();
            }
            latest = latest.max(time);
        }
        self.reach(latest);
        Ok((self, allowed))
    }

    /// Refuses a grid whose bins would not fit in memory.
    pub fn check_size(self) -> Result<Self, Error> {
        let bins = self.policy.check_list(self.policy.count(self.depth)?)?;
        if bins as u64 > MOST_BINS {
            refuse!(OutOfRange, "{}: {bins} bins do not fit in memory; the most is {MOST_BINS}", self.policy);
        }
        Ok(self)
    }

    /// Times that [`Grid::admit`] takes, from now on and in any order. So only other times need be checked.
    pub fn allowed(&self) -> Range<i64> {
        let room = match self.policy.size_cap() {
            Some(cap) if cap <= MOST_BINS => u64::MAX,
            // A tick adds at most one bin.
            _ => self.depth + MOST_BINS.saturating_sub(self.retained().count()),
        };
        let end = self.start_of(room.min(self.policy.max_depth()).min(self.first_tick_too_far()));
        let Some(clock) = self.clock else { return 0..end };
        let (first, last) = clock.tick().times().into_inner();
        clock.origin().map_or(0..0, |origin| origin.max(first)..end.min(last + 1))
    }

    /// The indices of the bins that hold any of these times.
    pub fn overlapping(&self, times: Range<i64>) -> Range<usize> {
        let (first, retained) = (self.tick_at(times.start).max(0) as u64, self.retained());
        if times.is_empty() || first >= self.depth {
            return 0..0;
        }
        let start = retained.at_or_before(first).map_or(0, |bin| bin.index);
        let end = retained.count_below(self.tick_at(times.end - 1).saturating_add(1).max(0) as u64);
        start as usize..end as usize
    }

    /// [`Grid::admit`], for a time that it is known to allow. One before the origin changes nothing.
    fn reach(&mut self, time: i64) {
        self.depth = self.depth.max((self.tick_at(time).max(-1) + 1) as u64);
    }

    fn first_tick_too_far(&self) -> u64 {
        // The origin was rounded down, so the first time may lie anywhere within the alignment.
        let next = if self.depth == 0 { self.policy.alignment() } else { self.depth };
        self.clock.map_or(u64::MAX, |clock| next + clock.max_jump().div_ceil(clock.tick().span()))
    }
}
