use alloc::string::String;
use core::fmt;

/// Why a call was refused. Its text names the value, the rule and, where there is one, the fix.
///
/// ```
/// use dripstone::{ErrorKind, Policy};
/// let error = Policy::curbed(5).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::OutOfRange);
/// assert_eq!(error.to_string(), "crpr: the size cap must be at least 8, got 5");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    wrong_type: bool,
}

/// The sorts of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text that does not spell a policy.
    Spelling,
    /// An argument outside its limits.
    OutOfRange,
    /// Stored data that is truncated, altered, newer than this release, or of another sort.
    Unreadable,
    /// Demands that no policy meets.
    NothingFits,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: fmt::Arguments<'_>) -> Self {
        Self { kind, message: alloc::fmt::format(message), wrong_type: false }
    }

    /// What sort of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn of_wrong_type(self, wrong_type: bool) -> Self {
        Self { wrong_type, ..self }
    }

    /// Whether a value in a document was missing or of the wrong type, and not merely outside its limits.
    pub fn is_wrong_type(&self) -> bool {
        self.wrong_type
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for Error {}

/// Returns early with an error of the given kind and a formatted message.
macro_rules! refuse {
    ($kind:ident, $($message:tt)*) => {
        return Err($crate::Error::new($crate::ErrorKind::$kind, format_args!($($message)*)))
    };
}
pub(crate) use refuse;

/// A user's text in a message: quoted, on one line, and cut short.
pub(crate) struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.0.chars();
        let shown: String =
            rest.by_ref().take(40).map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect();
        write!(f, "\"{shown}{}\"", if rest.next().is_some() { "…" } else { "" })
    }
}

/// A float in a message, rounded away from zero to four figures, so that a suggested limit is enough.
///
/// `core`'s own float formatting would add an eighth to the size of the WebAssembly.
pub(crate) struct FourFigures(pub f64);

impl fmt::Display for FourFigures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, size) = (if self.0 < 0.0 { "-" } else { "" }, self.0.abs());
        if !size.is_finite() {
            return write!(f, "{sign}{}", if size.is_nan() { "NaN" } else { "Infinity" });
        }
        if size >= 1e19 {
            return write!(f, "{sign}10000000000000000000 or beyond");
        }
        let mut places = 0;
        while places < 18 && size * (10u64.pow(places) as f64) < 1000.0 {
            places += 1;
        }
        let digits = (size * 10u64.pow(places) as f64) as u64;
        let mut digits = digits + u64::from(digits as f64 / (10u64.pow(places) as f64) < size);
        while places > 0 && digits.is_multiple_of(10) {
            (digits, places) = (digits / 10, places - 1);
        }
        match (10u64.pow(places), places as usize) {
            (_, 0) => write!(f, "{sign}{digits}"),
            (unit, places) => write!(f, "{sign}{}.{:0places$}", digits / unit, digits % unit),
        }
    }
}

#[test]
fn four_figures_never_round_towards_zero() {
    let cases = [
        (0.0, "0"),
        (1.0, "1"),
        (-0.1, "-0.1"),
        (1.0 / 3.0, "0.3334"),
        (1.0 / 6400.0, "0.0001563"),
        (12_345.5, "12346"),
    ];
    for (value, text) in cases {
        assert_eq!(alloc::format!("{}", FourFigures(value)), text);
    }
}
