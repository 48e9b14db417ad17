//! The crate's tests, as one program that runs natively and under wasm-bindgen-test.

#[cfg(not(target_arch = "wasm32"))]
mod allocation;
mod archive;
mod choose;
mod column;
mod curator;
mod draws;
mod fewest;
mod fewest_online;
mod limits;
mod merge;
mod properties;
mod recent;
mod reference;
mod saved;
mod series;
mod slots;
mod tiers;
mod timeline;
mod tree;
mod units;

#[cfg(not(target_arch = "wasm32"))]
use std::prelude::v1::test as everywhere;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as everywhere;

fn policy(spelling: &str) -> dripstone::Policy {
    spelling.parse().unwrap()
}

fn lines(jsonl: &str) -> impl Iterator<Item = serde_json::Value> {
    jsonl.lines().map(|line| serde_json::from_str(line).unwrap())
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug, E: ToString>(result: Result<T, E>, reason: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(reason), "{message:?} does not say {reason:?}");
}
