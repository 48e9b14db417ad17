//! JavaScript holds each column's parts, and a `Column` is put together for the length of a call.

use crate::convert::{Result, object};
use crate::set::policy;
use dripstone::column::{ByteOrder, PacketFormat};
use dripstone::{Column, Seed};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

fn column(spelling: &str, bits: f64, depth: f64, packed: &[u8], seed: u64) -> Result<Column> {
    Ok(Column::from_packed(policy(spelling)?, bits as u64, depth as u64, packed, Seed::new(seed))?)
}

pub(crate) fn parts(column: &Column) -> JsValue {
    object(&[
        ("policy", column.policy().to_string().into()),
        ("bits", (column.bits() as f64).into()),
        ("depth", (column.depth() as f64).into()),
        ("packed", Uint8Array::new_from_slice(column.packed()).into()),
    ])
}

fn format(depth_bytes: f64, little: bool) -> Result<PacketFormat> {
    Ok(PacketFormat::new(depth_bytes as u64, if little { ByteOrder::Little } else { ByteOrder::Big })?)
}

#[wasm_bindgen]
pub fn child_seed(seed: u64, index: f64) -> u64 {
    Seed::new(seed).child(index as u64).value()
}

#[wasm_bindgen]
pub fn new_column(spelling: &str, bits: f64, seed: u64) -> Result<Vec<u8>> {
    Ok(Column::new(policy(spelling)?, bits as u64, Seed::new(seed))?.packed().into())
}

#[wasm_bindgen]
pub fn deposit(
    spelling: &str,
    bits: f64,
    depth: f64,
    packed: &[u8],
    seed: u64,
    generations: f64,
) -> Result<Vec<u8>> {
    let mut column = column(spelling, bits, depth, packed, seed)?;
    column.deposit(generations as u64)?;
    Ok(column.packed().into())
}

#[wasm_bindgen]
pub fn fingerprints(spelling: &str, bits: f64, depth: f64, packed: &[u8]) -> Result<Vec<u64>> {
    Ok(column(spelling, bits, depth, packed, 0)?.strata().map(|(_, fingerprint)| fingerprint).collect())
}

#[wasm_bindgen]
pub fn to_packet(
    spelling: &str,
    bits: f64,
    depth: f64,
    packed: &[u8],
    depth_bytes: f64,
    little: bool,
) -> Result<Vec<u8>> {
    Ok(column(spelling, bits, depth, packed, 0)?.to_packet_as(format(depth_bytes, little)?)?)
}

#[wasm_bindgen]
pub fn from_packet(
    spelling: &str,
    bits: f64,
    mut bytes: &[u8],
    depth_bytes: f64,
    little: bool,
    trailing: bool,
) -> Result<JsValue> {
    let (format, policy, seed) = (format(depth_bytes, little)?, policy(spelling)?, Seed::new(0));
    Ok(parts(&match trailing {
        true => Column::take_packet(format, &mut bytes, policy, bits as u64, seed),
        false => Column::from_packet_as(format, bytes, policy, bits as u64, seed),
    }?))
}

#[wasm_bindgen]
pub fn to_differentiae(spelling: &str, bits: f64, depth: f64, packed: &[u8]) -> Result<String> {
    Ok(column(spelling, bits, depth, packed, 0)?.to_differentiae())
}

#[wasm_bindgen]
#[allow(clippy::too_many_arguments, reason = "they are the parts of two columns")]
pub fn mrca_bounds(
    spelling: &str,
    bits: f64,
    depth: f64,
    packed: &[u8],
    other_spelling: &str,
    other_bits: f64,
    other_depth: f64,
    other_packed: &[u8],
    confidence: f64,
) -> Result<Option<Vec<f64>>> {
    let (own, other) = (
        column(spelling, bits, depth, packed, 0)?,
        column(other_spelling, other_bits, other_depth, other_packed, 0)?,
    );
    Ok(dripstone::mrca_bounds(&own, &other, confidence)?
        .map(|bounds| vec![bounds.start as f64, bounds.end as f64]))
}
