use super::Point;
use std::ops::Range;

/// Pixels from `left` and `top` up to, but not including, `right` and `bottom`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Rect {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Rect {
    pub(crate) fn new(across: Range<i32>, down: Range<i32>) -> Self {
        Self { left: across.start, right: across.end, top: down.start, bottom: down.end }
    }

    pub(crate) fn across(self) -> Range<i32> {
        self.left..self.right
    }

    pub(crate) fn down(self) -> Range<i32> {
        self.top..self.bottom
    }

    pub(crate) fn width(self) -> i32 {
        self.right - self.left
    }

    pub(crate) fn height(self) -> i32 {
        self.bottom - self.top
    }

    /// With `by` more pixels on its left and its right.
    pub(crate) fn widened(self, by: i32) -> Self {
        Self { left: self.left - by, right: self.right + by, ..self }
    }

    pub(crate) fn holds(self, other: Self) -> bool {
        self.left <= other.left
            && other.right <= self.right
            && self.top <= other.top
            && other.bottom <= self.bottom
    }

    /// Whether the two share a pixel.
    pub(crate) fn meets(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// Cuts a strip off the top, and returns it.
    pub(crate) fn take_top(&mut self, height: i32) -> Self {
        self.top += height;
        Self { top: self.top - height, bottom: self.top, ..*self }
    }

    /// One cell of a grid of equal cells, `gap` apart.
    pub(crate) fn cell(self, index: i32, (columns, rows): (i32, i32), gap: Point) -> Self {
        let (pitch, rise) = ((self.width() + gap.0) / columns, (self.height() + gap.1) / rows);
        let (left, top) = (self.left + index % columns * pitch, self.top + index / columns * rise);
        Self::new(left..left + pitch - gap.0, top..top + rise - gap.1)
    }
}
