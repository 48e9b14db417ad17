use crate::error::refuse;
use crate::units::format_duration;
use crate::{Error, MAX_DEPTH};
use core::ops::RangeInclusive;
use core::time::Duration;

const YEAR: u64 = 31_557_600_000;
const LONGEST_TICK: u64 = 1000 * YEAR;
/// The years 0 to 9999.
const TIMES: RangeInclusive<i64> = -62_167_219_200_000..=253_402_300_799_999;
const WRONG_UNIT: &str = "times are milliseconds since 1970, so check for seconds given for milliseconds";

/// How a [`crate::Series`] turns times into ranks. Times are milliseconds since 1970.
///
/// ```
/// use dripstone::series::Clock;
/// use std::time::Duration;
/// let clock = Clock::every(Duration::from_secs(60))?.with_origin(90_000)?;
/// assert_eq!(clock.origin(), Some(60_000));
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock {
    every: u64,
    max_jump: u64,
    origin: Option<i64>,
}

impl Clock {
    /// A clock whose tick is a whole number of milliseconds. It refuses a jump of more than 10 years.
    pub fn every(tick: Duration) -> Result<Self, Error> {
        let every =
            u64::try_from(tick.as_millis()).ok().filter(|&whole| Duration::from_millis(whole) == tick);
        Self::from_milliseconds(every.unwrap_or(0), 10 * YEAR, None)
    }

    /// The same clock, refusing a time more than `jump` after the latest tick.
    pub fn with_max_jump(self, jump: Duration) -> Result<Self, Error> {
        Self::from_milliseconds(self.every, jump.as_millis().min(MAX_DEPTH.into()) as u64, self.origin)
    }

    /// The same clock, with tick 0 around `time` and not around the first time that it is given.
    pub fn with_origin(self, time: i64) -> Result<Self, Error> {
        if !TIMES.contains(&time) {
            refuse!(OutOfRange, "series: a time must lie in the years 0 to 9999, got {time}; {WRONG_UNIT}");
        }
        Ok(Self { origin: Some(time - time.rem_euclid(self.every as i64)), ..self })
    }

    /// A clock from its three numbers, as they are saved.
    pub fn from_milliseconds(every: u64, max_jump: u64, origin: Option<i64>) -> Result<Self, Error> {
        if !(1..=LONGEST_TICK).contains(&every) {
            refuse!(
                OutOfRange,
                "series: every must be a whole number of milliseconds, from 1 ms to 1,000 years"
            );
        }
        if !(1..=MAX_DEPTH).contains(&max_jump) {
            refuse!(OutOfRange, "series: maxJump must be at least 1 ms");
        }
        let clock = Self { every, max_jump, origin: None };
        // The tick that holds the earliest time may start before it.
        let first_time = |origin: i64| origin.max(*TIMES.start());
        match origin.map(|origin| clock.with_origin(first_time(origin))).transpose()? {
            Some(placed) if placed.origin != origin => {
                refuse!(OutOfRange, "series: the origin must start a tick")
            }
            placed => Ok(placed.unwrap_or(clock)),
        }
    }

    /// The length of a tick and the longest jump, in milliseconds.
    pub fn milliseconds(&self) -> [u64; 2] {
        [self.every, self.max_jump]
    }

    /// When tick 0 starts, once that is known.
    pub fn origin(&self) -> Option<i64> {
        self.origin
    }

    /// The tick of `time`, after `depth` ticks, and the clock with its origin settled.
    pub(super) fn tick_of(self, time: i64, depth: u64) -> Result<(Self, u64), Error> {
        let own = self.with_origin(time)?;
        let clock = if self.origin.is_some() { self } else { own };
        let (start, origin) = (own.start_of(0), clock.start_of(0));
        if start < origin {
            refuse!(OutOfRange, "series: the time {time} is before the origin, {origin}; {WRONG_UNIT}");
        }
        let tick = (start - origin) as u64 / self.every;
        let ahead = tick.saturating_sub(depth.saturating_sub(1));
        if ahead > self.max_jump.div_ceil(self.every) {
            let [ahead, most] = [ahead * self.every, self.max_jump].map(|span| format_duration(span as f64));
            refuse!(
                OutOfRange,
                "series: the time {time} is {ahead} ahead, and maxJump is {most}; {WRONG_UNIT}"
            );
        }
        Ok((clock, tick))
    }

    pub(super) fn start_of(self, tick: u64) -> i64 {
        self.origin.unwrap_or(0) + (tick * self.every) as i64
    }

    /// Whether its times could have made so many ticks.
    pub(super) fn reaches(self, depth: u64) -> bool {
        let ticks = |origin: i64| (TIMES.end() - origin) as u64 / self.every + 1;
        depth <= self.origin.map_or(0, ticks)
    }
}
