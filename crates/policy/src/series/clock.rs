use super::{calendar, wild};
use crate::error::refuse;
use crate::retained::saturating_product;
use crate::{Error, MAX_DEPTH};
use core::ops::RangeInclusive;
use core::time::Duration;

const YEAR: u64 = 31_557_600_000;
/// The years 0 to 9999.
const TIMES: RangeInclusive<i64> = -62_167_219_200_000..=253_402_300_799_999;
/// The end of the last step's tick is then a safe integer in JavaScript.
const STEPS: RangeInclusive<i64> = 0..=(1 << 52) - 1;
/// An origin is rounded down, so it may lie before every time. This is 250,000 years before 1970.
const EARLIEST_ORIGIN: i64 = -250_000 * YEAR as i64;

/// The length of one tick of a [`Clock`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tick {
    /// A fixed duration. Times are milliseconds since 1970.
    Milliseconds(u64),
    /// Calendar months in UTC: 3 is a quarter, and 12 a year. Times are milliseconds since 1970.
    Months(u64),
    /// Steps of a count, as in a training run. A step stands wherever a time would.
    Steps(u64),
}

impl Tick {
    /// The tick of `count` of a [unit](Tick::unit).
    pub fn of(count: u64, unit: &str) -> Result<Self, Error> {
        match [Self::Milliseconds(count), Self::Months(count), Self::Steps(count)]
            .iter()
            .find(|tick| tick.unit() == unit)
        {
            Some(&tick) => Ok(tick),
            None => refuse!(Unreadable, "the unit of a tick must be milliseconds, months or steps"),
        }
    }

    /// How many of its unit it lasts.
    pub fn count(self) -> u64 {
        let (Self::Milliseconds(count) | Self::Months(count) | Self::Steps(count)) = self;
        count
    }

    /// `"milliseconds"`, `"months"` or `"steps"`.
    pub fn unit(self) -> &'static str {
        match self {
            Self::Milliseconds(_) => "milliseconds",
            Self::Months(_) => "months",
            Self::Steps(_) => "steps",
        }
    }

    /// How much time it covers, on average.
    pub(super) fn span(self) -> u64 {
        if let Self::Months(months) = self { months.saturating_mul(YEAR / 12) } else { self.count() }
    }

    /// The times that a clock with this tick can tell.
    pub(super) fn times(self) -> RangeInclusive<i64> {
        if let Self::Steps(_) = self { STEPS } else { TIMES }
    }

    /// How many whole units have passed at `time`, since 1970 or step 0.
    #[inline(always)]
    fn units_at(self, time: i64) -> i64 {
        if let Self::Months(_) = self { calendar::month_at(time) } else { time }
    }

    #[inline(always)]
    fn time_after(self, units: i64) -> i64 {
        if let Self::Months(_) = self { calendar::start_of_month(units) } else { units }
    }
}

/// How a [`crate::Series`] or a [`crate::Timeline`] turns times into ranks. Times are milliseconds since 1970,
/// or steps.
///
/// ```
/// use dripstone::series::{Clock, Tick};
/// use std::time::Duration;
/// let clock = Clock::every(Duration::from_secs(60))?.with_origin(90_000)?;
/// assert_eq!(clock.origin(), Some(60_000));
/// let quarters = Clock::new(Tick::Months(3))?.with_origin(0)?;
/// assert_eq!(quarters.start_of(1), (31 + 28 + 31) * 86_400_000);
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock {
    tick: Tick,
    max_jump: u64,
    origin: Option<i64>,
    /// Whether the origin must stay where it is, whatever the policy's alignment.
    exact: bool,
}

impl Clock {
    /// A clock that refuses a jump of more than 10 years. With a tick of steps, it allows any.
    pub fn new(tick: Tick) -> Result<Self, Error> {
        let (longest, range, max_jump) = match tick {
            Tick::Milliseconds(_) => (1000 * YEAR, "1 ms to 1,000 years", 10 * YEAR),
            Tick::Months(_) => (1000 * YEAR, "1 to 12,000", 10 * YEAR),
            Tick::Steps(_) => (1 << 52, "1 to 2^52", MAX_DEPTH),
        };
        if !(1..=longest).contains(&tick.span()) {
            refuse!(OutOfRange, "every must be a whole number of {}, from {range}", tick.unit());
        }
        Ok(Self { tick, max_jump, origin: None, exact: false })
    }

    /// A clock whose tick is a whole number of milliseconds.
    pub fn every(tick: Duration) -> Result<Self, Error> {
        let every =
            u64::try_from(tick.as_millis()).ok().filter(|&whole| Duration::from_millis(whole) == tick);
        Self::new(Tick::Milliseconds(every.unwrap_or(0)))
    }

