//! Saved curators, in the two formats that the npm package also reads and writes: compact bytes for
//! numbers, and (with the `serde` feature) JSON for any value.
//!
//! ```
//! use dripstone::Curator;
//! let mut log = Curator::new("dpr:8".parse()?);
//! log.push_all((0..1000).map(|step| step as f32))?;
//! assert_eq!(Curator::<f32>::from_bytes(&log.to_bytes())?, log);
//! # Ok::<(), dripstone::Error>(())
//! ```

mod bytes;
#[cfg(feature = "serde")]
mod json;
mod number;
#[cfg(feature = "serde")]
pub mod typed;

pub use bytes::Contents;
pub(crate) use bytes::{checksum_of, little_endian};
pub use number::{Number, NumberType};

use crate::error::refuse;
use crate::merge::Merging;
use crate::{Curator, Error, Policy};

/// The version of both formats that a curator is written in, unless it merges.
pub const VERSION: u64 = 1;
/// The version that marks a curator that merges. The layout is the same.
pub const MERGING_VERSION: u64 = 2;

/// The checksum of zip and PNG.
static CRC32: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);

/// The JSON format's `check`: a checksum of the policy and depth, which give every value its rank.
pub fn json_check(policy: Policy, depth: u64) -> u32 {
    CRC32.checksum(alloc::format!("{policy}@{depth}").as_bytes())
}

/// Refuses a version of either format that this release cannot read.
pub fn check_version(version: u64) -> Result<(), Error> {
    check_version_of("curator", version, MERGING_VERSION)
}

pub(crate) fn check_version_of(what: &str, version: u64, newest: u64) -> Result<(), Error> {
    match version {
        0 => refuse!(Unreadable, "saved {what}: there is no format version 0, so the data was altered"),
        _ if version <= newest => Ok(()),
        _ => refuse!(
            Unreadable,
            "saved {what}: format version {version} is newer than this release reads ({newest}); update dripstone"
        ),
    }
}

/// Refuses JSON whose `check` is not that of its policy and depth, or that has the wrong number of values.
pub fn check_json(policy: Policy, depth: u64, check: u64, values: u64) -> Result<(), Error> {
    let count = policy.count(depth)?;
    if values != count {
        refuse!(
            Unreadable,
            "saved curator: {policy} retains {count} values at depth {depth}, but there are {values}"
        );
    }
    if check != u64::from(json_check(policy, depth)) {
        refuse!(
            Unreadable,
            "saved curator: the checksum does not match {policy} at depth {depth}, so one of them was altered"
        );
    }
    Ok(())
}

impl<T> Curator<T> {
    fn saved_version(&self) -> u64 {
        if self.merging == Merging::No { VERSION } else { MERGING_VERSION }
    }

    fn restored_from(mut self, version: u64) -> Self {
        if version == MERGING_VERSION {
            self.merging = Merging::Required;
        }
        self
    }
}
