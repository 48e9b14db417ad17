use super::{Json, View};
use alloc::{string::String, vec::Vec};
use core::fmt;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// Any JSON value.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum AnyJson {
    Whole(u64),
    Fraction(f64),
    Text(String),
    List(Vec<AnyJson>),
    Object(Fields),
    Flag(bool),
    Null,
}

/// An object whose keys keep their order.
#[derive(Clone, Debug)]
pub(crate) struct Fields(Vec<(String, AnyJson)>);

impl AnyJson {
    pub fn object<'a>(fields: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        Self::Object(Fields(fields.into_iter().map(|(key, value)| (key.into(), value)).collect()))
    }
}

impl Json for &AnyJson {
    fn view(&self) -> View {
        match self {
            AnyJson::Whole(number) => View::Number(*number as f64),
            AnyJson::Fraction(number) => View::Number(*number),
            AnyJson::Text(text) => View::Text(text.clone()),
            AnyJson::List(_) => View::List,
            AnyJson::Object(_) => View::Object,
            AnyJson::Flag(flag) => View::Flag(*flag),
            AnyJson::Null => View::Null,
        }
    }

    fn field(&self, key: &str) -> Option<Self> {
        let AnyJson::Object(Fields(fields)) = self else { return None };
        fields.iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    fn item(&self, index: usize) -> Option<Self> {
        if let AnyJson::List(items) = self { items.get(index) } else { None }
    }
}

impl Serialize for Fields {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

impl<'de> Deserialize<'de> for Fields {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> de::Visitor<'de> for Fields {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: de::MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(field) = map.next_entry()? {
            self.0.push(field);
        }
        Ok(self)
    }
}
