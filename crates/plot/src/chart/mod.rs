//! Line charts of a quantity and its guarantee, for several policies on shared axes.

pub(crate) mod curves;
mod envelope;
mod line_labels;
pub(crate) mod lines;

use crate::axes::axis::{Axis, Band};
use crate::axes::ticks::{Direction, Ticks};
use crate::axes::vertical::{Numbers, VerticalAxis};
use crate::figure::kind::Kind;
use crate::figure::settings::Settings;
use crate::scene::header::{Entry, Swatch};
use crate::scene::{Rect, Scene};
use crate::{ChartArea, ChartLine, Error};
use curves::Curve;
use dripstone::Policy;
use envelope::Envelope;
use lines::{line_color, name_color, stroke_each};

/// The keys that every chart reads.
pub(crate) const KEYS: &[&str] = &[
    "xLabel",
    "yLabel",
    "depths",
    "cursor",
    "log",
    "bounds",
    "envelope",
    "highlight",
    "lineLabels",
    "legend",
];

/// How many times the greatest value a guarantee may be, and still raise the top of the axis.
/// A looser one leaves the chart, rather than flatten what it bounds.
const LOOSEST_LINEAR: f64 = 6.0;
const LOOSEST_LOG: f64 = 30.0;

/// The room left above and below the values on a logarithmic axis, as a factor.
const LOG_PADDING: f64 = 1.25;

/// The opacity of the range from the least to the greatest value in a pixel.
const SHADING: f64 = 0.25;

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

pub(crate) fn height(width: i32, em: i32) -> i32 {
    (width / 2).max(15 * em)
}

pub(crate) fn legend(settings: &Settings) -> Vec<Entry> {
    let has_bounds = settings.bounds && (0..settings.policies.len()).any(|index| is_exact(settings, index));
    let guarantee = has_bounds.then(|| (Swatch::Dashes, settings.theme.palette().muted, "guarantee".into()));
    lines::legend(settings).chain(guarantee).collect()
}

pub(crate) fn draw(
    scene: &mut Scene,
    settings: &Settings,
    quantity: &dyn Quantity,
    area: Rect,
) -> Result<(), Error> {
    let (plot, axes) = scene.plot_within(area, settings.axes)?;
    let axis = quantity.axis(settings, plot);
    let bands = axis.bands();
    let (mut samples, mut envelopes) = (Vec::new(), Vec::new());
    for (index, &(policy, _)) in settings.policies.iter().enumerate() {
        samples.push(if is_exact(settings, index) {
            quantity.samples(settings, policy, &bands)?
        } else {
            Vec::new()
        });
        if settings.envelope {
            envelopes.push(Envelope::of(quantity, settings, policy, &bands)?);
        }
    }
    let range = match settings.envelope {
        true => envelope::range(&envelopes, quantity.numbers(settings), quantity.clips_outliers()),
        false => range_of(&samples, quantity.is_log(settings)),
    };
    let vertical = range.axis(plot, quantity.is_log(settings), quantity.numbers(settings), scene.em);
    let [(across, x_title), (up, y_title)] = quantity.measures(settings);
    if axes {
        let ticks = Ticks::along(&axis, settings.ruler, scene.font(), Direction::Across);
        scene.frame(settings, plot, (&ticks, x_title), (&vertical.ticks, y_title));
    }
    if let Some(cursor) = quantity.cursor(settings).filter(|cursor| axis.values.contains(cursor)) {
        let x = axis.centre(cursor);
        scene.fill(scene.palette().ink, x..x + scene.hairline(), plot.down());
    }

    let curves_of = |value: &dyn Fn(&Sample) -> Option<f64>| -> Vec<Curve> {
        let row = |sample: &Option<Sample>| vertical.row_within(value(sample.as_ref()?)?);
        samples.iter().map(|samples| Curve::across(&bands, samples.iter().map(row))).collect()
    };
    let (exact, bounds) = (curves_of(&|sample| Some(sample.most)), curves_of(&|sample| sample.bound));
    for (index, samples) in samples.iter().enumerate() {
        for (band, sample) in bands.iter().zip(samples) {
            let Some(sample) = sample else { continue };
            let rows = vertical.y(sample.most)..vertical.y(sample.least);
            scene.tint(line_color(settings, index), SHADING, band.pixels.clone(), rows);
        }
    }
    stroke_each(scene, settings, &bounds, Scene::dashes);
    let lines = if settings.envelope {
        stroke_each(scene, settings, &exact, Scene::thin_line);
        envelopes.iter().map(|envelope| envelope.curve(&vertical)).collect()
    } else {
        exact
    };
    lines::draw(scene, settings, &lines);
    for (index, (line, &(policy, _))) in lines.iter().zip(&settings.policies).enumerate() {
        let expired = quantity.expired(settings, policy)?;
        if let Some(start) = line.start().filter(|_| expired > axis.values.start) {
            scene.dot(line_color(settings, index), start, scene.em / 3);
        }
    }
    if axes && settings.line_labels && lines.len() > 1 {
        // Only an envelope's own line steers its name, so that names stay still as the highlight moves.
        let obstacles = if settings.envelope { &[][..] } else { &bounds };
        let names = settings.policies.iter().enumerate();
        let names: Vec<_> =
            names.map(|(index, (_, name))| (name_color(settings, index), name.as_str())).collect();
        scene.name_lines(plot, &[&lines, obstacles].concat(), &names);
    }

    let chart = scene.charts.len();
    scene.lines.extend(lines.into_iter().enumerate().map(|(policy, line)| ChartLine {
        chart,
        policy,
        rows: line.rows,
    }));
    let (x, y) = (axis.scale_of(across), vertical.scale(up));
    scene.charts.push(ChartArea { kind: quantity.name(), area: plot, x, y });
    Ok(())
}

/// Whether a policy's own values and its guarantee are drawn. Under an envelope, only a highlighted one's are.
fn is_exact(settings: &Settings, index: usize) -> bool {
    !settings.envelope || settings.highlight == Some(index)
}

/// The values that a vertical axis must show.
struct ValueRange {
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

    fn axis(&self, plot: Rect, log: bool, numbers: Numbers, em: i32) -> VerticalAxis {
        if !log {
            return VerticalAxis::up_to(plot, self.top, numbers, em);
        }
        let ends = [self.least / LOG_PADDING, self.top * LOG_PADDING];
        VerticalAxis::logarithmic(plot, ends, self.has_zero, numbers, em)
    }
}

/// All of the samples, and those guarantees that are not too loose.
fn range_of(samples: &[Vec<Option<Sample>>], log: bool) -> ValueRange {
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
