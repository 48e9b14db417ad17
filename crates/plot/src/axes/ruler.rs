//! Which numbers are round, and how to label them: as counts, or as the time that they take.

use crate::text::numerals::{grouped, short, short_among};
use std::iter::successors;
use std::time::Duration;

/// The longest count, in characters, that the margins leave room for.
const LONGEST_LABEL: usize = 6;
/// With its unit beside it, a count of time has less room.
const LONGEST_TIME: u128 = 999;

/// Enough powers of ten for the greatest depth, at a century for each rank.
const DECADES: usize = 19;

const SECOND: u128 = 1_000_000_000;
const DAY: u128 = 86_400 * SECOND;
const YEAR: u128 = DAY * 36_525 / 100;
const MONTH: u128 = YEAR / 12;

struct TimeUnit {
    nanoseconds: u128,
    one: &'static str,
    many: &'static str,
    /// How many of it make a round step.
    steps: &'static [u128],
    /// Those that stand about a power of ten apart.
    decades: &'static [u128],
}

const METRIC: &[u128] = &[1, 2, 5, 10, 20, 50, 100, 200, 500];
const SIXTIETHS: &[u128] = &[1, 2, 5, 10, 15, 30];

/// Those shorter than a year, from which counts go on in tens.
#[rustfmt::skip]
const TIME_UNITS: [TimeUnit; 8] = [
    TimeUnit { nanoseconds: 1, one: "ns", many: "ns", steps: METRIC, decades: &[1, 10, 100] },
    TimeUnit { nanoseconds: 1000, one: "µs", many: "µs", steps: METRIC, decades: &[1, 10, 100] },
    TimeUnit { nanoseconds: 1_000_000, one: "ms", many: "ms", steps: METRIC, decades: &[1, 10, 100] },
    TimeUnit { nanoseconds: SECOND, one: "s", many: "s", steps: SIXTIETHS, decades: &[1, 10] },
    TimeUnit { nanoseconds: 60 * SECOND, one: "min", many: "min", steps: SIXTIETHS, decades: &[1, 10] },
    TimeUnit { nanoseconds: 3600 * SECOND, one: "h", many: "h", steps: &[1, 2, 3, 6, 12], decades: &[1, 6] },
    TimeUnit { nanoseconds: DAY, one: "day", many: "days", steps: &[1, 2, 5, 10], decades: &[1, 7] },
    TimeUnit { nanoseconds: MONTH, one: "month", many: "months", steps: &[1, 2, 3, 6], decades: &[1] },
];
const YEARS: TimeUnit = TimeUnit { nanoseconds: YEAR, one: "year", many: "years", steps: &[], decades: &[] };

/// How an axis of ranks, depths, ages or gaps is marked. An *amount* is in ranks, steps or nanoseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ruler {
    Counts,
    /// With the steps from one rank to the next.
    Steps(u64),
    /// With the time from one rank to the next.
    Time(Duration),
}

/// The labels of evenly spaced amounts.
pub(crate) struct Labels {
    pub texts: Vec<String>,
    /// What they count on from, when in full they would be too long to tell apart.
    pub base: Option<String>,
}

impl Ruler {
    pub fn is_time(self) -> bool {
        matches!(self, Self::Time(_))
    }

    pub fn per_rank(self) -> u128 {
        match self {
            Self::Counts => 1,
            Self::Steps(steps) => steps.into(),
            Self::Time(every) => every.as_nanos(),
        }
    }

    /// Round distances between ticks, ascending from one rank.
    pub fn steps(self) -> Vec<u128> {
        self.round_amounts(|unit| unit.steps, &[1, 2, 5], 1)
    }

    /// Sets of round amounts for a logarithmic axis, from the densest to the sparsest.
    pub fn landmarks(self) -> Vec<Vec<u128>> {
        let mut sets = vec![self.steps(), self.round_amounts(|unit| unit.decades, &[1], 1)];
        if !self.is_time() {
            sets.extend([2, 3, 6, 12].map(|stride| self.round_amounts(|_| &[], &[1], stride)));
        } else {
            let units = self.round_amounts(|_| &[1], &[1], 2);
            // Counted from a day, which is the one that readers look for.
            let day = units.partition_point(|&amount| amount < DAY);
            let thinned = |stride| units.iter().copied().skip(day % stride).step_by(stride).collect();
            sets.extend([1, 2, 3, 4, 6].map(thinned));
        }
        sets
    }

