//! A series as bytes, and as the base64 of them that its JSON holds. `docs/formats.md` has the layout.

use super::{Clock, Series, Summary};
use crate::error::refuse;
use crate::saved::{checksum_of, little_endian};
use crate::{Error, Policy};
use alloc::{string::String, string::ToString, vec::Vec};
use base64::prelude::{BASE64_STANDARD, Engine};

/// The `format` of a series as JSON.
pub const FORMAT: &str = "dripstone-series";
/// The version of both forms that this release writes.
pub const VERSION: u64 = 1;

const MAGIC: &[u8] = b"DRSE";
const NO_ORIGIN: i64 = i64::MIN;

/// Refuses a version that this release cannot read.
pub fn check_version(version: u64) -> Result<(), Error> {
    crate::saved::check_version_of("series", version, VERSION)
}

/// A series' saved bytes, taken apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contents<'a> {
    /// Its policy.
    pub policy: Policy,
    /// How many ticks had begun.
    pub depth: u64,
    /// Its clock, if it has one.
    pub clock: Option<Clock>,
    /// Five little-endian floats for each bin: count, minimum, maximum, sum and the sum's rounding error.
    pub bins: &'a [u8],
}

impl<'a> Contents<'a> {
    /// Checks saved bytes, and allocates nothing on their word.
    pub fn read(bytes: &'a [u8]) -> Result<Self, Error> {
        if !bytes.starts_with(MAGIC) && !MAGIC.starts_with(bytes) {
            refuse!(Unreadable, "not a saved series: the data does not start with \"DRSE\"");
        }
        bytes.get(MAGIC.len()).map(|&version| check_version(version.into())).transpose()?;
        let intact =
            bytes.split_last_chunk::<4>().filter(|(body, sum)| checksum_of(body, &[]).to_le_bytes() == **sum);
        let Some((body, _)) = intact else {
            refuse!(
                Unreadable,
                "saved series: the checksum does not match, so the data was truncated or altered"
            );
        };
        let Some((spelling, [depth, every, max_jump, origin], bins)) = split(body) else {
            refuse!(Unreadable, "saved series: its header is truncated");
        };
        let policy: Policy = String::from_utf8_lossy(spelling).parse()?;
        policy.check_ends("a series")?;
        let origin = Some(origin as i64).filter(|&origin| origin != NO_ORIGIN);
        let clock = (every > 0).then(|| Clock::from_milliseconds(every, max_jump, origin)).transpose()?;
        let (summaries, surplus) = bins.as_chunks();
        let complete = summaries.len() as u64 == policy.count(depth)? && surplus.is_empty();
        let possible = summaries.iter().all(|bytes| Summary::from_bytes(bytes).is_possible());
        if !(complete && possible && clock.is_none_or(|clock| clock.reaches(depth))) {
            refuse!(
                Unreadable,
                "saved series: its bins are not ones that {policy} can have at depth {depth}"
            );
        }
        Ok(Self { policy, depth, clock, bins })
    }

    /// The saved bytes.
    pub fn write(&self) -> Vec<u8> {
        let spelling = self.policy.to_string();
        let mut bytes = [MAGIC, &[VERSION as u8, spelling.len() as u8], spelling.as_bytes()].concat();
        let [every, max_jump] = self.clock.map_or([0, 0], |clock| clock.milliseconds());
        let origin = self.clock.and_then(|clock| clock.origin()).unwrap_or(NO_ORIGIN);
        for number in [self.depth, every, max_jump, origin as u64] {
            bytes.extend_from_slice(&number.to_le_bytes());
        }
        bytes.extend_from_slice(self.bins);
        let checksum = checksum_of(&bytes, &[]);
        bytes.extend_from_slice(&checksum.to_le_bytes());
        bytes
    }

    /// The `data` of the JSON form.
    pub fn to_data(&self) -> String {
        BASE64_STANDARD.encode(self.write())
    }

    /// The saved bytes of the JSON form, given its `policy`, `depth` and `data`.
    pub fn bytes_of_json(policy: &str, depth: u64, data: &str) -> Result<Vec<u8>, Error> {
        let Ok(bytes) = BASE64_STANDARD.decode(data) else {
            refuse!(Unreadable, "saved series: its data is not base64, so it was truncated or altered");
        };
        let contents = Contents::read(&bytes)?;
        if (contents.policy, contents.depth) != (policy.parse()?, depth) {
            refuse!(
                Unreadable,
                "saved series: its data is of {} at depth {}, so its policy or depth was altered",
                contents.policy,
                contents.depth
            );
        }
        Ok(bytes)
    }
}

/// The spelling, the four numbers and the bins.
fn split(body: &[u8]) -> Option<(&[u8], [u64; 4], &[u8])> {
    let (&length, rest) = body.get(MAGIC.len() + 1..)?.split_first()?;
    let (spelling, rest) = rest.split_at_checked(length.into())?;
    let (numbers, bins) = rest.split_first_chunk::<32>()?;
    Some((spelling, core::array::from_fn(|index| little_endian(&numbers[8 * index..][..8])), bins))
}

impl Series {
    /// The series as compact bytes, which JavaScript's `Series.fromBytes` reads too.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.with_contents(|contents| contents.write())
    }

    /// Restores what [`Series::to_bytes`] or JavaScript's `toBytes` wrote.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let Contents { policy, depth, clock, bins } = Contents::read(bytes)?;
        Self::holding(policy, clock, depth, bins.as_chunks().0.iter().map(Summary::from_bytes).collect())
    }

    pub(super) fn with_contents<R>(&self, work: impl FnOnce(Contents<'_>) -> R) -> R {
        let bins: Vec<u8> = self.current().1.into_iter().flat_map(Summary::to_bytes).collect();
        work(Contents { policy: self.policy, depth: self.depth, clock: self.clock, bins: &bins })
    }
}
