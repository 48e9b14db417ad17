//! Graphite's notation for tiers on a clock: `step:duration` or `step:count`, parted by commas.

use crate::error::{Quoted, refuse};
use crate::rules::tiers::check::{Given, Notation};
use crate::rules::tiers::{self, Tier};
use crate::units::{self, DAY, HOUR, MILLISECOND, SECOND};
use crate::{Error, Policy};
use alloc::{format, string::String, string::ToString, vec::Vec};
use core::{fmt, str::FromStr, time::Duration};

/// As in whisper, Graphite's database. Everywhere else a year is 365.25 days.
const YEAR: u64 = 365 * DAY;

/// The units that a retention is written in, longest first.
const UNITS: [(&str, u64); 8] = [
    ("y", YEAR),
    ("d", DAY),
    ("h", HOUR),
    ("m", 60 * SECOND),
    ("s", SECOND),
    ("ms", MILLISECOND),
    ("us", 1000),
    ("ns", 1),
];

/// A `tiers` policy and the length of its tick, as Graphite writes them.
///
/// Each tier is a step and then a duration or a count. A step with no unit is in seconds. A year is 365 days,
/// and a count is rounded down.
///
/// ```
/// let retention: dripstone::Retention = "1s:10m, 60:2880, 1h:1y".parse()?;
/// assert_eq!(retention.policy().to_string(), "tiers:600x1,2880x60,8760x3600");
/// assert_eq!(retention.every(), std::time::Duration::from_secs(1));
/// assert_eq!(retention.to_string(), "1s:10m,1m:2d,1h:1y");
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Retention {
    policy: Policy,
    every: Duration,
}

impl Retention {
    /// The retention of a `tiers` policy whose ranks are `every` apart.
    pub fn new(policy: Policy, every: Duration) -> Result<Self, Error> {
        if *policy.family() != tiers::FAMILY {
            refuse!(OutOfRange, "retention: only a tiers policy can be written as one, got {policy}");
        }
        if !(1..=LONGEST_STEP / u128::from(policy.alignment())).contains(&every.as_nanos()) {
            refuse!(OutOfRange, "retention: every step must be from 1 ns to 500 years");
        }
        Ok(Self { policy, every })
    }

    /// The policy, whose steps are in ticks.
    pub fn policy(&self) -> Policy {
        self.policy
    }

    /// The length of a tick: the first tier's step.
    pub fn every(&self) -> Duration {
        self.every
    }
}

/// In nanoseconds. It fits 64 bits, so no product with a count overflows 128.
const LONGEST_STEP: u128 = 500 * YEAR as u128;

/// Reads a policy's spelling or a [`Retention`], and gives the policy and its tick: `every`, or the retention's.
/// It refuses a retention whose tick is not `every`.
///
/// ```
/// use dripstone::parse_timed_policy;
/// let minute = Some(std::time::Duration::from_secs(60));
/// assert_eq!(parse_timed_policy("1m:1h", None)?, parse_timed_policy("tiers:60x1", minute)?);
/// assert!(parse_timed_policy("1s:1h", minute).is_err());
/// # Ok::<(), dripstone::Error>(())
/// ```
pub fn parse_timed_policy(text: &str, every: Option<Duration>) -> Result<(Policy, Option<Duration>), Error> {
    if !looks_like_retention(text) {
        return Ok((text.parse()?, every));
    }
    let retention: Retention = text.parse()?;
    if let Some(every) = every.filter(|&every| every != retention.every) {
        let [own, other] = [retention.every, every].map(|tick| spell_duration(tick.as_nanos()));
        refuse!(
            OutOfRange,
            "the retention {retention} has a tick of {own}, but every is {other}; leave out every, or make them agree"
        );
    }
    Ok((retention.policy, Some(retention.every)))
}

/// No family's name starts with a digit.
pub(crate) fn looks_like_retention(text: &str) -> bool {
    text.trim_start().starts_with(|first: char| first.is_ascii_digit()) && text.contains(':')
}

impl FromStr for Retention {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let texts: Vec<_> = text.split(',').map(str::trim).collect();
        let read = |(number, text): (usize, &&str)| match read_tier(text) {
            Ok(tier) => Ok(tier),
            Err(rule) => refuse!(Spelling, "retention: tier {number}, {}, {rule}", Quoted(text)),
        };
        let given = (1..).zip(&texts).map(read).collect::<Result<Vec<_>, _>>()?;
        let tick = given[0].step;
        let texts = texts.iter().map(|text| Quoted(text).to_string()).collect();
        Notation { name: "retention", tick, texts, spell: spell_tier }.check(&given)?;
        let tiers: Vec<_> = given.iter().map(|tier| (tier.count as u64, (tier.step / tick) as u64)).collect();
        Self::new(Policy::tiers(&tiers)?, Duration::from_nanos(tick as u64))
    }
}

/// The error is the rule that the text breaks.
fn read_tier(text: &str) -> Result<Given, &'static str> {
    let (step, length) =
        text.split_once(':').ok_or("must be a step, a colon and a duration, such as 1m:2d")?;
    let seconds = whole_number(step).map(|seconds| seconds * u128::from(SECOND));
    let step = seconds
        .or_else(|| units::nanoseconds(step, YEAR))
        .filter(|step| (1..=LONGEST_STEP).contains(step))
        .ok_or("must start with a step of 1 ns to 500 years, such as 10s, 5m, 1h or 1d")?;
    let count = whole_number(length)
        .or_else(|| Some(units::nanoseconds(length, YEAR)? / step))
        .ok_or("must end with a duration such as 6h, 30d or 1y, or with a count")?;
    Ok(Given { count, step })
}

fn whole_number(text: &str) -> Option<u128> {
    text.trim().parse::<u64>().ok().map(u128::from)
}

impl fmt::Display for Retention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let timed = |Tier { count, step }| {
            spell_tier(Given { count: count.into(), step: u128::from(step) * self.every.as_nanos() })
        };
        f.write_str(&Tier::all(&self.policy.arguments).map(timed).collect::<Vec<_>>().join(","))
    }
}

/// With a duration, unless its number would be too long to read back.
fn spell_tier(Given { count, step }: Given) -> String {
    let duration = spell_duration(count * step);
    let length = if units::nanoseconds(&duration, YEAR).is_some() { duration } else { count.to_string() };
    format!("{}:{length}", spell_duration(step))
}

/// Exactly, in the longest unit that divides it.
fn spell_duration(nanoseconds: u128) -> String {
    let divides = |&(_, unit): &(&str, u64)| nanoseconds > 0 && nanoseconds.is_multiple_of(unit.into());
    let (name, unit) = UNITS.into_iter().find(divides).unwrap_or(("s", SECOND));
    format!("{}{name}", nanoseconds / u128::from(unit))
}
