//! One tree in its plot. Clades too thin for lines of their own are shaded a row of pixels at a time, so the
//! number of marks follows the pixels and not the leaves.

use crate::axes::axis::Axis;
use crate::scene::{Align, Point};
use crate::text::font::{Font, with_slack};
use crate::{Rect, Scene};
use dripstone::Tree;
use plotters::style::RGBColor;
use std::iter::successors;
use std::ops::Range;

const SHADE_OPACITY: f64 = 0.35;

/// The fewest pixels that a clade's rows must span for it to have a line, and for it to have a marker.
const THINNEST_LINED: usize = 2;
const THINNEST_MARKED: usize = 10;

/// A way in which two trees differ, and how it is marked.
#[derive(Clone, Copy)]
pub(super) struct Fault {
    pub name: &'static str,
    pub marker: usize,
    series: usize,
}

pub(super) const LOST: Fault = Fault { name: "lost", marker: 2, series: 1 };
pub(super) const INVENTED: Fault = Fault { name: "invented", marker: 0, series: 3 };

impl Fault {
    pub fn color(self, scene: &Scene) -> RGBColor {
        scene.palette().series(self.series)
    }
}

/// Whether single leaves are too close for lines.
pub(super) fn is_crowded(tree: &Tree, plot: Rect) -> bool {
    tree.leaves() * THINNEST_LINED > plot.height() as usize
}

/// The largest font in which every leaf has room for its label, if any does.
pub(super) fn label_font(scene: &Scene, tree: &Tree, plot: Rect) -> Option<Font> {
    let pitch = (plot.height().max(0) as usize / tree.leaves()) as i32;
    (pitch >= scene.em * 3 / 4).then(|| Font { size: pitch.min(scene.em), bold: false })
}

pub(super) fn label_room(font: Font, tree: &Tree, plot: Rect) -> i32 {
    let widest = tree.labels().iter().map(|label| font.width(label)).max().unwrap_or(0);
    (with_slack(widest) + label_gap(font)).min(plot.width() / 3)
}

/// From a tip to its label, with room for a marker at the tip.
fn label_gap(font: Font) -> i32 {
    font.size * 3 / 4
}

pub(super) struct Drawing<'a> {
    pub tree: &'a Tree,
    pub axis: &'a Axis,
    pub plot: Rect,
    /// Where a root of rank −1 stands.
    pub before: i32,
}

