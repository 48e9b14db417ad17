//! Durations and sizes as people write them. A year is 365.25 days, and a month is a twelfth of that.

use crate::error::{Quoted, refuse};
use crate::{Error, MAX_DEPTH};
use alloc::{format, string::String};
use core::time::Duration;

pub(crate) const MILLISECOND: u64 = 1_000_000;
pub(crate) const SECOND: u64 = 1000 * MILLISECOND;
pub(crate) const HOUR: u64 = 3600 * SECOND;
pub(crate) const DAY: u64 = 24 * HOUR;
const YEAR: u64 = 365 * DAY + DAY / 4;
const MONTH: u64 = YEAR / 12;

/// Each unit's spellings, and its size in the least of them.
type Units = [(&'static str, u64)];

const TIMES: &Units = &[
    ("ns nanosecond", 1),
    ("µs μs us microsecond", 1000),
    ("ms msec millisecond", MILLISECOND),
    ("s sec second", SECOND),
    ("min m minute", 60 * SECOND),
    ("h hr hour", HOUR),
    ("day d", DAY),
    ("week w wk", 7 * DAY),
    ("month mo", MONTH),
    ("year y yr", YEAR),
];

const SIZES: &Units = &[
    ("b byte", 1),
    ("kb kilobyte", 1000),
    ("mb megabyte", 1_000_000),
    ("gb gigabyte", 1_000_000_000),
    ("tb terabyte", 1_000_000_000_000),
    ("kib kibibyte", 1 << 10),
    ("mib mebibyte", 1 << 20),
    ("gib gibibyte", 1 << 30),
    ("tib tebibyte", 1 << 40),
];

/// Reads a duration such as `10s`, `1.5 h`, `2 years` or `1h 30m`. `m` is a minute. Nothing is rounded.
///
/// ```
/// use dripstone::units::parse_duration;
/// assert_eq!(parse_duration("1.5 h")?, parse_duration("1h30m")?);
/// assert!(parse_duration("10").is_err());
/// # Ok::<(), dripstone::Error>(())
/// ```
pub fn parse_duration(text: &str) -> Result<Duration, Error> {
    let split = |total: u128| Some((u64::try_from(total / SECOND as u128).ok()?, total % SECOND as u128));
    match nanoseconds(text, YEAR).and_then(split) {
        Some((seconds, nanoseconds)) => Ok(Duration::new(seconds, nanoseconds as u32)),
        None => refuse!(
            Spelling,
            "a duration must be a number and a unit, such as 250ms, 10s, 5m, 1.5h, 3d, 1 month or 2y, got {}",
            Quoted(text)
        ),
    }
}

/// The length of a duration, given that of a year.
pub(crate) fn nanoseconds(text: &str, year: u64) -> Option<u128> {
    let (mut rest, mut total, mut last_unit) = (text.trim(), 0u128, u64::MAX);
    loop {
        let (number, word) = Decimal::take(&mut rest)?;
        // Charts and spreadsheets mean a month by "M".
        let unit = size_of_unit(word, TIMES).filter(|&unit| word != "M" && unit < last_unit)?;
        let size = if unit >= MONTH { unit / MONTH * (year / 12) } else { unit };
        (total, last_unit) = (total + number.times(size)?, unit);
        if rest.is_empty() {
            return Some(total);
        }
    }
}

/// Reads a size such as `4096`, `4 KiB` or `1.5 MB`. `kB` and `KB` are 1,000 bytes, and `KiB` is 1,024.
///
/// ```
/// assert_eq!(dripstone::units::parse_bytes("4 KiB")?, 4096);
/// # Ok::<(), dripstone::Error>(())
/// ```
pub fn parse_bytes(text: &str) -> Result<u64, Error> {
    let mut rest = text.trim();
    let bytes = Decimal::take(&mut rest).and_then(|(number, word)| match word {
        // Much of the world writes a thousand as 1.000.
        "" => number.times(1).filter(|_| number.places == 0),
        _ => number.times(size_of_unit(word, SIZES)?),
    });
    match bytes.filter(|&bytes| rest.is_empty() && bytes <= MAX_DEPTH.into()) {
        Some(bytes) => Ok(bytes as u64),
        None => refuse!(
            Spelling,
            "a size must be a whole number of bytes below 2^53, such as 4096, 4 KiB or 1.5 MB, got {}",
            Quoted(text)
        ),
    }
}

/// A duration for a sentence, in the largest unit that suits it and to two figures or more. The sign is ignored.
///
/// ```
/// use dripstone::units::format_duration;
/// assert_eq!([1_560_000.0, 5_400_000.0, 259_200_000.0].map(format_duration), ["26 min", "1.5 h", "3 days"]);
/// ```
pub fn format_duration(milliseconds: f64) -> String {
    let nanoseconds = milliseconds.abs() * MILLISECOND as f64;
    if nanoseconds == 0.0 {
        return "0 s".into();
    }
    let mut larger = TIMES.iter().filter(|&&(_, unit)| unit <= DAY || unit == YEAR).peekable();
    let (mut names, mut unit) = TIMES[0];
    // What would round to 60 minutes is an hour.
    while let Some(&next) = larger.next_if(|&&(_, next)| nanoseconds + unit as f64 / 2.0 >= next as f64) {
        (names, unit) = next;
    }
    let amount = nanoseconds / unit as f64;
    let (whole, tenth) = match (amount * 10.0 + 0.5) as u64 {
        tenths @ ..100 => (tenths / 10, tenths % 10),
        _ => ((amount + 0.5) as u64, 0),
    };
    let name = names.split(' ').next().unwrap_or(names);
    let plural = if unit >= DAY && (whole, tenth) != (1, 0) { "s" } else { "" };
    if tenth > 0 {
        format!("{whole}.{tenth} {name}{plural}")
    } else {
        format!("{} {name}{plural}", grouped(whole))
    }
}

fn grouped(number: u64) -> String {
    if number < 1000 {
        format!("{number}")
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

fn size_of_unit(word: &str, units: &Units) -> Option<u64> {
    let singular = word.strip_suffix(['s', 'S']).filter(|singular| singular.len() > 1).unwrap_or(word);
    let spells = |name: &str| name.eq_ignore_ascii_case(word) || name.eq_ignore_ascii_case(singular);
    units.iter().find(|(names, _)| names.split(' ').any(spells)).map(|&(_, size)| size)
}

/// `digits / 10^places`.
#[derive(Clone, Copy)]
struct Decimal {
    digits: u64,
    places: u32,
}

impl Decimal {
    /// Cuts a number and the word after it off the front of `text`.
    fn take<'a>(text: &mut &'a str) -> Option<(Self, &'a str)> {
        let mut take_while = |holds: fn(char) -> bool| {
            let (taken, rest) = text.split_at(text.find(|c| !holds(c)).unwrap_or(text.len()));
            *text = rest.trim_start();
            taken
        };
        let number = take_while(|c| matches!(c, '0'..='9' | '.' | ','));
        let word = take_while(|c| c.is_ascii_alphabetic() || matches!(c, 'µ' | 'μ'));
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        // A comma may only part thousands, so that 1,5 is refused and not read as 15.
        let commas_fit =
            whole.split(',').skip(1).all(|group| group.len() == 3 && !whole.starts_with(['0', ',']));
        let digits: String = whole.split(',').chain([fraction]).collect();
        Some((
            Self { digits: digits.parse().ok().filter(|_| commas_fit)?, places: fraction.len() as u32 },
            word,
        ))
    }

    /// `None` unless the product is whole.
    fn times(self, unit: u64) -> Option<u128> {
        let (product, scale) = (u128::from(self.digits) * u128::from(unit), 10u128.checked_pow(self.places)?);
        product.is_multiple_of(scale).then(|| product / scale)
    }
}
