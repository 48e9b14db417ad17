//! Line charts of a quantity and its guarantee, for several policies on shared axes.

pub(crate) mod curves;
mod envelope;
mod line_labels;
pub(crate) mod lines;
mod quantity;
mod range;

pub(crate) use quantity::{Measure, Quantity, Sample};

use crate::axes::ticks::{Direction, Ticks};
use crate::figure::settings::Settings;
use crate::scene::header::{Entry, Swatch};
use crate::scene::{Rect, Scene};
use crate::{ChartArea, ChartLine, Error};
use curves::Curve;
use envelope::Envelope;
use lines::{line_color, stroke_each};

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

/// The opacity of the range from the least to the greatest value in a pixel.
const SHADING: f64 = 0.25;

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
        true => range::of_envelopes(&envelopes, quantity.numbers(settings), quantity.clips_outliers()),
        false => range::of_samples(&samples, quantity.is_log(settings)),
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
        // Names avoid guarantees, but not one that comes and goes with the highlight, or they would jump about.
        lines::name(scene, settings, plot, &lines, if settings.envelope { &[] } else { &bounds });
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
