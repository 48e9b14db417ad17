//! Numbers as a reader would write them: `1,024`, `1.2 billion` or `250k`, and never `1.2e9`.

use libm::{exp10, floor, log10};

const UNITS: [(u64, &str, &str); 5] = [
    (1_000_000_000_000_000, "Q", "quadrillion"),
    (1_000_000_000_000, "T", "trillion"),
    (1_000_000_000, "B", "billion"),
    (1_000_000, "M", "million"),
    (1_000, "k", "thousand"),
];

/// From ten-thousandths to quadrillions.
const ORDINARY_EXPONENTS: std::ops::RangeInclusive<i32> = -4..=17;

pub(crate) fn grouped(number: u64) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

/// For sentences, and always exact: in words if it is round and at least ten million.
pub(crate) fn in_words(number: u64) -> String {
    if number < 10_000_000 || three_figures(number) != number {
        return grouped(number);
    }
    let (unit, _, word) = UNITS.into_iter().find(|&(unit, ..)| number >= unit).unwrap_or(UNITS[4]);
    format!("{} {word}", decimal(number, unit))
}

/// Shorter than [`in_words`], and still true: 999,999,999,988 is `over 999 billion`.
pub(crate) fn roughly(number: u64) -> String {
    if number < 10_000_000 || three_figures(number) == number {
        return in_words(number);
    }
    format!("over {}", in_words(three_figures(number)))
}

/// Rounded down, for a number of at least 100.
fn three_figures(number: u64) -> u64 {
    let figure = 10u64.pow(number.ilog10() - 2);
    number / figure * figure
}

/// For ticks, and always exact. The suffix is used where it leaves at most two decimals.
pub(crate) fn short(number: u64) -> String {
    match UNITS.into_iter().find(|&(unit, ..)| number >= unit) {
        Some((unit, suffix, _)) if number >= 10_000 && number.is_multiple_of(unit / 100) => {
            decimal(number, unit) + suffix
        }
        _ => grouped(number),
    }
}

/// For ticks that count up evenly to `last`, so that a row does not read `8,000`, `10k`.
pub(crate) fn short_among(number: u64, last: u64) -> String {
    if last < 100_000 { grouped(number) } else { short(number) }
}

/// `count · 10^power`. Small fractions are written as `1/100k`.
pub(crate) fn scaled(count: u64, power: i32) -> String {
    let ten_to = |power: i32| 10u64.saturating_pow(power.unsigned_abs());
    match power {
        0.. => short(count.saturating_mul(ten_to(power))),
        -4..0 => decimal(count, ten_to(power)),
        _ if count == 0 => "0".into(),
        _ => format!("{count}/{}", short(ten_to(power))),
    }
}

/// For sentences: to two figures below ten, and whole from there on.
pub(crate) fn fraction(number: f64) -> String {
    if number >= 10.0 || number <= 0.0 {
        return grouped((number + 0.5) as u64);
    }
    let places = (1 - floor(log10(number)) as i32).min(18);
    decimal((number * exp10(places.into()) + 0.5) as u64, 10u64.pow(places as u32))
}

/// `1 value`, `1,024 values`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", in_words(count), if count == 1 { "" } else { "s" })
}

/// The measurement `count · 10^power`, exactly, in a row whose largest count is `largest`.
///
/// Unlike a depth it may be of any size, so beyond the range of ordinary words it has an exponent.
pub(crate) fn measured(count: i64, power: i32, largest: u64) -> String {
    if count == 0 {
        return "0".into();
    }
    let (sign, digits) = (if count < 0 { "−" } else { "" }, count.unsigned_abs());
    let ten_to = |power: i32| 10u64.pow(power.unsigned_abs());
    let places = largest.ilog10() as i32;
    let exponent = places + power;
    let size = match power {
        _ if !ORDINARY_EXPONENTS.contains(&exponent) => {
            format!("{}e{exponent}", decimal(digits, ten_to(places)))
        }
        0.. => short_among(digits * ten_to(power), largest * ten_to(power)),
        _ => {
            let (whole, part) = (digits / ten_to(power), decimal(digits % ten_to(power), ten_to(power)));
            grouped(whole) + &part[1..]
        }
    };
    format!("{sign}{size}")
}

/// `number / unit` in full, where `unit` is a power of ten.
fn decimal(number: u64, unit: u64) -> String {
    let fraction = (unit + number % unit).to_string();
    format!("{}.{}", number / unit, fraction[1..].trim_end_matches('0')).trim_end_matches('.').into()
}
