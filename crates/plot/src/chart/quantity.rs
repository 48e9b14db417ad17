//! What a kind of chart supplies: its axes, and each policy's values along them.

use crate::axes::axis::{Axis, Band};
use crate::axes::vertical::Numbers;
use crate::figure::kind::Kind;
use crate::figure::settings::Settings;
use crate::{Error, Rect};
use dripstone::Policy;

/// One policy's quantity in one band of the horizontal axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub least: f64,
    pub most: f64,
    pub bound: Option<f64>,
}

/// What an axis measures: its name in a layout, and its title.
pub(crate) type Measure = (&'static str, &'static str);

/// A kind of chart.
pub(crate) trait Quantity: Kind {
    fn axis(&self, settings: &Settings, plot: Rect) -> Axis;
    /// Across, and up.
    fn measures(&self, settings: &Settings) -> [Measure; 2];
    fn numbers(&self, settings: &Settings) -> Numbers;
    /// Whether its vertical axis is logarithmic.
    fn is_log(&self, settings: &Settings) -> bool {
        settings.log == Some(true)
    }
    /// A sample for each band, up to the last that has one. What has expired has none.
    fn samples(
        &self,
        settings: &Settings,
        policy: Policy,
        bands: &[Band],
    ) -> Result<Vec<Option<Sample>>, Error>;
    /// At each of `values`, a smooth upper limit of the quantity. `None` where the policy has nothing to measure.
    fn envelope(
        &self,
        settings: &Settings,
        policy: Policy,
        values: &[u64],
    ) -> Result<Vec<Option<f64>>, Error>;
    /// The value on the horizontal axis before which all has expired.
    fn expired(&self, _settings: &Settings, _policy: Policy) -> Result<u64, Error> {
        Ok(0)
    }
    /// Whether an envelope far above the others may leave the chart, rather than flatten them.
    fn clips_outliers(&self) -> bool {
        true
    }
    /// The value on the horizontal axis to mark.
    fn cursor(&self, _settings: &Settings) -> Option<u64> {
        None
    }
}
