use crate::axis::{Axis, Scale};
use crate::numerals::{grouped, short_among};
use crate::text::Font;

/// The longest label, in characters, that the margins leave room for.
const LONGEST: usize = 6;

#[derive(Clone, Debug, Default)]
pub(crate) struct Ticks {
    /// Each one's pixel and label.
    pub marks: Vec<(i32, String)>,
    /// A large number that the labels count on from, when in full they would be too long to tell apart.
    pub base: Option<u64>,
}

impl Ticks {
    /// Round ticks for an axis whose labels lie side by side if it is `horizontal`, or else stacked.
    pub fn along(axis: &Axis, font: Font, horizontal: bool) -> Self {
        let extent =
            |label: &str| if horizontal { font.width(label) + font.size * 3 / 2 } else { font.size * 2 };
        let roomy = |ticks: &Self| {
            ticks
                .marks
                .windows(2)
                .all(|pair| 2 * (pair[0].0 - pair[1].0).abs() >= extent(&pair[0].1) + extent(&pair[1].1))
        };
        let (first, last) = (axis.values.start, axis.values.end - 1);
        let (low, high) = match axis.scale {
            Scale::Age { origin } => (origin - last, origin - first),
            // Among many values, a round number just off either end is marked at that end.
            Scale::Linear if axis.span() >= axis.pixels.len() as u64 / 4 => {
                (first.saturating_sub(1), last + 1)
            }
            _ => (first, last),
        };
        let place = |number: u64| {
            axis.centre(if let Scale::Age { origin } = axis.scale { origin - number } else { number })
        };
        let label = |numbers: Vec<u64>| Self::labelled(&numbers, place);

        let found = if axis.scale != Scale::Linear && high / low >= 10 {
            let thinnings = [(1, &[1, 2, 5][..]), (1, &[1]), (2, &[1]), (3, &[1]), (6, &[1]), (12, &[1])];
            let decades = |(stride, digits): (usize, &[u64])| {
                let numbers = (0..=16)
                    .step_by(stride)
                    .flat_map(|power| digits.iter().map(move |digit| digit * 10u64.pow(power)));
                numbers.filter(|number| (low..=high).contains(number)).collect()
            };
            thinnings.into_iter().map(decades).map(label).find(roomy)
        } else {
            let most =
                (axis.pixels.len() as u64 / (font.size as u64 * if horizontal { 5 } else { 3 })).clamp(2, 12);
            // The paper's depths are powers of two, and so are the strata that last.
            let binary = axis.scale == Scale::Linear
                && first <= 1
                && axis.span().is_power_of_two()
                && (16..=8192).contains(&axis.span());
            let step =
                |nth: u32| if binary { 1 << nth } else { [1, 2, 5][nth as usize % 3] * 10u64.pow(nth / 3) };
            let multiples =
                |step: u64| (low.div_ceil(step)..=high / step).map(|multiple| multiple * step).collect();
            (0..51).map(step).filter(|step| (high - low) / step <= most).map(multiples).map(label).find(roomy)
        };
        found.filter(|ticks| !ticks.marks.is_empty()).unwrap_or_else(|| label(vec![low + (high - low) / 2]))
    }

    fn labelled(numbers: &[u64], place: impl Fn(u64) -> i32) -> Self {
        let last = numbers.last().copied().unwrap_or(0);
        let with = |base: Option<u64>| {
            let counted = |number: u64| short_among(number - base.unwrap_or(0), last - base.unwrap_or(0));
            let label = |number: u64| format!("{}{}", if base.is_some() { "+" } else { "" }, counted(number));
            Self { marks: numbers.iter().map(|&number| (place(number), label(number))).collect(), base }
        };
        let plain = with(None);
        match *numbers {
            [first, ..] if plain.marks.iter().any(|(_, label)| label.len() > LONGEST) => {
                let unit = 10u64.pow((last - first).max(1).ilog10() + 1);
                with(Some(first / unit * unit))
            }
            _ => plain,
        }
    }

    /// An axis's title, with the base if there is one.
    pub fn title(&self, name: &str) -> String {
        self.base.map_or_else(|| name.into(), |base| format!("{name} from {}", grouped(base)))
    }
}
