//! The catalogue, and a policy's queries.

use crate::convert::{Result, object, or_infinity};
use crate::key::policy;
use crate::list::{list, runs_of};
use crate::set::with_set;
use alloc::{string::String, string::ToString, vec::Vec};
use dripstone::{CATALOGUE, Family, Parameter, Policy};
use js_sys::Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn catalogue() -> Array {
    let parameter = |parameter: &Parameter| {
        object(&[
            ("name", parameter.name.into()),
            ("hstrat", parameter.hstrat.into()),
            ("min", (parameter.min as f64).into()),
            ("max", (parameter.max as f64).into()),
            ("default", parameter.default.map(|value| value as f64).into()),
            ("raisesSize", parameter.raises_size.into()),
            ("powersOfTwo", parameter.powers_of_two().into()),
        ])
    };
    let family = |family: &&'static Family| {
        let examples = family.examples.iter().flat_map(|arguments| Policy::new(family, arguments));
        object(&[
            ("name", family.name.into()),
            ("title", family.title.into()),
            ("summary", family.summary.into()),
            ("tradeOff", family.trade_off.into()),
            ("sizeOrder", family.size_order.into()),
            ("gapOrder", family.gap_order.into()),
            ("origin", family.origin().name().into()),
            ("hstrat", family.hstrat.into()),
            ("parameters", family.parameters.iter().map(parameter).collect::<Array>().into()),
            ("examples", examples.map(|policy| JsValue::from(policy.to_string())).collect::<Array>().into()),
        ])
    };
    CATALOGUE.iter().map(family).collect()
}

#[wasm_bindgen]
pub fn spelling(key: u64) -> Result<String> {
    Ok(policy(key)?.to_string())
}

#[wasm_bindgen]
pub fn argument_values(key: u64) -> Result<Vec<f64>> {
    Ok(policy(key)?.arguments().iter().map(|&value| value as f64).collect())
}

#[wasm_bindgen]
pub fn max_depth(key: u64) -> Result<f64> {
    Ok(policy(key)?.max_depth() as f64)
}

#[wasm_bindgen]
pub fn size_cap(key: u64) -> Result<f64> {
    Ok(or_infinity(policy(key)?.size_cap()))
}

#[wasm_bindgen]
pub fn retained(key: u64, depth: f64) -> Result<usize> {
    with_set(key, depth, |policy, set| list(policy, &mut set.runs()))?
}

#[wasm_bindgen]
pub fn retained_in(key: u64, from: f64, to: f64, depth: f64) -> Result<usize> {
    with_set(key, depth, |policy, set| list(policy, &mut set.runs_in(from as u64..to as u64)))?
}

#[wasm_bindgen]
pub fn count(key: u64, depth: f64) -> Result<f64> {
    Ok(policy(key)?.count(depth as u64)? as f64)
}

#[wasm_bindgen]
pub fn count_below(key: u64, rank: f64, depth: f64) -> Result<f64> {
    with_set(key, depth, |_, set| set.count_below(rank as u64) as f64)
}

#[wasm_bindgen]
pub fn rank_at(key: u64, index: f64, depth: f64) -> Result<f64> {
    Ok(policy(key)?.rank_at(index as u64, depth as u64)? as f64)
}

#[wasm_bindgen]
pub fn index_of(key: u64, rank: f64, depth: f64) -> Result<f64> {
    with_set(key, depth, |_, set| set.index_of(rank as u64).map_or(-1.0, |index| index as f64))
}

#[wasm_bindgen]
pub fn dropped(key: u64, depth: f64) -> Result<usize> {
    let policy = policy(key)?;
    let (mut before, after) = (policy.at(depth as u64)?, policy.at(policy.check_room(depth as u64, 1)?)?);
    before.extend_to(after.depth());
    policy.check_list(before.count_dropped_by(&after))?;
    list(policy, &mut runs_of(before.dropped_by(&after).map(|stratum| stratum.rank)))
}

#[wasm_bindgen]
pub fn dropped_at(key: u64, rank: f64) -> Result<f64> {
    Ok(or_infinity(policy(key)?.dropped_at(rank as u64)?))
}

#[wasm_bindgen]
pub fn gap(key: u64, rank: f64, depth: f64) -> Result<f64> {
    Ok(policy(key)?.gap(rank as u64, depth as u64)? as f64)
}

#[wasm_bindgen]
pub fn worst_gap(key: u64, depth: f64) -> Result<f64> {
    with_set(key, depth, |_, set| set.worst_gap() as f64)
}

#[wasm_bindgen]
pub fn worst_relative_gap(key: u64, depth: f64) -> Result<f64> {
    with_set(key, depth, |_, set| set.worst_relative_gap())
}

#[wasm_bindgen]
pub fn size_bound(key: u64, depth: f64) -> Result<f64> {
    Ok(policy(key)?.size_bound(depth as u64)? as f64)
}

#[wasm_bindgen]
pub fn gap_bound(key: u64, rank: f64, depth: f64) -> Result<f64> {
    Ok(or_infinity(policy(key)?.gap_bound(rank as u64, depth as u64)?))
}

#[wasm_bindgen]
pub fn relative_gap_bound(key: u64, depth: f64) -> Result<f64> {
    Ok(policy(key)?.relative_gap_bound(depth as u64)?.unwrap_or(f64::INFINITY))
}

#[wasm_bindgen]
pub fn in_force(key: u64, depth: f64) -> Result<String> {
    Ok(policy(key)?.in_force(depth as u64)?.to_string())
}

#[wasm_bindgen]
pub fn switches(key: u64) -> Result<Vec<f64>> {
    Ok(policy(key)?.switches().map(|depth| depth as f64).collect())
}

#[wasm_bindgen]
pub fn to_python(key: u64) -> Result<String> {
    let policy = policy(key)?;
    policy.check_hstrat()?;
    Ok(policy.to_python())
}
