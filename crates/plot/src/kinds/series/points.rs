//! A series of samples: a dot for each bin that has values, and a line from one to the next.

use crate::Scene;
use crate::axes::axis::Axis;
use crate::axes::vertical::VerticalAxis;
use crate::figure::series::{Bin, PlottedSeries, Summary};
use crate::scene::Point;
use plotters::style::RGBColor;
use std::ops::Range;

/// A dot is round if its neighbours are at least this many hairlines away, and otherwise a small square.
const ROOMY: i32 = 6;

/// From dot to dot, and on to each edge beyond which there is another.
pub(super) fn line(series: &PlottedSeries, axis: &Axis, vertical: &VerticalAxis) -> Vec<Point> {
    let [before, after] = crossings(series, &axis.values);
    let means = columns(series, axis, vertical).into_iter().map(|(x, summary)| (x, summary.mean));
    let before = before.map(|value| (axis.pixels.start, value));
    let after = after.map(|value| (axis.pixels.end - 1, value));
    let corners = before.into_iter().chain(means).chain(after).filter(|&(_, value)| vertical.admits(value));
    corners.map(|(x, value)| (x, vertical.y(value))).collect()
}

pub(super) fn draw(
    scene: &mut Scene,
    series: &PlottedSeries,
    axis: &Axis,
    vertical: &VerticalAxis,
    color: RGBColor,
) {
    let columns = columns(series, axis, vertical);
    let thin = scene.hairline();
    for (index, &(x, summary)) in columns.iter().enumerate() {
        let (top, bottom) = (vertical.y(summary.max), vertical.y(summary.min));
        let nearby =
            &columns[index.saturating_sub(ROOMY as usize)..columns.len().min(index + ROOMY as usize)];
        let is_near = |&(other_x, other): &(i32, Summary), y: i32| {
            let rows = vertical.y(other.max) - ROOMY * thin..vertical.y(other.min) + ROOMY * thin;
            other_x != x && (other_x - x).abs() < ROOMY * thin && rows.contains(&y)
        };
        scene.fill(color, x..x + 2 * thin, top - thin..bottom + thin);
        // An extreme that stands clear of its neighbours, as a spike does, gets a full dot.
        for y in [top].into_iter().chain((bottom != top).then_some(bottom)) {
            if !nearby.iter().any(|neighbour| is_near(neighbour, y)) {
                scene.dot(color, (x, y), 3 * thin);
            }
        }
    }
}

/// A bin's values are taken to lie at its middle rank.
fn middle(bin: &Bin) -> u64 {
    bin.ranks.start.midpoint(bin.ranks.end - 1)
}

/// Each column of pixels that holds the middle of any bin, with all that those bins hold.
fn columns(series: &PlottedSeries, axis: &Axis, vertical: &VerticalAxis) -> Vec<(i32, Summary)> {
    let shown = series.within(&axis.values).iter().filter(|bin| axis.values.contains(&middle(bin)));
    let placed: Vec<_> = shown.map(|bin| (axis.centre(middle(bin)), &bin.ranks)).collect();
    let column = |bins: &[(i32, &Range<u64>)]| {
        let ((x, first), (_, last)) = (bins[0], bins[bins.len() - 1]);
        Some((x, series.summary(&(first.start..last.end))?))
    };
    placed
        .chunk_by(|a, b| a.0 == b.0)
        .filter_map(column)
        .filter(|(_, all)| vertical.admits(all.max))
        .collect()
}

/// The value of the line at the start of a rank, if there is a dot on each side of it.
fn crossing(series: &PlottedSeries, rank: u64) -> Option<f64> {
    let next = series.bins.partition_point(|bin| middle(bin) < rank);
    let (before, after) = (series.bins.get(next.checked_sub(1)?)?, series.bins.get(next)?);
    let share = ((rank - middle(before)) as f64 - 0.5) / (middle(after) - middle(before)) as f64;
    Some(before.summary.mean * (1.0 - share) + after.summary.mean * share)
}

/// The values at which the line enters and leaves a window.
pub(super) fn crossings(series: &PlottedSeries, ranks: &Range<u64>) -> [Option<f64>; 2] {
    [ranks.start, ranks.end].map(|edge| crossing(series, edge))
}
