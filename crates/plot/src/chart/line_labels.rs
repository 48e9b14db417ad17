//! Names on the lines of a chart.

use crate::chart::curves::Curve;
use crate::scene::{Align, Rect, Scene};
use crate::text::font::Font;
use plotters::style::RGBColor;
use std::ops::Range;

/// What a place costs, in pixels of distance from the plot's right edge: for each em of another line that it
/// covers, and for each pixel by which its own line slopes away from it.
const COVERING: f64 = 400.0;
const SLOPING: f64 = 8.0;

/// How much of what lies beneath a label is hidden.
const BACKING: f64 = 0.85;

impl Scene {
    /// Writes each name just above or below its own curve, where it is clearest of the others.
    /// A name that has no such place is left out.
    pub(crate) fn name_lines(&mut self, plot: Rect, curves: &[Curve], names: &[(RGBColor, &str)]) {
        let (font, mut taken) = (self.font(), Vec::<Rect>::new());
        for (index, &(color, name)) in names.iter().enumerate() {
            let name = font.fit(name, plot.width() / 2);
            if let Some(place) = self.best_place(plot, curves, index, font.width(&name), &taken) {
                self.backed_text(color, name, place);
                taken.push(place.widened(self.em / 3));
            }
        }
    }

    /// Writes each name to the right of the plot, as near as the others allow to the row at which its line ends.
    pub(crate) fn name_ends(&mut self, plot: Rect, font: Font, names: &[(RGBColor, &str, f64)]) {
        let pitch = font.size * 13 / 12;
        let mut names: Vec<_> =
            names.iter().map(|&(color, name, row)| ((row + 0.5) as i32, color, name)).collect();
        names.sort_by_key(|&(row, ..)| row);
        if (names.len() as i32 - 1) * pitch > plot.height() {
            return;
        }
        let wanted: Vec<_> = names.iter().map(|&(row, ..)| row).collect();
        let rows = spread(&wanted, pitch, plot.top..plot.bottom);
        let (x, half) = (plot.right + self.em, self.em / 4);
        for ((end, color, name), y) in names.into_iter().zip(rows) {
            self.thin_line(color, vec![(plot.right + self.hairline(), end), (x - half, y)]);
            self.text(color, name.into(), (x, y), font, Align::Left);
        }
    }

    /// Text that fills `place`, and stays legible over lines.
    pub(crate) fn backed_text(&mut self, color: RGBColor, text: String, place: Rect) {
        self.tint(self.palette().background, BACKING, place.widened(self.hairline()).across(), place.down());
        self.text(color, text, (place.left, place.top.midpoint(place.bottom)), self.font(), Align::Left);
    }

    /// The height of a place for text.
    pub(crate) fn label_height(&self) -> i32 {
        self.em * 7 / 6
    }

    /// The cheapest place within the plot for a label of this width, of those that are not `taken`.
    fn best_place(
        &self,
        plot: Rect,
        curves: &[Curve],
        index: usize,
        width: i32,
        taken: &[Rect],
    ) -> Option<Rect> {
        let (height, clearance) = (self.label_height(), self.em / 4);
        let (mut best, mut least_cost) = (None, f64::INFINITY);
        for right in (plot.left + width + clearance..plot.right - clearance).rev().step_by(self.em as usize) {
            let Some([highest, lowest]) = curves[index].extremes(right - width..right) else { continue };
            let own_cost = f64::from(plot.right - right) + SLOPING * (lowest - highest);
            for top in [highest as i32 - clearance - height, lowest as i32 + clearance] {
                let place = Rect::new(right - width..right, top..top + height);
                if own_cost >= least_cost
                    || !plot.holds(place)
                    || taken.iter().any(|other| other.meets(place))
                {
                    continue;
                }
                let cost = own_cost + COVERING * self.ems_covered(curves, place);
                if cost < least_cost {
                    (best, least_cost) = (Some(place), cost);
                }
            }
        }
        best
    }

    /// About how much line passes through a place.
    fn ems_covered(&self, curves: &[Curve], place: Rect) -> f64 {
        let stride = self.em;
        let passes = |curve: &Curve, x: i32| {
            let Some((from, to)) = curve.row_at(x).zip(curve.row_at((x + stride).min(place.right))) else {
                return false;
            };
            from.min(to) <= f64::from(place.bottom) && from.max(to) >= f64::from(place.top)
        };
        let columns = place.across().step_by(stride as usize);
        let count: usize = columns.map(|x| curves.iter().filter(|curve| passes(curve, x)).count()).sum();
        count as f64
    }
}

/// Ascending rows, moved apart until they are `pitch` apart and within `room`.
fn spread(wanted: &[i32], pitch: i32, room: Range<i32>) -> Vec<i32> {
    let pushed_down = |rows: &mut [i32]| {
        let mut least = room.start;
        for row in rows {
            *row = least.max(*row);
            least = *row + pitch;
        }
    };
    let pushed_up = |rows: &mut [i32]| {
        let mut most = room.end;
        for row in rows.iter_mut().rev() {
            *row = most.min(*row);
            most = *row - pitch;
        }
    };
    // Halfway between pushing all down and all up, a crowd is centred on its lines.
    let (mut lower, mut upper) = (wanted.to_vec(), wanted.to_vec());
    pushed_down(&mut lower);
    pushed_up(&mut upper);
    let mut rows: Vec<_> = lower.into_iter().zip(upper).map(|(low, high)| low.midpoint(high)).collect();
    pushed_down(&mut rows);
    pushed_up(&mut rows);
    rows
}
