//! Months and dates, in UTC. Times are milliseconds since 1970, and month 0 is January 1970.

use chrono::{DateTime, Datelike, NaiveDate, NaiveTime, Timelike};
use core::fmt;

/// Beyond the calendar, which reaches over 260,000 years each way, it is the least or the greatest number.
pub(super) fn month_at(time: i64) -> i64 {
    match DateTime::from_timestamp_millis(time) {
        Some(date) => 12 * i64::from(date.year() - 1970) + i64::from(date.month0()),
        None => beyond(time),
    }
}

/// Beyond the calendar, it is the least or the greatest number.
pub(super) fn start_of_month(month: i64) -> i64 {
    let year = i32::try_from(1970 + month.div_euclid(12)).ok();
    match year.and_then(|year| NaiveDate::from_ymd_opt(year, month.rem_euclid(12) as u32 + 1, 1)) {
        Some(date) => date.and_time(NaiveTime::MIN).and_utc().timestamp_millis(),
        None => beyond(month),
    }
}

fn beyond(number: i64) -> i64 {
    if number < 0 { i64::MIN } else { i64::MAX }
}

/// A time in a message: its date, and then its number.
pub(super) struct Spelled(pub i64);

impl fmt::Display for Spelled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(date) = DateTime::from_timestamp_millis(self.0) {
            write!(f, "{:04}-{:02}-{:02}", date.year(), date.month(), date.day())?;
            write!(f, "T{:02}:{:02}:{:02}Z ", date.hour(), date.minute(), date.second())?;
        }
        write!(f, "({})", self.0)
    }
}
