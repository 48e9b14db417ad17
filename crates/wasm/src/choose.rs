use crate::convert::{Fields, Result, Thrown, object, or_infinity};
use dripstone::{CATALOGUE, Choice, Demands, ErrorKind, Favor, Relaxation};
use js_sys::Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn fewest(depth: f64, max_gap: Option<f64>, max_relative_gap: Option<f64>, online: bool) -> Result<f64> {
    let count = if online { dripstone::fewest_online } else { dripstone::fewest };
    Ok(count(depth as u64, max_gap.map(|gap| gap as u64), max_relative_gap)? as f64)
}

/// `families` are indices in the catalogue.
#[wasm_bindgen]
pub fn choose(
    families: &[u8],
    max_size: f64,
    depth: f64,
    recent: bool,
    max_gap: Option<f64>,
    max_relative_gap: Option<f64>,
) -> Result<Array> {
    let favor = if recent { Favor::Recent } else { Favor::Even };
    let (max_size, depth, max_gap) = (max_size as u64, depth as u64, max_gap.map(|gap| gap as u64));
    let demands = Demands { max_size, depth, favor, max_gap, max_relative_gap };
    let families: Vec<_> = families.iter().map(|&index| CATALOGUE[usize::from(index)]).collect();
    let choice = |choice: Choice| {
        Ok(object(&[
            ("policy", choice.policy.to_string().into()),
            ("sizeBound", (choice.size_bound as f64).into()),
            ("gapBound", or_infinity(choice.gap_bound).into()),
            ("relativeGapBound", choice.relative_gap_bound.unwrap_or(f64::INFINITY).into()),
            ("tradeOff", choice.policy.family().trade_off.into()),
            ("fewest", (demands.fewest(&choice)? as f64).into()),
            ("outgrowsAt", or_infinity(choice.policy.outgrows_at(max_size)).into()),
        ]))
    };
    match dripstone::choose_among(&demands, &families) {
        Ok(choices) => choices.into_iter().map(choice).collect(),
        Err(error) if error.kind() == ErrorKind::NothingFits => {
            let thrown = Thrown::from(error);
            let ways: Vec<_> = demands.relaxations_among(&families).into_iter().map(field).collect();
            thrown.0.unchecked_ref::<Fields>().set("relax", &object(&ways));
            Err(thrown)
        }
        Err(error) => Err(error.into()),
    }
}

fn field(relaxation: Relaxation) -> (&'static str, JsValue) {
    match relaxation {
        Relaxation::MaxSize(size) => ("maxSize", (size as f64).into()),
        Relaxation::MaxGap(gap) => ("maxGap", (gap as f64).into()),
        Relaxation::MaxRelativeGap(gap) => ("maxRelativeGap", gap.into()),
    }
}
