//! The saved forms of a series, whose bins JavaScript holds. A clock crosses as its tick, its longest jump
//! and its origin, each NaN if there is none.

use crate::convert::{Result, object};
use crate::set::policy;
use dripstone::series::{self, Clock, Contents};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn write_series(
    spelling: &str,
    depth: f64,
    every: f64,
    max_jump: f64,
    origin: f64,
    bins: &[u8],
) -> Result<Vec<u8>> {
    let origin = (!origin.is_nan()).then_some(origin as i64);
    let clock = (!every.is_nan()).then(|| Clock::from_milliseconds(every as u64, max_jump as u64, origin));
    Ok(Contents { policy: policy(spelling)?, depth: depth as u64, clock: clock.transpose()?, bins }.write())
}

#[wasm_bindgen]
pub fn read_series(bytes: &[u8]) -> Result<JsValue> {
    let Contents { policy, depth, clock, bins } = Contents::read(bytes)?;
    let [every, max_jump] = clock.map_or([f64::NAN; 2], |clock| clock.milliseconds().map(|span| span as f64));
    Ok(object(&[
        ("policy", policy.to_string().into()),
        ("depth", (depth as f64).into()),
        ("every", every.into()),
        ("maxJump", max_jump.into()),
        ("origin", clock.and_then(|clock| clock.origin()).map_or(f64::NAN, |origin| origin as f64).into()),
        ("bins", Uint8Array::new_from_slice(bins).into()),
    ]))
}

#[wasm_bindgen]
pub fn series_to_json(bytes: &[u8]) -> Result<JsValue> {
    let contents = Contents::read(bytes)?;
    Ok(object(&[
        ("format", series::FORMAT.into()),
        ("version", (series::VERSION as f64).into()),
        ("policy", contents.policy.to_string().into()),
        ("depth", (contents.depth as f64).into()),
        ("data", contents.to_data().into()),
    ]))
}

#[wasm_bindgen]
pub fn check_series_version(version: f64) -> Result<()> {
    Ok(series::check_version(version as u64)?)
}

#[wasm_bindgen]
pub fn series_from_json(policy: &str, depth: f64, data: &str) -> Result<Vec<u8>> {
    Ok(Contents::bytes_of_json(policy, depth as u64, data)?)
}
