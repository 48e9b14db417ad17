//! A plotters backend for vector surfaces. The stock SVG and canvas backends emit one element, or set
//! one style, for every line, and on wasm32 they measure text through the page.

mod svg;

use crate::text::font::Font;
use crate::{Rect, Scene};
use plotters::prelude::IntoDrawingArea;
use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontStyle,
    FontTransform,
};
use std::{convert::Infallible, fmt};

/// Fonts that share the metrics by which text is laid out.
pub const FONT_FAMILY: &str = "Arimo, Arial, Helvetica, 'Liberation Sans', sans-serif";

/// How shapes are inked. It displays as its colour in CSS.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    /// Red, green and blue.
    pub rgb: (u8, u8, u8),
    /// From 0 to 1.
    pub opacity: f64,
    /// The width of the line, or `None` to fill.
    pub stroke: Option<u32>,
}

impl Paint {
    fn new(color: BackendColor, stroke: Option<u32>) -> Self {
        Self { rgb: color.rgb, opacity: color.alpha, stroke }
    }
}

impl fmt::Display for Paint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.rgb.0, self.rgb.1, self.rgb.2)
    }
}

/// One line of text.
#[derive(Clone, Copy)]
pub struct Label<'a> {
    /// What it says.
    pub text: &'a str,
    /// A point on its baseline.
    pub at: (i32, i32),
    /// Which part of it is at that point.
    pub anchor: HPos,
    /// The font's size in pixels.
    pub size: i32,
    /// The width that the layout left for it. A surface that lacks the usual fonts must keep within this.
    pub width: i32,
    /// Whether the font is bold.
    pub bold: bool,
    /// Whether it is turned about that point to read upwards.
    pub upright: bool,
}

/// Something to draw on, which is given all the consecutive shapes of one paint at once.
pub trait Surface {
    /// Fills rectangles.
    fn rects(&mut self, paint: Paint, rects: &[Rect]);
    /// Strokes or fills paths.
    fn paths(&mut self, paint: Paint, paths: &[Vec<(i32, i32)>]);
    /// Writes text.
    fn label(&mut self, paint: Paint, label: Label<'_>);
}

/// As much of a plotters backend as a [`Scene`] needs, drawing on a [`Surface`]. Use [`Scene::paint`] instead.
///
/// It is not fit for other plotters drawings: it centres all text vertically, and turns it only to read upwards.
/// It is exported, though hidden, for the programs that already name it.
pub struct Backend<'a> {
    surface: &'a mut dyn Surface,
    size: (u32, u32),
    paint: Option<Paint>,
    rects: Vec<Rect>,
    paths: Vec<Vec<BackendCoord>>,
}

type Drawn<T = ()> = Result<T, DrawingErrorKind<Infallible>>;

impl<'a> Backend<'a> {
    /// A backend of this width and height.
    pub fn new(surface: &'a mut dyn Surface, size: (u32, u32)) -> Self {
        Self { surface, size, paint: None, rects: Vec::new(), paths: Vec::new() }
    }

    fn switch_to(&mut self, next: Option<Paint>) {
        let Some(paint) = std::mem::replace(&mut self.paint, next).filter(|&paint| Some(paint) != next)
        else {
            return;
        };
        if !self.rects.is_empty() {
            self.surface.rects(paint, &std::mem::take(&mut self.rects));
        }
        if !self.paths.is_empty() {
            self.surface.paths(paint, &std::mem::take(&mut self.paths));
        }
    }

    fn add_path(&mut self, paint: Paint, points: impl IntoIterator<Item = BackendCoord>) -> Drawn {
        self.switch_to(Some(paint));
        self.paths.push(points.into_iter().collect());
        Ok(())
    }
}

impl DrawingBackend for Backend<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        self.switch_to(None);
        Ok(())
    }

    fn draw_pixel(&mut self, point: BackendCoord, color: BackendColor) -> Drawn {
        self.draw_rect(point, (point.0 + 1, point.1 + 1), &color, true)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        (left, top): BackendCoord,
        (right, bottom): BackendCoord,
        style: &S,
        fill: bool,
    ) -> Drawn {
        if !fill {
            return self
                .draw_path([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], style);
        }
        self.switch_to(Some(Paint::new(style.color(), None)));
        self.rects.push(Rect::new(left..right, top..bottom));
        Ok(())
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        points: I,
        style: &S,
    ) -> Drawn {
        self.add_path(Paint::new(style.color(), Some(style.stroke_width())), points)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        points: I,
        style: &S,
    ) -> Drawn {
        self.add_path(Paint::new(style.color(), None), points)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, (x, y): BackendCoord) -> Drawn {
        self.switch_to(None);
        let (Font { size, bold }, upright) =
            (font_of(style), matches!(style.transform(), FontTransform::Rotate270));
        // From the middle of the digits down to the baseline.
        let drop = (size * 36 + 50) / 100;
        let at = if upright { (x + drop, y) } else { (x, y + drop) };
        self.surface.label(
            Paint::new(style.color(), None),
            Label {
                text,
                at,
                anchor: style.anchor().h_pos,
                size,
                width: font_of(style).width(text),
                bold,
                upright,
            },
        );
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, style: &S) -> Drawn<(u32, u32)> {
        Ok((font_of(style).width(text) as u32, style.size() as u32))
    }
}

fn font_of(style: &impl BackendTextStyle) -> Font {
    Font { size: style.size() as i32, bold: matches!(style.style(), FontStyle::Bold) }
}

impl Scene {
    /// Draws on a surface, through [`Backend`].
    pub fn paint(&self, surface: &mut dyn Surface) {
        // The backend's error type has no values.
        self.draw(&Backend::new(surface, (self.width as u32, self.height as u32)).into_drawing_area())
            .unwrap_or(());
    }
}
