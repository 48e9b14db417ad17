//! Line charts of a quantity and its guarantee, for several policies on shared axes.

pub(crate) mod curves;
mod line_labels;

use crate::axes::axis::{Axis, Band};
use crate::axes::ticks::{Direction, Ticks};
use crate::axes::vertical::{Numbers, VerticalAxis};
use crate::figure::kind::Kind;
use crate::figure::settings::Settings;
use crate::scene::header::{Entry, Swatch};
use crate::scene::theme::{SERIES_COLORS, Theme};
use crate::scene::{Rect, Scene};
use crate::{ChartArea, Error};
use curves::Curve;
use dripstone::Policy;
use libm::{ceil, exp10, floor, log10};
use plotters::style::RGBColor;

/// The keys that every chart reads.
pub(crate) const KEYS: &[&str] =
    &["xLabel", "yLabel", "depths", "cursor", "log", "bounds", "lineLabels", "legend"];

/// How many times the greatest value a guarantee may be, and still raise the top of the axis.
/// A looser one leaves the chart, rather than flatten what it bounds.
const LOOSEST_LINEAR: f64 = 6.0;
const LOOSEST_LOG: f64 = 1000.0;

/// The opacity of the range from the least to the greatest value in a pixel.
const SHADING: f64 = 0.25;
const MARKERS_PER_LINE: usize = 5;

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
    /// A sample for each band, up to the last that has one.
    fn samples(&self, settings: &Settings, policy: Policy, bands: &[Band]) -> Result<Vec<Sample>, Error>;
    /// The value on the horizontal axis to mark.
    fn cursor(&self, _settings: &Settings) -> Option<u64> {
        None
    }
}

pub(crate) fn height(width: i32, em: i32) -> i32 {
    (width / 2).max(15 * em)
}

pub(crate) fn legend(settings: &Settings) -> Vec<Entry> {
    let palette = settings.theme.palette();
    let names = settings.policies.iter().enumerate();
    let series = names.map(|(index, (_, name))| {
        (Swatch::Line(marker(settings, index)), palette.series(index), name.clone())
    });
    series.chain(settings.bounds.then(|| (Swatch::Dashes, palette.muted, "guarantee".into()))).collect()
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
    let series = settings.policies.iter().map(|(policy, _)| quantity.samples(settings, *policy, &bands));
    let series = series.collect::<Result<Vec<_>, _>>()?;
    let vertical =
        vertical_axis(plot, &series, quantity.is_log(settings), quantity.numbers(settings), scene.em);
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
        let row = |sample: &Sample| value(sample).map(|value| vertical.exact_y(value));
        series.iter().map(|samples| Curve::across(&bands, samples.iter().map(row))).collect()
    };
    let lines = curves_of(&|sample| Some(sample.most));
    let bounds = curves_of(&|sample| sample.bound.filter(|&bound| !vertical.is_above(bound)));
    for (index, samples) in series.iter().enumerate() {
        let color = scene.palette().series(index);
        for (band, sample) in bands.iter().zip(samples) {
            scene.tint(
                color,
                SHADING,
                band.pixels.clone(),
                vertical.y(sample.most)..vertical.y(sample.least),
            );
        }
    }
    // In reverse, so that where lines cross the first policy's lies on top.
    for index in (0..series.len()).rev() {
        for path in curves::paths(&bounds, index, scene.stripe_length()) {
            scene.dashes(scene.palette().series(index), path);
        }
    }
    for index in (0..series.len()).rev() {
        for path in curves::paths(&lines, index, scene.stripe_length()) {
            scene.line(scene.palette().series(index), path);
        }
        mark_line(scene, settings, &lines[index], index);
    }
    if axes && settings.line_labels && series.len() > 1 {
        let names = settings.policies.iter().enumerate();
        let names: Vec<_> =
            names.map(|(index, (_, name))| (name_color(settings, index), name.as_str())).collect();
        scene.name_lines(plot, &[lines, bounds].concat(), &names);
    }
    let (x, y) = (axis.scale_of(across), vertical.scale(up));
    scene.charts.push(ChartArea { kind: quantity.name(), area: plot, x, y });
    Ok(())
}

fn vertical_axis(plot: Rect, series: &[Vec<Sample>], log: bool, numbers: Numbers, em: i32) -> VerticalAxis {
    let samples = || series.iter().flatten();
    let most = samples().map(|sample| sample.most).fold(0.0, f64::max);
    let bounds = samples().filter_map(|sample| sample.bound);
    let top = if most > 0.0 {
        let loosest = most * if log { LOOSEST_LOG } else { LOOSEST_LINEAR };
        bounds.filter(|&bound| bound <= loosest).fold(most, f64::max)
    } else {
        bounds.filter(|&bound| bound <= dripstone::MAX_DEPTH as f64).fold(1.0, f64::max)
    };
    if !log {
        return VerticalAxis::up_to(plot, top, numbers, em);
    }
    let values = || samples().flat_map(|sample| [sample.least, sample.most]);
    let least = match numbers {
        Numbers::Whole(_) => 1.0,
        Numbers::Fractions => values().filter(|&value| value > 0.0).fold(top, f64::min),
    };
    let decades = [floor(log10(least)), ceil(log10(top))].map(exp10);
    VerticalAxis::logarithmic(plot, decades, values().any(|value| value == 0.0), numbers, em)
}

/// In print some lines are too pale for text.
fn name_color(settings: &Settings, index: usize) -> RGBColor {
    let palette = settings.theme.palette();
    if settings.theme == Theme::Print { palette.ink } else { palette.series(index) }
}

/// The symbol of a policy's line, if colour alone would not tell it from the others.
fn marker(settings: &Settings, index: usize) -> Option<usize> {
    let count = settings.policies.len();
    (count > SERIES_COLORS || (count > 1 && settings.theme == Theme::Print)).then_some(index)
}

/// Each line's symbols are staggered, so that those of equal lines do not meet.
fn mark_line(scene: &mut Scene, settings: &Settings, line: &Curve, index: usize) {
    let spacing = (line.rows.len() / MARKERS_PER_LINE).max(1);
    let stagger = spacing * (2 * index + 1) / (2 * settings.policies.len());
    for (x, row) in (line.left..).zip(&line.rows).skip(stagger).step_by(spacing) {
        if let Some(row) = row {
            scene.marker(scene.palette().series(index), marker(settings, index), (x, (row + 0.5) as i32));
        }
    }
}
