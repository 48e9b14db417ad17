use dripstone_plot::{FONT_FAMILY, Label, Paint, Rect, Scene, Surface};
use plotters_backend::text_anchor::HPos;
use web_sys::CanvasRenderingContext2d;

/// A 2D context, with `ratio` device pixels for each pixel of the figure.
pub(crate) struct Canvas<'a> {
    context: &'a CanvasRenderingContext2d,
    ratio: f64,
    /// What was last set, since passing a string and having it parsed is slow.
    font: Option<(i32, bool)>,
    paint: Option<Paint>,
    align: &'static str,
}

// The context's methods throw only when given values that are not numbers, so their results are ignored.
impl<'a> Canvas<'a> {
    pub fn paint(context: &'a CanvasRenderingContext2d, ratio: f64, scene: &Scene) {
        context.save();
        let _ = context.reset_transform();
        // Clearing all of it lets the browser discard any drawing that it has yet to do.
        context.clear_rect(
            0.0,
            0.0,
            f64::from(scene.width) * ratio + 1.0,
            f64::from(scene.height) * ratio + 1.0,
        );
        context.set_line_join("bevel");
        context.set_text_baseline("alphabetic");
        scene.paint(&mut Self { context, ratio, font: None, paint: None, align: "" });
        context.restore();
    }

    /// To whole device pixels, which keeps edges sharp at any ratio.
    fn device(&self, pixel: i32) -> f64 {
        (f64::from(pixel) * self.ratio + 0.5).floor()
    }

    /// Below a ratio of 1 a rectangle may round to nothing. One that stands `alone` still gets a pixel.
    fn fill(&self, Rect { left, top, right, bottom }: Rect, alone: bool) {
        let [left, top, right, bottom] = [left, top, right, bottom].map(|edge| self.device(edge));
        let least_height = if alone { 1.0 } else { 0.0 };
        self.context.fill_rect(left, top, (right - left).max(1.0), (bottom - top).max(least_height));
    }

    fn use_paint(&mut self, paint: Paint) {
        if self.paint.replace(paint) == Some(paint) {
            return;
        }
        self.context.set_global_alpha(paint.opacity);
        match paint.stroke {
            Some(_) => self.context.set_stroke_style_str(&paint.to_string()),
            None => self.context.set_fill_style_str(&paint.to_string()),
        }
    }
}

impl Surface for Canvas<'_> {
    fn rects(&mut self, paint: Paint, rects: &[Rect]) {
        self.use_paint(paint);
        // With no GPU, a browser fills a row of pixels far faster than a column. So columns that descend like
        // stairs to one floor, as those of a crowded drip plot do, are filled as the same number of rows.
        let descends = |a: &Rect, b: &Rect| a.right == b.left && a.bottom == b.bottom && a.top <= b.top;
        for stairs in rects.chunk_by(descends) {
            let floors = stairs.iter().skip(1).map(|next| next.top).chain([stairs[0].bottom]);
            for (step, bottom) in stairs.iter().zip(floors).filter(|(step, bottom)| step.top < *bottom) {
                self.fill(Rect { left: stairs[0].left, bottom, ..*step }, stairs.len() == 1);
            }
        }
    }

    fn paths(&mut self, paint: Paint, paths: &[Vec<(i32, i32)>]) {
        self.use_paint(paint);
        let width = paint.stroke.map(|width| self.device(width as i32).max(1.0));
        let nudge = width.map_or(0.0, |width| width % 2.0 / 2.0);
        self.context.begin_path();
        for (index, &(x, y)) in paths.iter().flat_map(|points| points.iter().enumerate()) {
            let (x, y) = (self.device(x) + nudge, self.device(y) + nudge);
            if index == 0 { self.context.move_to(x, y) } else { self.context.line_to(x, y) }
        }
        match width {
            Some(width) => {
                self.context.set_line_width(width);
                self.context.stroke();
            }
            None => self.context.fill(),
        }
    }

    fn label(&mut self, paint: Paint, Label { text, at, anchor, size, width, bold, upright }: Label<'_>) {
        self.use_paint(paint);
        if self.font.replace((size, bold)) != Some((size, bold)) {
            // In device pixels, so that level text needs no transform. Whole numbers are cheap to format.
            let (hundredths, weight) =
                ((f64::from(size) * self.ratio * 100.0) as u32, if bold { "bold" } else { "normal" });
            self.context.set_font(&format!(
                "{weight} {}.{:02}px {FONT_FAMILY}",
                hundredths / 100,
                hundredths % 100
            ));
        }
        let align = match anchor {
            HPos::Left => "left",
            HPos::Center => "center",
            HPos::Right => "right",
        };
        if std::mem::replace(&mut self.align, align) != align {
            self.context.set_text_align(align);
        }
        let (x, y, width) = (self.device(at.0), self.device(at.1), f64::from(width) * self.ratio);
        if upright {
            let _ = self.context.set_transform(0.0, -1.0, 1.0, 0.0, x, y);
            let _ = self.context.fill_text_with_max_width(text, 0.0, 0.0, width);
            let _ = self.context.reset_transform();
        } else {
            let _ = self.context.fill_text_with_max_width(text, x, y, width);
        }
    }
}
