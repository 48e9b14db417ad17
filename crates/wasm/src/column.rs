//! JavaScript holds each column's parts, and a `Column` is put together for the length of a call.

use crate::convert::{Result, object};
use crate::policy::selected;
use dripstone::column::records::HSTRAT_VERSION;
use dripstone::{Column, Policy, Seed};
use js_sys::{Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

fn column(bits: f64, depth: f64, packed: &[u8], seed: u64) -> Result<Column> {
    Ok(Column::from_packed(selected()?, bits as u64, depth as u64, packed, Seed::new(seed))?)
}

fn parts(column: &Column) -> JsValue {
    object(&[
        ("depth", (column.depth() as f64).into()),
        ("packed", Uint8Array::new_from_slice(column.packed()).into()),
    ])
}

#[wasm_bindgen]
pub fn child_seed(seed: u64, index: f64) -> u64 {
    Seed::new(seed).child(index as u64).value()
}

#[wasm_bindgen]
pub fn new_column(bits: f64, seed: u64) -> Result<Vec<u8>> {
    Ok(Column::new(selected()?, bits as u64, Seed::new(seed))?.packed().into())
}

#[wasm_bindgen]
pub fn deposit(bits: f64, depth: f64, packed: &[u8], seed: u64, generations: f64) -> Result<Vec<u8>> {
    let mut column = column(bits, depth, packed, seed)?;
    column.deposit(generations as u64)?;
    Ok(column.packed().into())
}

#[wasm_bindgen]
pub fn fingerprints(bits: f64, depth: f64, packed: &[u8]) -> Result<Vec<u64>> {
    Ok(column(bits, depth, packed, 0)?.strata().map(|(_, fingerprint)| fingerprint).collect())
}

#[wasm_bindgen]
pub fn to_packet(bits: f64, depth: f64, packed: &[u8]) -> Result<Vec<u8>> {
    Ok(column(bits, depth, packed, 0)?.to_packet()?)
}

#[wasm_bindgen]
pub fn from_packet(packet: &[u8], bits: f64) -> Result<JsValue> {
    Ok(parts(&Column::from_packet(packet, selected()?, bits as u64, Seed::new(0))?))
}

#[wasm_bindgen]
pub fn to_differentiae(bits: f64, depth: f64, packed: &[u8]) -> Result<String> {
    Ok(column(bits, depth, packed, 0)?.to_differentiae())
}

#[wasm_bindgen]
pub fn from_differentiae(
    bits: f64,
    depth: f64,
    differentiae: &str,
    ranks: Option<Vec<f64>>,
) -> Result<JsValue> {
    let ranks: Option<Vec<_>> = ranks.map(|ranks| ranks.into_iter().map(|rank| rank as u64).collect());
    let (bits, depth) = (bits as u64, depth as u64);
    Ok(parts(&Column::from_differentiae(
        selected()?,
        bits,
        depth,
        differentiae,
        ranks.as_deref(),
        Seed::new(0),
    )?))
}

#[wasm_bindgen]
pub fn from_hstrat(algorithm: &str, spec: &JsValue) -> Result<String> {
    Ok(Policy::from_hstrat(algorithm, |name| Reflect::get(spec, &name.into()).ok()?.as_f64())?.to_string())
}

#[wasm_bindgen]
pub fn hstrat_version() -> String {
    HSTRAT_VERSION.into()
}

/// The first column is of the selected policy. Each shape is the bits and the depth.
#[wasm_bindgen]
pub fn mrca_bounds(
    shapes: &[f64],
    packed: &[u8],
    other_policy: &str,
    other_packed: &[u8],
    confidence: f64,
) -> Result<Option<Vec<f64>>> {
    let [bits, depth, other_bits, other_depth] = shapes.try_into().unwrap_or_default();
    let other = Column::from_packed(
        other_policy.parse()?,
        other_bits as u64,
        other_depth as u64,
        other_packed,
        Seed::new(0),
    )?;
    let bounds = dripstone::mrca_bounds(&column(bits, depth, packed, 0)?, &other, confidence)?;
    Ok(bounds.map(|bounds| vec![bounds.start as f64, bounds.end as f64]))
}
