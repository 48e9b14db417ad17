//! What `web/lib/store.ts`, which holds a curator's values, needs to know. It has a place for each rank
//! that was held at the depth `settled`, and then for each one pushed since.

use crate::convert::Result;
use crate::key::policy;
use crate::list::{list, numbers};
use crate::set::with_set;
use dripstone::Schedule;
use spin::mutex::SpinMutex;
use wasm_bindgen::prelude::*;

/// Where the last plan ended, which is usually where the next one starts. It only saves time.
static LAST: SpinMutex<Option<Schedule>> = SpinMutex::new(None);

/// The places, in a store at `depth`, of the ranks in `from..to` that are still held at the depth `later`.
#[wasm_bindgen]
pub fn places(key: u64, settled: f64, depth: f64, from: f64, to: f64, later: f64) -> Result<usize> {
    let mut stored = with_set(key, settled, |_, set| set.clone())?;
    stored.extend_to(depth as u64);
    with_set(key, later, |policy, later| list(policy, &mut stored.indices_of(later, from as u64..to as u64)))?
}

/// The address of a plan's length. Then, for each of the `deposits` from `depth`: how many strata go, and the
/// place and rank of each, ascending.
#[wasm_bindgen]
pub fn plan(key: u64, settled: f64, depth: f64, deposits: u32) -> Result<usize> {
    with_set(key, settled, |policy, stored| {
        let resumed =
            LAST.lock().take().filter(|last| (last.policy(), last.depth()) == (policy, depth as u64));
        let mut schedule = resumed.map_or_else(|| Schedule::new(policy, depth as u64), Ok)?;
        let address = numbers(|plan| {
            for _ in 0..deposits {
                let start = plan.len();
                plan.push(0.0);
                schedule.deposit(|stratum| {
                    plan.push(stored.extended_index(stratum.rank) as f64);
                    plan.push(stratum.rank as f64);
                })?;
                plan[start] = ((plan.len() - start) / 2) as f64;
            }
            Ok(plan.len() - 1)
        })?;
        *LAST.lock() = Some(schedule);
        Ok(address)
    })?
}

#[wasm_bindgen]
pub fn check_room(key: u64, depth: f64, deposits: f64) -> Result<f64> {
    Ok(policy(key)?.check_room(depth as u64, deposits as u64)? as f64)
}

#[wasm_bindgen]
pub fn check_storage(key: u64, depth: f64, deposits: f64) -> Result<f64> {
    Ok(policy(key)?.check_storage(depth as u64, deposits as u64)? as f64)
}
