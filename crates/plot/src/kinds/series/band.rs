//! The band from minimum to maximum, and the line of the mean.

use crate::axes::axis::Band;
use crate::axes::vertical::VerticalAxis;
use crate::chart::curves::Curve;
use crate::figure::series::{PlottedSeries, Summary};
use crate::{Rect, Scene};
use plotters::style::RGBColor;
use std::ops::Range;

/// What a series holds in each column of pixels.
pub(super) struct Profile {
    /// The rows from the maximum to the minimum. A hole has none. What lies beyond a fixed range runs along its
    /// edge, so that it is not taken for a hole.
    rows: Vec<Option<Range<i32>>>,
    pub mean: Curve,
}

impl Profile {
    pub fn of(series: &PlottedSeries, bands: &[Band], vertical: &VerticalAxis) -> Self {
        let summary = |band: &Band| series.summary(&band.values).filter(|all| vertical.admits(all.max));
        let summaries: Vec<_> = bands.iter().map(summary).collect();
        let rows = |own: Summary| vertical.y(own.max)..vertical.y(own.min) + 1;
        let columns =
            bands.iter().zip(&summaries).flat_map(|(band, own)| band.pixels.clone().map(|_| own.map(rows)));
        let mean = |own: &Option<Summary>| {
            let mean = Some((*own)?.mean).filter(|&mean| vertical.admits(mean))?;
            vertical.row_within(mean)
        };
        Self { rows: columns.collect(), mean: Curve::across(bands, summaries.iter().map(mean)) }
    }

    /// With each column stretched to meet the one before, for a band that has no line of the mean to join it up.
    pub fn joined(mut self) -> Self {
        for index in (1..self.rows.len()).rev() {
            if let [Some(before), Some(rows)] = &mut self.rows[index - 1..=index] {
                *rows = rows.start.min(before.end)..rows.end.max(before.start);
            }
        }
        self
    }

    /// The opacities are those of the band and of its outline. A spike one pixel wide is all outline.
    pub fn draw_band(&self, scene: &mut Scene, plot: Rect, color: RGBColor, [within, outline]: [f64; 2]) {
        let thin = scene.hairline();
        let column = |x: i32| self.rows.get(usize::try_from(x - plot.left).ok()?)?.clone();
        let inked = || plot.across().filter_map(|x| Some((x, column(x)?)));
        for (x, rows) in inked() {
            scene.tint(color, within, x..x + 1, rows);
        }
        // The outline is the part of a column that stands out from either neighbour.
        let neighbours = |x: i32| [column(x - 1), column(x + 1)].into_iter().flatten();
        for (x, rows) in inked() {
            let lowest_top = neighbours(x).map(|other| other.start).fold(rows.start + thin, i32::max);
            scene.tint(color, outline, x..x + 1, rows.start..lowest_top.min(rows.end));
        }
        for (x, rows) in inked() {
            let highest_bottom = neighbours(x).map(|other| other.end).fold(rows.end - thin, i32::min);
            scene.tint(color, outline, x..x + 1, highest_bottom.max(rows.start)..rows.end);
        }
        // With a hole on each side, a column is widened, or a lone value would be a speck.
        for (x, rows) in inked().filter(|&(x, _)| neighbours(x).next().is_none()) {
            let across = x..(x + 2 * thin).min(plot.right);
            scene.tint(
                color,
                outline,
                across,
                (rows.start - thin).max(plot.top)..(rows.end + thin).min(plot.bottom),
            );
        }
    }
}
