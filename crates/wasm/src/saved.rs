//! The saved forms of a curator and of a timeline, whose values JavaScript holds.

use crate::convert::{Result, Thrown, object};
use crate::set::policy;
use dripstone::saved::{self, Contents, NumberType};
use dripstone::timeline;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn write_curator(
    spelling: &str,
    depth: f64,
    type_name: &str,
    values: &[u8],
    merges: bool,
) -> Result<Vec<u8>> {
    let number_type =
        NumberType::named(type_name).ok_or_else(|| Thrown::range_error("unknown number type"))?;
    Ok(Contents { policy: policy(spelling)?, depth: depth as u64, number_type, values }
        .write_as(saved_version(merges).into()))
}

#[wasm_bindgen]
pub fn read_curator(bytes: &[u8]) -> Result<JsValue> {
    let Contents { policy, depth, number_type, values } = Contents::read(bytes)?;
    Ok(object(&[
        ("policy", policy.to_string().into()),
        ("depth", (depth as f64).into()),
        ("type", number_type.name().into()),
        ("version", (Contents::version_of(bytes) as f64).into()),
        ("offset", (bytes.len() - values.len()).into()),
    ]))
}

#[wasm_bindgen]
pub fn saved_version(merges: bool) -> u32 {
    (if merges { saved::MERGING_VERSION } else { saved::VERSION }) as u32
}

#[wasm_bindgen]
pub fn check_version(version: f64) -> Result<()> {
    Ok(saved::check_version(version as u64)?)
}

#[wasm_bindgen]
pub fn json_check(spelling: &str, depth: f64) -> Result<u32> {
    Ok(saved::json_check(policy(spelling)?, depth as u64))
}

#[wasm_bindgen]
pub fn check_json(spelling: &str, depth: f64, check: f64, values: f64) -> Result<()> {
    Ok(saved::check_json(policy(spelling)?, depth as u64, check as u64, values as u64)?)
}

#[wasm_bindgen]
pub fn timeline_version() -> f64 {
    timeline::VERSION as f64
}

#[wasm_bindgen]
pub fn check_timeline_version(version: f64) -> Result<()> {
    Ok(timeline::check_version(version as u64)?)
}
