//! The slot policies' own queries and refusals.

use crate::convert::Result;
use crate::key::policy;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn slot(key: u64, rank: f64) -> Result<i32> {
    Ok(policy(key)?.slot(rank as u64)?.map_or(-1, |slot| slot as i32))
}

#[wasm_bindgen]
pub fn slot_count(key: u64) -> Result<usize> {
    Ok(policy(key)?.slots()?.size())
}

#[wasm_bindgen]
pub fn check_buffer(key: u64, length: usize) -> Result<()> {
    Ok(policy(key)?.check_buffer(length)?)
}

#[wasm_bindgen]
pub fn check_ends(key: u64, user: &str) -> Result<()> {
    Ok(policy(key)?.check_ends(user)?)
}
