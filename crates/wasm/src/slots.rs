//! The slot policies' own queries and refusals.

use crate::convert::Result;
use crate::set::policy;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn slot(spelling: &str, rank: f64) -> Result<i32> {
    Ok(policy(spelling)?.slot(rank as u64)?.map_or(-1, |slot| slot as i32))
}

#[wasm_bindgen]
pub fn slot_count(spelling: &str) -> Result<usize> {
    Ok(policy(spelling)?.slots()?.size())
}

#[wasm_bindgen]
pub fn check_buffer(spelling: &str, length: usize) -> Result<()> {
    Ok(policy(spelling)?.check_buffer(length)?)
}

#[wasm_bindgen]
pub fn check_merging(spelling: &str, user: &str) -> Result<()> {
    Ok(policy(spelling)?.check_merging(user)?)
}
