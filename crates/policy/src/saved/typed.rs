//! JSON for a curator of numbers, as JavaScript writes one that keeps a typed array. Unlike the plain
//! form, it names the type and carries NaN, the infinities, −0 and 64-bit integers whole, as strings.
//!
//! Use it as `#[serde(with = "dripstone::saved::typed")]`, or directly:
//!
//! ```
//! use dripstone::{Curator, saved::typed};
//! let mut log = Curator::new("fr:1".parse()?);
//! log.push_all([0.5, f64::INFINITY])?;
//! let json = typed::serialize(&log, serde_json::value::Serializer)?;
//! assert_eq!(json["values"].to_string(), r#"[0.5,"Infinity"]"#);
//! assert_eq!(typed::deserialize::<f64, _>(json)?, log);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use super::{Number, json::Document};
use crate::error::{Quoted, refuse};
use crate::{Curator, Error};
use alloc::{string::String, string::ToString, vec::Vec};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "a number, or one in a string")]
enum Value<T> {
    Plain(T),
    Spelled(String),
}

fn spell<T: Number>(number: T) -> Value<T> {
    match number.approximately() {
        f64::INFINITY => Value::Spelled("Infinity".into()),
        f64::NEG_INFINITY => Value::Spelled("-Infinity".into()),
        float if float.is_nan() || float.to_bits() == (-0.0f64).to_bits() => {
            Value::Spelled(float.to_string())
        }
        _ if matches!(T::TYPE.name(), "i64" | "u64") => Value::Spelled(number.to_string()),
        _ => Value::Plain(number),
    }
}

fn read<T: Number>(value: Value<T>) -> Result<T, Error> {
    match value {
        Value::Plain(number) => Ok(number),
        Value::Spelled(text) => match text.parse() {
            Ok(number) => Ok(number),
            Err(_) => refuse!(Unreadable, "saved curator: {} is not a {}", Quoted(&text), T::TYPE.name()),
        },
    }
}

/// Writes the typed form.
pub fn serialize<T: Number + Serialize, S: Serializer>(
    curator: &Curator<T>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let values: Vec<_> = curator.values().iter().copied().map(spell).collect();
    Document::new(curator, Some(T::TYPE.name()), values).serialize(serializer)
}

/// Reads the typed form, or the plain one.
pub fn deserialize<'de, T: Number + Deserialize<'de>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Curator<T>, D::Error> {
    let document = Document::<Vec<Value<T>>>::deserialize(deserializer)?;
    if let Some(other) = document.number_type.as_deref().filter(|&name| name != T::TYPE.name()) {
        return Err(de::Error::custom(format_args!(
            "saved curator: its values are {}, not {}",
            Quoted(other),
            T::TYPE.name()
        )));
    }
    document.restore(read).map_err(de::Error::custom)
}
