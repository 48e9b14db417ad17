use alloc::vec::Vec;
use core::{fmt::Display, str::FromStr};

/// A type of number that the saved formats know. Each has a typed array in JavaScript.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NumberType {
    pub(super) code: u8,
    name: &'static str,
    pub(super) width: usize,
}

impl NumberType {
    /// The type of this name, as Rust spells it: `"f64"`, `"u8"`.
    pub fn named(name: &str) -> Option<Self> {
        ALL.iter().copied().find(|known| known.name == name)
    }

    /// Its name, as Rust spells it.
    pub fn name(self) -> &'static str {
        self.name
    }

    pub(super) fn coded(code: u8) -> Option<Self> {
        ALL.iter().copied().find(|known| known.code == code)
    }
}

/// The ten primitive numbers that a curator can save as bytes.
pub trait Number: Copy + Display + FromStr + sealed::Bytes {
    /// Which of them this is.
    const TYPE: NumberType;
}

pub(super) mod sealed {
    pub trait Bytes: Sized {
        fn write(self, bytes: &mut super::Vec<u8>);
        fn read_all(bytes: &[u8]) -> super::Vec<Self>;
        fn approximately(self) -> f64;
    }
}

macro_rules! numbers {
    ($($code:literal $number:ident)*) => {
        const ALL: &[NumberType] = &[$($number::TYPE),*];
        $(
            impl Number for $number {
                const TYPE: NumberType = NumberType { code: $code, name: stringify!($number), width: size_of::<Self>() };
            }

            impl sealed::Bytes for $number {
                fn write(self, bytes: &mut Vec<u8>) {
                    bytes.extend(self.to_le_bytes());
                }

                fn read_all(bytes: &[u8]) -> Vec<Self> {
                    bytes.as_chunks().0.iter().copied().map(Self::from_le_bytes).collect()
                }

                fn approximately(self) -> f64 {
                    self as f64
                }
            }
        )*
    };
}

numbers!(1 i8 2 u8 3 i16 4 u16 5 i32 6 u32 7 i64 8 u64 9 f32 10 f64);
