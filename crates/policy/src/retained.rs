use alloc::vec::Vec;
use core::ops::Range;

/// An arithmetic progression of ranks.
///
/// ```
/// let run = dripstone::Run { first: 8, step: 4, count: 3 };
/// assert!(run.ranks().eq([8, 12, 16]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The lowest rank.
    pub first: u64,
    /// The distance from one rank to the next.
    pub step: u64,
    /// How many ranks there are.
    pub count: u64,
}

impl Run {
    /// The multiples of `step` in `range`.
    pub(crate) fn multiples(step: u64, range: Range<u64>) -> Self {
        let skipped = range.start.div_ceil(step);
        Self { first: skipped * step, step, count: range.end.div_ceil(step).saturating_sub(skipped) }
    }

    /// The ranks, ascending.
    pub fn ranks(self) -> impl DoubleEndedIterator<Item = u64> + Clone {
        (0..self.count).map(move |index| self.at(index))
    }

    /// The highest rank.
    pub fn last(self) -> u64 {
        self.at(self.count.saturating_sub(1))
    }

    /// What is left after the first `count` ranks.
    fn skip(self, count: u64) -> Self {
        Self { first: self.at(count), step: self.step, count: self.count - count }
    }

    fn at(self, index: u64) -> u64 {
        self.first.saturating_add(saturating_product(index, self.step))
    }
}

/// In WebAssembly, a product that may overflow is a call.
#[inline(always)]
pub(crate) fn saturating_product(a: u64, b: u64) -> u64 {
    if a.leading_zeros() + b.leading_zeros() >= u64::BITS { a * b } else { a.saturating_mul(b) }
}

/// One member of a retained set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stratum {
    /// Its position among the retained.
    pub index: u64,
    /// Its position in the stream.
    pub rank: u64,
}

/// The ranks that a policy holds at one depth, kept as a few runs however many ranks there are.
///
/// It need not hold rank 0 or the newest rank. A stretch missing at either end is a gap like any other.
///
/// ```
/// let retained = dripstone::Policy::fixed(4)?.at(11)?;
/// assert!(retained.ranks().eq([0, 4, 8, 10]));
/// assert_eq!(retained.count(), 4);
/// assert_eq!(retained.rank_at(2), Some(8));
/// assert_eq!(retained.index_of(5), None);
/// assert_eq!(retained.at_or_before(5).map(|stratum| stratum.rank), Some(4));
/// assert_eq!(retained.gap(5), Some(3));
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Retained {
    /// Ascending and disjoint, none empty, each with the index of its first rank.
    runs: Vec<(u64, Run)>,
    count: u64,
    depth: u64,
}

impl Retained {
    pub(crate) fn with_capacity(runs: usize) -> Self {
        Self { runs: Vec::with_capacity(runs), count: 0, depth: 0 }
    }

    /// Becomes an empty set at `depth`.
    pub(crate) fn clear(&mut self, depth: u64) {
        self.runs.clear();
        (self.count, self.depth) = (0, depth);
    }

    /// Adds a run that lies above all before it.
    pub(crate) fn add(&mut self, run: Run) {
        if run.count > 0 {
            self.runs.push((self.count, run));
            self.count += run.count;
        }
    }

    /// Adds `rank`, unless the set already reaches it.
    pub(crate) fn add_if_above(&mut self, rank: u64) {
        if self.runs.last().is_none_or(|(_, run)| run.last() < rank) {
            self.add(Run { first: rank, step: 1, count: 1 });
        }
    }

    /// Adds all of a set's runs, given from the highest down.
    pub(crate) fn add_descending(&mut self, runs: impl Iterator<Item = Run>) {
        self.runs.extend(runs.filter(|run| run.count > 0).map(|run| (0, run)));
        self.runs.reverse();
        for (start, run) in &mut self.runs {
            *start = self.count;
            self.count += run.count;
        }
    }

