use crate::rules::Arguments;
use crate::rules::geometric::levels::Levels;
use crate::{Error, MAX_LIST, Policy, Retained, Stratum};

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
#[derive(Debug)]
pub struct Schedule {
    policy: Policy,
    depth: u64,
    count: u64,
    pattern: Pattern,
    /// The pattern describes the deposits made at depths below this.
    until: u64,
    levels: Levels,
    /// The sets before and after the last deposit that followed no pattern.
    sets: [Retained; 2],
}

/// A closed form for what a stretch of deposits drops.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Pattern {
    /// The newest stratum is replaced, unless its rank is a multiple of `step`, the next being `next`.
    Grid { step: u64, next: u64 },
    /// `rpr`'s: see [`Schedule::advance`].
    Recency { resolution: u64 },
    /// `gsnr`'s: see [`Levels`].
    Levels(Arguments),
}

impl Pattern {
    pub fn grid(step: u64, depth: u64) -> Self {
        Self::Grid { step, next: (depth - 1).next_multiple_of(step) }
    }
}

/// Values, one for each stratum held, from which a deposit removes some.
pub(crate) trait Store {
    /// Removes one of a few strata, given newest first so that every index holds.
    fn remove(&mut self, stratum: Stratum);

    /// Removes the last stratum, and nothing else.
    fn remove_newest(&mut self, stratum: Stratum) {
        self.remove(stratum);
    }

    /// Removes any number of strata, given oldest first.
    fn remove_all(&mut self, strata: impl Iterator<Item = Stratum>);
}

impl Schedule {
    /// The schedule of the deposits made at `depth` and after.
    pub fn new(policy: Policy, depth: u64) -> Result<Self, Error> {
        Ok(Self::resume(policy, depth, policy.count(depth)?))
    }

    pub(crate) fn resume(policy: Policy, depth: u64, count: u64) -> Self {
        let pattern = Pattern::Grid { step: 1, next: 0 };
        Self { policy, depth, count, pattern, until: 0, levels: Levels::default(), sets: Default::default() }
    }

    /// The policy that it follows.
    pub fn policy(&self) -> Policy {
        self.policy
    }

    /// How many deposits have been made.
    pub fn depth(&self) -> u64 {
        self.depth
    }

    /// Makes one deposit, and gives `dropped` each stratum that goes, with its index before the
    /// deposit. They come in order, either newest or oldest first. It refuses a deposit past the
    /// policy's greatest depth, or one that would drop more than [`MAX_LIST`].
    pub fn deposit(&mut self, dropped: impl FnMut(Stratum)) -> Result<(), Error> {
        struct Report<F>(F);
        impl<F: FnMut(Stratum)> Store for Report<F> {
            fn remove(&mut self, stratum: Stratum) {
                self.0(stratum);
            }

            fn remove_all(&mut self, strata: impl Iterator<Item = Stratum>) {
                strata.for_each(&mut self.0);
            }
        }
        if self.depth >= self.until && self.count > MAX_LIST {
            let after = self.policy.count(self.policy.check_room(self.depth, 1)?)?;
            self.policy.check_list(self.count + 1 - after)?;
        }
        self.advance(&mut Report(dropped))
    }

    #[inline(always)]
    pub(crate) fn advance(&mut self, store: &mut impl Store) -> Result<(), Error> {
        let (depth, count) = (self.depth, self.count);
        if depth >= self.until {
            return self.advance_by_difference(store);
        }
        let mut dropped = 0;
        match &mut self.pattern {
            Pattern::Grid { step, next } if *next == depth - 1 => *next += *step,
            Pattern::Grid { .. } => {
                store.remove_newest(Stratum { index: count - 1, rank: depth - 1 });
                dropped = 1;
            }
            // The paper's Algorithm 3: one stratum for each trailing zero of the depth, at ages that
            // double from 2r + 1. Between two of those ages lie r + 1 strata.
            Pattern::Recency { resolution } => {
                let (mut age, mut back) = (2 * *resolution + 1, 2 * *resolution + 1);
                while depth >> dropped & 1 == 0 && age < depth {
                    store.remove(Stratum { index: count - back, rank: depth - age });
                    (age, back, dropped) = (2 * age, back + *resolution + 1, dropped + 1);
                }
            }
            Pattern::Levels(_) => {
                for &stratum in self.levels.deposit(depth, count) {
                    store.remove(stratum);
                    dropped += 1;
                }
            }
        }
        (self.depth, self.count) = (depth + 1, count + 1 - dropped);
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn advance_by_difference(&mut self, store: &mut impl Store) -> Result<(), Error> {
        self.take_difference()?;
        let [before, after] = &self.sets;
        store.remove_all(before.dropped_by(after));
        Ok(())
    }

    fn take_difference(&mut self) -> Result<(), Error> {
        let Policy { family, arguments } = self.policy;
        let depth = self.policy.check_room(self.depth, 1)?;
        if self.sets[1].depth() == 0 {
            let runs = family.rule.most_runs(arguments);
            self.sets = [Retained::with_capacity(runs), Retained::with_capacity(runs)];
            self.levels = Levels::with_capacity(if self.policy.size_cap().is_some() { runs } else { 0 });
        }
        self.policy.refill(self.depth, &mut self.sets[0])?;
        self.policy.refill(depth, &mut self.sets[1])?;
        (self.depth, self.count) = (depth, self.sets[1].count());
        if let Some((pattern, until)) = family.rule.pattern(arguments, depth) {
            (self.pattern, self.until) = (pattern, until.min(self.policy.max_depth()));
            if let Pattern::Levels(arguments) = pattern {
                self.levels.follow(arguments, depth, self.until);
            }
        }
        Ok(())
    }
}

impl Clone for Schedule {
    fn clone(&self) -> Self {
        Self::resume(self.policy, self.depth, self.count)
    }
}
