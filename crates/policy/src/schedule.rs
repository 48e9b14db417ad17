use crate::rule::Pattern;
use crate::{Error, MAX_LIST, Policy, Retained, Stratum};
use alloc::{boxed::Box, vec::Vec};
use core::fmt;

/// What each deposit in turn drops, for keeping values in storage of your own.
///
/// Most deposits follow a closed-form pattern and take a few nanoseconds. Where a pattern ends, the
/// answer is the difference of two retained sets. Only the first deposit allocates.
///
/// ```
/// let mut schedule = dripstone::Schedule::new("rpr:0".parse()?, 8)?;
/// let mut dropped = Vec::new();
/// schedule.deposit(|stratum| dropped.push((stratum.index, stratum.rank)))?;
/// assert_eq!(dropped, [(1, 4), (2, 6), (3, 7)]);
/// assert_eq!(schedule.depth(), 9);
/// # Ok::<(), dripstone::Error>(())
/// ```
pub struct Schedule {
    policy: Policy,
    depth: u64,
    count: u64,
    /// Made by the first deposit.
    pattern: Option<Box<dyn Pattern>>,
    /// The pattern describes the deposits made at depths below this.
    until: u64,
    /// What the last deposit dropped, newest first, if it followed the pattern.
    few: Vec<Stratum>,
    /// If it did not: the set before it with the new rank added, and the set after it.
    sets: [Retained; 2],
}

/// What one deposit drops.
#[derive(Clone, Copy)]
pub(crate) enum Dropped<'a> {
    /// Newest first.
    Few(&'a [Stratum]),
    /// What is in the first set and not in the second.
    Difference(&'a [Retained; 2]),
}

impl Dropped<'_> {
    /// Oldest first.
    #[inline(always)]
    pub fn for_each(self, each: impl FnMut(Stratum)) {
        match self {
            Self::Few(strata) => strata.iter().rev().copied().for_each(each),
            Self::Difference([before, after]) => before.dropped_by(after).for_each(each),
        }
    }
}

impl Schedule {
    /// The schedule of the deposits made at `depth` and after.
    pub fn new(policy: Policy, depth: u64) -> Result<Self, Error> {
        Ok(Self::resume(policy, depth, policy.count(depth)?))
    }

    pub(crate) fn resume(policy: Policy, depth: u64, count: u64) -> Self {
        Self { policy, depth, count, pattern: None, until: 0, few: Vec::new(), sets: Default::default() }
    }

    /// The policy that it follows.
    pub fn policy(&self) -> Policy {
        self.policy
    }

    /// How many deposits have been made.
    pub fn depth(&self) -> u64 {
        self.depth
    }

    /// How many strata are held.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Makes one deposit, and gives `dropped` each stratum that goes, oldest first, with its index before
    /// the deposit. If the new rank is never stored, it goes itself, with the index [`Schedule::count`] had.
    /// It refuses a deposit past the policy's greatest depth, or one that would drop more than [`MAX_LIST`].
    pub fn deposit(&mut self, dropped: impl FnMut(Stratum)) -> Result<(), Error> {
        if self.depth >= self.until && self.count > MAX_LIST {
            let after = self.policy.count(self.policy.check_room(self.depth, 1)?)?;
            self.policy.check_list(self.count + 1 - after)?;
        }
        self.advance()?.for_each(dropped);
        Ok(())
    }

    /// The ranks held.
    pub(crate) fn retained(&self) -> Retained {
        // The depth was checked when it was reached.
        self.policy.at(self.depth).unwrap_or_default()
    }

    /// For merging: advances once `work` has returned, so that nothing has changed if it panics.
    pub(crate) fn advance_after<R>(&mut self, work: impl FnOnce(Dropped<'_>) -> R) -> Result<R, Error> {
        self.policy.check_merging("merge")?;
        let mut ahead = core::mem::replace(self, self.clone());
        let result = work(ahead.advance()?);
        *self = ahead;
        Ok(result)
    }

    #[inline(always)]
    pub(crate) fn advance(&mut self) -> Result<Dropped<'_>, Error> {
        if self.depth >= self.until && !self.begin() {
            return self.advance_by_difference();
        }
        self.few.clear();
        if let Some(pattern) = &mut self.pattern {
            pattern.deposit(self.depth, self.count, &mut self.few);
        }
        self.depth += 1;
        self.count = self.count + 1 - self.few.len() as u64;
        Ok(Dropped::Few(&self.few))
    }

    /// Sets up for the first deposit, and tells whether that follows the pattern. Later it does nothing.
    #[cold]
    fn begin(&mut self) -> bool {
        if self.pattern.is_some() {
            return false;
        }
        let Policy { family, arguments } = &self.policy;
        let runs = family.rule.most_runs(arguments);
        self.pattern = Some(family.rule.pattern(arguments));
        self.few.reserve_exact(runs);
        self.sets = [Retained::with_capacity(runs + 1), Retained::with_capacity(runs)];
        self.follow_pattern();
        self.depth < self.until
    }

    fn follow_pattern(&mut self) {
        if let Some(pattern) = self.pattern.as_mut().filter(|_| self.depth > 0) {
            self.until = pattern.follow(self.depth).min(self.policy.max_depth());
        }
    }

    #[cold]
    fn advance_by_difference(&mut self) -> Result<Dropped<'_>, Error> {
        let depth = self.policy.check_room(self.depth, 1)?;
        let [before, after] = &mut self.sets;
        self.policy.refill(self.depth, before)?;
        before.extend_to(depth);
        self.policy.refill(depth, after)?;
        (self.depth, self.count) = (depth, after.count());
        self.follow_pattern();
        Ok(Dropped::Difference(&self.sets))
    }
}

impl Clone for Schedule {
    fn clone(&self) -> Self {
        Self::resume(self.policy, self.depth, self.count)
    }
}

impl fmt::Debug for Schedule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Schedule")
            .field("policy", &self.policy)
            .field("depth", &self.depth)
            .finish_non_exhaustive()
    }
}
