//! All of one or more `Series`: for each, the band from minimum to maximum, with the mean through it.

mod band;
mod points;
mod words;

use crate::axes::axis::Axis;
use crate::axes::ruler::Ruler;
use crate::axes::ticks::{Direction, Ticks};
use crate::axes::vertical::VerticalAxis;
use crate::axes::{calendar, measurements};
use crate::chart::{self, lines};
use crate::figure::kind::Kind;
use crate::figure::series::{PlottedSeries, SeriesSet};
use crate::figure::settings::Settings;
use crate::scene::Align;
use crate::scene::header::{Entry, Swatch};
use crate::scene::theme::Theme;
use crate::text::sentences::AltText;
use crate::{ChartArea, Error, Rect, Scene};
use band::Profile;
use dripstone::series::Tick;
use plotters::style::RGBColor;

/// The opacities of a band and of its outline: alone, among others, and for the original.
const LONE_BAND: [f64; 2] = [0.3, 1.0];
const SHARED_BAND: [f64; 2] = [0.18, 0.4];
const ORIGINAL_BAND: [f64; 2] = [0.5, 0.7];

pub(super) struct Series;

impl Kind for Series {
    fn name(&self) -> &'static str {
        "series"
    }

    fn title(&self) -> &'static str {
        "Series"
    }

    fn keys(&self) -> Vec<&'static str> {
        let axes = ["axis", "valueAxis", "every", "xLabel", "yLabel", "ranks", "values"];
        [&axes[..], &["series", "original", "labels", "points", "captions", "legend"]].concat()
    }

    fn required(&self) -> &'static [&'static str] {
        &["series"]
    }

    fn height(&self, _settings: &Settings, width: i32, em: i32) -> i32 {
        chart::height(width, em).max(18 * em)
    }

    fn legend(&self, scene: &Scene, settings: &Settings, _area: Rect) -> Vec<Entry> {
        let palette = scene.palette();
        let has_original = series_set(settings).is_ok_and(|set| set.original.is_some());
        let range = |opacity: f64, color| (Swatch::Band(opacity), color, "minimum to maximum".into());
        let dot =
            |(index, (_, name)): (usize, &(_, String))| (Swatch::Dot, color(settings, index), name.clone());
        let mut entries = match (settings.points, is_shared(settings)) {
            (true, false) if !has_original => Vec::new(),
            (true, _) => settings.policies.iter().enumerate().map(dot).collect(),
            (false, true) => lines::legend(settings).chain([range(SHARED_BAND[0], palette.muted)]).collect(),
            (false, false) => {
                vec![range(LONE_BAND[0], color(settings, 0)), (Swatch::ThinLine, palette.ink, "mean".into())]
            }
        };
        entries.extend(
            has_original.then(|| (Swatch::Band(ORIGINAL_BAND[0]), palette.dropped, "original".into())),
        );
        entries
    }

    fn draw(&self, scene: &mut Scene, settings: &Settings, area: Rect) -> Result<(), Error> {
        let set = series_set(settings)?;
        let (plot, caption) = scene.captioned_plot(area, settings.axes)?;
        let axis = settings.rank_axis(plot);
        let extremes = extremes(settings, set);
        let vertical = value_axis(settings, plot, extremes, scene.em);
        if let Some(caption) = caption {
            let (ticks, name) = ticks_across(scene, settings, set, &axis);
            let value = if settings.log_values { "Value, logarithmic" } else { "Value" };
            scene.frame(settings, plot, (&ticks, &name), (&vertical.ticks, value));
            scene.caption(caption, &words::name(settings), &words::contents(settings, set));
        }
        if caption.is_some() && extremes.is_none() {
            let middle = (plot.left.midpoint(plot.right), plot.top.midpoint(plot.bottom));
            let text = scene.font().fit(words::why_blank(settings, set), plot.width());
            scene.text(scene.palette().muted, text, middle, scene.font(), Align::Centre);
        }

        let bands = axis.bands();
        if let Some(original) = &set.original {
            Profile::of(original, &bands, &vertical).joined().draw_band(
                scene,
                plot,
                scene.palette().dropped,
                ORIGINAL_BAND,
            );
        }
        if settings.points {
            for (index, series) in set.each.iter().enumerate().rev() {
                let color = color(settings, index);
                if are_points_joined(settings, set) {
                    let line_color = if is_shared(settings) { color } else { scene.palette().dropped };
                    scene.thin_line(line_color, points::line(series, &axis, &vertical));
                }
                points::draw(scene, series, &axis, &vertical, color);
            }
        } else {
            let profiles = set.each.iter().map(|series| Profile::of(series, &bands, &vertical));
            draw_profiles(scene, settings, plot, profiles.collect());
        }
        let (x, y) = (axis.scale_of("rank"), vertical.scale("value"));
        scene.charts.push(ChartArea { kind: self.name(), area: plot, x, y });
        Ok(())
    }

    fn describe(&self, settings: &Settings) -> Result<AltText, Error> {
        Ok(words::describe(settings, series_set(settings)?))
    }
}

