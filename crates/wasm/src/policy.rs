//! The catalogue, and a policy's queries.

use crate::convert::{Result, object, or_infinity};
use crate::runs::{as_runs, runs_of};
use crate::set::{policy, with_set};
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
            ("choosable", family.is_choosable().into()),
            ("hstrat", family.hstrat.into()),
            ("parameters", family.parameters.iter().map(parameter).collect::<Array>().into()),
            ("examples", examples.map(|policy| JsValue::from(policy.to_string())).collect::<Array>().into()),
        ])
    };
    CATALOGUE.iter().map(family).collect()
}

#[wasm_bindgen]
pub fn standard_spelling(spelling: &str) -> Result<String> {
    Ok(policy(spelling)?.to_string())
}

#[wasm_bindgen]
pub fn family_index(spelling: &str) -> Result<usize> {
    let family = policy(spelling)?.family();
    Ok(CATALOGUE.iter().take_while(|&&other| other != family).count())
}

#[wasm_bindgen]
pub fn argument_values(spelling: &str) -> Result<Vec<f64>> {
    Ok(policy(spelling)?.arguments().iter().map(|&value| value as f64).collect())
}

#[wasm_bindgen]
pub fn max_depth(spelling: &str) -> Result<f64> {
    Ok(policy(spelling)?.max_depth() as f64)
}

#[wasm_bindgen]
pub fn expiry_age(spelling: &str) -> Result<f64> {
    Ok(or_infinity(policy(spelling)?.expiry_age()))
}

#[wasm_bindgen]
pub fn size_cap(spelling: &str) -> Result<f64> {
    Ok(or_infinity(policy(spelling)?.size_cap()))
}

#[wasm_bindgen]
pub fn retained(spelling: &str, depth: f64) -> Result<Vec<f64>> {
    with_set(spelling, depth, |policy, set| as_runs(policy, &mut set.runs()))?
}

#[wasm_bindgen]
pub fn retained_in(spelling: &str, from: f64, to: f64, depth: f64) -> Result<Vec<f64>> {
    with_set(spelling, depth, |policy, set| as_runs(policy, &mut set.runs_in(from as u64..to as u64)))?
}

#[wasm_bindgen]
pub fn count(spelling: &str, depth: f64) -> Result<f64> {
    Ok(policy(spelling)?.count(depth as u64)? as f64)
}

#[wasm_bindgen]
pub fn count_below(spelling: &str, rank: f64, depth: f64) -> Result<f64> {
    with_set(spelling, depth, |_, set| set.count_below(rank as u64) as f64)
}

#[wasm_bindgen]
pub fn rank_at(spelling: &str, index: f64, depth: f64) -> Result<f64> {
    Ok(policy(spelling)?.rank_at(index as u64, depth as u64)? as f64)
}

#[wasm_bindgen]
pub fn index_of(spelling: &str, rank: f64, depth: f64) -> Result<f64> {
    with_set(spelling, depth, |_, set| set.index_of(rank as u64).map_or(-1.0, |index| index as f64))
}

#[wasm_bindgen]
pub fn dropped(spelling: &str, depth: f64) -> Result<Vec<f64>> {
    let policy = policy(spelling)?;
    let (mut before, after) = (policy.at(depth as u64)?, policy.at(policy.check_room(depth as u64, 1)?)?);
    before.extend_to(after.depth());
    policy.check_list(before.count_dropped_by(&after))?;
    as_runs(policy, &mut runs_of(before.dropped_by(&after).map(|stratum| stratum.rank)))
}

#[wasm_bindgen]
pub fn dropped_at(spelling: &str, rank: f64) -> Result<f64> {
    Ok(or_infinity(policy(spelling)?.dropped_at(rank as u64)?))
}

#[wasm_bindgen]
pub fn gap(spelling: &str, rank: f64, depth: f64) -> Result<f64> {
    Ok(policy(spelling)?.gap(rank as u64, depth as u64)? as f64)
}

/// The first rank and the gap of each stretch, in turn.
#[wasm_bindgen]
pub fn gap_stretches(spelling: &str, depth: f64) -> Result<Vec<f64>> {
    with_set(spelling, depth, |_, set| {
        set.gap_stretches().flat_map(|(ranks, gap)| [ranks.start as f64, gap as f64]).collect()
    })
}

#[wasm_bindgen]
pub fn worst_gap(spelling: &str, depth: f64) -> Result<f64> {
    with_set(spelling, depth, |_, set| set.worst_gap() as f64)
}

#[wasm_bindgen]
pub fn worst_relative_gap(spelling: &str, depth: f64) -> Result<f64> {
    with_set(spelling, depth, |_, set| set.worst_relative_gap())
}

#[wasm_bindgen]
pub fn size_bound(spelling: &str, depth: f64) -> Result<f64> {
    Ok(policy(spelling)?.size_bound(depth as u64)? as f64)
}

#[wasm_bindgen]
pub fn gap_bound(spelling: &str, rank: f64, depth: f64) -> Result<f64> {
    Ok(or_infinity(policy(spelling)?.gap_bound(rank as u64, depth as u64)?))
}

#[wasm_bindgen]
pub fn relative_gap_bound(spelling: &str, depth: f64) -> Result<f64> {
    Ok(policy(spelling)?.relative_gap_bound(depth as u64)?.unwrap_or(f64::INFINITY))
}

#[wasm_bindgen]
pub fn in_force(spelling: &str, depth: f64) -> Result<String> {
    Ok(policy(spelling)?.in_force(depth as u64)?.to_string())
}

#[wasm_bindgen]
pub fn switches(spelling: &str) -> Result<Vec<f64>> {
    Ok(policy(spelling)?.switches().map(|depth| depth as f64).collect())
}

#[wasm_bindgen]
pub fn to_python(spelling: &str) -> Result<String> {
    let policy = policy(spelling)?;
    policy.check_hstrat()?;
    Ok(policy.to_python())
}
