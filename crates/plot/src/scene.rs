use crate::text::Font;
use crate::theme::{Palette, Theme};
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::ops::Range;

pub(crate) type Point = (i32, i32);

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

/// Where one policy's drips lie, for relating a pointer to them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DripArea {
    /// The policy's place in the figure's list.
    pub policy: usize,
    /// The figure's windows of ranks and depths fill this exactly.
    pub area: Rect,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Align {
    Left,
    Centre,
    Right,
    /// Centred, and reading upwards.
    Upright,
}

#[derive(Clone, Debug)]
enum Mark {
    Rect(Rect),
    Polygon(Vec<Point>, f64),
    Line(Vec<Point>, u32),
    Dashes(Vec<Point>, u32),
    Text(String, Point, Font, Align),
}

/// A figure that has been laid out: marks at their pixels, ready for any backend.
#[derive(Clone, Debug)]
pub struct Scene {
    /// In pixels.
    pub width: i32,
    /// In pixels.
    pub height: i32,
    /// A short name for it.
    pub title: String,
    /// What it shows, for those who cannot see it.
    pub description: String,
    /// Its drip plots.
    pub drips: Vec<DripArea>,
    pub(crate) theme: Theme,
    /// The size of ordinary text, and the unit of spacing.
    pub(crate) em: i32,
    marks: Vec<(RGBColor, Mark)>,
}

impl Scene {
    pub(crate) fn new(width: i32, height: i32, theme: Theme, em: i32) -> Self {
        let marks = vec![(theme.palette().background, Mark::Rect(Rect::new(0..width, 0..height)))];
        Self {
            width,
            height,
            title: String::new(),
            description: String::new(),
            drips: Vec::new(),
            theme,
            em,
            marks,
        }
    }

    pub(crate) fn palette(&self) -> &'static Palette {
        self.theme.palette()
    }

    pub(crate) fn font(&self) -> Font {
        Font { size: self.em, bold: false }
    }

    pub(crate) fn bold(&self) -> Font {
        Font { size: self.em * 13 / 12, bold: true }
    }

    /// The width of a thin line.
    pub(crate) fn hairline(&self) -> i32 {
        (self.em / 16).max(1)
    }

    pub(crate) fn fill(&mut self, color: RGBColor, across: Range<i32>, down: Range<i32>) {
        if across.is_empty() || down.is_empty() {
            return;
        }
        match self.marks.last_mut() {
            Some((same, Mark::Rect(last)))
                if *same == color && last.right == across.start && last.down() == down =>
            {
                last.right = across.end
            }
            _ => self.marks.push((color, Mark::Rect(Rect::new(across, down)))),
        }
    }

    pub(crate) fn polygon(&mut self, color: RGBColor, opacity: f64, points: Vec<Point>) {
        self.marks.push((color, Mark::Polygon(points, opacity)));
    }

    pub(crate) fn line(&mut self, color: RGBColor, points: Vec<Point>) {
        self.marks.push((color, Mark::Line(points, 2 * self.hairline() as u32)));
    }

    pub(crate) fn dashes(&mut self, color: RGBColor, points: Vec<Point>) {
        self.marks.push((color, Mark::Dashes(points, self.hairline() as u32)));
    }

    /// One line of text, with the middle of its height at the point.
    pub(crate) fn text(&mut self, color: RGBColor, text: String, at: Point, font: Font, align: Align) {
        if !text.is_empty() {
            self.marks.push((color, Mark::Text(text, at, font, align)));
        }
    }

    /// Draws on a plotters area of the scene's size. It measures no text, so it needs no fonts of its own.
    pub fn draw<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
    ) -> Result<(), DrawingAreaErrorKind<B::ErrorType>> {
        for (color, mark) in &self.marks {
            match *mark {
                Mark::Rect(rect) => area.draw(&Rectangle::new(
                    [(rect.left, rect.top), (rect.right, rect.bottom)],
                    color.filled(),
                )),
                Mark::Polygon(ref points, opacity) => {
                    area.draw(&Polygon::new(points.clone(), color.mix(opacity)))
                }
                Mark::Line(ref points, width) => {
                    area.draw(&PathElement::new(points.clone(), color.stroke_width(width)))
                }
                Mark::Dashes(ref points, width) => area.draw(&DashedPathElement::new(
                    points.clone(),
                    5 * width,
                    4 * width,
                    color.stroke_width(width),
                )),
                Mark::Text(ref text, at, font, align) => {
                    area.draw_text(text, &text_style(color, font, align), at)
                }
            }?;
        }
        area.present()
    }
}

fn text_style(color: &RGBColor, font: Font, align: Align) -> TextStyle<'_> {
    let weight = if font.bold { FontStyle::Bold } else { FontStyle::Normal };
    let (side, turn) = match align {
        Align::Left => (HPos::Left, FontTransform::None),
        Align::Centre => (HPos::Center, FontTransform::None),
        Align::Right => (HPos::Right, FontTransform::None),
        Align::Upright => (HPos::Center, FontTransform::Rotate270),
    };
    FontDesc::new(FontFamily::SansSerif, font.size.into(), weight)
        .transform(turn)
        .color(color)
        .pos(Pos::new(side, VPos::Center))
}