    /// The label of a round amount that stands by itself.
    pub fn label(self, amount: u128) -> String {
        match self {
            Self::Counts | Self::Steps(_) => short(amount as u64),
            Self::Time(_) => unit_within(amount).label(amount),
        }
    }

    /// The label of an amount that need not be round.
    pub fn labels_alone(self, amount: u128) -> Labels {
        let divides = |step: &u128| amount.is_multiple_of(*step);
        self.labels(&[amount], self.steps().into_iter().rfind(divides).unwrap_or(1))
    }

    /// For ascending multiples of `step`.
    pub fn labels(self, amounts: &[u128], step: u128) -> Labels {
        let (first, last) = (amounts.first().copied().unwrap_or(0), amounts.last().copied().unwrap_or(0));
        let unit = unit_within(step);
        let label = |amount: u128, last: u128| match self {
            Self::Counts | Self::Steps(_) => short_among(amount as u64, last as u64),
            Self::Time(_) => unit.label(amount),
        };
        let is_too_long = |&amount: &u128| match self {
            Self::Counts | Self::Steps(_) => label(amount, last).len() > LONGEST_LABEL,
            Self::Time(_) if step >= YEAR => short((amount / YEAR) as u64).len() > LONGEST_LABEL,
            Self::Time(_) => amount / unit.nanoseconds > LONGEST_TIME,
        };
        if first == 0 || !amounts.iter().any(is_too_long) {
            return Labels { texts: amounts.iter().map(|&amount| label(amount, last)).collect(), base: None };
        }
        let (base, name) = match self {
            Self::Counts | Self::Steps(_) => {
                let decade = 10u128.pow((last - first).max(1).ilog10() + 1);
                let base = first / decade * decade;
                (base, grouped(base as u64))
            }
            Self::Time(_) => (first, time_in_full(first, step)),
        };
        let texts = amounts.iter().map(|amount| format!("+{}", label(amount - base, last - base))).collect();
        Labels { texts, base: Some(name) }
    }

    /// These multiples of each unit of time, and then these digits at every `stride`th power of ten.
    fn round_amounts(
        self,
        multiples: fn(&TimeUnit) -> &'static [u128],
        digits: &[u128],
        stride: usize,
    ) -> Vec<u128> {
        let (units, largest) = if !self.is_time() { (&[][..], 1) } else { (&TIME_UNITS[..], YEAR) };
        let mut amounts = Vec::new();
        for unit in units {
            amounts.extend(multiples(unit).iter().map(|count| count * unit.nanoseconds));
        }
        for decade in successors(Some(largest), |decade| Some(decade * 10)).take(DECADES).step_by(stride) {
            amounts.extend(digits.iter().map(|digit| digit * decade));
        }
        amounts.retain(|&amount| amount >= self.per_rank());
        amounts
    }
}

impl TimeUnit {
    fn label(&self, amount: u128) -> String {
        match amount / self.nanoseconds {
            0 => "0".into(),
            1 => format!("1 {}", self.one),
            count => format!("{} {}", short(count as u64), self.many),
        }
    }
}

/// The largest unit that is no longer than `amount`.
fn unit_within(amount: u128) -> &'static TimeUnit {
    let mut units = TIME_UNITS.iter().chain([&YEARS]);
    units.rfind(|unit| unit.nanoseconds <= amount).unwrap_or(&TIME_UNITS[0])
}

/// A multiple of `step`, exactly: `388 days 4 h 20 min`. A month is no whole number of days, so they are not mixed.
fn time_in_full(amount: u128, step: u128) -> String {
    let units = TIME_UNITS.iter().chain([&YEARS]).rev();
    let (mut parts, mut rest) = (Vec::new(), amount);
    for unit in units.filter(|unit| (unit.nanoseconds >= MONTH) == (step >= MONTH)) {
        if rest >= unit.nanoseconds {
            parts.push(unit.label(rest));
        }
        rest %= unit.nanoseconds;
    }
    parts.join(" ")
}
