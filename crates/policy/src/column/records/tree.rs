use super::{Json, View};
use alloc::{string::String, vec::Vec};
use core::fmt;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// Any JSON value.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(untagged)]
pub(super) enum Tree {
    Whole(u64),
    Fraction(f64),
    Text(String),
    List(Vec<Tree>),
    Object(Fields),
    Flag(bool),
    Null,
}

/// An object whose keys keep their order.
#[derive(Clone, Debug)]
pub(super) struct Fields(Vec<(String, Tree)>);

impl Tree {
    pub fn object<'a>(fields: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        Self::Object(Fields(fields.into_iter().map(|(key, value)| (key.into(), value)).collect()))
    }
}

impl Json for &Tree {
    fn view(&self) -> View {
        match self {
            Tree::Whole(number) => View::Number(*number as f64),
            Tree::Fraction(number) => View::Number(*number),
            Tree::Text(text) => View::Text(text.clone()),
            Tree::List(_) => View::List,
            Tree::Object(_) => View::Object,
            Tree::Flag(flag) => View::Flag(*flag),
            Tree::Null => View::Null,
        }
    }

    fn field(&self, key: &str) -> Option<Self> {
        let Tree::Object(Fields(fields)) = self else { return None };
        fields.iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    fn item(&self, index: usize) -> Option<Self> {
        if let Tree::List(items) = self { items.get(index) } else { None }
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
