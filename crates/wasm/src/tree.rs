//! JavaScript holds a tree as arrays, and passes it in its saved form.

use crate::convert::{Result, object};
use crate::hstrat_records::Value;
use crate::set::policy;
use dripstone::tree::{FORMAT, VERSION, build_tree_with_progress};
use dripstone::{Column, Seed, Tree};
use js_sys::{Float64Array, Int32Array};
use wasm_bindgen::prelude::*;

/// Progress is reported about this many times.
const REPORTS: usize = 100;

#[wasm_bindgen]
extern "C" {
    /// A function that is told how many columns have been placed.
    #[wasm_bindgen(typescript_type = "(placed: number) => void")]
    pub type Progress;

    #[wasm_bindgen(method)]
    fn call(this: &Progress, receiver: &JsValue, placed: usize);
}

fn read(saved: JsValue) -> Result<Tree> {
    Ok(Tree::from_json(&Value(saved))?)
}

fn arrays(tree: &Tree) -> JsValue {
    let parent: Vec<_> = tree.parents().iter().map(|parent| parent.map_or(-1, |node| node as i32)).collect();
    let rank: Vec<_> = tree.ranks().iter().map(|&rank| rank as f64).collect();
    object(&[
        ("parent", Int32Array::new_from_slice(&parent).into()),
        ("rank", Float64Array::new_from_slice(&rank).into()),
        ("leaves", (tree.leaves() as f64).into()),
    ])
}

/// `packed` has all of the columns' fingerprints, end to end, and `lengths` how many bytes each column has.
#[wasm_bindgen]
pub fn build_tree(
    spelling: &str,
    bits: f64,
    depths: &[f64],
    lengths: &[u32],
    mut packed: &[u8],
    progress: &Progress,
) -> Result<JsValue> {
    let (policy, mut columns) = (policy(spelling)?, Vec::with_capacity(depths.len()));
    for (&depth, &length) in depths.iter().zip(lengths) {
        let own = packed.split_off(..length as usize).unwrap_or_default();
        columns.push(Column::from_packed(policy, bits as u64, depth as u64, own, Seed::new(0))?);
    }
    let stride = columns.len().div_ceil(REPORTS);
    let report = |placed: usize| {
        if placed.is_multiple_of(stride) || placed == columns.len() {
            progress.call(&JsValue::UNDEFINED, placed);
        }
    };
    Ok(arrays(&build_tree_with_progress(&columns, report)?))
}

#[wasm_bindgen]
pub fn read_tree(saved: JsValue) -> Result<JsValue> {
    Ok(arrays(&read(saved)?))
}

#[wasm_bindgen]
pub fn tree_format() -> JsValue {
    object(&[("format", FORMAT.into()), ("version", (VERSION as f64).into())])
}

#[wasm_bindgen]
pub fn to_newick(saved: JsValue) -> Result<String> {
    Ok(read(saved)?.to_newick())
}

#[wasm_bindgen]
pub fn to_alife_csv(saved: JsValue) -> Result<String> {
    Ok(read(saved)?.to_csv())
}

#[wasm_bindgen]
pub fn leaf_order(saved: JsValue) -> Result<Vec<usize>> {
    let tree = read(saved)?;
    Ok(tree.preorder().iter().copied().filter(|&node| node < tree.leaves()).collect())
}

#[wasm_bindgen]
pub fn clades_missing_from(saved: JsValue, other: JsValue) -> Result<Vec<usize>> {
    Ok(read(saved)?.clades_missing_from(&read(other)?)?)
}
