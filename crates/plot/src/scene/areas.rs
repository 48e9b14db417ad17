//! Where a scene's plots lie, for relating a pointer to them.

use crate::Rect;

/// Where one policy's drips lie, or their magnified detail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DripArea {
    /// The policy's place in the figure's list.
    pub policy: usize,
    /// The figure's windows of ranks and depths fill a drip plot's exactly.
    pub area: Rect,
}

/// Where a chart lies, and what its axes mean.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ChartArea {
    /// The kind of figure that it is, or would be by itself.
    pub kind: &'static str,
    /// The plot, without its axes.
    pub area: Rect,
    /// From the left edge to the right.
    pub x: AxisScale,
    /// From the bottom edge to the top.
    pub y: AxisScale,
}

/// Where one policy's line runs in a chart.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ChartLine {
    /// The chart's place in the scene's list.
    pub chart: usize,
    /// The policy's place in the figure's list.
    pub policy: usize,
    /// Its row in each column of pixels from the chart's left edge, as far as it goes and where it is in view.
    pub rows: Vec<Option<f64>>,
}

/// The numbers at the two edges of a plot. A whole number is a cell, from itself up to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct AxisScale {
    /// What the numbers are, such as `rank`, `age` or `size`. They are never in units of time.
    pub measure: &'static str,
    /// At the left or the bottom.
    pub from: f64,
    /// At the right or the top.
    pub to: f64,
    /// Whether equal distances are equal ratios.
    pub log: bool,
}
