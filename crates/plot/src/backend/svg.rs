use super::{FONT_FAMILY, Label, Paint, Surface};
use crate::theme::{DARK, LIGHT, Theme};
use crate::{Rect, Scene};
use plotters::style::RGBColor;
use plotters_backend::text_anchor::HPos;

impl Scene {
    /// The scene as an SVG document: the same bytes on every run and target.
    pub fn to_svg(&self) -> String {
        let (width, height) = (self.width, self.height);
        let (class, style) = if self.theme == Theme::Auto {
            (" class=\"dripstone-auto\"", dark_rules())
        } else {
            ("", String::new())
        };
        let mut svg = Svg(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             role=\"img\" font-family=\"{FONT_FAMILY}\"{class}>\n<title>{}</title>\n<desc>{}</desc>\n{style}",
            escaped(&self.title),
            escaped(&self.description),
        ));
        self.paint(&mut svg);
        svg.0 + "</svg>\n"
    }
}

/// Scoped by class, since the style of an inline SVG applies to the whole page.
fn dark_rules() -> String {
    let css = |RGBColor(r, g, b)| Paint { rgb: (r, g, b), opacity: 1.0, stroke: None };
    let swaps = LIGHT.all().map(css).zip(DARK.all().map(css));
    let rules = swaps.flat_map(|(light, dark)| {
        ["fill", "stroke"].map(|ink| format!(".dripstone-auto [{ink}=\"{light}\"]{{{ink}:{dark}}}"))
    });
    format!("<style>@media (prefers-color-scheme:dark){{{}}}</style>\n", rules.collect::<String>())
}

fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '"' => "&quot;".into(),
        '\t' | '\n' | '\r' => " ".into(),
        // XML has no way to write these.
        '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => "\u{fffd}".into(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

struct Svg(String);

impl Svg {
    fn open(&mut self, element: &str, paint: Paint) {
        self.0 += &match paint.stroke {
            Some(width) => format!(
                "<{element} fill=\"none\" stroke=\"{paint}\" stroke-width=\"{width}\" stroke-linejoin=\"round\""
            ),
            None => format!("<{element} fill=\"{paint}\""),
        };
        if paint.opacity < 1.0 {
            self.0 += &format!(" opacity=\"0.{:02}\"", (paint.opacity * 100.0) as u32);
        }
    }

    /// Path data is most of the work, and this is several times faster than `write!`.
    fn step(&mut self, command: char, number: i32) {
        self.0.push(command);
        if number < 0 {
            self.0.push('-');
        }
        self.digits(number.unsigned_abs());
    }

    fn digits(&mut self, number: u32) {
        if number >= 10 {
            self.digits(number / 10);
        }
        self.0.push(char::from(b'0' + (number % 10) as u8));
    }
}

impl Surface for Svg {
    fn rects(&mut self, paint: Paint, rects: &[Rect]) {
        self.open("path", paint);
        self.0 += " d=\"";
        let mut from = (0, 0);
        for rect in rects {
            let (across, down) = (rect.left - from.0, rect.top - from.1);
            for (command, number) in
                [('m', across), (' ', down), ('h', rect.width()), ('v', rect.height()), ('h', -rect.width())]
            {
                self.step(command, number);
            }
            self.0.push('z');
            from = (rect.left, rect.top);
        }
        self.0 += "\"/>\n";
    }

    fn paths(&mut self, paint: Paint, paths: &[Vec<(i32, i32)>]) {
        self.open("path", paint);
        // A line of odd width is sharp only along the middles of pixels.
        if paint.stroke.is_some_and(|width| width % 2 == 1) {
            self.0 += " transform=\"translate(.5 .5)\"";
        }
        self.0 += " d=\"";
        for points in paths.iter().filter(|points| points.len() > 1) {
            self.step('M', points[0].0);
            self.step(' ', points[0].1);
            for pair in points.windows(2) {
                match (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1) {
                    (across, 0) => self.step('h', across),
                    (0, down) => self.step('v', down),
                    (across, down) => {
                        self.step('l', across);
                        self.step(' ', down);
                    }
                }
            }
        }
        self.0 += "\"/>\n";
    }

    fn label(
        &mut self,
        paint: Paint,
        Label { text, at: (x, y), anchor, size, width, bold, upright }: Label<'_>,
    ) {
        self.open("text", paint);
        let anchor = match anchor {
            HPos::Left => "",
            HPos::Center => " text-anchor=\"middle\"",
            HPos::Right => " text-anchor=\"end\"",
        };
        let weight = if bold { " font-weight=\"bold\"" } else { "" };
        let turn = if upright { format!(" transform=\"rotate(-90 {x} {y})\"") } else { String::new() };
        // Ticks have room to spare in any font.
        let length = if bold || text.len() > 6 {
            format!(" textLength=\"{width}\" lengthAdjust=\"spacingAndGlyphs\"")
        } else {
            String::new()
        };
        self.0 += &format!(
            " x=\"{x}\" y=\"{y}\" font-size=\"{size}\"{weight}{anchor}{turn}{length}>{}</text>\n",
            escaped(text)
        );
    }
}
