//! What JavaScript's curator, which holds its own values, needs to know.

use crate::convert::{Result, Thrown, object};
use crate::policy::selected;
use dripstone::Schedule;
use dripstone::saved::{self, Contents, NumberType};
use js_sys::RangeError;
use std::cell::Cell;
use wasm_bindgen::prelude::*;

thread_local! {
    /// Where the last plan ended, which is usually where the next one starts.
    static LAST: Cell<Option<Schedule>> = const { Cell::new(None) };
}

/// For each of up to `deposits` from `depth`: how many strata go, then the index and rank of each, ascending.
#[wasm_bindgen]
pub fn plan(depth: f64, deposits: u32) -> Result<Vec<f64>> {
    let (policy, depth) = (selected()?, depth as u64);
    policy.check_room(depth, 1)?;
    let resumed = LAST.take().filter(|last| (last.policy(), last.depth()) == (policy, depth));
    let mut schedule = resumed.map_or_else(|| Schedule::new(policy, depth), Ok)?;
    let mut plan = Vec::with_capacity(4 * deposits as usize);
    for _ in 0..(policy.max_depth() - depth).min(deposits.into()) {
        let start = plan.len();
        plan.push(0.0);
        schedule.deposit(|stratum| plan.extend([stratum.index as f64, stratum.rank as f64]))?;
        let strata = plan[start + 1..].as_chunks_mut::<2>().0;
        if strata.first() > strata.last() {
            strata.reverse();
        }
        plan[start] = strata.len() as f64;
    }
    LAST.set(Some(schedule));
    Ok(plan)
}

#[wasm_bindgen]
pub fn check_room(depth: f64, deposits: f64) -> Result<f64> {
    Ok(selected()?.check_room(depth as u64, deposits as u64)? as f64)
}

#[wasm_bindgen]
pub fn write_curator(depth: f64, type_name: &str, values: &[u8]) -> Result<Vec<u8>> {
    let number_type =
        NumberType::named(type_name).ok_or_else(|| Thrown(RangeError::new("unknown number type").into()))?;
    Ok(Contents { policy: selected()?, depth: depth as u64, number_type, values }.write())
}

#[wasm_bindgen]
pub fn read_curator(bytes: &[u8]) -> Result<JsValue> {
    let Contents { policy, depth, number_type, values } = Contents::read(bytes)?;
    Ok(object(&[
        ("policy", policy.to_string().into()),
        ("depth", (depth as f64).into()),
        ("type", number_type.name().into()),
        ("offset", (bytes.len() - values.len()).into()),
    ]))
}

#[wasm_bindgen]
pub fn saved_version() -> f64 {
    saved::VERSION as f64
}

#[wasm_bindgen]
pub fn check_version(version: f64) -> Result<()> {
    Ok(saved::check_version(version as u64)?)
}

#[wasm_bindgen]
pub fn json_check(depth: f64) -> Result<u32> {
    Ok(saved::json_check(selected()?, depth as u64))
}

#[wasm_bindgen]
pub fn check_json(depth: f64, check: f64, values: f64) -> Result<()> {
    Ok(saved::check_json(selected()?, depth as u64, check as u64, values as u64)?)
}