    /// The same clock, refusing a time more than `jump` after the latest tick.
    pub fn with_max_jump(self, jump: Duration) -> Result<Self, Error> {
        if let Tick::Steps(_) = self.tick {
            refuse!(OutOfRange, "a clock of steps has no durations; use with_max_jump_of");
        }
        self.with_max_jump_of(jump.as_millis().min(MAX_DEPTH.into()) as u64)
    }

    /// [`Clock::with_max_jump`], in the measure of its times: milliseconds or steps.
    pub fn with_max_jump_of(self, max_jump: u64) -> Result<Self, Error> {
        if !(1..=MAX_DEPTH).contains(&max_jump) {
            refuse!(OutOfRange, "maxJump must be at least 1 ms or 1 step, and at most {MAX_DEPTH}");
        }
        Ok(Self { max_jump, ..self })
    }

    /// The same clock, with tick 0 around `time` and not around the first time that it is given. Ticks start at
    /// multiples of their length since 1970.
    pub fn with_origin(self, time: i64) -> Result<Self, Error> {
        if !self.tick.times().contains(&time) {
            return Err(wild::out_of_range(self.tick, time));
        }
        Self { origin: Some(time), exact: false, ..self }.aligned(1)
    }

    /// The same clock, with tick 0 starting at `time` itself: for weeks from a Monday, or years from April.
    pub fn with_exact_origin(self, time: i64) -> Result<Self, Error> {
        let earliest = if let Tick::Steps(_) = self.tick { 0 } else { EARLIEST_ORIGIN };
        if !(earliest..=*self.tick.times().end()).contains(&time) {
            return Err(wild::out_of_range(self.tick, time));
        }
        if self.tick.time_after(self.tick.units_at(time)) != time {
            let given = calendar::Spelled(time);
            refuse!(OutOfRange, "an exact origin of months must be the start of one in UTC, got {given}");
        }
        Ok(Self { origin: Some(time), exact: true, ..self })
    }

    /// A clock from its three numbers, as version 1 of a saved series holds them.
    pub fn from_milliseconds(every: u64, max_jump: u64, origin: Option<i64>) -> Result<Self, Error> {
        let clock = Self::new(Tick::Milliseconds(every))?.with_max_jump_of(max_jump)?;
        // The tick that holds the earliest time may start before it.
        let first_time = |origin: i64| origin.max(*TIMES.start());
        match origin.map(|origin| clock.with_origin(first_time(origin))).transpose()? {
            Some(placed) if placed.origin != origin => refuse!(OutOfRange, "the origin must start a tick"),
            placed => Ok(placed.unwrap_or(clock)),
        }
    }

    /// A clock as it was saved, whose origin is already where it belongs.
    pub fn resume(tick: Tick, max_jump: u64, origin: Option<i64>) -> Result<Self, Error> {
        let clock = Self::new(tick)?.with_max_jump_of(max_jump)?;
        origin.map_or(Ok(clock), |origin| clock.with_exact_origin(origin))
    }

    /// The length of a tick.
    pub fn tick(&self) -> Tick {
        self.tick
    }

    /// How far after the latest tick a time may lie, in milliseconds or steps.
    pub fn max_jump(&self) -> u64 {
        self.max_jump
    }

    /// The length of a tick and the longest jump, in milliseconds or steps. A month is a twelfth of a year.
    pub fn milliseconds(&self) -> [u64; 2] {
        [self.tick.span(), self.max_jump]
    }

    /// When tick 0 starts, once that is known.
    pub fn origin(&self) -> Option<i64> {
        self.origin
    }

    /// The tick in which `time` lies: negative before the origin. With no origin yet, it counts from 1970.
    pub fn tick_at(&self, time: i64) -> i64 {
        let units = self.tick.units_at(time).saturating_sub(self.origin_in_units());
        units.div_euclid(self.tick.count() as i64)
    }

    /// When a tick starts, or `i64::MAX` if that is beyond any calendar.
    pub fn start_of(&self, tick: u64) -> i64 {
        let units =
            self.origin_in_units().saturating_add_unsigned(saturating_product(tick, self.tick.count()));
        self.tick.time_after(units)
    }

    /// The same clock, with an origin that is not exact rounded down to a multiple of so many ticks.
    pub(super) fn aligned(self, ticks: u64) -> Result<Self, Error> {
        if self.exact || self.origin.is_none() {
            return Ok(self);
        }
        let period = ticks.saturating_mul(self.tick.count()).min(i64::MAX as u64) as i64;
        let origin = self.tick.time_after(self.origin_in_units().div_euclid(period) * period);
        if origin < EARLIEST_ORIGIN {
            refuse!(OutOfRange, "the policy's widest step is too long for a time before 1970");
        }
        Ok(Self { origin: Some(origin), ..self })
    }

    fn origin_in_units(&self) -> i64 {
        self.tick.units_at(self.origin.unwrap_or(0))
    }
}
