mod count_range;
pub(super) mod levels;
mod reach;

use crate::pow::{power, powers, root};
use crate::rule::{Arguments, Pattern, Rule, floor2};
use crate::search::first_where;
use crate::{Error, Family, Origin, Parameter, Policy, Retained, Run};
use alloc::boxed::Box;
use levels::Levels;

pub(super) static FAMILY: Family = Family {
    name: "gsnr",
    title: "Geometric sequence nth root",
    summary: "Keeps a few observations at each of a fixed number of time scales, from the latest to the first.",
    trade_off: "Favours recent events in fixed room, but its time scales drift apart as the stream grows.",
    size_order: "O(1)",
    gap_order: "O(age · n^(1/d))",
    hstrat: "geom_seq_nth_root_algo",
    parameters: &[
        Parameter { max: 1024, ..Parameter::at_least(1, "degree", "degree") },
        Parameter { max: 1024, default: Some(2), ..Parameter::at_least(1, "interspersal", "interspersal") },
    ],
    examples: [&[4], &[8]],
    origin: Origin::Paper,
    rule: &Geometric,
};

impl Policy {
    /// `gsnr`: `degree` time scales, each cut into at least `interspersal` parts (2 is usual).
    ///
    /// ```
    /// assert_eq!(dripstone::Policy::geometric(6, 2)?.size_cap(), Some(38));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn geometric(degree: u64, interspersal: u64) -> Result<Self, Error> {
        Self::new(&FAMILY, &[degree, interspersal])
    }
}

/// One time scale: it keeps the multiples of `step` among the last `reach` ranks.
///
/// Both rise with the level and with the depth, since every rounded operation here is monotonic.
#[derive(Clone, Copy)]
struct Level {
    step: u64,
    reach: u64,
}

impl Level {
    fn of_age(age: f64, interspersal: u64) -> Self {
        let step = floor2((age / interspersal as f64) as u64);
        Self { step, reach: libm::ceil(widened(age, interspersal)) as u64 }
    }

    fn unrounded_reach(number: u64, &[degree, interspersal, ..]: &Arguments, depth: u64) -> f64 {
        widened(power(root(depth, degree), number), interspersal)
    }

    /// The levels from the first, which is the finest.
    fn all(&[degree, interspersal, ..]: &Arguments, depth: u64) -> impl Iterator<Item = Self> {
        powers(root(depth, degree), degree).map(move |age| Self::of_age(age, interspersal))
    }

    /// The levels that matter, with their numbers. One with the same step as the next adds nothing to it.
    fn distinct(arguments: &Arguments, depth: u64) -> impl Iterator<Item = (u64, Self)> {
        let mut levels = (1..).zip(Self::all(arguments, depth)).peekable();
        core::iter::from_fn(move || {
            let mut last = levels.next()?;
            while let Some(same) = levels.next_if(|(_, level)| level.step == last.1.step) {
                last = same;
            }
            Some(last)
        })
    }

    /// The lowest rank that it keeps.
    fn first(self, depth: u64) -> u64 {
        (depth.saturating_sub(self.reach) + self.step - 1) & !(self.step - 1)
    }
}

/// A level reaches one part further back than its age.
fn widened(age: f64, interspersal: u64) -> f64 {
    let k = interspersal as f64;
    age * (k + 1.0) / k
}

struct Geometric;

impl Rule for Geometric {
    fn runs(&self, arguments: &Arguments, depth: u64, retained: &mut Retained) {
        // Steps are powers of two, so a level adds nothing where a finer one already reaches.
        let mut covered = depth;
        retained.add_descending(Level::distinct(arguments, depth).map(|(_, level)| {
            let first = level.first(depth);
            let count = (covered.saturating_sub(first) + level.step - 1) >> level.step.ilog2();
            covered = covered.min(first);
            Run { first, step: level.step, count }
        }));
    }

    fn size_bound(&self, &[degree, interspersal, ..]: &Arguments, _depth: u64) -> u64 {
        2 * degree * (interspersal + 1) + 2
    }

    fn gap_bound(&self, &[degree, interspersal, ..]: &Arguments, rank: u64, depth: u64) -> Option<u64> {
        (interspersal > 1)
            .then(|| (root(depth, degree) * (depth - rank) as f64 / (interspersal - 1) as f64) as u64)
    }

    fn relative_gap_bound(&self, &[degree, interspersal, ..]: &Arguments, depth: u64) -> Option<f64> {
        (interspersal > 1).then(|| root(depth, degree) / (interspersal - 1) as f64)
    }

    fn count_range(&self, arguments: &Arguments, first: u64, last: u64) -> Option<[u64; 2]> {
        count_range::bounds(arguments, first, last)
    }

    fn size_cap(&self, arguments: &Arguments) -> Option<u64> {
        Some(self.size_bound(arguments, 0))
    }

    /// Deeper, the rounding of an age can move a level's start backwards, onto a dropped rank.
    fn max_depth(&self, &[degree, interspersal, ..]: &Arguments) -> u64 {
        (1 << 48) / (degree * interspersal)
    }

    fn most_runs(&self, &[degree, ..]: &Arguments) -> usize {
        most_steps(degree) + 2
    }

    fn pattern(&self, arguments: &Arguments) -> Box<dyn Pattern> {
        Box::new(Levels::new(arguments))
    }
}

/// The most levels that can differ in their steps, which are powers of two up to the greatest depth.
fn most_steps(degree: u64) -> usize {
    degree.min(49) as usize
}

/// How many times the levels' steps have doubled in all.
fn doublings(arguments: &Arguments, depth: u64) -> u32 {
    Level::all(arguments, depth).map(|level| level.step.ilog2()).sum()
}

/// The first depth after `depth` at which any level's step has doubled, or `last + 1`.
fn next_doubling(arguments: &Arguments, depth: u64, last: u64) -> u64 {
    let now = doublings(arguments, depth);
    // Solving `age = 2 · step · k` for the depth gives a place to search from, which is checked and not trusted.
    let [degree, interspersal] = [arguments[0] as f64, arguments[1] as f64];
    let exponent =
        |(level, number): (Level, u32)| libm::log(2.0 * level.step as f64 * interspersal) / f64::from(number);
    let soonest = Level::all(arguments, depth).zip(1..).map(exponent).fold(f64::INFINITY, f64::min);
    let guess = ((libm::exp(soonest * degree - 1e-12) - 1.0) as u64).clamp(depth, last);
    let from = if doublings(arguments, guess) == now { guess } else { depth };
    first_where(from + 1..last + 1, |later| doublings(arguments, later) > now)
}
