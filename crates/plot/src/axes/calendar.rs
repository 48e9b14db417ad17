//! Ticks at round dates and times, in UTC.

use crate::axes::axis::Axis;
use crate::axes::ticks::{Direction, Ticks};
use crate::text::font::Font;
use chrono::{DateTime, Datelike, NaiveDate, NaiveTime, Timelike, Utc};

const SECOND: i64 = 1000;
const MINUTE: i64 = 60 * SECOND;
const HOUR: i64 = 60 * MINUTE;
const DAY: i64 = 24 * HOUR;

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// No axis has room for more, so a step that would give more is not tried.
const MOST_TICKS: i64 = 40;

/// When each rank begins, in milliseconds since 1970.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clock {
    pub origin: i64,
    pub every: i64,
}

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

impl Clock {
    /// `None` beyond the calendar, which ends over 260,000 years from now.
    pub fn time_of(self, rank: u64) -> Option<DateTime<Utc>> {
        let elapsed = i64::try_from(rank).ok()?.checked_mul(self.every)?;
        DateTime::from_timestamp_millis(self.origin.checked_add(elapsed)?)
    }

    /// As many round ticks as there is room to label, along a linear axis of ranks.
    pub fn ticks(self, axis: &Axis, font: Font) -> Option<Ticks> {
        let (first, last) = (self.time_of(axis.values.start)?, self.time_of(axis.values.end)?);
        let place = |time: DateTime<Utc>| {
            let elapsed = time.timestamp_millis() - self.origin;
            axis.pixel_at((elapsed / self.every) as u64, (elapsed % self.every) as f64 / self.every as f64)
        };
        let ticks = |step: Step| {
            let marks = step.times(first, last)?.into_iter().map(|time| (place(time), step.label(time)));
            Some(Ticks { marks: marks.collect(), base: None })
        };
        steps().filter_map(ticks).find(|ticks| ticks.is_roomy(font, Direction::Across))
    }

    /// The days that some ranks cover, which the ticks may leave unsaid: `2 Dec 2013 to 19 Feb 2014`.
    pub fn dates(self, first: u64, end: u64) -> Option<String> {
        let last = DateTime::from_timestamp_millis(self.time_of(end)?.timestamp_millis() - 1)?;
        let (from, to) = (date(self.time_of(first)?), date(last));
        Some(if from == to { from } else { format!("{from} to {to}") })
    }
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
                let count = |time: DateTime<Utc>| i64::from(time.year()) * 12 + i64::from(time.month0());
                multiples(count(first), count(last), step, MOST_TICKS)?.filter_map(start_of_month).collect()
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

/// Counted from January of the year 0.
fn start_of_month(months: i64) -> Option<DateTime<Utc>> {
    let day =
        NaiveDate::from_ymd_opt(months.div_euclid(12).try_into().ok()?, months.rem_euclid(12) as u32 + 1, 1)?;
    Some(day.and_time(NaiveTime::MIN).and_utc())
}

fn date(time: DateTime<Utc>) -> String {
    format!("{} {} {}", time.day(), MONTHS[time.month0() as usize], time.year())
}
