//! A series as bytes, and as the base64 of them that its JSON holds. `docs/formats.md` has the layout.

use super::summary::Summary;
use super::{Clock, Grid, Series, Tick};
use crate::error::refuse;
use crate::saved::{checksum_of, little_endian};
use crate::{Error, Policy};
use alloc::{string::String, string::ToString, vec::Vec};
use base64::prelude::{BASE64_STANDARD, Engine};

/// The `format` of a series as JSON.
pub const FORMAT: &str = "dripstone-series";
/// The version of both forms that a series is written in, if it can hold the series.
pub const VERSION: u64 = 1;
/// It also names the unit of a tick, and allows an origin anywhere.
const VERSION_WITH_UNITS: u64 = 2;
/// The units of a tick, by their numbers in that version.
const UNITS: [fn(u64) -> Tick; 3] = [Tick::Milliseconds, Tick::Months, Tick::Steps];

const MAGIC: &[u8] = b"DRSE";
const NO_ORIGIN: i64 = i64::MIN;

/// Refuses a version that this release cannot read.
pub fn check_version(version: u64) -> Result<(), Error> {
    crate::saved::check_version_of("series", version, VERSION_WITH_UNITS)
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
        let Some(Header { unit, spelling, numbers: [depth, every, max_jump, origin], bins }) = split(body)
        else {
            refuse!(Unreadable, "saved series: its header is truncated");
        };
        let policy: Policy = String::from_utf8_lossy(spelling).parse()?;
        let origin = Some(origin as i64).filter(|&origin| origin != NO_ORIGIN);
        let clock = match unit.map(|unit| UNITS.get(usize::from(unit))) {
            None if every == 0 => None,
            None => Some(Clock::from_milliseconds(every, max_jump, origin)?),
            Some(Some(tick)) => Some(Clock::resume(tick(every), max_jump, origin)?),
            Some(None) => refuse!(Unreadable, "saved series: its tick has an unknown unit; update dripstone"),
        };
        Grid::resume(policy, clock, depth)?;
        let (summaries, surplus) = bins.as_chunks();
        let complete = summaries.len() as u64 == policy.count(depth)? && surplus.is_empty();
        let possible = summaries.iter().all(|bytes| Summary::read(bytes).is_possible());
        if !(complete && possible) {
            refuse!(
                Unreadable,
                "saved series: its bins are not ones that {policy} can have at depth {depth}"
            );
        }
        Ok(Self { policy, depth, clock, bins })
    }

    /// The oldest version that can hold it, which is the one that it is written in.
    pub fn version(&self) -> u64 {
        let fits_first = |clock: Clock| match clock.tick() {
            Tick::Milliseconds(every) => {
                Clock::from_milliseconds(every, clock.max_jump(), clock.origin()).is_ok()
            }
            _ => false,
        };
        if self.clock.is_none_or(fits_first) { VERSION } else { VERSION_WITH_UNITS }
    }

    /// The saved bytes.
    pub fn write(&self) -> Vec<u8> {
        let (version, spelling) = (self.version(), self.policy.to_string());
        let mut bytes = [MAGIC, &[version as u8]].concat();
        if let Some(tick) = self.clock.map(|clock| clock.tick()).filter(|_| version == VERSION_WITH_UNITS) {
            bytes.push(UNITS.iter().take_while(|unit| unit(tick.count()) != tick).count() as u8);
        }
        bytes.push(spelling.len() as u8);
        bytes.extend_from_slice(spelling.as_bytes());
        let [every, max_jump] = self.clock.map_or([0, 0], |clock| [clock.tick().count(), clock.max_jump()]);
        let origin = self.clock.and_then(|clock| clock.origin()).unwrap_or(NO_ORIGIN);
        for number in [self.depth, every, max_jump, origin as u64] {
            bytes.extend_from_slice(&number.to_le_bytes());
        }
        bytes.reserve_exact(self.bins.len() + 4);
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

/// The parts of saved bytes, not yet checked.
struct Header<'a> {
    /// Version 1 has none.
    unit: Option<u8>,
    spelling: &'a [u8],
    numbers: [u64; 4],
    bins: &'a [u8],
}

fn split(body: &[u8]) -> Option<Header<'_>> {
    let mut rest = body.get(MAGIC.len()..)?;
    let version = u64::from(*rest.split_off_first()?);
    let unit = if version == VERSION_WITH_UNITS { Some(*rest.split_off_first()?) } else { None };
    let length = usize::from(*rest.split_off_first()?);
    let (spelling, numbers) = (rest.split_off(..length)?, rest.split_off(..32)?);
    let numbers = core::array::from_fn(|index| little_endian(&numbers[8 * index..][..8]));
    Some(Header { unit, spelling, numbers, bins: rest })
}

impl Series {
    /// The series as compact bytes, which JavaScript's `Series.fromBytes` reads too.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.with_contents(|contents| contents.write())
    }

    /// Restores what [`Series::to_bytes`] or JavaScript's `toBytes` wrote.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let Contents { policy, depth, clock, bins } = Contents::read(bytes)?;
        Self::from_bins(Grid::resume(policy, clock, depth)?, bins.into())
    }

    pub(super) fn with_contents<R>(&self, work: impl FnOnce(Contents<'_>) -> R) -> R {
        let bins = &self.current().bytes;
        work(Contents { policy: self.policy(), depth: self.depth(), clock: self.clock(), bins })
    }
}
