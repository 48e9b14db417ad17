use super::{check_json, check_version, json_check};
use crate::error::{Quoted, refuse};
use crate::{Curator, Error, Policy};
use alloc::{string::String, string::ToString, vec::Vec};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

const FORMAT: &str = "dripstone-curator";

/// The JSON format, around any list of values.
#[derive(Serialize, Deserialize)]
pub(super) struct Document<V> {
    format: String,
    #[serde(deserialize_with = "known_version")]
    version: u64,
    policy: String,
    depth: u64,
    check: u64,
    #[serde(rename = "type", default, skip_serializing_if = "Option::is_none")]
    pub number_type: Option<String>,
    pub values: V,
}

/// Checked as it is read, so that a newer document is refused for its version and not for its shape.
fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
    let version = u64::deserialize(deserializer)?;
    check_version(version).map(|()| version).map_err(de::Error::custom)
}

impl<V> Document<V> {
    pub fn new<T>(curator: &Curator<T>, number_type: Option<&str>, values: V) -> Self {
        let (policy, depth) = (curator.policy(), curator.depth());
        let (format, check) = (FORMAT.into(), json_check(policy, depth).into());
        let number_type = number_type.map(String::from);
        Self {
            format,
            version: curator.saved_version(),
            policy: policy.to_string(),
            depth,
            check,
            number_type,
            values,
        }
    }
}

impl<V> Document<Vec<V>> {
    pub fn restore<T>(self, value: impl FnMut(V) -> Result<T, Error>) -> Result<Curator<T>, Error> {
        if self.format != FORMAT {
            refuse!(
                Unreadable,
                "not a saved curator: its format is {}, not \"{FORMAT}\"",
                Quoted(&self.format)
            );
        }
        let policy: Policy = self.policy.parse()?;
        check_json(policy, self.depth, self.check, self.values.len() as u64)?;
        let values = self.values.into_iter().map(value).collect::<Result<_, _>>()?;
        Ok(Curator::from_values(policy, self.depth, values)?.restored_from(self.version))
    }
}

/// ```
/// let mut log = dripstone::Curator::new("rpr:1".parse()?);
/// log.push_all(["boot", "ready"].map(String::from))?;
/// let json = serde_json::to_string(&log)?;
/// assert_eq!(serde_json::from_str::<dripstone::Curator<String>>(&json)?, log);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<T: Serialize> Serialize for Curator<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Document::new(self, None, self.values()).serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Curator<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Document::<Vec<T>>::deserialize(deserializer)?.restore(Ok).map_err(de::Error::custom)
    }
}
