//! Envelopes: smooth lines along the tops of saw teeth, which can be told apart where the teeth cannot.
//!
//! Policies thin by halves, so their teeth repeat with each doubling of the age or the depth. An envelope is the
//! greatest value within one doubling.

use super::Quantity;
use super::curves::Curve;
use crate::Error;
use crate::axes::axis::Band;
use crate::axes::vertical::VerticalAxis;
use crate::figure::settings::Settings;
use dripstone::Policy;

/// An envelope is smooth, so it is found in one band of this many, and is straight in between.
const STRIDE: usize = 5;

/// One policy's envelope, at some columns of pixels, from the plot's first to its last.
pub(super) struct Envelope(Vec<(i32, Option<f64>)>);

impl Envelope {
    pub fn of(
        quantity: &dyn Quantity,
        settings: &Settings,
        policy: Policy,
        bands: &[Band],
    ) -> Result<Self, Error> {
        let last = bands.len() - 1;
        let (mut columns, mut values) = (Vec::new(), Vec::new());
        for (index, Band { values: own, pixels }) in bands.iter().enumerate() {
            if index % STRIDE == 0 || index == last || pixels.len() > 1 {
                columns.push(pixels.start.midpoint(pixels.end - 1));
                values.push(own.start);
            }
        }
        // From the middle of each end band, it runs level to the edge.
        let columns = [&[bands[0].pixels.start], &columns[..], &[bands[last].pixels.end - 1]].concat();
        let values = [&[bands[0].values.start], &values[..], &[bands[last].values.start]].concat();
        Ok(Self(columns.into_iter().zip(quantity.envelope(settings, policy, &values)?).collect()))
    }

    pub fn curve(&self, vertical: &VerticalAxis) -> Curve {
        let row = |&(x, value): &(i32, Option<f64>)| (x, value.and_then(|value| vertical.row_within(value)));
        Curve::through(&self.0.iter().map(row).collect::<Vec<_>>())
    }

    pub fn values(&self) -> impl Iterator<Item = f64> + Clone + '_ {
        self.0.iter().filter_map(|&(_, value)| value)
    }

    /// Its least and greatest values above zero.
    pub fn extremes(&self) -> Option<[f64; 2]> {
        let positive = self.values().filter(|&value| value > 0.0);
        positive.map(|value| [value; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
    }
}
