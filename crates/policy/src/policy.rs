use crate::error::refuse;
use crate::rule::Arguments;
use crate::search::first_where;
use crate::{Error, Family, MAX_LIST, Retained};
use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// A rule for which ranks to hold at each depth. No query costs time or memory in proportion to depth.
///
/// ```
/// use dripstone::Policy;
/// let policy: Policy = "RPR: 4".parse()?;
/// assert_eq!(policy, Policy::recency_proportional(4)?);
/// assert_eq!(policy.to_string(), "rpr:4");
/// assert_eq!(policy.count(1_000_000)?, 85);
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Policy {
    pub(crate) family: &'static Family,
    pub(crate) arguments: Arguments,
}

impl Policy {
    /// A family's policy. Parameters that have a default may be left out.
    ///
    /// ```
    /// let family = dripstone::CATALOGUE[0];
    /// assert_eq!(dripstone::Policy::new(family, &[32])?.to_string(), "fr:32");
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn new(family: &'static Family, given: &[u64]) -> Result<Self, Error> {
        Ok(Self { family, arguments: family.rule.check(family, given)? })
    }

    /// Its entry in the catalogue.
    pub fn family(&self) -> &'static Family {
        self.family
    }

    /// What [`Policy::new`] makes it from: the value of each of its family's parameters. For `tiers` the list goes
    /// on, and has each tier's count and step in turn.
    pub fn arguments(&self) -> &[u64] {
        let before_padding = self.arguments.iter().rposition(|&value| value != 0).map_or(0, |last| last + 1);
        &self.arguments[..before_padding.max(self.family.parameters.len())]
    }

    /// The greatest depth at which it is defined. Every query refuses a greater one.
    pub fn max_depth(&self) -> u64 {
        self.family.rule.max_depth(&self.arguments)
    }

    /// The set held at `depth`, for asking several things of one depth. See [`Retained`].
    pub fn at(&self, depth: u64) -> Result<Retained, Error> {
        let mut retained = Retained::with_capacity(self.family.rule.most_runs(&self.arguments));
        self.refill(depth, &mut retained)?;
        Ok(retained)
    }

    /// [`Policy::at`], in the memory of a set that is no longer needed.
    pub fn refill(&self, depth: u64, retained: &mut Retained) -> Result<(), Error> {
        self.check_depth(depth)?;
        retained.clear(depth);
        if depth > 0 {
            self.family.rule.runs(&self.arguments, depth, retained);
            if self.holds_ends() {
                retained.add_if_above(depth - 1);
            }
        }
        Ok(())
    }

    /// The ranks held at `depth`, ascending. Refuses more than [`MAX_LIST`].
    pub fn retained(&self, depth: u64) -> Result<Vec<u64>, Error> {
        let retained = self.at(depth)?;
        let mut ranks = Vec::with_capacity(self.check_list(retained.count())?);
        retained.runs().for_each(|run| ranks.extend(run.ranks()));
        Ok(ranks)
    }

    /// How many ranks are held at `depth`.
    pub fn count(&self, depth: u64) -> Result<u64, Error> {
        if self.family.rule.slots(&self.arguments).is_some() {
            // No slot is overwritten while another is empty. That spares a set, which may have many runs.
            return self.size_bound(depth);
        }
        Ok(self.at(depth)?.count())
    }

    /// The least and the greatest count over a range of depths, without visiting them.
    ///
    /// It is exact, except that for `gsnr` it is an outer bound, usually within a stratum for each level.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::depth_proportional(4)?.count_range(100..=1_000_000_000)?, [5, 9]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn count_range(&self, depths: RangeInclusive<u64>) -> Result<[u64; 2], Error> {
        let (first, last) = depths.into_inner();
        self.check_depth(last)?;
        if first > last {
            refuse!(
                OutOfRange,
                "{self}: a range of depths must not end before it starts, got {first} to {last}"
            );
        }
        if last - first < 4 {
            return (first..=last).try_fold([u64::MAX, 0], |[low, high], depth| {
                self.count(depth).map(|count| [low.min(count), high.max(count)])
            });
        }
        match self.family.rule.count_range(&self.arguments, first.max(1), last) {
            Some([low, high]) => Ok([low.min(first), high]),
            None => Ok([self.count(first)?, self.count(last)?]),
        }
    }

    /// The rank at `index` among those held at `depth`.
    ///
    /// ```
    /// let policy = dripstone::Policy::fixed(10)?;
    /// assert_eq!(policy.rank_at(3, 100)?, 30);
    /// assert_eq!(policy.index_of(30, 100)?, Some(3));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn rank_at(&self, index: u64, depth: u64) -> Result<u64, Error> {
        let retained = self.at(depth)?;
        let Some(rank) = retained.rank_at(index) else {
            let count = retained.count();
            refuse!(
                OutOfRange,
                "{self}: the index must be less than the {count} retained at depth {depth}, got {index}"
            );
        };
        Ok(rank)
    }

    /// The index of `rank` among those held at `depth`, or `None` if it is not one of them.
    pub fn index_of(&self, rank: u64, depth: u64) -> Result<Option<u64>, Error> {
        Ok(self.at(depth)?.index_of(rank))
    }

    /// The ranks that the deposit made at `depth` drops, ascending. If it is not stored, that is its own.
    ///
    /// ```
    /// let policy = dripstone::Policy::recency_proportional(0)?;
    /// assert_eq!(policy.dropped(8)?, [4, 6, 7]);
    /// assert_eq!(policy.dropped_at(4)?, Some(9));
    /// assert_eq!(policy.dropped_at(0)?, None);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn dropped(&self, depth: u64) -> Result<Vec<u64>, Error> {
        let (mut before, after) = (self.at(depth)?, self.at(self.check_room(depth, 1)?)?);
        before.extend_to(depth + 1);
        self.check_list(before.count_dropped_by(&after))?;
        Ok(before.dropped_by(&after).map(|stratum| stratum.rank).collect())
    }

    /// The first depth above `rank` without it, or `None` if it is held to [`Policy::max_depth`].
    pub fn dropped_at(&self, rank: u64) -> Result<Option<u64>, Error> {
        let end = self.max_depth() + 1;
        self.check_rank(rank, end - 1)?;
        let mut retained = Retained::default();
        let gone = |depth| self.refill(depth, &mut retained).is_ok() && retained.index_of(rank).is_none();
        Ok(Some(first_where(rank + 1..end, gone)).filter(|&depth| depth < end))
    }

    /// How many dropped ranks lie between the held neighbours `a ≤ rank < b`. See [`Retained::gap`].
    ///
    /// ```
    /// let policy = dripstone::Policy::recency_proportional(4)?;
    /// assert_eq!(policy.gap(100, 1000)?, 127);
    /// assert_eq!(policy.gap_bound(100, 1000)?, Some(225));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn gap(&self, rank: u64, depth: u64) -> Result<u64, Error> {
        self.check_rank(rank, depth)?;
        Ok(self.at(depth)?.gap(rank).unwrap_or(0))
    }

    /// The most ranks held at any depth up to `depth`.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::recency_proportional(4)?.size_bound(1_000_000)?, 96);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn size_bound(&self, depth: u64) -> Result<u64, Error> {
        self.check_depth(depth)?;
        Ok(self.family.rule.size_bound(&self.arguments, depth))
    }

    /// The most ranks held at any depth, or `None` if the archive keeps growing.
    pub fn size_cap(&self) -> Option<u64> {
        self.family.rule.size_cap(&self.arguments)
    }

    /// The first depth at which it holds more than `room` ranks, or `None` if it never does.
    ///
    /// It follows [`Policy::count_range`], so for a `gsnr` whose cap is over `room` it may be early.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::recency_proportional(1)?.outgrows_at(64), Some(6_442_450_944));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn outgrows_at(&self, room: u64) -> Option<u64> {
        if self.size_cap().is_some_and(|cap| cap <= room) {
            return None;
        }
        let (end, outgrown) =
            (self.max_depth() + 1, |depth| self.count_range(0..=depth).is_ok_and(|[_, most]| most > room));
        Some(first_where(0..end, outgrown)).filter(|&depth| depth < end)
    }

    /// The widest that the gap at `rank` can be, or `None` if the policy guarantees nothing.
    pub fn gap_bound(&self, rank: u64, depth: u64) -> Result<Option<u64>, Error> {
        self.check_rank(rank, depth)?;
        Ok(self.family.rule.gap_bound(&self.arguments, rank, depth))
    }

    /// The most that any gap divided by its age can be, or `None` if the policy guarantees nothing.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::recency_proportional(4)?.relative_gap_bound(1000)?, Some(0.25));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn relative_gap_bound(&self, depth: u64) -> Result<Option<f64>, Error> {
        if depth == 0 || self.gap_bound(0, depth)? == Some(0) {
            return Ok(Some(0.0));
        }
        Ok(self.family.rule.relative_gap_bound(&self.arguments, depth))
    }

    /// The policy that this one behaves as at `depth`: itself, except for `crpr`.
    pub fn in_force(&self, depth: u64) -> Result<Self, Error> {
        self.check_depth(depth)?;
        Ok(self.family.rule.in_force(&self.arguments, depth).unwrap_or(*self))
    }

    /// The depths at which the policy in force changes, ascending.
    pub fn switches(&self) -> impl Iterator<Item = u64> + use<> {
        let (policy, end) = (*self, self.max_depth() + 1);
        let in_force = move |depth| policy.family.rule.in_force(&policy.arguments, depth);
        let next = move |&depth: &u64| {
            let now = in_force(depth)?;
            Some(first_where(depth..end, |later| in_force(later) != Some(now))).filter(|&later| later < end)
        };
        core::iter::successors(next(&0), next)
    }

    /// The age past which nothing is held: the last span of `tiers`. `None` for a policy that covers all history.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::tiers(&[(600, 1), (2880, 60)])?.expiry_age(), Some(172_800));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn expiry_age(&self) -> Option<u64> {
        self.family.rule.expiry_age(&self.arguments)
    }

    /// On a clock, tick 0 starts at a multiple of this many ticks since 1970. It is the widest step of `tiers`, so
    /// that hours start on the hour, and 1 for every other family.
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::tiers(&[(600, 1), (2880, 60)])?.alignment(), 60);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn alignment(&self) -> u64 {
        self.family.rule.alignment(&self.arguments)
    }

    /// Whether every set holds rank 0 and the newest rank. A slot policy may lack either, and `tiers` lets rank 0 expire.
    pub fn holds_ends(&self) -> bool {
        self.family.rule.holds_ends()
    }

    /// Refuses a policy that does not [hold its ends](Policy::holds_ends), on behalf of `user`, which needs them.
    ///
    /// ```
    /// let error = dripstone::Policy::tilted(64)?.check_ends("a column").unwrap_err();
    /// assert!(error.to_string().starts_with("a column needs the first and the newest rank"));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn check_ends(&self, user: &str) -> Result<(), Error> {
        if !self.holds_ends() {
            let room = self.size_cap().unwrap_or(0).max(8);
            refuse!(
                OutOfRange,
                "{user} needs the first and the newest rank, and {self} does not always hold both; use a policy that does, such as recent:{room}"
            );
        }
        Ok(())
    }

    /// Refuses a list of more than [`MAX_LIST`] ranks, before it is allocated.
    pub fn check_list(&self, count: u64) -> Result<usize, Error> {
        if count > MAX_LIST {
            refuse!(
                OutOfRange,
                "{self}: a list holds at most {MAX_LIST} (2^26) ranks, and this would hold {count}; ask for the count, or for ranks one at a time"
            );
        }
        Ok(count as usize)
    }

    /// The depth after `deposits` more at `depth`, unless that is past [`Policy::max_depth`].
    pub fn check_room(&self, depth: u64, deposits: u64) -> Result<u64, Error> {
        let (later, max) = (depth.saturating_add(deposits), self.max_depth());
        if later > max {
            refuse!(
                OutOfRange,
                "{self}: the depth must stay at most its maxDepth, {max}, so there is no room for {deposits} more at depth {depth}"
            );
        }
        Ok(later)
    }

    /// [`Policy::check_room`], for a store that will list what it holds. Gives a depth, no less than the one
    /// reached, up to which the store need not ask again.
    pub fn check_storage(&self, depth: u64, deposits: u64) -> Result<u64, Error> {
        let later = self.check_room(depth, deposits)?;
        let ahead = (2 * later).max(MAX_LIST).min(self.max_depth());
        if ahead <= MAX_LIST || self.size_bound(ahead)? <= MAX_LIST {
            return Ok(ahead);
        }
        // A deposit adds at most one rank.
        let spare = MAX_LIST - self.check_list(self.count(later)?)? as u64;
        Ok((later + spare).min(self.max_depth()))
    }

    fn check_depth(&self, depth: u64) -> Result<(), Error> {
        let max = self.max_depth();
        if depth > max {
            refuse!(OutOfRange, "{self}: the depth must be at most its maxDepth, {max}, got {depth}");
        }
        Ok(())
    }

    fn check_rank(&self, rank: u64, depth: u64) -> Result<(), Error> {
        self.check_depth(depth)?;
        if rank >= depth {
            refuse!(OutOfRange, "{self}: the rank must be less than the depth, {depth}, got {rank}");
        }
        Ok(())
    }
}
