//! All of a `Series`: the band from minimum to maximum, with the mean through it.

mod points;

use crate::axes::axis::{Axis, Band};
use crate::axes::measurements;
use crate::axes::ticks::{Direction, Ticks};
use crate::axes::vertical::VerticalAxis;
use crate::chart::curves::{self, Curve};
use crate::figure::kind::Kind;
use crate::figure::series::{PlottedSeries, Summary};
use crate::figure::settings::Settings;
use crate::scene::Align;
use crate::scene::header::{Entry, Swatch};
use crate::scene::theme::Theme;
use crate::text::numerals::{counted, in_words};
use crate::text::sentences::AltText;
use crate::{ChartArea, Error, Rect, Scene, chart};
use plotters::style::RGBColor;
use std::ops::Range;

/// The opacity of the band. Its outline is solid, and a spike one pixel wide is all outline.
const BAND_OPACITY: f64 = 0.3;

pub(super) struct Series;

impl Kind for Series {
    fn name(&self) -> &'static str {
        "series"
    }

    fn title(&self) -> &'static str {
        "Series"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec![
            "series", "axis", "every", "labels", "xLabel", "yLabel", "ranks", "values", "points", "captions",
            "legend",
        ]
    }

    fn required(&self) -> &'static [&'static str] {
        &["series"]
    }

    fn height(&self, _settings: &Settings, width: i32, em: i32) -> i32 {
        chart::height(width, em).max(18 * em)
    }

    fn legend(&self, scene: &Scene, settings: &Settings, _area: Rect) -> Vec<Entry> {
        if settings.points {
            return Vec::new();
        }
        let palette = scene.palette();
        vec![
            (Swatch::Band(BAND_OPACITY), band_color(scene), "minimum to maximum".into()),
            (Swatch::ThinLine, palette.ink, "mean".into()),
        ]
    }

    fn draw(&self, scene: &mut Scene, settings: &Settings, area: Rect) -> Result<(), Error> {
        let series = series(settings)?;
        let (plot, caption) = scene.captioned_plot(area, settings.axes)?;
        let axis = settings.rank_axis(plot);
        let shown = series.summary(&axis.values);
        let extremes = if settings.points {
            points::extremes(series, &axis)
        } else {
            shown.map(|all| [all.min, all.max])
        };
        let fitted = extremes.map_or([0.0, 1.0], measurements::padded);
        // The range of a constant, which a caller may well have taken from its data.
        let fixed =
            |[low, high]: [f64; 2]| if low < high { [low, high] } else { measurements::padded([low, high]) };
        let vertical = measurements::axis(plot, settings.values.map_or(fitted, fixed), scene.em);
        if let Some(caption) = caption {
            let (ticks, name) = ticks_across(scene, settings, series, &axis);
            scene.frame(settings, plot, (&ticks, &name), (&vertical.ticks, "Value"));
            scene.caption(caption, &settings.policies[0].1, &contents(settings, series));
        }
        if caption.is_some() && extremes.is_none() {
            let middle = (plot.left.midpoint(plot.right), plot.top.midpoint(plot.bottom));
            let text = scene
                .font()
                .fit(if series.bins.is_empty() { "No values yet" } else { "No values here" }, plot.width());
            scene.text(scene.palette().muted, text, middle, scene.font(), Align::Centre);
        }

        match settings.points {
            true => points::draw(scene, series, &axis, &vertical, plot, band_color(scene)),
            false => draw_summaries(scene, series, &axis, &vertical, plot),
        }
        scene.charts.push(ChartArea {
            kind: self.name(),
            area: plot,
            x: axis.scale_of("rank"),
            y: vertical.scale("value"),
        });
        Ok(())
    }

    fn describe(&self, settings: &Settings) -> Result<AltText, Error> {
        let (series, ranks) = (series(settings)?, &settings.ranks);
        let title = format!("Series of {} under {}", counted(total(series), "value"), settings.policies[0].1);
        let mut description = String::from(match settings.points {
            true => "A dot for each bin that has values, with a line from one to the next.",
            false => "The band runs from each bin's minimum to its maximum, and the line is its mean.",
        });
        if let Some(dates) = series.clock.and_then(|clock| clock.dates(ranks.start, ranks.end)) {
            description += &format!(" It covers {dates}, in UTC.");
        }
        match series.summary(ranks) {
            Some(all) => {
                let [min, mean, max] = [all.min, all.mean, all.max].map(measurements::in_figures);
                description += &format!(" Values run from {min} to {max}, and their mean is {mean}.");
            }
            None => description += " It has no values.",
        }
        let holes =
            series.within(ranks).windows(2).filter(|pair| pair[0].ranks.end < pair[1].ranks.start).count();
        if holes > 0 && !settings.points {
            description += &format!(" It has {} with no values.", counted(holes as u64, "hole"));
        }
        Ok(AltText { title, description })
    }
}

