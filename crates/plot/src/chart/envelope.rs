//! Envelopes: smooth lines along the tops of saw teeth, which can be told apart where the teeth cannot.
//!
//! Policies thin by halves, so their teeth repeat with each doubling of the age or the depth. An envelope is the
//! greatest value within one doubling.

use super::curves::Curve;
use super::{Quantity, ValueRange};
use crate::Error;
use crate::axes::axis::Band;
use crate::axes::vertical::{Numbers, VerticalAxis};
use crate::figure::settings::Settings;
use dripstone::Policy;

/// An envelope is smooth, so it is found in one band of this many, and is straight in between.
const STRIDE: usize = 5;

/// How many times higher or lower than the lowest line's peak a line may go, before it leaves the chart.
const OUTLYING: f64 = 30.0;
/// Even so, each line is shown up to this many times its own lowest value.
const LEAST_SHOWN: f64 = 3.0;

/// One policy's envelope, at some columns of pixels, from the plot's first to its last.
pub(super) struct Envelope(Vec<(i32, Option<f64>)>);

impl Envelope {
    pub fn of(
        quantity: &dyn Quantity,
        settings: &Settings,
        policy: Policy,
        bands: &[Band],
    ) -> Result<Self, Error> {
        let last = &bands[bands.len() - 1];
        let mut columns = Vec::new();
        let mut values = Vec::new();
        for (index, band) in bands.iter().enumerate() {
            if index % STRIDE == 0 || band.pixels.len() > 1 {
                columns.push(if index == 0 {
                    band.pixels.start
                } else {
                    band.pixels.start.midpoint(band.pixels.end - 1)
                });
                values.push(band.values.start);
            }
        }
        columns.push(last.pixels.end - 1);
        values.push(last.values.end - 1);
        Ok(Self(columns.into_iter().zip(quantity.envelope(settings, policy, &values)?).collect()))
    }

    pub fn curve(&self, vertical: &VerticalAxis) -> Curve {
        let row = |&(x, value): &(i32, Option<f64>)| (x, value.and_then(|value| vertical.row_within(value)));
        Curve::through(&self.0.iter().map(row).collect::<Vec<_>>())
    }

    fn values(&self) -> impl Iterator<Item = f64> + Clone + '_ {
        self.0.iter().filter_map(|&(_, value)| value)
    }

    /// Its least and greatest values above zero.
    fn extremes(&self) -> Option<[f64; 2]> {
        let positive = self.values().filter(|&value| value > 0.0);
        positive.map(|value| [value; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
    }
}

/// The range that shows the envelopes. With `clips_outliers`, it leaves out what lies far from the lowest peak.
pub(super) fn range(envelopes: &[Envelope], numbers: Numbers, clips_outliers: bool) -> ValueRange {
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
