//! A vertical axis of real numbers.

use crate::axes::ruler::Ruler;
use crate::axes::ticks::Ticks;
use crate::text::numerals::{scaled, short_among};
use crate::{AxisScale, Rect};
use libm::{ceil, exp10, floor, log10};

/// The least power of ten that a fraction's label can name.
const LEAST_POWER: i32 = -17;

/// The least ratio of a logarithmic axis's top to its bottom, which leaves it two ticks.
const LEAST_LOG_RATIO: f64 = 10.0;
/// Over more powers of ten than this, no number between them gets a tick.
const MOST_DIVIDED_DECADES: f64 = 3.0;
/// How many powers of ten may lie from one tick to the next.
const DECADE_STRIDES: [i32; 10] = [1, 2, 3, 6, 12, 24, 50, 100, 200, 300];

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
    /// On a logarithmic axis, the values above zero and under this are out of view.
    least: f64,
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
        Self { plot, ends, log: false, least: 0.0, ticks: Ticks::default() }.marked(marks)
    }

    /// A logarithmic axis between two positive values, with no ticks yet.
    pub fn between_positives(plot: Rect, ends: [f64; 2]) -> Self {
        Self { plot, ends: ends.map(log10), log: true, least: ends[0], ticks: Ticks::default() }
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
        // The envelope of a gap of 1 starts at a half.
        let lowest = if numbers == Numbers::Fractions { exp10(LEAST_POWER.into()) } else { 0.5 };
        let least = least.min(top / LEAST_LOG_RATIO).max(lowest);
        let top = top.max(least * LEAST_LOG_RATIO);
        let mut axis = Self::between_positives(plot, [least, top]);
        let [low, high] = axis.ends;
        let zero_share =
            if with_zero { (f64::from(em * 3 / 2) / f64::from(plot.height())).min(0.4) } else { 0.0 };
        axis.ends[0] -= (high - low) * zero_share / (1.0 - zero_share);

        let mut marks = Vec::from_iter(with_zero.then(|| (0.0, "0".to_string())));
        match numbers {
            Numbers::Whole(ruler @ Ruler::Time(_)) => marks.extend(axis.times(ruler, [least, top], em)),
            _ => {
                let is_allowed = |step: &Step| step.power >= 0 || numbers == Numbers::Fractions;
                let steps = axis.round_values(em).into_iter().filter(is_allowed);
                marks.extend(steps.map(|step| (step.size(), scaled(step.digit, step.power))));
            }
        }
        axis.marked(marks)
    }

    /// On a logarithmic axis, the round numbers that there is room to label:
    /// powers of ten and, if those are few, some numbers between them.
    pub fn round_values(&self, em: i32) -> Vec<Step> {
        let ([bottom, high], low) = (self.ends, log10(self.least));
        let ems_per_decade = f64::from(self.plot.height()) / f64::from(em) / (high - bottom);
        let digits: &[u64] = match ems_per_decade {
            _ if high - low > MOST_DIVIDED_DECADES => &[1],
            5.0.. => &[1, 2, 5],
            3.2.. => &[1, 3],
            _ => &[1],
        };
        let most = f64::from(most_steps(self.plot, em));
        let is_sparse = |&stride: &i32| {
            floor((high - low) / f64::from(stride)) <= most && ems_per_decade * f64::from(stride) >= 1.5
        };
        let stride = DECADE_STRIDES.into_iter().find(is_sparse).unwrap_or(i32::MAX);
        let powers = (floor(low) as i32..=ceil(high) as i32).filter(|power| power % stride == 0);
        let steps = powers.flat_map(|power| digits.iter().map(move |&digit| Step { digit, power }));
        steps.filter(|step| (low - ROUNDING..=high + ROUNDING).contains(&log10(step.size()))).collect()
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

    pub fn marked(mut self, marks: Vec<(f64, String)>) -> Self {
        self.ticks.marks = marks.into_iter().map(|(value, label)| (self.y(value), label)).collect();
        self
    }

    /// How far up a value lies: 0 at the bottom and 1 at the top.
    pub fn fraction(&self, value: f64) -> f64 {
        let [low, high] = self.ends;
        let position = if self.log { log10(value.max(0.0)) } else { value };
        // Halved, so that the distance between the largest numbers is still finite.
        (position / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0)
    }

    /// Whether a measurement has a place on an axis of this sort, in view or not.
    pub fn admits(&self, value: f64) -> bool {
        !self.log || value > 0.0
    }

    /// Whether a value lies within the axis, but for rounding. Zero always has a place on a logarithmic one.
    pub fn shows(&self, value: f64) -> bool {
        let is_under = match self.log {
            true => value != 0.0 && value < self.least * (1.0 - ROUNDING),
            false => self.fraction(value) < -ROUNDING,
        };
        !is_under && self.fraction(value) <= 1.0 + ROUNDING
    }

    /// The row of a value, unless it is out of view.
    pub fn row_within(&self, value: f64) -> Option<f64> {
        self.shows(value).then(|| self.exact_y(value))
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