fn series_set(settings: &Settings) -> Result<&SeriesSet, Error> {
    settings.series.as_deref().ok_or_else(|| Error::Shape("figure: series is missing".into()))
}

fn is_shared(settings: &Settings) -> bool {
    settings.policies.len() > 1
}

/// Over an original, a line from dot to dot would hide its outages.
fn are_points_joined(settings: &Settings, set: &SeriesSet) -> bool {
    settings.points && set.original.is_none()
}

/// In print the accent is black, which a lone series needs for its mean.
fn color(settings: &Settings, index: usize) -> RGBColor {
    let is_lone_in_print = settings.theme == Theme::Print && !is_shared(settings);
    settings.theme.palette().series(index + usize::from(is_lone_in_print))
}

/// A lone series has a black mean in a strong band. Several have coloured means, above all of their faint bands.
fn draw_profiles(scene: &mut Scene, settings: &Settings, plot: Rect, profiles: Vec<Profile>) {
    let opacity = if is_shared(settings) { SHARED_BAND } else { LONE_BAND };
    for (index, profile) in profiles.iter().enumerate().rev() {
        profile.draw_band(scene, plot, color(settings, index), opacity);
    }
    let means: Vec<_> = profiles.into_iter().map(|profile| profile.mean).collect();
    match &means[..] {
        [mean] => mean.paths().into_iter().for_each(|path| scene.thin_line(scene.palette().ink, path)),
        _ => lines::draw(scene, settings, &means),
    }
}

/// The least and the greatest of the values in view that the axis can show.
fn extremes(settings: &Settings, set: &SeriesSet) -> Option<[f64; 2]> {
    let in_view = |series: &PlottedSeries| {
        let bins = series.within(&settings.ranks).iter();
        let mut values: Vec<_> =
            bins.flat_map(|bin| [bin.summary.min, bin.summary.mean, bin.summary.max]).collect();
        if are_points_joined(settings, set) {
            values.extend(points::crossings(series, &settings.ranks).into_iter().flatten());
        }
        values
    };
    let values = set.each.iter().chain(&set.original).flat_map(in_view);
    let shown = values.filter(|&value| value > 0.0 || !settings.log_values);
    shown.map(|value| [value; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}

fn value_axis(settings: &Settings, plot: Rect, extremes: Option<[f64; 2]>, em: i32) -> VerticalAxis {
    let is_log = settings.log_values;
    let padded = if is_log { measurements::padded_by_ratio } else { measurements::padded };
    let ends = match settings.values {
        Some([low, high]) if low < high => [low, high],
        // The range of a constant, which a caller may well have taken from its data.
        Some(constant) => padded(constant),
        None => extremes.map_or(if is_log { [1.0, 10.0] } else { [0.0, 1.0] }, padded),
    };
    if is_log { measurements::log_axis(plot, ends, em) } else { measurements::axis(plot, ends, em) }
}

/// Dates or steps if there is a clock, and otherwise ranks or ages. With the axis's name.
fn ticks_across(scene: &Scene, settings: &Settings, set: &SeriesSet, axis: &Axis) -> (Ticks, String) {
    if set.ranks.is_empty() {
        return (Ticks::default(), String::new());
    }
    let along = |axis: &Axis, ruler| {
        (Ticks::along(axis, ruler, scene.font(), Direction::Across), settings.rank_name().into())
    };
    let Some(clock) = set.clock.filter(|_| !settings.by_age) else { return along(axis, settings.ruler) };
    if let Tick::Steps(_) = clock.tick() {
        let [first, end] = [axis.values.start, axis.values.end].map(|rank| clock.start_of(rank) as u64);
        return along(&Axis { values: first..end, ..axis.clone() }, Ruler::Counts);
    }
    let dated = calendar::ticks(clock, axis, scene.font()).zip(calendar::dates(clock, &axis.values));
    dated.map_or_else(|| along(axis, settings.ruler), |(ticks, dates)| (ticks, format!("{dates}, UTC")))
}
