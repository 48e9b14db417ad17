//! What `web/lib/curator/store.ts`, which holds the values, needs to know. It has an item for each rank that was
//! held at the depth `compacted_at`, and then one for each rank pushed since.

use crate::convert::Result;
use crate::runs::as_runs;
use crate::set::{policy, with_set};
use dripstone::Schedule;
use std::cell::Cell;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The class in `web/lib/curator/drops.ts`.
    #[wasm_bindgen(typescript_type = "{ add(depth: number, rank: number, index: number): void }")]
    pub type DropList;

    #[wasm_bindgen(method)]
    fn add(this: &DropList, depth: f64, rank: f64, index: u32);
}

thread_local! {
    /// Where the last plan ended, which is usually where the next one starts. It only saves time.
    static LAST_SCHEDULE: Cell<Option<Schedule>> = const { Cell::new(None) };
}

/// The indices, in a store at `depth`, of the ranks in `from..to` that are still held at the depth `later`.
#[wasm_bindgen]
pub fn stored_indices(
    spelling: &str,
    compacted_at: f64,
    depth: f64,
    from: f64,
    to: f64,
    later: f64,
) -> Result<Vec<f64>> {
    let mut stored = with_set(spelling, compacted_at, |_, set| set.clone())?;
    stored.extend_to(depth as u64);
    with_set(spelling, later, |policy, later| {
        as_runs(policy, &mut stored.indices_of(later, from as u64..to as u64))
    })?
}

/// Lists what each deposit drops, from the one made at `depth` up to `until`.
#[wasm_bindgen]
pub fn plan_drops(spelling: &str, compacted_at: f64, depth: f64, until: f64, list: &DropList) -> Result<()> {
    with_set(spelling, compacted_at, |policy, stored| {
        let mut schedule = match LAST_SCHEDULE.take() {
            Some(last) if (last.policy(), last.depth()) == (policy, depth as u64) => last,
            _ => Schedule::new(policy, depth as u64)?,
        };
        for depth in depth as u64..until as u64 {
            schedule.deposit(|stratum| {
                list.add(depth as f64, stratum.rank as f64, stored.extended_index(stratum.rank) as u32);
            })?;
        }
        LAST_SCHEDULE.set(Some(schedule));
        Ok(())
    })?
}

/// Lists which of the ranks held at `depth` are gone at the depth `later`, however far off that is.
#[wasm_bindgen]
pub fn list_drops(spelling: &str, compacted_at: f64, depth: f64, later: f64, list: &DropList) -> Result<()> {
    with_set(spelling, compacted_at, |policy, stored| {
        let (before, after) = (policy.at(depth as u64)?, policy.at(later as u64)?);
        for stratum in before.dropped_by(&after) {
            list.add(depth, stratum.rank as f64, stored.extended_index(stratum.rank) as u32);
        }
        Ok(())
    })?
}

/// The index of the nearest rank at or before `rank` that is held at the depth `later`, or −1 if there is none.
#[wasm_bindgen]
pub fn stored_bin(spelling: &str, compacted_at: f64, rank: f64, later: f64) -> Result<i32> {
    let Some(bin) = policy(spelling)?.at(later as u64)?.at_or_before(rank as u64) else { return Ok(-1) };
    with_set(spelling, compacted_at, |_, stored| stored.extended_index(bin.rank) as i32)
}

#[wasm_bindgen]
pub fn check_storage(spelling: &str, depth: f64, deposits: f64) -> Result<f64> {
    Ok(policy(spelling)?.check_storage(depth as u64, deposits as u64)? as f64)
}
