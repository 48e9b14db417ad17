//! A magnified part of a crowded record, in the empty corner of its drip plot.

use crate::axes::axis::{Axis, Scale};
use crate::figure::settings::Settings;
use crate::kinds::density::CrowdedPart;
use crate::kinds::record::holds_any;
use crate::scene::Align;
use crate::text::font::with_slack;
use crate::text::numerals::{grouped, roughly};
use crate::{Rect, Scene};
use dripstone::Retained;
use plotters::style::RGBColor;

/// How many gaps the detail is wide.
const GAPS_SHOWN: u64 = 10;

/// A crowd must cover one part in this many of the plot to earn a detail.
const LEAST_SHARE: i32 = 8;

/// Gives its frame. It draws nothing if the corner is too small, or is not empty, as in a zoom beneath the diagonal.
pub(super) fn draw(
    scene: &mut Scene,
    settings: &Settings,
    (across, down): (&Axis, &Axis),
    (now, crowd): (&Retained, &CrowdedPart),
    color: RGBColor,
) -> Option<Rect> {
    let (em, plot) = (scene.em, Rect::new(across.pixels.clone(), down.pixels.clone()));
    let (column, spacing) = &crowd.middle;
    let first = now.rank_at(now.count_below(column.values.start)).unwrap_or(column.values.start);
    let start = first.saturating_sub(spacing / 2);
    let ranks = start..(start + GAPS_SHOWN * spacing).min(now.depth());

    let heading = format!("1 in {} kept", grouped(*spacing));
    let width = (plot.width() / 4).max(with_slack(scene.bold().width(&heading)) + em);
    let bars = (plot.height() / 8).clamp(em, 4 * em);
    let (right, top) = (plot.right - em / 2, plot.top + em / 2);
    let frame = Rect::new(right - width..right, top..top + 3 * em + bars);
    // The newest rank that has arrived by the frame's last row must lie to the left of it.
    let arrived =
        down.bands().into_iter().find(|row| row.pixels.end > frame.bottom).map(|row| row.values.end);
    let is_clear = arrived.is_some_and(|arrived| across.centre(arrived) < frame.left - em / 3);
    if !is_clear || crowd.width * LEAST_SHARE < plot.width() {
        return None;
    }

    let (palette, thin) = (scene.palette(), scene.hairline());
    let source = (column.pixels.start, down.centre(first + 1) + em / 2);
    if source.1 + em / 4 < plot.bottom {
        scene.thin_line(
            palette.muted,
            vec![source, (frame.left.max(source.0).min(frame.right), frame.bottom - thin)],
        );
        scene.dot(palette.ink, source, em / 4);
    }
    scene.fill(palette.muted, frame.across(), frame.down());
    scene.fill(
        palette.background,
        frame.left + thin..frame.right - thin,
        frame.top + thin..frame.bottom - thin,
    );

    let inner =
        Rect::new(frame.left + em / 2..frame.right - em / 2, frame.bottom - bars..frame.bottom - thin);
    let power = column.values_per_pixel() * f64::from(inner.width()) / (ranks.end - ranks.start) as f64;
    let remark = match settings.in_time(*spacing) {
        Some(time) => format!("one every {time}"),
        None => format!("magnified {}×", roughly((power + 0.5) as u64)),
    };
    let font = scene.font().shrunk(&remark, inner.width());
    scene.text(palette.ink, heading, (inner.left, top + em), scene.bold(), Align::Left);
    scene.text(
        palette.muted,
        font.fit(&remark, inner.width()),
        (inner.left, top + em * 9 / 4),
        font,
        Align::Left,
    );

    let magnified = Axis { values: ranks, pixels: inner.across(), scale: Scale::Linear };
    for band in magnified.bands().iter().filter(|band| holds_any(now, band)) {
        let stem = band.stem();
        scene.fill(color, stem.start..stem.end.max(stem.start + 2 * thin), inner.down());
    }
    Some(frame)
}
