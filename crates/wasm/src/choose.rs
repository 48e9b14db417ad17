use crate::convert::{Result, Thrown, object};
use crate::policy::or_infinity;
use dripstone::{Choice, Demands, ErrorKind, Favor, Relaxation};
use js_sys::{Array, Reflect};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn choose(
    max_size: f64,
    depth: f64,
    recent: bool,
    max_gap: Option<f64>,
    max_relative_gap: Option<f64>,
) -> Result<Array> {
    let favor = if recent { Favor::Recent } else { Favor::Even };
    let (max_size, depth, max_gap) = (max_size as u64, depth as u64, max_gap.map(|gap| gap as u64));
    let demands = Demands { max_size, depth, favor, max_gap, max_relative_gap };
    let choice = |choice: Choice| {
        object(&[
            ("policy", choice.policy.to_string().into()),
            ("sizeBound", (choice.size_bound as f64).into()),
            ("gapBound", or_infinity(choice.gap_bound).into()),
            ("relativeGapBound", choice.relative_gap_bound.unwrap_or(f64::INFINITY).into()),
            ("tradeOff", choice.policy.family().trade_off.into()),
        ])
    };
    match dripstone::choose(&demands) {
        Ok(choices) => Ok(choices.into_iter().map(choice).collect()),
        Err(error) if error.kind() == ErrorKind::NothingFits => {
            let thrown = Thrown::from(error);
            let ways: Vec<_> = demands.relaxations().into_iter().map(field).collect();
            Reflect::set(&thrown.0, &"relax".into(), &object(&ways)).map_err(Thrown)?;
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
