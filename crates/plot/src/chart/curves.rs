//! Lines across a plot, drawn so that none hides another.

use crate::axes::axis::Band;
use crate::scene::Point;
use std::ops::Range;

/// In pixels: how far a line may stray from its heights, to save points.
const STRAY: f64 = 0.4;
/// In pixels: how near two lines are when one would cover the other.
const TOUCHING: f64 = 1.25;

/// A line's row in each column of pixels, where it has one.
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    /// The first column.
    pub left: i32,
    pub rows: Vec<Option<f64>>,
}

impl Curve {
    /// A line that is level across each band, and ends with the `rows`.
    pub fn across(bands: &[Band], rows: impl Iterator<Item = Option<f64>>) -> Self {
        let columns = bands.iter().zip(rows).flat_map(|(band, row)| band.pixels.clone().map(move |_| row));
        Self { left: bands[0].pixels.start, rows: columns.collect() }
    }

    /// A line that is straight from each of these columns to the next, where both have a row.
    pub fn through(points: &[(i32, Option<f64>)]) -> Self {
        let mut rows = vec![points[0].1];
        for pair in points.windows(2) {
            let ((left, from), (right, to)) = (pair[0], pair[1]);
            let row = |x: i32| Some(from? + (to? - from?) * f64::from(x - left) / f64::from(right - left));
            rows.extend((left + 1..=right).map(|x| if x == right { to } else { row(x) }));
        }
        Self { left: points[0].0, rows }
    }

    /// The paths to stroke, for a line that gives way to no other.
    pub fn paths(&self) -> Vec<Vec<Point>> {
        paths(std::slice::from_ref(self), 0, 1)
    }

    /// Its leftmost point.
    pub fn start(&self) -> Option<Point> {
        (self.left..).zip(&self.rows).find_map(|(x, row)| Some((x, ((*row)? + 0.5) as i32)))
    }

    pub fn row_at(&self, x: i32) -> Option<f64> {
        *self.rows.get(usize::try_from(x - self.left).ok()?)?
    }

    /// Its highest and lowest rows, if it runs right across these columns.
    pub fn extremes(&self, across: Range<i32>) -> Option<[f64; 2]> {
        let first = self.row_at(across.start)?;
        across
            .into_iter()
            .try_fold([first; 2], |[high, low], x| self.row_at(x).map(|row| [high.min(row), low.max(row)]))
    }

    /// The rows at both sides of a column. The last of a stretch is level.
    fn crossing(&self, x: i32) -> Option<[f64; 2]> {
        let row = self.row_at(x)?;
        Some([row, self.row_at(x + 1).unwrap_or(row)])
    }

    /// Whether a column ends in a jump between two levels, rather than being part of a slope.
    fn is_step(&self, x: i32) -> bool {
        let [before, here, next, after] = [x - 1, x, x + 1, x + 2].map(|x| self.row_at(x));
        before == here && here != next && next == after
    }
}

/// The paths to stroke for one of `curves`. Where several run together they take turns, `turn` pixels each.
pub(crate) fn paths(curves: &[Curve], index: usize, turn: i32) -> Vec<Vec<Point>> {
    let curve = &curves[index];
    let (mut paths, mut points) = (Vec::new(), Vec::new());
    for x in curve.left..=curve.left + curve.rows.len() as i32 {
        match curve.crossing(x).filter(|&crossing| has_turn(curves, index, x, crossing, turn)) {
            Some([from, to]) => {
                if points.is_empty() {
                    points.push((x, from));
                }
                if curve.is_step(x) {
                    points.push((x + 1, from));
                }
                points.push((x + 1, to));
            }
            None if points.is_empty() => {}
            None => paths.push(simplified(&std::mem::take(&mut points))),
        }
    }
    paths
}

fn has_turn(curves: &[Curve], index: usize, x: i32, [from, to]: [f64; 2], turn: i32) -> bool {
    let is_near = |row: f64, own: f64| (row - own).abs() <= TOUCHING;
    // How many lines run together here, and this one's place among them.
    let (mut together, mut place) = (0, 0);
    for (other_index, other) in curves.iter().enumerate() {
        let Some(row) = other.row_at(x).filter(|&row| is_near(row, from)) else { continue };
        if is_near(other.row_at(x + 1).unwrap_or(row), to) {
            together += 1;
            place += i32::from(other_index < index);
        }
    }
    together <= 1 || x / turn % together == place
}

/// Without the points that lie within [`STRAY`] of a straight line between their neighbours.
fn simplified(points: &[(i32, f64)]) -> Vec<Point> {
    let mut kept = vec![points[0]];
    // The slopes from the last point kept that pass near enough to every point since.
    let mut slopes = f64::NEG_INFINITY..=f64::INFINITY;
    for pair in points.windows(2) {
        let (previous, (x, y)) = (pair[0], pair[1]);
        let slope_from = |(start_x, start_y): (i32, f64), y: f64| (y - start_y) / f64::from(x - start_x);
        let mut start = kept[kept.len() - 1];
        if x == previous.0 || !slopes.contains(&slope_from(start, y)) {
            kept.push(previous);
            (start, slopes) = (previous, f64::NEG_INFINITY..=f64::INFINITY);
        }
        if x == previous.0 {
            kept.push((x, y));
        } else {
            slopes = slopes.start().max(slope_from(start, y - STRAY))
                ..=slopes.end().min(slope_from(start, y + STRAY));
        }
    }
    kept.push(points[points.len() - 1]);
    let mut rounded: Vec<_> = kept.into_iter().map(|(x, y)| (x, (y + 0.5) as i32)).collect();
    rounded.dedup();
    rounded
}
