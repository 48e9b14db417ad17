//! A series, whose bins JavaScript holds as bytes. Its `Bins` are put together for the length of a call.

use crate::convert::{Result, object};
use crate::grid::{GridFields, progress_of, settings_of, whole_time};
use dripstone::Series;
use dripstone::series::{self, BIN_BYTES, Bin, Bins, Contents, Grid};
use js_sys::{Float64Array, Uint8Array};
use wasm_bindgen::prelude::*;

/// Each figure of a bin, by its name in JavaScript.
type Figure = (&'static str, fn(&Bin) -> f64);

const FIGURES: [Figure; 7] = [
    ("start", |bin| bin.start as f64),
    ("end", |bin| bin.end as f64),
    ("count", |bin| bin.count as f64),
    ("sum", |bin| bin.sum),
    ("min", |bin| bin.min),
    ("mean", |bin| bin.mean),
    ("max", |bin| bin.max),
];

/// How many numbers are copied in at a time, so that a long list does not grow the module's memory.
const PART: u32 = 4096;

fn parts(numbers: &Float64Array) -> impl Iterator<Item = Vec<f64>> {
    (0..numbers.length()).step_by(PART as usize).map(|start| numbers.subarray(start, start + PART).to_vec())
}

/// The grid's progress and the bins, once they have taken all of the values. Every time is admitted first, so the
/// bins are merged only once.
#[wasm_bindgen]
pub fn add_to_bins(
    grid: &GridFields,
    bytes: Vec<u8>,
    values: &Float64Array,
    times: Option<Float64Array>,
) -> Result<Vec<JsValue>> {
    let mut bins = Bins::new(grid.read()?, bytes)?;
    let mut grid = bins.grid();
    if let Some(times) = &times {
        for times in parts(times) {
            check_times(&times)?;
            grid = grid.admit_all(times.iter().map(|time| time.floor() as i64))?;
        }
        bins.move_to(grid);
        for (values, times) in parts(values).zip(parts(times)) {
            bins.add(&values, |index| times[index].floor() as i64)?;
        }
    } else {
        let mut rank = grid.depth() as i64;
        bins.move_to(grid.admit(rank + i64::from(values.length()) - 1)?);
        for values in parts(values) {
            bins.add(&values, |index| rank + index as i64)?;
            rank += values.len() as i64;
        }
    }
    Ok(vec![progress_of(&bins.grid()), Uint8Array::new_from_slice(bins.as_bytes()).into()])
}

fn check_times(times: &[f64]) -> Result<()> {
    for &time in times {
        whole_time(time)?;
    }
    Ok(())
}

/// The index of the first bin that overlaps the times, and the bytes of all that do. Only those are copied.
fn overlapping(grid: &Grid, bins: &Uint8Array, from: f64, to: f64) -> (usize, Vec<u8>) {
    let indices = if from < to { grid.overlapping(from.floor() as i64..to.ceil() as i64) } else { 0..0 };
    let [start, end] = [indices.start, indices.end].map(|index| (index * BIN_BYTES) as u32);
    (indices.start, bins.subarray(start, end).to_vec())
}

/// An array for each figure of the bins that overlap the times.
#[wasm_bindgen]
pub fn read_bins(grid: &GridFields, bins: &Uint8Array, from: f64, to: f64) -> Result<JsValue> {
    let grid = grid.read()?;
    let (first, bytes) = overlapping(&grid, bins, from, to);
    let bins = Bin::read(&grid, first, &bytes);
    let column = |figure| Float64Array::new_from_slice(&bins.iter().map(figure).collect::<Vec<_>>());
    Ok(object(&FIGURES.map(|(name, figure)| (name, column(figure).into()))))
}

/// The figures of those bins together, or `undefined` if there are none.
#[wasm_bindgen]
pub fn summarize_bins(grid: &GridFields, bins: &Uint8Array, from: f64, to: f64) -> Result<JsValue> {
    let grid = grid.read()?;
    let (first, bytes) = overlapping(&grid, bins, from, to);
    let figures = |bin: Bin| object(&FIGURES.map(|(name, figure)| (name, figure(&bin).into())));
    Ok(Bin::read_together(&grid, first, &bytes).map(figures).into())
}

/// The saved bytes of one series, from those of several.
#[wasm_bindgen]
pub fn combine_series(saved: Vec<Uint8Array>) -> Result<Vec<u8>> {
    let parts = saved.iter().map(|bytes| Ok(Series::from_bytes(&bytes.to_vec())?));
    Ok(Series::combine(&parts.collect::<Result<Vec<_>>>()?)?.to_bytes())
}

fn contents<'a>(grid: &GridFields, bins: &'a [u8]) -> Result<Contents<'a>> {
    let grid = grid.read()?;
    Ok(Contents { policy: grid.policy(), depth: grid.depth(), clock: grid.clock(), bins })
}

#[wasm_bindgen]
pub fn write_series(grid: &GridFields, bins: &[u8]) -> Result<Vec<u8>> {
    Ok(contents(grid, bins)?.write())
}

/// The grid's settings, its progress, and the bins.
#[wasm_bindgen]
pub fn read_series(bytes: &[u8]) -> Result<Vec<JsValue>> {
    let Contents { policy, depth, clock, bins } = Contents::read(bytes)?;
    let grid = Grid::resume(policy, clock, depth)?;
    Ok(vec![settings_of(&grid), progress_of(&grid), Uint8Array::new_from_slice(bins).into()])
}

#[wasm_bindgen]
pub fn series_to_json(grid: &GridFields, bins: &[u8]) -> Result<JsValue> {
    let contents = contents(grid, bins)?;
    Ok(object(&[
        ("format", series::FORMAT.into()),
        ("version", (contents.version() as f64).into()),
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
