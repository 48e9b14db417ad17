//! Lists of ranks cross as their runs, which `web/lib/list.ts` spells out. WebAssembly's memory never
//! shrinks, so a long list must not pass through it.

use crate::convert::Result;
use alloc::vec::Vec;
use dripstone::{Policy, Run};
use spin::mutex::SpinMutex;

static NUMBERS: SpinMutex<Vec<f64>> = SpinMutex::new(Vec::new());

/// The address of the length that `write` gives, followed by the numbers that it adds. It is good until the next.
pub(crate) fn numbers(write: impl FnOnce(&mut Vec<f64>) -> Result<usize>) -> Result<usize> {
    let mut numbers = NUMBERS.lock();
    numbers.clear();
    numbers.push(0.0);
    numbers[0] = write(&mut numbers)? as f64;
    Ok(numbers.as_ptr() as usize)
}

/// The address of the list's length, followed by the first, step and count of each run.
pub(crate) fn list(policy: Policy, runs: &mut dyn Iterator<Item = Run>) -> Result<usize> {
    numbers(|numbers| {
        let mut length = 0;
        for Run { first, step, count } in runs {
            numbers.extend([first as f64, step as f64, count as f64]);
            length += count;
        }
        Ok(policy.check_list(length)?)
    })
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