fn series(settings: &Settings) -> Result<&PlottedSeries, Error> {
    settings.series.as_deref().ok_or_else(|| Error::Shape("figure: series is missing".into()))
}

/// In print the accent is the mean's own black.
fn band_color(scene: &Scene) -> RGBColor {
    scene.palette().series(usize::from(scene.theme == Theme::Print))
}

fn total(series: &PlottedSeries) -> u64 {
    series.bins.iter().fold(0, |sum, bin| bin.count.saturating_add(sum))
}

/// Ways to say what the series holds, from the fullest to the shortest.
fn contents(settings: &Settings, series: &PlottedSeries) -> Vec<String> {
    let values = counted(total(series), "value");
    let bins = format!("{values} in {}", counted(series.policy.count(series.depth).unwrap_or(0), "bin"));
    let lasting = settings
        .in_time(series.depth)
        .filter(|_| series.depth > 0)
        .map(|time| format!("{bins}, over {time}"));
    lasting.into_iter().chain([bins, values, in_words(total(series))]).collect()
}

/// Dates if the series has a clock, and otherwise ranks or ages. With the axis's name.
fn ticks_across(scene: &Scene, settings: &Settings, series: &PlottedSeries, axis: &Axis) -> (Ticks, String) {
    if series.depth == 0 {
        return (Ticks::default(), String::new());
    }
    let dated = series.clock.filter(|_| !settings.by_age).and_then(|clock| {
        Some((
            clock.ticks(axis, scene.font())?,
            format!("{}, UTC", clock.dates(axis.values.start, axis.values.end)?),
        ))
    });
    dated.unwrap_or_else(|| {
        (Ticks::along(axis, settings.ruler, scene.font(), Direction::Across), settings.rank_name().into())
    })
}

fn draw_summaries(
    scene: &mut Scene,
    series: &PlottedSeries,
    axis: &Axis,
    vertical: &VerticalAxis,
    plot: Rect,
) {
    let bands = axis.bands();
    let summaries: Vec<_> = bands.iter().map(|band| series.summary(&band.values)).collect();
    draw_band(scene, plot, &rows_of_band(&bands, &summaries, vertical));
    let mean = |summary: &Option<Summary>| {
        summary.filter(|own| vertical.shows(own.mean)).map(|own| vertical.exact_y(own.mean))
    };
    for path in curves::paths(&[Curve::across(&bands, summaries.iter().map(mean))], 0, scene.stripe_length())
    {
        scene.thin_line(scene.palette().ink, path);
    }
}

/// For each column of pixels, the rows from its maximum to its minimum. A hole has none.
/// What lies beyond a fixed range runs along its edge, so that it is not taken for a hole.
fn rows_of_band(
    bands: &[Band],
    summaries: &[Option<Summary>],
    vertical: &VerticalAxis,
) -> Vec<Option<Range<i32>>> {
    let rows = |summary: &Option<Summary>| {
        let own = (*summary)?;
        Some(vertical.y(own.max)..vertical.y(own.min) + 1)
    };
    let columns =
        bands.iter().zip(summaries).flat_map(|(band, summary)| band.pixels.clone().map(|_| rows(summary)));
    columns.collect()
}

fn draw_band(scene: &mut Scene, plot: Rect, columns: &[Option<Range<i32>>]) {
    let (color, thin) = (band_color(scene), scene.hairline());
    let column = |x: i32| columns.get(usize::try_from(x - plot.left).ok()?)?.clone();
    let inked = || plot.across().filter_map(|x| Some((x, column(x)?)));
    for (x, rows) in inked() {
        scene.tint(color, BAND_OPACITY, x..x + 1, rows);
    }
    // The outline is the part of a column that stands out from either neighbour.
    let neighbours = |x: i32| [column(x - 1), column(x + 1)].into_iter().flatten();
    for (x, rows) in inked() {
        let lowest_top = neighbours(x).map(|other| other.start).fold(rows.start + thin, i32::max);
        scene.fill(color, x..x + 1, rows.start..lowest_top.min(rows.end));
    }
    for (x, rows) in inked() {
        let highest_bottom = neighbours(x).map(|other| other.end).fold(rows.end - thin, i32::min);
        scene.fill(color, x..x + 1, highest_bottom.max(rows.start)..rows.end);
    }
    // With a hole on each side, a column is widened, or a lone value would be a speck.
    for (x, rows) in inked().filter(|&(x, _)| neighbours(x).next().is_none()) {
        let across = x..(x + 2 * thin).min(plot.right);
        scene.fill(color, across, (rows.start - thin).max(plot.top)..(rows.end + thin).min(plot.bottom));
    }
}
