//! Line charts of a quantity and its guarantee, for several policies on shared axes.

use crate::Error;
use crate::axis::{Axis, Band};
use crate::header::{Entry, Swatch};
use crate::numerals::{scaled, short_among};
use crate::scene::{Point, Rect, Scene};
use crate::settings::Settings;
use crate::theme::Theme;
use crate::ticks::Ticks;
use dripstone::Policy;
use libm::{ceil, exp10, floor, log10};

/// One policy's quantity in one band of the horizontal axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub least: f64,
    pub most: f64,
    pub bound: Option<f64>,
}

/// A kind of chart.
pub(crate) trait Quantity {
    fn axis(&self, settings: &Settings, plot: Rect) -> Axis;
    fn titles(&self, settings: &Settings, ticks: &Ticks) -> (String, &'static str);
    /// Whether its vertical axis is logarithmic.
    fn is_log(&self, settings: &Settings) -> bool {
        settings.log == Some(true)
    }
    /// Whether it takes whole numbers only.
    fn is_whole(&self, settings: &Settings) -> bool;
    /// A sample for each band, up to the last that has one.
    fn samples(&self, settings: &Settings, policy: Policy, bands: &[Band]) -> Result<Vec<Sample>, Error>;
    /// The value on the horizontal axis to mark.
    fn cursor(&self, _settings: &Settings) -> Option<u64> {
        None
    }
}

/// A vertical axis of real numbers, from `low` to `high`: powers of ten, if it is logarithmic.
struct Heights {
    plot: Rect,
    low: f64,
    high: f64,
    log: bool,
    ticks: Ticks,
}

impl Heights {
    fn new(plot: Rect, series: &[Vec<Sample>], log: bool, whole: bool, most_ticks: i32) -> Self {
        let samples = || series.iter().flatten();
        let most = samples().map(|sample| sample.most).fold(0.0, f64::max);

        // A loose guarantee may leave the top, rather than flatten what it bounds.
        let ceiling = if most > 0.0 { most * if log { 1e3 } else { 6.0 } } else { 1e15 };
        let bounds = samples().filter_map(|sample| sample.bound).filter(|&bound| bound <= ceiling);
        let top = bounds.fold(if most > 0.0 { most } else { 1.0 }, f64::max);
        let mut heights = Self { plot, low: 0.0, high: 1.0, log, ticks: Ticks::default() };
        let marks: Vec<(f64, String)> = if log {
            let least = samples()
                .flat_map(|sample| [sample.least, sample.most])
                .filter(|&value| value > 0.0)
                .fold(top, f64::min);
            let high = ceil(log10(top)) as i32;
            let low = if whole { 0 } else { (floor(log10(least)) as i32).min(high - 1).max(-17) };
            let stride =
                [1, 2, 3, 6, 12].into_iter().find(|stride| (high - low) / stride < most_ticks).unwrap_or(18);
            // Zero has no logarithm, so it gets a place of its own below the rest.
            let zero = samples().any(|sample| sample.least == 0.0);
            (heights.low, heights.high) =
                (f64::from(low - if zero { stride } else { 0 }), f64::from(high.max(low + 1)));
            let powers = (low..=high.max(low + 1)).filter(|power| power % stride == 0);
            zero.then(|| (0.0, "0".into()))
                .into_iter()
                .chain(powers.map(|power| (exp10(power.into()), scaled(1, power))))
                .collect()
        } else {
            let from = (floor(log10(top)) as i32 - 2).max(if whole { 0 } else { -18 });
            let mut steps = (from..).flat_map(|power| {
                [1u64, 2, 5].map(|digit| (digit, power, digit as f64 * exp10(power.into())))
            });
            let (digit, power, step) =
                steps.find(|&(.., step)| top / step <= f64::from(most_ticks)).unwrap_or((1, 0, 1.0));
            heights.high = ceil(top / step) * step;
            let label = |nth: u64| match power {
                0.. => short_among(nth * digit * 10u64.pow(power as u32), heights.high as u64),
                _ => scaled(nth * digit, power),
            };
            (0..=ceil(top / step) as u64).map(|nth| (nth as f64 * step, label(nth))).collect()
        };
        heights.ticks.marks = marks.into_iter().map(|(value, label)| (heights.y(value), label)).collect();
        heights
    }

