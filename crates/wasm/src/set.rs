//! A policy crosses as its spelling. The last policy and set are remembered, only to save time: queries come in
//! runs about one policy and depth.

use crate::convert::Result;
use dripstone::{Policy, Retained};
use std::cell::Cell;

// Each is taken out while it is in use, so no call ever waits for another or finds one half updated.
thread_local! {
    static LAST_POLICY: Cell<Option<(String, Policy)>> = const { Cell::new(None) };
    static LAST_SET: Cell<Option<(Policy, Retained)>> = const { Cell::new(None) };
}

pub(crate) fn policy(spelling: &str) -> Result<Policy> {
    let (spelled, policy) = match LAST_POLICY.take() {
        Some(last) if last.0 == spelling => last,
        _ => (spelling.into(), spelling.parse()?),
    };
    LAST_POLICY.set(Some((spelled, policy)));
    Ok(policy)
}

/// What `query` says of a policy's set at `depth`.
pub(crate) fn with_set<R>(
    spelling: &str,
    depth: f64,
    query: impl FnOnce(Policy, &Retained) -> R,
) -> Result<R> {
    let policy = policy(spelling)?;
    let (last_policy, mut set) = LAST_SET.take().unwrap_or_else(|| (policy, Retained::default()));
    if last_policy != policy || set.depth() != depth as u64 {
        policy.refill(depth as u64, &mut set)?;
    }
    let answer = query(policy, &set);
    LAST_SET.set(Some((policy, set)));
    Ok(answer)
}
