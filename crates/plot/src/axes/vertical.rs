//! A vertical axis of real numbers.

use crate::axes::ruler::Ruler;
use crate::axes::ticks::Ticks;
use crate::text::numerals::{scaled, short_among};
use crate::{AxisScale, Rect};
use libm::{ceil, exp10, floor, log10};

/// The least power of ten that a fraction's label can name.
const LEAST_POWER: i32 = -17;

/// More than the error of any logarithm or fraction here, and far less than a pixel.
const ROUNDING: f64 = 1e-6;

/// What the numbers on a vertical axis are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numbers {
    Whole(Ruler),
    Fractions,
}

pub(crate) struct VerticalAxis {
    plot: Rect,
    /// At the bottom and the top: the values, or their logarithms.
    ends: [f64; 2],
    log: bool,
    pub ticks: Ticks,
}

/// A round step, `digit · 10^power`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub digit: u64,
    pub power: i32,
}

impl Step {
    /// The least that is at least `size`, which is positive.
    pub fn at_least(size: f64) -> Self {
        let power = floor(log10(size)) as i32;
        let mut steps = [1, 2, 5].into_iter().map(|digit| Self { digit, power });
        steps.find(|step| step.size() >= size).unwrap_or(Self { digit: 1, power: power + 1 })
    }

    pub fn size(self) -> f64 {
        self.digit as f64 * exp10(self.power.into())
    }
}

/// How many steps a vertical axis has room to label.
pub(crate) fn most_steps(plot: Rect, em: i32) -> i32 {
    (plot.height() / (em * 5 / 2)).clamp(2, 8)
}

impl VerticalAxis {
    /// A linear axis with ticks at these values.
    pub fn linear(plot: Rect, ends: [f64; 2], marks: Vec<(f64, String)>) -> Self {
        Self { plot, ends, log: false, ticks: Ticks::default() }.marked(marks)
    }

    /// A linear axis from zero to the first round number that is at least `top`.
    pub fn up_to(plot: Rect, top: f64, numbers: Numbers, em: i32) -> Self {
        let least_step = top / f64::from(most_steps(plot, em));
        let marks: Vec<_> = match numbers {
            Numbers::Whole(ruler) => {
                let in_ranks = |amount: u128| amount as f64 / ruler.per_rank() as f64;
                let step = ruler.steps().into_iter().find(|&step| in_ranks(step) >= least_step).unwrap_or(1);
                let amounts: Vec<_> =
                    (0..=ceil(top / in_ranks(step)) as u128).map(|nth| nth * step).collect();
                amounts
                    .iter()
                    .map(|&amount| in_ranks(amount))
                    .zip(ruler.labels(&amounts, step).texts)
                    .collect()
            }
            Numbers::Fractions => {
                fractions_up_to(top, Step::at_least(least_step.max(exp10(LEAST_POWER.into()))))
            }
        };
        let high = marks.last().map_or(top, |&(value, _)| value);
        Self::linear(plot, [0.0, high], marks)
    }

    /// A logarithmic axis from `least` up to `top`.
    ///
    /// Zero has no logarithm, so `with_zero` it gets a place of its own below the rest.
    pub fn logarithmic(
        plot: Rect,
        [least, top]: [f64; 2],
        with_zero: bool,
        numbers: Numbers,
        em: i32,
    ) -> Self {
        let lowest = if numbers == Numbers::Fractions { LEAST_POWER } else { 0 };
        let low_end = log10(least).min(log10(top) - 1.0).max(lowest.into());
        let high_end = log10(top).max(low_end + 1.0);
        let (low, high) = (ceil(low_end - ROUNDING) as i32, floor(high_end + ROUNDING) as i32);
        let most = most_steps(plot, em);
        let stride = [1, 2, 3, 6, 12].into_iter().find(|stride| (high - low) / stride < most).unwrap_or(18);
        let bottom = if with_zero { low_end - f64::from(stride) } else { low_end };
        let vertical = Self { plot, ends: [bottom, high_end], log: true, ticks: Ticks::default() };

        let zero = with_zero.then(|| (0.0, "0".to_string()));
        let mut marks = Vec::from_iter(zero);
        match numbers {
            Numbers::Whole(ruler @ Ruler::Time(_)) => {
                marks.extend(vertical.times(ruler, [low_end, high_end].map(exp10), em));
            }
            _ => {
                let powers = (low..=high).filter(|power| power % stride == 0);
                marks.extend(powers.map(|power| (exp10(power.into()), scaled(1, power))));
            }
        }
        vertical.marked(marks)
    }

    /// The densest round times between two numbers of ranks whose labels stand apart.
    fn times(&self, ruler: Ruler, [least, most]: [f64; 2], em: i32) -> Vec<(f64, String)> {
        let marks = |amounts: Vec<u128>| -> Vec<_> {
            let mark = |amount: u128| (amount as f64 / ruler.per_rank() as f64, ruler.label(amount));
            amounts.into_iter().map(mark).filter(|(ranks, _)| (least..=most).contains(ranks)).collect()
        };
        let is_roomy = |marks: &Vec<(f64, String)>| {
            marks.windows(2).all(|pair| self.y(pair[0].0) - self.y(pair[1].0) >= em * 3 / 2)
        };
        ruler.landmarks().into_iter().map(marks).find(is_roomy).unwrap_or_default()
    }

    fn marked(mut self, marks: Vec<(f64, String)>) -> Self {
        self.ticks.marks = marks.into_iter().map(|(value, label)| (self.y(value), label)).collect();
        self
    }

    /// How far up a value lies: 0 at the bottom and 1 at the top.
    pub fn fraction(&self, value: f64) -> f64 {
        let [low, high] = self.ends;
        let position = if self.log { log10(value) } else { value };
        // Halved, so that the distance between the largest numbers is still finite.
        (position / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0)
    }

    /// Whether a value lies above the top, by more than rounding.
    pub fn is_above(&self, value: f64) -> bool {
        self.fraction(value) > 1.0 + ROUNDING
    }

    pub fn shows(&self, value: f64) -> bool {
        (-ROUNDING..=1.0 + ROUNDING).contains(&self.fraction(value))
    }

    /// The row of a value, before rounding. A value off either end gets that end.
    pub fn exact_y(&self, value: f64) -> f64 {
        f64::from(self.plot.bottom - 1)
            - self.fraction(value).clamp(0.0, 1.0) * f64::from(self.plot.height() - 1)
    }

    pub fn y(&self, value: f64) -> i32 {
        (self.exact_y(value) + 0.5) as i32
    }

    /// The value at a row.
    pub fn value_at(&self, y: i32) -> f64 {
        let [low, high] = self.ends;
        let position =
            low + (high - low) * f64::from(self.plot.bottom - 1 - y) / f64::from(self.plot.height() - 1);
        if self.log { exp10(position) } else { position }
    }

    pub fn scale(&self, measure: &'static str) -> AxisScale {
        let [from, to] = if self.log { self.ends.map(exp10) } else { self.ends };
        AxisScale { measure, from, to, log: self.log }
    }
}

fn fractions_up_to(top: f64, step: Step) -> Vec<(f64, String)> {
    let count = ceil(top / step.size()) as u64;
    let label = |nth: u64| match step.power {
        0.. => short_among(nth * step.size() as u64, count * step.size() as u64),
        _ => scaled(nth * step.digit, step.power),
    };
    (0..=count).map(|nth| (nth as f64 * step.size(), label(nth))).collect()
}
