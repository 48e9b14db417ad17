//! The errors for a time that a clock refuses. Each blames a wrong unit only where that would explain it.

use super::calendar::Spelled;
use super::{Clock, Tick};
use crate::units::format_duration;
use crate::{Error, ErrorKind};
use alloc::{format, string::String};
use core::ops::Range;

/// The years 1990 to 2099, in which a program that runs today has its times.
const PRESENT: Range<i64> = 631_152_000_000..4_102_444_800_000;

pub(super) fn out_of_range(tick: Tick, time: i64) -> Error {
    if let Tick::Steps(_) = tick {
        return refusal(format!("a step must be from 0 to 2^52 − 1, got {time}"), "count steps from 0");
    }
    let fault = format!("a time must lie in the years 0 to 9999, got {time}");
    refusal(fault, too_fine(time).unwrap_or("times are milliseconds since 1970"))
}

pub(super) fn before_origin(clock: &Clock, time: i64) -> Error {
    let (origin, remedy) = (clock.start_of(0), "if it is right, start with an earlier origin");
    if let Tick::Steps(_) = clock.tick() {
        return refusal(format!("the step {time} is before the origin, {origin}"), remedy);
    }
    let in_seconds = PRESENT.contains(&time.saturating_mul(1000)) && PRESENT.contains(&origin);
    let fault = format!("the time {} is before the origin, {}", Spelled(time), Spelled(origin));
    refusal(fault, if in_seconds { "it looks like seconds given for milliseconds" } else { remedy })
}

/// `latest` is the start of the latest tick.
pub(super) fn too_far_ahead(clock: &Clock, time: i64, latest: i64) -> Error {
    let (ahead, most, remedy) = (time - latest, clock.max_jump(), "if it is right, raise maxJump");
    if let Tick::Steps(_) = clock.tick() {
        return refusal(format!("the step {time} is {ahead} ahead, and maxJump is {most}"), remedy);
    }
    let [ahead, most] = [ahead as f64, most as f64].map(format_duration);
    let fault = format!("the time {} is {ahead} ahead, and maxJump is {most}", Spelled(time));
    if PRESENT.contains(&time) && PRESENT.contains(&latest.saturating_mul(1000)) {
        return refusal(fault, "the earlier times look like seconds given for milliseconds");
    }
    refusal(fault, remedy)
}

fn too_fine(time: i64) -> Option<&'static str> {
    let units = [
        (1000, "it looks like microseconds given for milliseconds"),
        (1_000_000, "it looks like nanoseconds given for milliseconds"),
    ];
    units.into_iter().find(|(factor, _)| PRESENT.contains(&(time / factor))).map(|(_, hint)| hint)
}

fn refusal(fault: String, remedy: &str) -> Error {
    Error::new(ErrorKind::OutOfRange, format_args!("{fault}; {remedy}"))
}
