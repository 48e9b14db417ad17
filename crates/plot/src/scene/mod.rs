//! A laid-out figure, and what every kind draws with: marks, colours, a frame and a header.

pub(crate) mod areas;
mod frame;
pub(crate) mod header;
mod rect;
pub(crate) mod theme;

pub use rect::Rect;

use crate::axes::ruler::Ruler;
use crate::figure::settings::Settings;
use crate::scene::theme::{Palette, Theme};
use crate::text::font::Font;
use crate::{ChartArea, ChartLine, DripArea};
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::ops::Range;

pub(crate) type Point = (i32, i32);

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
    /// With its opacity.
    Rect(Rect, f64),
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
    /// The magnified details that lie over some of those.
    pub details: Vec<DripArea>,
    /// Its charts.
    pub charts: Vec<ChartArea>,
    /// The lines of its charts of size and gaps.
    pub lines: Vec<ChartLine>,
    /// Whether a vertical axis may be labelled in time, which takes more room.
    pub(crate) is_timed: bool,
    pub(crate) has_captions: bool,
    pub(crate) theme: Theme,
    /// The size of ordinary text, and the unit of spacing.
    pub(crate) em: i32,
    marks: Vec<(RGBColor, Mark)>,
}

impl Scene {
    pub(crate) fn new(width: i32, height: i32, settings: &Settings, em: i32) -> Self {
        let theme = settings.theme;
        let marks = vec![(theme.palette().background, Mark::Rect(Rect::new(0..width, 0..height), 1.0))];
        Self {
            width,
            height,
            title: String::new(),
            description: String::new(),
            drips: Vec::new(),
            details: Vec::new(),
            charts: Vec::new(),
            lines: Vec::new(),
            has_captions: settings.captions,
            is_timed: settings.ruler != Ruler::Counts && settings.series.is_none(),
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

    pub(crate) fn small(&self) -> Font {
        Font { size: self.em * 5 / 6, bold: false }
    }

    pub(crate) fn bold(&self) -> Font {
        Font { size: self.em * 13 / 12, bold: true }
    }

    /// The width of a thin line.
    pub(crate) fn hairline(&self) -> i32 {
        (self.em / 16).max(1)
    }

    /// How far each of several lines that run together is drawn, before the next takes over.
    pub(crate) fn stripe_length(&self) -> i32 {
        self.em * 3 / 4
    }

    pub(crate) fn fill(&mut self, color: RGBColor, across: Range<i32>, down: Range<i32>) {
        self.tint(color, 1.0, across, down);
    }

    /// Fills a rectangle through which what lies beneath still shows.
    pub(crate) fn tint(&mut self, color: RGBColor, opacity: f64, across: Range<i32>, down: Range<i32>) {
        if across.is_empty() || down.is_empty() {
            return;
        }
        match self.marks.last_mut() {
            Some((last_color, Mark::Rect(last, last_opacity)))
                if (*last_color, *last_opacity) == (color, opacity)
                    && last.right == across.start
                    && last.down() == down =>
            {
                last.right = across.end
            }
            _ => self.marks.push((color, Mark::Rect(Rect::new(across, down), opacity))),
        }
    }

    /// An octagon, which at these sizes is round enough.
    pub(crate) fn dot(&mut self, color: RGBColor, (x, y): Point, radius: i32) {
        let (far, near) = (radius, radius * 2 / 5);
        let half = [(-near, -far), (near, -far), (far, -near), (far, near)];
        let corners = half.into_iter().chain(half.map(|(across, down)| (-across, -down)));
        self.polygon(color, 1.0, corners.map(|(across, down)| (x + across, y + down)).collect());
    }

    pub(crate) fn polygon(&mut self, color: RGBColor, opacity: f64, points: Vec<Point>) {
        self.marks.push((color, Mark::Polygon(points, opacity)));
    }

    pub(crate) fn line(&mut self, color: RGBColor, points: Vec<Point>) {
        self.marks.push((color, Mark::Line(points, 2 * self.hairline() as u32)));
    }

    pub(crate) fn thin_line(&mut self, color: RGBColor, points: Vec<Point>) {
        self.marks.push((color, Mark::Line(points, self.hairline() as u32)));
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

    /// Draws on a plotters area of the scene's size.
    ///
    /// A backend that turns text into pixels, such as the bitmap one, needs a `sans-serif` font: give one to
    /// `plotters::style::register_font`, or turn on plotters' `ttf` feature for the system's. Without one this
    /// returns an error. Arial and Arimo have the widths by which the text was laid out.
    pub fn draw<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
    ) -> Result<(), DrawingAreaErrorKind<B::ErrorType>> {
        for (color, mark) in &self.marks {
            match *mark {
                Mark::Rect(rect, opacity) => area.draw(&Rectangle::new(
                    [(rect.left, rect.top), (rect.right, rect.bottom)],
                    color.mix(opacity).filled(),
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
