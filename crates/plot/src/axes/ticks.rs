//! Round ticks along an axis of whole numbers.

use crate::axes::axis::{Axis, Scale};
use crate::axes::ruler::{Labels, Ruler};
use crate::text::font::Font;
use std::ops::RangeInclusive;

/// Depths at which a stream that is a power of two long gets ticks that are too, as in the paper.
const BINARY_SPANS: RangeInclusive<u64> = 16..=8192;

#[derive(Clone, Debug, Default)]
pub(crate) struct Ticks {
    /// Each one's pixel and label.
    pub marks: Vec<(i32, String)>,
    /// What the labels count on from, if not from zero.
    pub base: Option<String>,
}

/// Which way an axis runs, and so whether its labels lie side by side or are stacked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Across,
    Down,
}

impl Ticks {
    /// As many round ticks as there is room to label.
    pub fn along(axis: &Axis, ruler: Ruler, font: Font, direction: Direction) -> Self {
        let numbers = numbers_on(axis);
        let [low, high] = [numbers.start(), numbers.end()].map(|&end| u128::from(end) * ruler.per_rank());
        let is_roomy = |ticks: &Self| ticks.is_roomy(font, direction);
        let place = |amount: u128| place_on(axis, ruler, amount);

        let found = if axis.scale != Scale::Linear && high / low >= 10 {
            let landmarks = |amounts: Vec<u128>| {
                let within = amounts.into_iter().filter(|amount| (low..=high).contains(amount));
                Self {
                    marks: within.map(|amount| (place(amount), ruler.label(amount))).collect(),
                    base: None,
                }
            };
            ruler.landmarks().into_iter().map(landmarks).find(is_roomy)
        } else {
            let pitch = font.size * if direction == Direction::Across { 5 } else { 3 };
            let most = (axis.pixels.len() as u128 / pitch as u128).clamp(2, 12);
            let multiples = |step: u128| {
                let amounts: Vec<_> = (low.div_ceil(step)..=high / step).map(|nth| nth * step).collect();
                Self::labelled(amounts.iter().map(|&amount| place(amount)), ruler.labels(&amounts, step))
            };
            let steps = steps_for(axis, ruler).into_iter();
            steps.filter(|step| (high - low) / step <= most).map(multiples).find(is_roomy)
        };
        found.filter(|ticks| !ticks.marks.is_empty()).unwrap_or_else(|| {
            let middle = u128::from(numbers.start().midpoint(*numbers.end())) * ruler.per_rank();
            Self::labelled([place(middle)].into_iter(), ruler.labels_alone(middle))
        })
    }

    /// For an axis with nothing on it yet.
    pub fn zero_at(pixel: i32) -> Self {
        Self { marks: vec![(pixel, "0".into())], base: None }
    }

    pub fn labelled(pixels: impl Iterator<Item = i32>, Labels { texts, base }: Labels) -> Self {
        Self { marks: pixels.zip(texts).collect(), base }
    }

    /// Whether every label stands clear of the next.
    pub fn is_roomy(&self, font: Font, direction: Direction) -> bool {
        let extent = |label: &str| match direction {
            Direction::Across => font.width(label) + font.size * 3 / 2,
            Direction::Down => font.size * 2,
        };
        let mut pairs = self.marks.iter().zip(self.marks.iter().skip(1));
        pairs.all(|((a, first), (b, second))| 2 * (a - b).abs() >= extent(first) + extent(second))
    }

    /// An axis's title, with the base if there is one.
    pub fn title(&self, name: &str) -> String {
        self.base.as_ref().map_or_else(|| name.into(), |base| format!("{name} from {base}"))
    }
}

/// The numbers that may be marked: values, or ages.
fn numbers_on(axis: &Axis) -> RangeInclusive<u64> {
    let (first, last) = (axis.values.start, axis.values.end - 1);
    match axis.scale {
        Scale::Age { origin } => origin - last..=origin - first,
        // Among many values, a round number just off either end is marked at that end.
        Scale::Linear if axis.span() >= axis.pixels.len() as u64 / 4 => first.saturating_sub(1)..=last + 1,
        _ => first..=last,
    }
}

/// A round time may fall between two ranks.
fn place_on(axis: &Axis, ruler: Ruler, amount: u128) -> i32 {
    let whole = (amount / ruler.per_rank()) as u64;
    let part = (amount % ruler.per_rank()) as f64 / ruler.per_rank() as f64;
    match axis.scale {
        Scale::Age { origin } => axis.pixel_at(origin - whole, 0.5 - part),
        _ => axis.pixel_at(whole, 0.5 + part),
    }
}

fn steps_for(axis: &Axis, ruler: Ruler) -> Vec<u128> {
    let is_whole_stream = axis.scale == Scale::Linear && axis.values.start <= 1;
    let is_binary = axis.span().is_power_of_two() && BINARY_SPANS.contains(&axis.span());
    if ruler == Ruler::Counts && is_whole_stream && is_binary {
        return (0..=axis.span().ilog2() + 1).map(|power| 1 << power).collect();
    }
    ruler.steps()
}
