use std::fmt;

/// Why a figure was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// A key that is unknown or missing, or a value of the wrong type.
    Shape(String),
    /// A value outside its limits.
    Range(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Shape(message) | Self::Range(message)) = self;
        f.write_str(message)
    }
}

impl std::error::Error for Error {}

impl From<dripstone::Error> for Error {
    fn from(error: dripstone::Error) -> Self {
        Self::Range(error.to_string())
    }
}
