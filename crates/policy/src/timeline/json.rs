use super::{FORMAT, Timeline, VERSION, check_version};
use crate::Error;
use crate::error::{Quoted, refuse};
use crate::series::{Clock, Grid, Tick};
use alloc::{string::String, string::ToString, vec::Vec};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// `docs/formats.md` describes it.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", expecting = "a saved timeline")]
struct Document<Time, T> {
    format: String,
    #[serde(deserialize_with = "known_version")]
    version: u64,
    policy: String,
    unit: String,
    every: u64,
    max_jump: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    origin: Option<i64>,
    depth: u64,
    merges: bool,
    entries: Vec<(Time, T)>,
}

/// Checked as it is read, so that a newer document is refused for its version and not for its shape.
fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
    let version = u64::deserialize(deserializer)?;
    check_version(version).map(|()| version).map_err(de::Error::custom)
}

/// JavaScript's times may have fractions of a millisecond.
impl<T> Document<f64, T> {
    fn restore(self) -> Result<Timeline<T>, Error> {
        if self.format != FORMAT {
            refuse!(
                Unreadable,
                "not a saved timeline: its format is {}, not \"{FORMAT}\"",
                Quoted(&self.format)
            );
        }
        let clock = Clock::resume(Tick::of(self.every, &self.unit)?, self.max_jump, self.origin)?;
        let grid = Grid::resume(self.policy.parse()?, Some(clock), self.depth)?.check_size()?;
        let (mut timeline, count) =
            (Timeline { merges: self.merges, ..Timeline::on(grid) }, self.entries.len());
        let mut newest_tick = -1;
        for (time, value) in self.entries {
            let time = libm::floor(time) as i64;
            newest_tick = newest_tick.max(grid.tick_at(time));
            match self.merges {
                true => timeline.add_merging(value, time, |older, _| older)?,
                false => timeline.add(value, time)?,
            }
        }
        if timeline.len() != count || newest_tick + 1 != self.depth as i64 {
            refuse!(Unreadable, "saved timeline: its entries do not fit its bins, so it was altered");
        }
        Ok(timeline)
    }
}

impl<T: Serialize> Serialize for Timeline<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Some(clock) = self.grid.clock() else { return Err(serde::ser::Error::custom("it has no clock")) };
        let document = Document {
            format: FORMAT.into(),
            version: VERSION,
            policy: self.grid.policy().to_string(),
            unit: clock.tick().unit().into(),
            every: clock.tick().count(),
            max_jump: clock.max_jump(),
            origin: clock.origin(),
            depth: self.grid.depth(),
            merges: self.merges,
            entries: self.iter().collect(),
        };
        document.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Timeline<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Document::<f64, T>::deserialize(deserializer)?.restore().map_err(de::Error::custom)
    }
}
