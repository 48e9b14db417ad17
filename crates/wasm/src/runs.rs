//! Lists of ranks cross as their runs, which `web/lib/engine/runs.ts` spells out. So a long list never passes
//! through WebAssembly's memory.

use crate::convert::Result;
use dripstone::{Policy, Run};

/// The first, step and count of each run. It refuses a list that is too long to spell out.
pub(crate) fn as_runs(policy: Policy, runs: &mut dyn Iterator<Item = Run>) -> Result<Vec<f64>> {
    let (mut numbers, mut length) = (Vec::with_capacity(3 * 64), 0);
    for Run { first, step, count } in runs {
        numbers.extend([first as f64, step as f64, count as f64]);
        length += count;
    }
    policy.check_list(length)?;
    Ok(numbers)
}

/// Ascending numbers, gathered into runs.
pub(crate) fn runs_of(numbers: impl Iterator<Item = u64>) -> impl Iterator<Item = Run> {
    let mut numbers = numbers.peekable();
    core::iter::from_fn(move || {
        let first = numbers.next()?;
        let mut run = Run { first, step: numbers.peek().map_or(1, |next| next - first), count: 1 };
        while numbers.next_if_eq(&(run.last() + run.step)).is_some() {
            run.count += 1;
        }
        Some(run)
    })
}
