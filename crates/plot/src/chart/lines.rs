//! One line for each policy or series: its colour, its symbol, and which lies on top.

use super::curves::{self, Curve};
use crate::figure::settings::Settings;
use crate::scene::header::{Entry, Swatch};
use crate::scene::theme::{SERIES_COLORS, Theme};
use crate::scene::{Point, Rect, Scene};
use plotters::style::RGBColor;

const MARKERS_PER_LINE: usize = 5;

pub(crate) fn legend(settings: &Settings) -> impl Iterator<Item = Entry> {
    let names = settings.policies.iter().enumerate();
    names.map(|(index, (_, name))| {
        (Swatch::Line(marker(settings, index)), line_color(settings, index), name.clone())
    })
}

/// Bold, and with symbols if they need them.
pub(crate) fn draw(scene: &mut Scene, settings: &Settings, lines: &[Curve]) {
    stroke_each(scene, settings, lines, Scene::line);
    for (index, line) in lines.iter().enumerate() {
        mark_line(scene, settings, line, index);
    }
}

/// Writes each line's name beside it, clear of the other lines and of `obstacles`.
pub(super) fn name(scene: &mut Scene, settings: &Settings, plot: Rect, lines: &[Curve], obstacles: &[Curve]) {
    let names = settings.policies.iter().enumerate();
    let names: Vec<_> =
        names.map(|(index, (_, name))| (name_color(settings, index), name.as_str())).collect();
    scene.name_lines(plot, &[lines, obstacles].concat(), &names);
}

/// Where the curves cross the first lies on top, and a highlighted one above that.
pub(super) fn stroke_each(
    scene: &mut Scene,
    settings: &Settings,
    curves: &[Curve],
    stroke: fn(&mut Scene, RGBColor, Vec<Point>),
) {
    for index in (0..curves.len()).rev().filter(|&index| Some(index) != settings.highlight) {
        for path in curves::paths(curves, index, scene.stripe_length()) {
            stroke(scene, line_color(settings, index), path);
        }
    }
    if let Some(index) = settings.highlight {
        for path in curves[index].paths() {
            stroke(scene, line_color(settings, index), path);
        }
    }
}

fn is_dimmed(settings: &Settings, index: usize) -> bool {
    settings.highlight.is_some_and(|highlighted| highlighted != index)
}

pub(super) fn line_color(settings: &Settings, index: usize) -> RGBColor {
    let palette = settings.theme.palette();
    if is_dimmed(settings, index) { palette.future } else { palette.series(index) }
}

/// In print some lines are too pale for text.
fn name_color(settings: &Settings, index: usize) -> RGBColor {
    let palette = settings.theme.palette();
    match settings.theme {
        _ if is_dimmed(settings, index) => palette.muted,
        Theme::Print => palette.ink,
        _ => palette.series(index),
    }
}

/// The symbol of a line, if colour alone would not tell it from the others.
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
            scene.marker(line_color(settings, index), marker(settings, index), (x, (row + 0.5) as i32));
        }
    }
}
