//! An axis of measured values, which may be of any sign and size.

use crate::Rect;
use crate::axes::vertical::{Step, VerticalAxis, most_steps};
use crate::text::numerals::{grouped, measured};
use libm::{ceil, exp10, floor, log, log10};

/// The least span of an axis, as a share of its values and in all. Floats cannot place ticks any closer.
const LEAST_SHARE: f64 = 1e-12;
const LEAST_SPAN: f64 = 1e-300;
/// The same for a logarithmic axis, as the ratio of its ends.
const LEAST_RATIO: f64 = 1.0 + 1e-9;

/// The room left above and below the values, as a share of their span, or of a constant's size.
const PADDING: f64 = 0.04;
const CONSTANT_PADDING: f64 = 0.1;

/// A label has room for this many figures. With more, labels count on from a base.
const MOST_FIGURES: u32 = 5;

/// A range with a little room around these extremes.
pub(crate) fn padded([least, most]: [f64; 2]) -> [f64; 2] {
    let padding = match most * PADDING - least * PADDING {
        0.0 if most == 0.0 => 1.0,
        0.0 => most.abs() * CONSTANT_PADDING,
        share_of_span => share_of_span,
    };
    [(least - padding).max(f64::MIN), (most + padding).min(f64::MAX)]
}

/// [`padded`], for positive extremes on a logarithmic axis.
pub(crate) fn padded_by_ratio([least, most]: [f64; 2]) -> [f64; 2] {
    let factor =
        if least == most { 1.0 + CONSTANT_PADDING } else { exp10((log10(most) - log10(least)) * PADDING) };
    [least / factor, (most * factor).min(f64::MAX)]
}

/// A linear axis from `low` to `high`, with round ticks between them.
pub(crate) fn axis(plot: Rect, [low, high]: [f64; 2], em: i32) -> VerticalAxis {
    let least_span = (low.abs().max(high.abs()) * LEAST_SHARE).max(LEAST_SPAN);
    let ends = match high - low < least_span {
        true => [(low - least_span).max(f64::MIN), (high + least_span).min(f64::MAX)],
        false => [low, high],
    };
    // One more than the steps, since neither end need have a tick.
    with_even_ticks(VerticalAxis::linear(plot, ends, Vec::new()), ends, f64::from(most_steps(plot, em) + 1))
}

/// A logarithmic axis between two positive values.
pub(crate) fn log_axis(plot: Rect, [low, high]: [f64; 2], em: i32) -> VerticalAxis {
    let low = low.min(high / LEAST_RATIO).max(LEAST_SPAN);
    let high = high.max(low * LEAST_RATIO);
    let axis = VerticalAxis::between_positives(plot, [low, high]);
    let round = axis.round_values(em);
    if round.len() >= 3 || high >= 10.0 * low {
        let mark = |step: Step| (step.size(), measured(step.digit as i64, step.power, step.digit));
        return axis.marked(round.into_iter().map(mark).collect());
    }
    // So narrow a range holds too few such numbers. Even ticks close up towards the top, by this factor.
    let crowding = log(high / low) / (1.0 - low / high);
    with_even_ticks(axis, [low, high], f64::from(most_steps(plot, em) + 1) / crowding)
}

/// Marks the multiples of a round step, of which at most `most` lie from `low` to `high`.
fn with_even_ticks(axis: VerticalAxis, [low, high]: [f64; 2], most: f64) -> VerticalAxis {
    let step = Step::at_least(high / most - low / most);
    let multiples = ceil(low / step.size()) as i64..=floor(high / step.size()) as i64;
    // Each tick is its count times `10^step.power`.
    let counts: Vec<_> = multiples.clone().map(|nth| nth * step.digit as i64).collect();
    let largest = |base: i64| counts.iter().map(|count| (count - base).unsigned_abs()).max().unwrap_or(0);

    let base = (largest(0) >= 10u64.pow(MOST_FIGURES)).then(|| counts[0]);
    let label = |count: &i64| match base {
        Some(base) => format!("+{}", measured(count - base, step.power, largest(base))),
        None => measured(*count, step.power, largest(0)),
    };
    let marks = multiples.map(|nth| nth as f64 * step.size()).zip(counts.iter().map(label)).collect();
    let mut vertical = axis.marked(marks);
    vertical.ticks.base = base.map(|base| measured(base, step.power, base.unsigned_abs()));
    vertical
}

/// For sentences, to four figures.
pub(crate) fn in_figures(value: f64) -> String {
    if value.abs() < LEAST_SPAN {
        return "0".into();
    }
    let step = Step { digit: 1, power: floor(log10(value.abs())) as i32 - 3 };
    let count = libm::round(value / step.size()) as i64;
    match step.power {
        // In full, since `118.7k` suits a tick but not a sentence.
        0..=8 => format!(
            "{}{}",
            if count < 0 { "−" } else { "" },
            grouped(count.unsigned_abs() * step.size() as u64)
        ),
        _ => measured(count, step.power, count.unsigned_abs()),
    }
}
