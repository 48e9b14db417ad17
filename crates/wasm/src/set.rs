use crate::convert::Result;
use crate::key::policy;
use dripstone::{Policy, Retained};
use spin::mutex::SpinMutex;

/// The last set asked for, with its key and policy. It only saves time: queries come in runs about one depth,
/// and at another its memory serves again.
static LAST: SpinMutex<Option<(u64, Policy, Retained)>> = SpinMutex::new(None);

/// What `query` says of a policy's set at `depth`.
pub(crate) fn with_set<R>(key: u64, depth: f64, query: impl FnOnce(Policy, &Retained) -> R) -> Result<R> {
    let mut last = LAST.lock();
    let (_, policy, set) = bring_to(&mut last, key, depth as u64)?;
    Ok(query(*policy, set))
}

fn bring_to(
    last: &mut Option<(u64, Policy, Retained)>,
    key: u64,
    depth: u64,
) -> Result<&(u64, Policy, Retained)> {
    last.take_if(|(last_key, ..)| *last_key != key);
    let last = match last {
        Some(last) => last,
        none => none.insert((key, policy(key)?, Retained::default())),
    };
    let (_, policy, set) = last;
    if set.depth() != depth {
        policy.refill(depth, set)?;
    }
    Ok(last)
}
