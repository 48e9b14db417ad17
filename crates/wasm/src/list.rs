//! Lists of ranks cross as their runs, which `web/lib/list.ts` spells out. WebAssembly's memory never
//! shrinks, so a long list must not pass through it.

use crate::convert::Result;
use crate::policy::selected;
use dripstone::Run;
use std::cell::RefCell;

thread_local! {
    static RUNS: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) };
}

/// The address of `count`, followed by the first, step and count of each run. It is good until the next list.
pub(crate) fn list(count: u64, runs: impl Iterator<Item = Run>) -> Result<usize> {
    selected()?.check_list(count)?;
    RUNS.with_borrow_mut(|numbers| {
        numbers.clear();
        numbers.push(count as f64);
        runs.for_each(|run| numbers.extend([run.first as f64, run.step as f64, run.count as f64]));
        Ok(numbers.as_ptr() as usize)
    })
}

/// Ascending numbers, gathered into runs.
pub(crate) fn runs_of(numbers: impl Iterator<Item = u64>) -> impl Iterator<Item = Run> {
    let mut numbers = numbers.peekable();
    std::iter::from_fn(move || {
        let first = numbers.next()?;
        let mut run = Run { first, step: numbers.peek().map_or(1, |next| next - first), count: 1 };
        while numbers.next_if_eq(&(run.last() + run.step)).is_some() {
            run.count += 1;
        }
        Some(run)
    })
}
