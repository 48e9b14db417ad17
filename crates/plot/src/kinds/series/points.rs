//! A series of samples: a dot for each bin that has values, and a line from one to the next.

use crate::axes::axis::Axis;
use crate::axes::vertical::VerticalAxis;
use crate::figure::series::{Bin, PlottedSeries, Summary};
use crate::scene::Point;
use crate::{Rect, Scene};
use plotters::style::RGBColor;
use std::ops::Range;

/// A dot is round if its neighbours are at least this many hairlines away, and otherwise a small square.
const ROOMY: i32 = 6;

pub(super) fn draw(
    scene: &mut Scene,
    series: &PlottedSeries,
    axis: &Axis,
    vertical: &VerticalAxis,
    plot: Rect,
    color: RGBColor,
) {
    let columns = columns(series, axis);
    let [before, after] = [axis.values.start, axis.values.end].map(|edge| crossing(series, edge));
    let means = columns.iter().map(|(x, summary)| (*x, summary.mean));
    let line = before
        .map(|value| (plot.left, value))
        .into_iter()
        .chain(means)
        .chain(after.map(|value| (plot.right - 1, value)));
    let line: Vec<Point> = line.map(|(x, value)| (x, vertical.y(value))).collect();
    scene.thin_line(scene.palette().dropped, line);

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
fn columns(series: &PlottedSeries, axis: &Axis) -> Vec<(i32, Summary)> {
    let shown = series.within(&axis.values).iter().filter(|bin| axis.values.contains(&middle(bin)));
    let placed: Vec<_> = shown.map(|bin| (axis.centre(middle(bin)), &bin.ranks)).collect();
    let column = |bins: &[(i32, &Range<u64>)]| {
        let ((x, first), (_, last)) = (bins[0], bins[bins.len() - 1]);
        Some((x, series.summary(&(first.start..last.end))?))
    };
    placed.chunk_by(|a, b| a.0 == b.0).filter_map(column).collect()
}

/// The value of the line at the start of a rank, if there is a dot on each side of it.
fn crossing(series: &PlottedSeries, rank: u64) -> Option<f64> {
    let next = series.bins.partition_point(|bin| middle(bin) < rank);
    let (before, after) = (series.bins.get(next.checked_sub(1)?)?, series.bins.get(next)?);
    let share = ((rank - middle(before)) as f64 - 0.5) / (middle(after) - middle(before)) as f64;
    Some(before.summary.mean * (1.0 - share) + after.summary.mean * share)
}

/// The least and the greatest of what is drawn, including where the line enters and leaves.
pub(super) fn extremes(series: &PlottedSeries, axis: &Axis) -> Option<[f64; 2]> {
    let edges =
        [axis.values.start, axis.values.end].map(|edge| crossing(series, edge).map(|value| [value; 2]));
    let within = series.summary(&axis.values).map(|all| [all.min, all.max]);
    edges.into_iter().chain([within]).flatten().reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}