    fn fraction(&self, value: f64) -> f64 {
        ((if self.log { log10(value) } else { value } - self.low) / (self.high - self.low)).max(0.0)
    }

    fn y(&self, value: f64) -> i32 {
        self.plot.bottom
            - 1
            - (self.fraction(value).min(1.0) * f64::from(self.plot.height() - 1) + 0.5) as i32
    }
}

fn marker(settings: &Settings, index: usize) -> Option<usize> {
    let count = settings.policies.len();
    (count > 6 || (count > 1 && settings.theme == Theme::Print)).then_some(index)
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
    let mut plot = scene.within_axes(Rect { top: area.top + scene.em / 2, ..area });
    let axes = settings.axes && plot.width() >= 5 * scene.em && plot.height() >= 3 * scene.em;
    if !axes {
        plot = area;
    }
    scene.check_room(plot)?;
    let axis = quantity.axis(settings, plot);
    let bands = axis.bands();
    let series = settings.policies.iter().map(|(policy, _)| quantity.samples(settings, *policy, &bands));
    let series = series.collect::<Result<Vec<_>, _>>()?;
    let heights = Heights::new(
        plot,
        &series,
        quantity.is_log(settings),
        quantity.is_whole(settings),
        (plot.height() / (scene.em * 5 / 2)).clamp(2, 8),
    );
    if axes {
        let ticks = Ticks::along(&axis, scene.font(), true);
        let (across, up) = quantity.titles(settings, &ticks);
        scene.grid(plot, &ticks, &heights.ticks);
        scene.bottom_axis(plot, &ticks);
        scene.left_axis(plot, &heights.ticks);
        scene.bottom_title(plot, &across);
        scene.left_title(plot, settings.y_label.as_deref().unwrap_or(up));
    }
    if let Some(cursor) = quantity.cursor(settings).filter(|cursor| axis.values.contains(cursor)) {
        let x = axis.centre(cursor);
        scene.fill(scene.palette().ink, x..x + scene.hairline(), plot.down());
    }
    // In reverse, so that the first policy lies on top.
    for (index, samples) in series.iter().enumerate().rev() {
        let color = scene.palette().series(index);
        let trace = |value: fn(&Sample) -> f64| {
            steps(bands.iter().zip(samples).map(|(band, sample)| (band, heights.y(value(sample)))))
        };
        let (upper, lower) = (trace(|sample| sample.most), trace(|sample| sample.least));
        if upper != lower {
            scene.polygon(color, 0.25, upper.iter().chain(lower.iter().rev()).copied().collect());
        }
        let shown = |sample: &Sample| sample.bound.filter(|&bound| heights.fraction(bound) <= 1.000_001);
        let bounds: Vec<_> = bands.iter().zip(samples).map(|(band, sample)| (band, shown(sample))).collect();
        for stretch in bounds.split(|(_, bound)| bound.is_none()).filter(|stretch| !stretch.is_empty()) {
            scene.dashes(
                color,
                steps(stretch.iter().map(|(band, bound)| (*band, heights.y(bound.unwrap_or(0.0))))),
            );
        }
        scene.line(color, upper);
        let spacing = (samples.len() / 5).max(1);
        for (band, sample) in
            bands.iter().zip(samples).skip(spacing * (2 * index + 1) / (2 * series.len())).step_by(spacing)
        {
            scene.marker(
                color,
                marker(settings, index),
                ((band.pixels.start + band.pixels.end) / 2, heights.y(sample.most)),
            );
        }
    }
    Ok(())
}

/// A line that is level across each wide band, with no points that it does not need.
fn steps<'a>(levels: impl Iterator<Item = (&'a Band, i32)>) -> Vec<Point> {
    let mut points: Vec<Point> = Vec::new();
    for (band, y) in levels {
        let end = (band.pixels.len() > 2).then_some(band.pixels.end);
        for x in [band.pixels.start].into_iter().chain(end) {
            if matches!(points[..], [.., (_, before), (_, last)] if before == y && last == y) {
                points.pop();
            }
            points.push((x, y));
        }
    }
    points
}
