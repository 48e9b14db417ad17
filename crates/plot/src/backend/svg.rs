use super::{FONT_FAMILY, Label, Paint, Surface};
use crate::scene::theme::{DARK, LIGHT, Theme};
use crate::text::font::has_known_width;
use crate::{Rect, Scene};
use plotters::style::RGBColor;
use plotters_backend::text_anchor::HPos;

const BOLD: &str = " font-weight=\"bold\"";

/// In characters.
const LONGEST_TICK: usize = 6;

impl Scene {
    /// The scene as an SVG document: the same bytes on every run and target.
    pub fn to_svg(&self) -> String {
        let (width, height) = (self.width, self.height);
        let (class, style) = if self.theme == Theme::Auto {
            (" class=\"dripstone-auto\"", dark_rules())
        } else {
            ("", String::new())
        };
        let text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             role=\"img\" font-family=\"{FONT_FAMILY}\"{class}>\n<title>{}</title>\n<desc>{}</desc>\n{style}",
            escaped(&self.title),
            escaped(&self.description),
        );
        let mut svg = Svg { text, line: Vec::new() };
        self.paint(&mut svg);
        svg.end_line();
        svg.text + "</svg>\n"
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

struct Svg {
    text: String,
    /// Labels that are yet to be written, each of which follows on from the one before.
    line: Vec<Span>,
}

/// A [`Label`] with its paint, and its own copy of the text.
struct Span {
    text: String,
    paint: Paint,
    label: Label<'static>,
}

impl Span {
    /// The space before `next`, if that follows on as a caption's remark does.
    fn space_before(&self, next: &Label<'_>) -> Option<i32> {
        let own = &self.label;
        let is_level = |label: &Label<'_>| matches!(label.anchor, HPos::Left) && !label.upright;
        let space = next.at.0 - (own.at.0 + own.width);
        // Labels of two sizes that are centred on one row have baselines a little apart.
        let shares_line = (next.at.1 - own.at.1).abs() <= own.size / 8;
        let follows = is_level(own) && is_level(next) && shares_line && (0..own.size).contains(&space);
        follows.then_some(space)
    }
}

impl Svg {
    fn open(&mut self, element: &str, paint: Paint) {
        self.text += &match paint.stroke {
            Some(width) => format!(
                "<{element} fill=\"none\" stroke=\"{paint}\" stroke-width=\"{width}\" stroke-linejoin=\"round\""
            ),
            None => format!("<{element} fill=\"{paint}\""),
        };
        if paint.opacity < 1.0 {
            self.text += &format!(" opacity=\"0.{:02}\"", (paint.opacity * 100.0) as u32);
        }
    }

    /// Writes the waiting labels as one element. Then, in a font that is wider than was planned for, a renderer
    /// that ignores `textLength` moves the later ones along, and does not print them over the earlier.
    fn end_line(&mut self) {
        let line = std::mem::take(&mut self.line);
        let (Some(first), Some(last)) = (line.first(), line.last()) else { return };
        let Label { at: (x, y), anchor, size, bold, upright, .. } = first.label;
        self.open("text", first.paint);
        self.text += &format!(" x=\"{x}\" y=\"{y}\" font-size=\"{size}\"");
        if bold && line.len() == 1 {
            self.text += BOLD;
        }
        self.text += match anchor {
            HPos::Left => "",
            HPos::Center => " text-anchor=\"middle\"",
            HPos::Right => " text-anchor=\"end\"",
        };
        if upright {
            self.text += &format!(" transform=\"rotate(-90 {x} {y})\"");
        }
        // Ticks have room to spare in any font, and to fit text to a width that is only estimated would distort it.
        let is_tick = line.len() == 1 && !bold && first.text.chars().count() <= LONGEST_TICK;
        if !is_tick && line.iter().all(|span| has_known_width(&span.text)) {
            let width = last.label.at.0 - x + last.label.width;
            self.text += &format!(" textLength=\"{width}\" lengthAdjust=\"spacingAndGlyphs\"");
        }
        self.text.push('>');
        if let [only] = &line[..] {
            self.text += &escaped(&only.text);
        } else {
            self.spans(&line);
        }
        self.text += "</text>\n";
    }

    fn spans(&mut self, line: &[Span]) {
        let spaces = line.windows(2).map(|pair| pair[0].space_before(&pair[1].label));
        for (span, space) in line.iter().zip([None].into_iter().chain(spaces)) {
            self.open("tspan", span.paint);
            let shift = space.map(|space| format!(" dx=\"{space}\"")).unwrap_or_default();
            let (size, weight) = (span.label.size, if span.label.bold { BOLD } else { "" });
            self.text += &format!(" font-size=\"{size}\"{weight}{shift}>{}</tspan>", escaped(&span.text));
        }
    }

    /// Path data is most of the work, and this is several times faster than `write!`.
    fn step(&mut self, command: char, number: i32) {
        self.text.push(command);
        if number < 0 {
            self.text.push('-');
        }
        self.digits(number.unsigned_abs());
    }

    fn digits(&mut self, number: u32) {
        if number >= 10 {
            self.digits(number / 10);
        }
        self.text.push(char::from(b'0' + (number % 10) as u8));
    }
}

impl Surface for Svg {
    fn rects(&mut self, paint: Paint, rects: &[Rect]) {
        self.end_line();
        self.open("path", paint);
        self.text += " d=\"";
        let mut from = (0, 0);
        for rect in rects {
            let (across, down) = (rect.left - from.0, rect.top - from.1);
            for (command, number) in
                [('m', across), (' ', down), ('h', rect.width()), ('v', rect.height()), ('h', -rect.width())]
            {
                self.step(command, number);
            }
            self.text.push('z');
            from = (rect.left, rect.top);
        }
        self.text += "\"/>\n";
    }

    fn paths(&mut self, paint: Paint, paths: &[Vec<(i32, i32)>]) {
        self.end_line();
        self.open("path", paint);
        // A line of odd width is sharp only along the middles of pixels.
        if paint.stroke.is_some_and(|width| width % 2 == 1) {
            self.text += " transform=\"translate(.5 .5)\"";
        }
        self.text += " d=\"";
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
        self.text += "\"/>\n";
    }

    fn label(&mut self, paint: Paint, label: Label<'_>) {
        if self.line.last().and_then(|last| last.space_before(&label)).is_none() {
            self.end_line();
        }
        self.line.push(Span { text: label.text.into(), paint, label: Label { text: "", ..label } });
    }
}