    /// Takes in every rank from its own depth up to `depth`: the set of a store that has put off dropping any.
    ///
    /// ```
    /// let policy = dripstone::Policy::fixed(4)?;
    /// let mut stored = policy.at(6)?;
    /// stored.extend_to(10);
    /// assert!(stored.ranks().eq([0, 4, 5, 6, 7, 8, 9]));
    /// assert!(stored.indices_of(&policy.at(10)?, 0..10).flat_map(|run| run.ranks()).eq([0, 1, 5, 6]));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn extend_to(&mut self, depth: u64) {
        let count = depth.saturating_sub(self.depth);
        self.add(Run { first: self.depth, step: 1, count });
        self.depth += count;
    }

    /// The index that `rank` has once this set is extended past it, given that it is then a member.
    #[inline]
    pub fn extended_index(&self, rank: u64) -> u64 {
        match rank.checked_sub(self.depth) {
            Some(since) => self.count.saturating_add(since),
            None => self.at_or_before(rank).map_or(0, |stratum| stratum.index),
        }
    }

    /// The depth at which these ranks are held.
    pub fn depth(&self) -> u64 {
        self.depth
    }

    /// How many ranks are held.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The runs: ascending, and never overlapping.
    pub fn runs(&self) -> impl DoubleEndedIterator<Item = Run> + Clone + '_ {
        self.runs.iter().map(|&(_, run)| run)
    }

    /// The ranks, ascending.
    pub fn ranks(&self) -> impl DoubleEndedIterator<Item = u64> + Clone + '_ {
        self.runs().flat_map(Run::ranks)
    }

    /// The ranks from the one at `index` on, ascending.
    pub(crate) fn ranks_from(&self, index: u64) -> impl Iterator<Item = u64> + '_ {
        let first = self.runs.partition_point(|&(start, run)| start + run.count <= index);
        self.runs[first..].iter().flat_map(move |&(start, run)| run.skip(index.saturating_sub(start)).ranks())
    }

    /// The ranks, ascending, in an iterator that owns the set.
    pub fn into_ranks(self) -> impl DoubleEndedIterator<Item = u64> {
        self.runs.into_iter().flat_map(|(_, run)| run.ranks())
    }

    /// The runs cut down to the ranks in `range`.
    pub fn runs_in(&self, range: Range<u64>) -> impl Iterator<Item = Run> + Clone + '_ {
        let (start, end) = (self.count_below(range.start), self.count_below(range.end));
        let first = self.runs.partition_point(|&(index, run)| index + run.count <= start);
        self.runs[first..].iter().map_while(move |&(index, run)| {
            let (from, to) = (start.max(index), end.min(index + run.count));
            (from < to).then(|| Run { count: to - from, ..run.skip(from - index) })
        })
    }

    /// The rank at `index`, or `None` past the end.
    pub fn rank_at(&self, index: u64) -> Option<u64> {
        let (start, run) = self.last_run_where(|start, _| start <= index)?;
        (index < self.count).then(|| run.at(index - start))
    }

    /// The index of `rank`, or `None` if it is not held.
    pub fn index_of(&self, rank: u64) -> Option<u64> {
        self.at_or_before(rank).filter(|stratum| stratum.rank == rank).map(|stratum| stratum.index)
    }

    /// The stratum at `rank`, or else the nearest before it. `None` if none is that early.
    pub fn at_or_before(&self, rank: u64) -> Option<Stratum> {
        let (start, run) = self.last_run_where(|_, run| run.first <= rank)?;
        let offset = ((rank - run.first) / run.step).min(run.count - 1);
        Some(Stratum { index: start + offset, rank: run.at(offset) })
    }

    /// How many held ranks are less than `rank`.
    pub fn count_below(&self, rank: u64) -> u64 {
        rank.checked_sub(1).and_then(|below| self.at_or_before(below)).map_or(0, |stratum| stratum.index + 1)
    }

    /// How many dropped ranks lie between the neighbours `a ≤ rank < b`; `None` if `rank` is yet to come.
    ///
    /// Where there is no neighbour, the gap reaches to that end of history.
    ///
    /// ```
    /// let retained = dripstone::Policy::steady(8)?.at(100)?;
    /// assert!(retained.ranks().eq([7, 15, 31, 47, 55, 63, 79, 95]));
    /// assert_eq!([0, 20, 99].map(|rank| retained.gap(rank)), [Some(7), Some(15), Some(4)]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn gap(&self, rank: u64) -> Option<u64> {
        let (start, next) =
            self.at_or_before(rank).map_or((0, 0), |before| (before.rank + 1, before.index + 1));
        (rank < self.depth).then(|| self.rank_at(next).unwrap_or(self.depth) - start)
    }

    /// Every distinct stretch of gaps, as a run of the ranks that open them: each gap is `step − 1`.
    ///
    /// No rank opens a gap before the first one held, so rank 0 stands in. [`Retained::gap_stretches`] gives the
    /// ranks that each covers.
    pub fn gaps(&self) -> impl Iterator<Item = Run> + '_ {
        self.gap_stretches().map(|(ranks, gap)| {
            let step = gap + 1;
            Run { first: ranks.start, step, count: (ranks.end - ranks.start).div_ceil(step) }
        })
    }

    /// All of history, end to end, as stretches of ranks with the gap that each of them has.
    ///
    /// ```
    /// let retained = dripstone::Policy::stretched(8)?.at(12)?;
    /// assert!(retained.gap_stretches().all(|(mut ranks, gap)| ranks.all(|rank| retained.gap(rank) == Some(gap))));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn gap_stretches(&self) -> impl Iterator<Item = (Range<u64>, u64)> + '_ {
        let first_of = |nth: usize| self.runs.get(nth).map_or(self.depth, |(_, run)| run.first);
        let opened = self.runs().enumerate().flat_map(move |(nth, run)| {
            let (last, next) = (run.last(), first_of(nth + 1));
            [(run.first..last, run.step - 1), (last..next, next - last - 1)]
        });
        core::iter::once((0..first_of(0), first_of(0))).chain(opened).filter(|(ranks, _)| !ranks.is_empty())
    }

    /// The widest gap.
    pub fn worst_gap(&self) -> u64 {
        self.gap_stretches().map(|(_, gap)| gap).max().unwrap_or(0)
    }

    /// The greatest gap at any rank divided by that rank's age, `depth − rank`.
    pub fn worst_relative_gap(&self) -> f64 {
        // Equal gaps weigh most at the youngest rank that they cover.
        let relative = |(ranks, gap): (Range<u64>, u64)| gap as f64 / (self.depth - (ranks.end - 1)) as f64;
        self.gap_stretches().map(relative).fold(0.0, f64::max)
    }

    /// The strata of this set that are gone from `later`, the same policy's set at a greater depth; ascending.
    ///
    /// Its cost follows the strata dropped, not those held.
    pub fn dropped_by<'a>(&'a self, later: &'a Self) -> impl Iterator<Item = Stratum> + 'a {
        let (mut runs, mut later_runs) = (self.runs(), later.runs());
        // What is yet to be compared of the current run of each.
        let (mut held, mut kept, mut index) = (runs.next(), later_runs.next(), 0);
        core::iter::from_fn(move || {
            loop {
                let run = held?;
                let same = kept.filter(|kept| kept.first == run.first);
                let passed =
                    same.filter(|kept| kept.step == run.step).map_or(1, |kept| kept.count.min(run.count));
                held = Some(run.skip(passed)).filter(|rest| rest.count > 0).or_else(|| runs.next());
                index += passed;
                let Some(same) = same else { return Some(Stratum { index: index - 1, rank: run.first }) };
                kept = Some(same.skip(passed)).filter(|rest| rest.count > 0).or_else(|| later_runs.next());
            }
        })
    }

    /// The indices in this set of those `ranks` that are still in `later`, as ascending runs. See
    /// [`Retained::extend_to`].
    pub fn indices_of<'a>(&'a self, later: &'a Self, ranks: Range<u64>) -> impl Iterator<Item = Run> + 'a {
        let (mut runs, mut rest) = (&self.runs[..], None);
        let mut kept = later.runs_in(ranks.start..ranks.end.min(self.depth));
        core::iter::from_fn(move || {
            let part: Run = rest.or_else(|| kept.next())?;
            while runs.get(1).is_some_and(|(_, next)| next.first <= part.first) {
                runs = &runs[1..];
            }
            let &(start, run) = runs.first()?;
            let count = match runs.get(1) {
                Some((_, next)) if next.first <= part.last() => (next.first - part.first).div_ceil(part.step),
                _ => part.count,
            };
            rest = Some(part.skip(count)).filter(|rest| rest.count > 0);
            // Nothing comes back, so within one run the later step is a multiple of the earlier.
            let first = start + part.first.saturating_sub(run.first) / run.step;
            Some(Run { first, step: part.step.div_ceil(run.step), count })
        })
    }

    /// How many strata [`Retained::dropped_by`] gives.
    pub fn count_dropped_by(&self, later: &Self) -> u64 {
        self.count.saturating_sub(later.count_below(self.depth))
    }

    fn last_run_where(&self, holds: impl Fn(u64, &Run) -> bool) -> Option<(u64, Run)> {
        self.runs[..self.runs.partition_point(|(start, run)| holds(*start, run))].last().copied()
    }
}
