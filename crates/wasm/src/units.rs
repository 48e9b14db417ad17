use crate::convert::Result;
use core::time::Duration;
use dripstone::units;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn parse_duration(text: &str) -> Result<f64> {
    Ok(milliseconds_of(units::parse_duration(text)?))
}

pub(crate) fn milliseconds_of(duration: Duration) -> f64 {
    duration.as_secs() as f64 * 1000.0 + f64::from(duration.subsec_nanos()) / 1e6
}

/// To the nearest nanosecond. It is zero if `milliseconds` is negative.
pub(crate) fn duration_of(milliseconds: f64) -> Duration {
    let fraction = Duration::from_nanos((milliseconds.fract() * 1e6 + 0.5) as u64);
    Duration::from_millis(milliseconds as u64).saturating_add(fraction)
}

#[wasm_bindgen]
pub fn format_duration(milliseconds: f64) -> String {
    units::format_duration(milliseconds)
}

#[wasm_bindgen]
pub fn parse_bytes(text: &str) -> Result<f64> {
    Ok(units::parse_bytes(text)? as f64)
}