impl Drawing<'_> {
    pub fn branches(&self, scene: &mut Scene) {
        let (palette, thin) = (scene.palette(), scene.hairline());
        let mut shades = vec![self.plot.right..self.plot.left; self.plot.height() as usize];
        let mut children_ys = vec![self.plot.bottom..self.plot.top; self.tree.nodes()];
        for &node in self.tree.preorder() {
            let Some(parent) = self.tree.parents()[node] else { continue };
            let ((x, y), from) = (self.point(node), self.x(parent));
            cover(&mut children_ys[parent], y..y + thin);
            if !self.is_thinner(node, THINNEST_LINED) {
                continue;
            }
            let pixels = self.pixels(node);
            for row in pixels.start..pixels.end.max(pixels.start + 1) {
                cover(&mut shades[(row - self.plot.top) as usize], from..x + 1);
            }
        }
        for (y, across) in self.plot.down().zip(shades) {
            scene.tint(palette.series(0), SHADE_OPACITY, across, y..y + 1);
        }

        // Along a ladder, many branchings in a row fall on the same pixels.
        let mut last_bar = None;
        for &node in self.tree.preorder().iter().filter(|&&node| !self.is_thinner(node, THINNEST_LINED)) {
            let ((x, y), down) = (self.point(node), children_ys[node].clone());
            if let Some(parent) = self.tree.parents()[node] {
                scene.fill(palette.ink, self.x(parent)..x, y..y + thin);
            }
            let bar = Some((x, down.clone()));
            if self.is_unrelated(node) {
                scene.dashes(palette.muted, vec![(x, down.start), (x, down.end)]);
            } else if self.is_shown(node) && bar != last_bar {
                scene.fill(palette.ink, x..x + thin, down);
            }
            last_bar = bar;
        }
    }

    /// Colours the branch that leads to each of `nodes`, and marks its end.
    pub fn faults(&self, scene: &mut Scene, nodes: &[usize], fault: Fault) {
        let (color, thin) = (fault.color(scene), scene.hairline());
        let mut last_point = None;
        for &node in
            nodes.iter().filter(|&&node| !self.is_thinner(node, THINNEST_LINED) && self.is_shown(node))
        {
            let point @ (x, y) = self.point(node);
            if last_point.replace(point) == Some(point) {
                continue;
            }
            let from = self.tree.parents()[node].map_or(x, |parent| self.x(parent));
            scene.fill(color, from..x, y - thin / 2..y + 2 * thin - thin / 2);
            if !self.is_thinner(node, THINNEST_MARKED) {
                scene.marker(color, Some(fault.marker), point);
            }
        }
    }

    /// Follows two leaves back to their common ancestor.
    pub fn trace(&self, scene: &mut Scene, pair: [usize; 2]) {
        let (tree, accent) = (self.tree, scene.palette().series(0));
        let holds_both =
            |node: usize| pair.iter().all(|&leaf| tree.rows()[node].contains(&tree.rows()[leaf].start));
        for leaf in pair {
            let mut path = vec![self.point(leaf)];
            for node in successors(Some(leaf), |&node| tree.parents()[node].filter(|_| !holds_both(node))) {
                let ((x, y), (_, last_y)) = (self.point(node), path[path.len() - 1]);
                path.extend([(x, last_y), (x, y)]);
            }
            path.dedup();
            for &end in [path.first(), path.last()].into_iter().flatten() {
                scene.dot(accent, end, scene.em / 4);
            }
            scene.line(accent, path);
        }
    }

    /// Writes each leaf's label after its tip. The last tips are `room` from the edge.
    pub fn labels(&self, scene: &mut Scene, font: Font, room: i32, pair: Option<[usize; 2]>) {
        for (leaf, label) in self.tree.labels().iter().enumerate().filter(|&(leaf, _)| self.is_shown(leaf)) {
            let bold = pair.is_some_and(|pair| pair.contains(&leaf));
            let color = if bold { scene.palette().series(0) } else { scene.palette().muted };
            let ((tip, y), font) = (self.point(leaf), Font { bold, ..font });
            let x = tip + label_gap(font);
            scene.text(color, font.fit(label, self.plot.right + room - x), (x, y), font, Align::Left);
        }
    }

    fn point(&self, node: usize) -> Point {
        let rows = &self.tree.rows()[node];
        (self.x(node), self.y_of_half_rows(rows.start + rows.end))
    }

    fn x(&self, node: usize) -> i32 {
        u64::try_from(self.tree.ranks()[node]).map_or(self.before, |rank| self.axis.centre(rank))
    }

    /// The rows of pixels that a clade's leaves lie in.
    fn pixels(&self, node: usize) -> Range<i32> {
        let rows = &self.tree.rows()[node];
        self.y_of_half_rows(2 * rows.start)..self.y_of_half_rows(2 * rows.end)
    }

    fn y_of_half_rows(&self, halves: usize) -> i32 {
        self.plot.top + (halves as u64 * self.plot.height() as u64 / (2 * self.tree.leaves() as u64)) as i32
    }

    fn is_thinner(&self, node: usize, pixels: usize) -> bool {
        let height = self.tree.rows()[node].len() as u64 * self.plot.height() as u64;
        height < (pixels * self.tree.leaves()) as u64
    }

    fn is_unrelated(&self, node: usize) -> bool {
        self.tree.ranks()[node] < 0
    }

    /// Whether it lies within the window of ranks.
    fn is_shown(&self, node: usize) -> bool {
        self.axis.values.contains(&(self.tree.ranks()[node] as u64))
    }
}

/// Widens `range`, which starts out backwards, to cover `more`.
fn cover(range: &mut Range<i32>, more: Range<i32>) {
    *range = range.start.min(more.start)..range.end.max(more.end);
}
