//! The title, the legend and the footnote.

use crate::figure::settings::Settings;
use crate::scene::{Align, Point, Rect, Scene};
use crate::text::font::{Font, with_slack};
use plotters::style::RGBColor;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Swatch {
    Bar,
    Dot,
    /// With the series' marker, if it has one.
    Line(Option<usize>),
    /// With its opacity.
    Band(f64),
    ThinLine,
    Dashes,
}

pub(crate) type Entry = (Swatch, RGBColor, String);

impl Scene {
    /// Writes a title at the top of `area`, in at most a third of its height, and takes that room.
    pub(crate) fn heading(&mut self, area: &mut Rect, title: &str) {
        let lines_of = |font: Font| (area.height() / 3 / font.line_height()) as usize;
        let fonts = [16, 14, 12].map(|size| Font { size: self.em * size / 12, bold: true });
        let whole = |&font: &Font| font.wrap(title, area.width(), lines_of(font) + 1).len() <= lines_of(font);
        let font = fonts.into_iter().find(whole).unwrap_or(fonts[2]);
        for line in font.wrap(title, area.width(), lines_of(font)) {
            let row = area.take_top(font.line_height());
            self.text(self.palette().ink, line, (row.left, (row.top + row.bottom) / 2), font, Align::Left);
        }
        area.take_top(self.em / 2);
    }

    /// Writes a note at the bottom of `area` and takes that room, unless it would need over a quarter of it.
    pub(crate) fn footnote(&mut self, area: &mut Rect, note: &str) {
        let font = self.font();
        let most = (area.height() / 4 / font.line_height()).max(0) as usize;
        let lines = font.wrap(note, area.width(), most + 1);
        if lines.len() > most {
            return;
        }
        let top = area.bottom - lines.len() as i32 * font.line_height();
        for (place, line) in (0..).zip(lines) {
            let middle = top + place * font.line_height() + font.line_height() / 2;
            self.text(self.palette().muted, line, (area.left, middle), font, Align::Left);
        }
        area.bottom = top - self.em / 2;
    }

    /// Whether a legend is wanted, and `area` can spare the room.
    pub(crate) fn has_legend(&self, settings: &Settings, area: Rect) -> bool {
        settings.legend && settings.axes && area.height() >= 12 * self.em && area.width() >= 10 * self.em
    }

    pub(crate) fn legend_width(&self, entries: &[Entry]) -> i32 {
        entries.iter().map(|entry| self.entry_width(entry) + self.em / 2).sum::<i32>() - self.em / 2
    }

    /// Flows a legend along the top of `area`, and takes that room.
    pub(crate) fn legend(&mut self, area: &mut Rect, entries: &[Entry]) {
        let (em, font) = (self.em, self.font());
        let (mut x, mut y) = (area.right + 1, 0);
        for entry @ (swatch, color, name) in entries {
            if x + self.entry_width(entry) > area.right {
                (x, y) = (area.left, area.take_top(em * 3 / 2).top + em * 5 / 8);
            }
            let end = x + self.swatch_width(*swatch);
            match *swatch {
                Swatch::Bar => self.fill(*color, x..end, y - em / 2..y + em / 2),
                Swatch::Dot => self.dot(*color, (x.midpoint(end), y), em / 4),
                Swatch::Band(opacity) => self.tint(*color, opacity, x..end, y - em / 2..y + em / 2),
                Swatch::ThinLine => self.thin_line(*color, vec![(x, y), (end, y)]),
                Swatch::Dashes => self.dashes(*color, vec![(x, y), (end, y)]),
                Swatch::Line(marker) => {
                    self.line(*color, vec![(x, y), (end, y)]);
                    self.marker(*color, marker, ((x + end) / 2, y));
                }
            }
            self.text(
                self.palette().ink,
                font.fit(name, area.right - end - em / 2),
                (end + em / 2, y),
                font,
                Align::Left,
            );
            x += self.entry_width(entry) + em / 2;
        }
    }

    /// The `shape`th of the symbols that tell series apart without colour.
    pub(crate) fn marker(&mut self, color: RGBColor, shape: Option<usize>, (x, y): Point) {
        const SHAPES: [&[Point]; 7] = [
            &[(-3, -3), (3, -3), (3, 3), (-3, 3)],
            &[(0, -5), (5, 4), (-5, 4)],
            &[(0, -5), (5, 0), (0, 5), (-5, 0)],
            &[(0, 5), (5, -4), (-5, -4)],
            &[(-4, -5), (4, -5), (-4, 5), (4, 5)],
            &[(-4, -5), (5, 0), (-4, 5)],
            &[(4, -5), (-5, 0), (4, 5)],
        ];
        let Some(shape) = shape else { return };
        let points = SHAPES[shape % SHAPES.len()]
            .iter()
            .map(|(across, down)| (x + across * self.em / 12, y + down * self.em / 12));
        self.polygon(color, 1.0, points.collect());
    }

    fn swatch_width(&self, swatch: Swatch) -> i32 {
        if matches!(swatch, Swatch::Bar | Swatch::Dot) { self.em / 3 } else { self.em * 2 }
    }

    fn entry_width(&self, (swatch, _, name): &Entry) -> i32 {
        self.swatch_width(*swatch) + self.em / 2 + with_slack(self.font().width(name))
    }
}
