//! Graphite's notation. A tick crosses in milliseconds.

use crate::convert::{Result, object};
use crate::set::policy;
use crate::units::{duration_of, milliseconds_of};
use core::time::Duration;
use dripstone::{Policy, Retention};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn parse_retention(text: &str) -> Result<JsValue> {
    let retention: Retention = text.parse()?;
    Ok(timed(retention.policy(), Some(retention.every())))
}

#[wasm_bindgen]
pub fn parse_timed_policy(text: &str, every: Option<f64>) -> Result<JsValue> {
    let (policy, every) = dripstone::parse_timed_policy(text, every.map(duration_of))?;
    Ok(timed(policy, every))
}

#[wasm_bindgen]
pub fn format_retention(spelling: &str, every: f64) -> Result<String> {
    Ok(Retention::new(policy(spelling)?, duration_of(every))?.to_string())
}

fn timed(policy: Policy, every: Option<Duration>) -> JsValue {
    object(&[("policy", policy.to_string().into()), ("every", every.map(milliseconds_of).into())])
}
