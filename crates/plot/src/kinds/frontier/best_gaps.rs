//! A family's best guarantee at each room, from few calls of `choose_among`, which can take a millisecond.

use crate::axes::axis::Band;
use libm::pow;

/// How far a guarantee may be from a straight line on logarithmic axes, and still be drawn as that line.
const TOLERANCE: f64 = 0.01;
/// The most bands that one straight line may stand for.
const LONGEST_STRAIGHT: usize = 64;

/// `best` at the least room of each band. It must never rise with the room, and is `None` for too little.
pub(super) fn best_gaps(bands: &[Band], best: &dyn Fn(u64) -> Option<f64>) -> Vec<Option<f64>> {
    let (mut gaps, last) = (vec![None; bands.len()], bands.len() - 1);
    gaps[0] = best(bands[0].values.start);
    gaps[last] = best(bands[last].values.start);
    fill_between(bands, &mut gaps, best);
    gaps
}

/// Given the first and the last of `gaps`, finds the rest by bisection.
fn fill_between(bands: &[Band], gaps: &mut [Option<f64>], best: &dyn Fn(u64) -> Option<f64>) {
    let (first_gap, last) = (gaps[0], gaps.len() - 1);
    if last <= 1 {
        return;
    }
    if first_gap == gaps[last] {
        return gaps.fill(first_gap);
    }
    let (middle, next) = (last / 2, last / 2 + 1);
    gaps[middle] = best(bands[middle].values.start);
    if next < last {
        gaps[next] = best(bands[next].values.start);
    }

    let ends = first_gap.zip(gaps[last]).filter(|&(_, to)| to > 0.0);
    let offset = |index: usize| f64::from(bands[index].pixels.start - bands[0].pixels.start);
    let straight = |index: usize| ends.map(|(from, to)| from * pow(to / from, offset(index) / offset(last)));
    let is_straight = |index: usize| {
        gaps[index].zip(straight(index)).is_some_and(|(gap, line)| (gap / line - 1.0).abs() <= TOLERANCE)
    };
    // A staircase may cross the line at one band. It cannot also fall along it to the next, unless its steps are tiny.
    if last <= LONGEST_STRAIGHT && gaps[middle] != gaps[next] && is_straight(middle) && is_straight(next) {
        return (1..last).for_each(|index| gaps[index] = straight(index));
    }
    fill_between(&bands[..=middle], &mut gaps[..=middle], best);
    fill_between(&bands[next..], &mut gaps[next..], best);
}
