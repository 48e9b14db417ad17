//! The clock and the bins' edges of a series or a timeline. JavaScript holds them as a plain object: see
//! `web/lib/clock/grid.ts`.

use crate::convert::{Result, Thrown, object};
use crate::set::policy;
use dripstone::series::{Clock, Grid, Tick};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "object")]
    pub type GridFields;

    #[wasm_bindgen(method, getter)]
    fn policy(this: &GridFields) -> String;
    #[wasm_bindgen(method, getter)]
    fn unit(this: &GridFields) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn every(this: &GridFields) -> f64;
    #[wasm_bindgen(method, getter, js_name = maxJump)]
    fn max_jump(this: &GridFields) -> f64;
    #[wasm_bindgen(method, getter)]
    fn origin(this: &GridFields) -> Option<f64>;
    #[wasm_bindgen(method, getter)]
    fn depth(this: &GridFields) -> f64;
}

impl GridFields {
    pub(crate) fn read(&self) -> Result<Grid> {
        let clock = self.unit().map(|unit| {
            let origin = self.origin().map(|origin| origin as i64);
            Clock::resume(Tick::of(self.every() as u64, &unit)?, self.max_jump() as u64, origin)
        });
        Ok(Grid::resume(policy(&self.policy())?, clock.transpose()?, self.depth() as u64)?)
    }
}

/// The fields that never change.
pub(crate) fn settings_of(grid: &Grid) -> JsValue {
    let clock = grid.clock();
    object(&[
        ("policy", grid.policy().to_string().into()),
        ("unit", clock.map(|clock| clock.tick().unit()).into()),
        ("every", clock.map(|clock| clock.tick().count() as f64).into()),
        ("maxJump", clock.map(|clock| clock.max_jump() as f64).into()),
    ])
}

/// The fields that change as times come.
pub(crate) fn progress_of(grid: &Grid) -> JsValue {
    let allowed = grid.allowed();
    object(&[
        ("origin", grid.clock().and_then(|clock| clock.origin()).map(|origin| origin as f64).into()),
        ("depth", (grid.depth() as f64).into()),
        ("allowedFrom", (allowed.start as f64).into()),
        ("allowedUntil", (allowed.end as f64).into()),
    ])
}

/// The millisecond or step in which a time lies.
#[inline(always)]
pub(crate) fn whole_time(time: f64) -> Result<i64> {
    if time.abs() < i64::MAX as f64 { Ok(time.floor() as i64) } else { Err(no_time(time)) }
}

#[cold]
fn no_time(time: f64) -> Thrown {
    let given = if time.is_nan() { "NaN" } else { "a number of 19 digits or more" };
    Thrown::range_error(&format!("a time must lie in the years 0 to 9999, got {given}"))
}

/// A grid with no ticks yet, as its settings and its progress.
#[wasm_bindgen]
pub fn new_grid(
    spelling: &str,
    unit: Option<String>,
    every: f64,
    max_jump: Option<f64>,
    origin: Option<f64>,
    exact: bool,
) -> Result<Vec<JsValue>> {
    let clock = |unit: String| -> Result<Clock> {
        let mut clock = Clock::new(Tick::of(every as u64, &unit)?)?;
        if let Some(max_jump) = max_jump {
            clock = clock.with_max_jump_of(max_jump as u64)?;
        }
        Ok(match origin.map(whole_time).transpose()? {
            Some(origin) if exact => clock.with_exact_origin(origin)?,
            Some(origin) => clock.with_origin(origin)?,
            None => clock,
        })
    };
    let grid = Grid::new(policy(spelling)?, unit.map(clock).transpose()?)?;
    Ok(vec![settings_of(&grid), progress_of(&grid)])
}

/// Checks a grid that was saved, and gives its progress.
#[wasm_bindgen]
pub fn resume_grid(grid: &GridFields) -> Result<JsValue> {
    Ok(progress_of(&grid.read()?.check_size()?))
}

/// The progress of a grid once `time` has come.
#[wasm_bindgen]
pub fn admit(grid: &GridFields, time: f64) -> Result<JsValue> {
    Ok(progress_of(&grid.read()?.admit(whole_time(time)?)?))
}

/// Negative before the origin. The time may be infinite.
#[wasm_bindgen]
pub fn tick_at(grid: &GridFields, time: f64) -> Result<f64> {
    Ok(grid.read()?.tick_at(time.floor() as i64) as f64)
}
