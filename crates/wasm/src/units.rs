use crate::convert::Result;
use dripstone::units;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn parse_duration(text: &str) -> Result<f64> {
    let duration = units::parse_duration(text)?;
    Ok(duration.as_secs() as f64 * 1000.0 + f64::from(duration.subsec_nanos()) / 1e6)
}

#[wasm_bindgen]
pub fn format_duration(milliseconds: f64) -> String {
    units::format_duration(milliseconds)
}

#[wasm_bindgen]
pub fn parse_bytes(text: &str) -> Result<f64> {
    Ok(units::parse_bytes(text)? as f64)
}
