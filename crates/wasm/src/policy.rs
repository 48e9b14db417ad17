//! A policy's queries. They apply to the policy last given to [`select`], so that a run of calls
//! parses one spelling and passes only numbers.

use crate::convert::{Result, Thrown, object};
use crate::list::{list, runs_of};
use dripstone::{CATALOGUE, Family, Parameter, Policy, Stratum};
use js_sys::{Array, Error};
use std::cell::Cell;
use wasm_bindgen::prelude::*;

thread_local! {
    static SELECTED: Cell<Option<Policy>> = const { Cell::new(None) };
}

pub(crate) fn selected() -> Result<Policy> {
    SELECTED.get().ok_or_else(|| Thrown(Error::new("no policy is selected").into()))
}

pub(crate) fn or_infinity(number: Option<u64>) -> f64 {
    number.map_or(f64::INFINITY, |number| number as f64)
}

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
            ("hstrat", family.hstrat.into()),
            ("parameters", family.parameters.iter().map(parameter).collect::<Array>().into()),
            ("examples", examples.map(|policy| JsValue::from(policy.to_string())).collect::<Array>().into()),
        ])
    };
    CATALOGUE.iter().map(family).collect()
}

#[wasm_bindgen]
pub fn spell(spelling: &str) -> Result<String> {
    Ok(spelling.parse::<Policy>()?.to_string())
}

#[wasm_bindgen]
pub fn select(spelling: &str) -> Result<()> {
    SELECTED.set(Some(spelling.parse()?));
    Ok(())
}

#[wasm_bindgen]
pub fn family_index() -> Result<Option<usize>> {
    let family = selected()?.family();
    Ok(CATALOGUE.iter().position(|&known| known == family))
}

#[wasm_bindgen]
pub fn argument_values() -> Result<Vec<f64>> {
    Ok(selected()?.arguments().iter().map(|&value| value as f64).collect())
}

#[wasm_bindgen]
pub fn max_depth() -> Result<f64> {
    Ok(selected()?.max_depth() as f64)
}

#[wasm_bindgen]
pub fn size_cap() -> Result<f64> {
    Ok(or_infinity(selected()?.size_cap()))
}

#[wasm_bindgen]
pub fn retained(depth: f64) -> Result<usize> {
    let retained = selected()?.at(depth as u64)?;
    list(retained.count(), retained.runs())
}

#[wasm_bindgen]
pub fn retained_in(from: f64, to: f64, depth: f64) -> Result<usize> {
    let retained = selected()?.at(depth as u64)?;
    let runs = retained.runs_in(from as u64..to as u64);
    list(runs.clone().map(|run| run.count).sum(), runs)
}

#[wasm_bindgen]
pub fn count(depth: f64) -> Result<f64> {
    Ok(selected()?.count(depth as u64)? as f64)
}

#[wasm_bindgen]
pub fn count_below(rank: f64, depth: f64) -> Result<f64> {
    Ok(selected()?.at(depth as u64)?.count_below(rank as u64) as f64)
}

#[wasm_bindgen]
pub fn rank_at(index: f64, depth: f64) -> Result<f64> {
    Ok(selected()?.rank_at(index as u64, depth as u64)? as f64)
}

#[wasm_bindgen]
pub fn index_of(rank: f64, depth: f64) -> Result<f64> {
    Ok(selected()?.index_of(rank as u64, depth as u64)?.map_or(-1.0, |index| index as f64))
}

#[wasm_bindgen]
pub fn dropped(depth: f64) -> Result<usize> {
    dropped_by(depth, 1.0, |stratum| stratum.rank)
}

/// The indices, ascending, of the strata held at `depth` that are gone after `deposits` more.
#[wasm_bindgen]
pub fn dropped_indices(depth: f64, deposits: f64) -> Result<usize> {
    dropped_by(depth, deposits, |stratum| stratum.index)
}

fn dropped_by(depth: f64, deposits: f64, number: fn(Stratum) -> u64) -> Result<usize> {
    let policy = selected()?;
    let (before, after) =
        (policy.at(depth as u64)?, policy.at(policy.check_room(depth as u64, deposits as u64)?)?);
    list(before.count_dropped_by(&after), runs_of(before.dropped_by(&after).map(number)))
}

#[wasm_bindgen]
pub fn dropped_at(rank: f64) -> Result<f64> {
    Ok(or_infinity(selected()?.dropped_at(rank as u64)?))
}

#[wasm_bindgen]
pub fn gap(rank: f64, depth: f64) -> Result<f64> {
    Ok(selected()?.gap(rank as u64, depth as u64)? as f64)
}

#[wasm_bindgen]
pub fn worst_gap(depth: f64) -> Result<f64> {
    Ok(selected()?.at(depth as u64)?.worst_gap() as f64)
}

#[wasm_bindgen]
pub fn worst_relative_gap(depth: f64) -> Result<f64> {
    Ok(selected()?.at(depth as u64)?.worst_relative_gap())
}

#[wasm_bindgen]
pub fn size_bound(depth: f64) -> Result<f64> {
    Ok(selected()?.size_bound(depth as u64)? as f64)
}

#[wasm_bindgen]
pub fn gap_bound(rank: f64, depth: f64) -> Result<f64> {
    Ok(or_infinity(selected()?.gap_bound(rank as u64, depth as u64)?))
}

#[wasm_bindgen]
pub fn relative_gap_bound(depth: f64) -> Result<f64> {
    Ok(selected()?.relative_gap_bound(depth as u64)?.unwrap_or(f64::INFINITY))
}

#[wasm_bindgen]
pub fn in_force(depth: f64) -> Result<String> {
    Ok(selected()?.in_force(depth as u64)?.to_string())
}

#[wasm_bindgen]
pub fn switches() -> Result<Vec<f64>> {
    Ok(selected()?.switches().map(|depth| depth as f64).collect())
}

#[wasm_bindgen]
pub fn to_python() -> Result<String> {
    Ok(selected()?.to_python())
}
