use super::{Contents, FORMAT, Series, check_version};
use crate::Error;
use crate::error::{Quoted, refuse};
use alloc::string::{String, ToString};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// What is missing is left empty, so that another format or a newer version is refused as that.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, expecting = "a saved series")]
struct Document {
    format: String,
    version: u64,
    policy: String,
    depth: u64,
    data: String,
}

impl Document {
    fn restore(&self) -> Result<Series, Error> {
        if self.format != FORMAT {
            refuse!(
                Unreadable,
                "not a saved series: its format is {}, not \"{FORMAT}\"",
                Quoted(&self.format)
            );
        }
        check_version(self.version)?;
        Series::from_bytes(&Contents::bytes_of_json(&self.policy, self.depth, &self.data)?)
    }
}

impl Serialize for Series {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (version, data) = self.with_contents(|contents| (contents.version(), contents.to_data()));
        let (policy, depth) = (self.policy().to_string(), self.depth());
        Document { format: FORMAT.into(), version, policy, depth, data }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Series {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Document::deserialize(deserializer)?.restore().map_err(de::Error::custom)
    }
}
