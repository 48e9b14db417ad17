//! Ticks at round dates and times, in UTC.

use crate::axes::axis::Axis;
use crate::axes::ticks::{Direction, Ticks};
use crate::text::font::Font;
use chrono::{DateTime, Datelike, NaiveTime, Timelike, Utc};
use dripstone::series::{Clock, Tick};
use std::ops::Range;

const SECOND: i64 = 1000;
const MINUTE: i64 = 60 * SECOND;
const HOUR: i64 = 60 * MINUTE;
const DAY: i64 = 24 * HOUR;

/// The start of the year 0, from which round months and years are counted.
const YEAR_ZERO: i64 = -62_167_219_200_000;

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// No axis has room for more, so a step that would give more is not tried.
const MOST_TICKS: i64 = 40;

#[derive(Clone, Copy, Debug)]
enum Step {
    /// So many milliseconds, which divide a day.
    Within(i64),
    /// From the first of each month.
    Days(i64),
    /// From January of the year 0.
    Months(i64),
}

fn steps() -> impl Iterator<Item = Step> {
    let sixtieths = [1, 2, 5, 10, 15, 30];
    let within = [1, 2, 5, 10, 20, 50, 100, 200, 500].into_iter();
    let within =
        within.chain(sixtieths.map(|count| count * SECOND)).chain(sixtieths.map(|count| count * MINUTE));
    let within = within.chain([1, 2, 3, 6, 12].map(|count| count * HOUR));
    let years = (0..6).flat_map(|power| [1, 2, 5].map(|digit| digit * 10i64.pow(power)));
    let months = [1, 2, 3, 6].into_iter().chain(years.map(|count| count * 12));
    within.map(Step::Within).chain([1, 2, 7, 14].map(Step::Days)).chain(months.map(Step::Months))
}

/// As many round ticks as there is room to label, along a linear axis of a clock's ticks.
/// `None` beyond the calendar, which ends over 260,000 years from now.
pub(crate) fn ticks(clock: Clock, axis: &Axis, font: Font) -> Option<Ticks> {
    let [first, last] = [axis.values.start, axis.values.end]
        .map(|rank| DateTime::from_timestamp_millis(clock.start_of(rank)));
    let (first, last) = (first?, last?);
    let place = |time: i64| {
        let rank = clock.tick_at(time) as u64;
        let (start, end) = (clock.start_of(rank), clock.start_of(rank + 1));
        axis.pixel_at(rank, (time - start) as f64 / (end - start) as f64)
    };
    let ticks = |step: Step| {
        let mark = |time: DateTime<Utc>| (place(time.timestamp_millis()), step.label(time));
        Some(Ticks { marks: step.times(first, last)?.into_iter().map(mark).collect(), base: None })
    };
    // A series of months has nothing to say about days.
    let is_coarse_enough = |step: &Step| match (clock.tick(), *step) {
        (Tick::Months(own), Step::Months(months)) => months as u64 >= own.min(12),
        (Tick::Months(_), _) => false,
        _ => true,
    };
    steps().filter(is_coarse_enough).filter_map(ticks).find(|ticks| ticks.is_roomy(font, Direction::Across))
}

/// The days or months that some ranks cover, which the ticks may leave unsaid: `2 Dec 2013 to 19 Feb 2014`.
pub(crate) fn dates(clock: Clock, ranks: &Range<u64>) -> Option<String> {
    let date = |time: i64| {
        let time = DateTime::from_timestamp_millis(time)?;
        let month = format!("{} {}", MONTHS[time.month0() as usize], time.year());
        Some(if let Tick::Months(_) = clock.tick() { month } else { format!("{} {month}", time.day()) })
    };
    let (from, to) = (date(clock.start_of(ranks.start))?, date(clock.start_of(ranks.end) - 1)?);
    Some(if from == to { from } else { format!("{from} to {to}") })
}

impl Step {
    /// Its round times from `first` to `last`, unless they are too many.
    fn times(self, first: DateTime<Utc>, last: DateTime<Utc>) -> Option<Vec<DateTime<Utc>>> {
        let multiples = |from: i64, to: i64, step: i64, most: i64| {
            ((to - from) / step <= most)
                .then(|| (from.div_euclid(step)..=to.div_euclid(step)).map(move |nth| nth * step))
        };
        let (from, to) = (first.timestamp_millis(), last.timestamp_millis());
        let mut times: Vec<_> = match self {
            Self::Within(step) => {
                multiples(from, to, step, MOST_TICKS)?.filter_map(DateTime::from_timestamp_millis).collect()
            }
            Self::Days(step) => {
                let days =
                    multiples(from, to, DAY, MOST_TICKS * step)?.filter_map(DateTime::from_timestamp_millis);
                // The last few days of a month would crowd the first of the next.
                let is_round = |day: i64| day % step == 0 && (step == 1 || day + step <= 30);
                days.filter(|time| is_round(time.day0().into())).collect()
            }
            Self::Months(step) => {
                let months =
                    Clock::new(Tick::Months(1)).and_then(|clock| clock.with_origin(YEAR_ZERO)).ok()?;
                let counts = multiples(months.tick_at(from).max(0), months.tick_at(to), step, MOST_TICKS)?;
                counts
                    .filter_map(|count| DateTime::from_timestamp_millis(months.start_of(count as u64)))
                    .collect()
            }
        };
        times.retain(|time| (first..=last).contains(time));
        Some(times)
    }

    /// The start of a day among hours, or of a year among months, is named for that.
    fn label(self, time: DateTime<Utc>) -> String {
        let (month, minutes) =
            (MONTHS[time.month0() as usize], format!("{:02}:{:02}", time.hour(), time.minute()));
        match self {
            Self::Within(..SECOND) => {
                format!("{minutes}:{:02}.{:03}", time.second(), time.timestamp_subsec_millis())
            }
            Self::Within(..MINUTE) => format!("{minutes}:{:02}", time.second()),
            Self::Within(_) if time.time() != NaiveTime::MIN => minutes,
            Self::Within(_) | Self::Days(_) => format!("{} {month}", time.day()),
            Self::Months(_) if time.month0() == 0 => time.year().to_string(),
            Self::Months(_) => month.into(),
        }
    }
}
