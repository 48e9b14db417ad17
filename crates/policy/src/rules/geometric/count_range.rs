//! Bounds on `gsnr`'s count over a range of depths, for charts in which many depths share a pixel.

use super::{Level, doublings, next_doubling};
use crate::pow::root;
use crate::rule::{Arguments, hull, stretches};

/// Stands for the step of the level above the last, of which there is none.
const NO_STEP: u64 = 1 << 62;

pub(super) fn bounds(arguments: &Arguments, first: u64, last: u64) -> Option<[u64; 2]> {
    envelope(arguments, first, last).or_else(|| {
        // At a high degree some step is always about to double, and there are too many stretches to visit.
        let stretch_count = u64::from(doublings(arguments, last) - doublings(arguments, first));
        if arguments[0] >= 64 && arguments[0] * stretch_count > 256 {
            return Some(envelope_by_step(arguments, first, last));
        }
        let steady = stretches(first, last, |depth| next_doubling(arguments, depth, last) - 1);
        hull(steady.filter_map(|(first, last)| envelope(arguments, first, last)))
    })
}

/// Bounds on the count over the depths `first..=last`, or `None` if a step doubles between them.
///
/// Each rank is counted in the coarsest level whose step divides it. The levels' extremes are added
/// as if they all came at one depth, so the true range may be a little narrower.
fn envelope(arguments: &Arguments, first: u64, last: u64) -> Option<[u64; 2]> {
    let mut levels = Level::all(arguments, first).zip(Level::all(arguments, last)).peekable();
    // The newest rank is one more, unless it is a multiple of the finest step.
    let finest = levels.peek()?.0.step;
    let mut sum = [u64::from((first - 1).next_multiple_of(finest) >= last), u64::from(finest > 1)];
    while let Some((early, late)) = levels.next() {
        if early.step != late.step {
            return None;
        }
        let (step, coarser) = (early.step, levels.peek().map_or(NO_STEP, |(next, _)| next.step));
        let ceiling = |rank: u64, step: u64| (rank + step - 1) >> step.ilog2();
        let own_below =
            |rank| ceiling(rank, step) - ceiling(rank, coarser) + u64::from(coarser == NO_STEP && rank > 0);
        let (oldest, youngest) = (first.saturating_sub(early.reach), last.saturating_sub(late.reach));
        let by_ends =
            [own_below(first).saturating_sub(own_below(youngest)), own_below(last) - own_below(oldest)];
        // Wherever it stands, a window holds so many multiples, of which every so many are the coarser level's.
        let (fewest, most) = (early.reach.min(first) >> step.ilog2(), ceiling(late.reach.min(last), step));
        let ratio = coarser >> step.ilog2();
        sum[0] += by_ends[0].max(fewest - ceiling(fewest, ratio));
        sum[1] += by_ends[1].min(most - (most >> ratio.ilog2()));
    }
    Some(sum)
}

/// Looser bounds that hold across doublings, for a ratio under 2.
///
/// An odd multiple of `step` lasts as long as the last level whose age is under `2 · step · k`. That age
/// is within one ratio of the limit, so the level reaches over between `(k + 1) / ratio` and `k + 1` of them.
fn envelope_by_step(&[degree, interspersal, ..]: &Arguments, first: u64, last: u64) -> [u64; 2] {
    let fewest = ((interspersal + 1) as f64 / root(last, degree) * (1.0 - 1e-9)) as u64;
    (0..=last.ilog2()).map(|bit| 1 << bit).fold([1, 1], |[low, high], step: u64| {
        [low + fewest.min(first / (2 * step)), high + (interspersal + 1).min((last - 1 + step) / (2 * step))]
    })
}
