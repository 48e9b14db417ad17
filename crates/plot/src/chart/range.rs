//! Fitting a chart's vertical axis to its lines.

use super::Sample;
use super::envelope::Envelope;
use crate::Rect;
use crate::axes::vertical::{Numbers, VerticalAxis};

/// How many times the greatest value a guarantee may be, and still raise the top of the axis.
/// A looser one leaves the chart, rather than flatten what it bounds.
const LOOSEST_LINEAR: f64 = 6.0;
const LOOSEST_LOG: f64 = 30.0;

/// The room left above and below the values on a logarithmic axis, as a factor.
const LOG_PADDING: f64 = 1.25;

/// How many times higher or lower than the lowest line's peak a line may go, before it leaves the chart.
const OUTLYING: f64 = 30.0;
/// Even so, each line is shown up to this many times its own lowest value.
const LEAST_SHOWN: f64 = 3.0;

/// The values that a vertical axis must show.
pub(super) struct ValueRange {
    /// The least that is above zero.
    least: f64,
    top: f64,
    has_zero: bool,
}

impl ValueRange {
    fn of(values: impl Iterator<Item = f64> + Clone, top: f64) -> Self {
        let least = values.clone().filter(|&value| value > 0.0).fold(top, f64::min);
        Self { least, top, has_zero: values.into_iter().any(|value| value == 0.0) }
    }

    pub fn axis(&self, plot: Rect, log: bool, numbers: Numbers, em: i32) -> VerticalAxis {
        if !log {
            return VerticalAxis::up_to(plot, self.top, numbers, em);
        }
        let ends = [self.least / LOG_PADDING, self.top * LOG_PADDING];
        VerticalAxis::logarithmic(plot, ends, self.has_zero, numbers, em)
    }
}

/// All of the samples, and those guarantees that are not too loose.
pub(super) fn of_samples(samples: &[Vec<Option<Sample>>], log: bool) -> ValueRange {
    let samples = || samples.iter().flatten().flatten();
    let most = samples().map(|sample| sample.most).fold(0.0, f64::max);
    let bounds = samples().filter_map(|sample| sample.bound);
    let top = if most > 0.0 {
        let loosest = most * if log { LOOSEST_LOG } else { LOOSEST_LINEAR };
        bounds.filter(|&bound| bound <= loosest).fold(most, f64::max)
    } else {
        bounds.filter(|&bound| bound <= dripstone::MAX_DEPTH as f64).fold(1.0, f64::max)
    };
    ValueRange::of(samples().flat_map(|sample| [sample.least, sample.most]), top)
}

/// The range that shows the envelopes. With `clips_outliers`, it leaves out what lies far from the lowest peak.
pub(super) fn of_envelopes(envelopes: &[Envelope], numbers: Numbers, clips_outliers: bool) -> ValueRange {
    let extremes: Vec<_> = envelopes.iter().filter_map(Envelope::extremes).collect();
    let peaks = || extremes.iter().map(|&[_, most]| most);
    let top = peaks().reduce(f64::max).unwrap_or(1.0);
    let mut range = ValueRange::of(envelopes.iter().flat_map(Envelope::values), top);
    if !clips_outliers {
        return range;
    }
    // Fractions up to 1 are what a reader looks for, however high or low the peaks are.
    let lowest_peak = peaks().fold(top, f64::min);
    let needed = extremes.iter().map(|[least, _]| LEAST_SHOWN * least);
    range.top = top.min(needed.fold(lowest_peak * OUTLYING, f64::max).max(1.0));
    if numbers == Numbers::Fractions && lowest_peak < OUTLYING {
        range.least = range.least.max(lowest_peak.min(1.0) / OUTLYING);
    }
    range
}
