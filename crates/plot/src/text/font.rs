//! Text is measured from fixed metrics, so that a layout needs no font and is the same on every target.

/// Advances of the printable ASCII characters in hundredths of an em, shared by Arial, Helvetica and Arimo.
const REGULAR: [u8; 95] = [
    28, 28, 36, 56, 56, 89, 67, 20, 34, 34, 39, 59, 28, 34, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56, 56, 56,
    28, 28, 59, 59, 59, 56, 102, 67, 67, 73, 73, 67, 62, 78, 73, 28, 50, 67, 56, 84, 73, 78, 67, 78, 73, 67,
    62, 73, 67, 95, 67, 67, 62, 28, 28, 28, 47, 56, 34, 56, 56, 50, 56, 56, 28, 56, 56, 23, 23, 50, 23, 84,
    56, 56, 56, 56, 34, 50, 28, 56, 50, 73, 50, 50, 50, 34, 26, 34, 59,
];
const BOLD: [u8; 95] = [
    28, 34, 48, 56, 56, 89, 73, 24, 34, 34, 39, 59, 28, 34, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56, 56, 56,
    34, 34, 59, 59, 59, 62, 98, 73, 73, 73, 73, 67, 62, 78, 73, 28, 56, 73, 62, 84, 73, 78, 67, 78, 73, 67,
    62, 73, 67, 95, 67, 67, 62, 34, 28, 34, 59, 56, 34, 56, 62, 56, 62, 56, 34, 62, 62, 28, 28, 56, 28, 89,
    62, 62, 62, 62, 39, 56, 34, 62, 56, 78, 56, 56, 50, 39, 28, 39, 59,
];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Font {
    pub size: i32,
    pub bold: bool,
}

/// Whether the width of some text is known, and not estimated. Figures themselves write only such text.
pub(crate) fn has_known_width(text: &str) -> bool {
    text.chars().all(|c| matches!(c, ' '..='~' | '−' | '×' | '÷' | 'µ' | '·' | '…'))
}

/// A width, with room for the widest of the usual fallback fonts, where a renderer does not fit text to it.
pub(crate) fn with_slack(width: i32) -> i32 {
    width * 8 / 7
}

impl Font {
    /// Beyond ASCII it is an estimate, to which a surface fits the text.
    pub fn width(self, text: &str) -> i32 {
        let advance = |c: char| match c {
            ' '..='~' => i32::from(if self.bold { BOLD } else { REGULAR }[c as usize - 32]),
            '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{fe0f}' => 0,
            '−' | '×' => 59,
            '÷' | 'µ' => 57,
            '·' | '\u{a0}' | 'ì'..='ï' | '‘'..='„' => 34,
            'À'..='Þ' | 'Α'..='Ω' | 'А'..='Я' => 74,
            '\0'..='–' => {
                if self.bold {
                    61
                } else {
                    57
                }
            }
            '\u{1f000}'.. => 125,
            _ => 100,
        };
        (text.chars().map(advance).sum::<i32>() * self.size + 99) / 100
    }

    pub fn line_height(self) -> i32 {
        self.size * 4 / 3
    }

    /// The largest font that fits `text` in `room`, down to three quarters of this one.
    pub fn shrunk(self, text: &str, room: i32) -> Self {
        let least = Self { size: self.size * 3 / 4, ..self };
        (least.size..=self.size)
            .rev()
            .map(|size| Self { size, ..self })
            .find(|font| font.width(text) <= room)
            .unwrap_or(least)
    }

    /// `text` on one line, cut short with an ellipsis if it is wider than `room`.
    pub fn fit(self, text: &str, room: i32) -> String {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        if self.width(&text) <= room {
            return text;
        }
        match self.split(&text, room - self.width("…")) {
            ("", _) => String::new(),
            (head, _) => format!("{}…", head.trim_end()),
        }
    }

    /// `text` in at most `most` lines, broken at spaces where it has them.
    pub fn wrap(self, text: &str, room: i32, most: usize) -> Vec<String> {
        let (mut lines, mut rest) = (Vec::new(), text.trim());
        while !rest.is_empty() && lines.len() + 1 < most {
            let paragraph = rest.split('\n').next().unwrap_or(rest);
            let (head, tail) = self.split(paragraph, room);
            let end = if tail.is_empty() || tail.starts_with(' ') {
                head.len()
            } else {
                head.rfind(' ').unwrap_or(head.len())
            };
            lines.push(self.fit(&rest[..end], room));
            rest = rest[end..].trim_start();
        }
        lines.extend((!rest.is_empty() && most > 0).then(|| self.fit(rest, room)));
        lines
    }

    /// The longest start of `text` that fits in `room`, and the rest.
    fn split(self, text: &str, room: i32) -> (&str, &str) {
        let ends = text.char_indices().map(|(start, c)| start + c.len_utf8());
        text.split_at(ends.take_while(|&end| self.width(&text[..end]) <= room).last().unwrap_or(0))
    }
}
