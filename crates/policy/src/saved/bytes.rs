//! `DRIP`, version, number type, spelling's length (a byte each), spelling, depth (8 bytes), checksum
//! of all the other bytes (4 bytes), values. Numbers are little-endian.

use super::{CRC32, Number, NumberType, VERSION, check_version};
use crate::error::refuse;
use crate::{Curator, Error, Policy};
use alloc::{string::String, string::ToString, vec::Vec};

const MAGIC: &[u8] = b"DRIP";

/// A curator's saved bytes, taken apart. Use it to learn the type of the values before reading them.
///
/// ```
/// let bytes = dripstone::Curator::<i16>::new("rpr:4".parse()?).to_bytes();
/// assert_eq!(dripstone::saved::Contents::read(&bytes)?.number_type.name(), "i16");
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contents<'a> {
    /// The curator's policy.
    pub policy: Policy,
    /// How many values it had been given.
    pub depth: u64,
    /// The type of the values.
    pub number_type: NumberType,
    /// The retained values, little-endian.
    pub values: &'a [u8],
}

impl<'a> Contents<'a> {
    /// Checks saved bytes, and allocates nothing on their word.
    pub fn read(bytes: &'a [u8]) -> Result<Self, Error> {
        if !bytes.starts_with(MAGIC) && !MAGIC.starts_with(bytes) {
            refuse!(Unreadable, "not a saved curator: the data does not start with \"DRIP\"");
        }
        let mut rest = bytes;
        let mut take = |length: usize| match rest.split_off(..length) {
            Some(taken) => Ok(taken),
            None => refuse!(Unreadable, "saved curator: truncated, {} bytes into its header", bytes.len()),
        };
        check_version(take(MAGIC.len() + 1)?[MAGIC.len()].into())?;
        let (code, length) = (take(1)?[0], take(1)?[0]);
        let (spelling, depth, checksum) =
            (take(length.into())?, little_endian(take(8)?), little_endian(take(4)?));
        let intact = checksum == checksum_of(&bytes[..bytes.len() - rest.len() - 4], rest).into();

        let described = || -> Result<_, Error> {
            let Some(number_type) = NumberType::coded(code) else {
                refuse!(
                    Unreadable,
                    "saved curator: unknown value type {code}; a newer dripstone may read it"
                );
            };
            let policy: Policy = String::from_utf8_lossy(spelling).parse()?;
            Ok((
                Self { policy, depth, number_type, values: rest },
                policy.count(depth)? * number_type.width as u64,
            ))
        };
        match described() {
            Ok((Self { policy, .. }, needed)) if needed != rest.len() as u64 => {
                let fault =
                    if needed > rest.len() as u64 { "truncated or altered" } else { "extended or altered" };
                refuse!(
                    Unreadable,
                    "saved curator: {fault}; {policy} at depth {depth} needs {needed} bytes of values, but there are {}",
                    rest.len()
                )
            }
            _ if !intact => {
                refuse!(Unreadable, "saved curator: the checksum does not match, so the data was altered")
            }
            described => Ok(described?.0),
        }
    }

    /// The version of saved bytes, which says whether their curator merges. It is 0 if they are too short.
    pub fn version_of(bytes: &[u8]) -> u64 {
        bytes.get(MAGIC.len()).map_or(0, |&version| version.into())
    }

    /// The saved bytes of a curator that does not merge.
    pub fn write(&self) -> Vec<u8> {
        self.write_as(VERSION)
    }

    /// The saved bytes, in [`VERSION`] or [`super::MERGING_VERSION`].
    pub fn write_as(&self, version: u64) -> Vec<u8> {
        let spelling = self.policy.to_string();
        let sizes = [version as u8, self.number_type.code, spelling.len() as u8];
        let header = [MAGIC, &sizes, spelling.as_bytes(), &self.depth.to_le_bytes()].concat();
        [&header, &checksum_of(&header, self.values).to_le_bytes()[..], self.values].concat()
    }
}

pub(crate) fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

pub(crate) fn checksum_of(header: &[u8], values: &[u8]) -> u32 {
    let mut digest = CRC32.digest();
    digest.update(header);
    digest.update(values);
    digest.finalize()
}

impl<T: Number> Curator<T> {
    /// The curator as compact bytes. See [`crate::saved`].
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut values = Vec::with_capacity(size_of_val(self.values()));
        self.values().iter().for_each(|value| value.write(&mut values));
        Contents { policy: self.policy(), depth: self.depth(), number_type: T::TYPE, values: &values }
            .write_as(self.saved_version())
    }

    /// Restores what [`Curator::to_bytes`] or JavaScript's `toBytes` wrote.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let Contents { policy, depth, number_type, values } = Contents::read(bytes)?;
        if number_type != T::TYPE {
            refuse!(
                Unreadable,
                "saved curator: its values are {}, not {}",
                number_type.name(),
                T::TYPE.name()
            );
        }
        Ok(Self::from_values(policy, depth, T::read_all(values))?.restored_from(Contents::version_of(bytes)))
    }
}
