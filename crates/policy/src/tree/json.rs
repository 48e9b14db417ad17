//! A saved tree: `{ format, version, parent, rank, labels }`, in which the root's parent is −1.

use super::Tree;
use crate::column::records::{Json, View};
use crate::error::refuse;
use crate::saved::check_version_of;
use crate::{Error, ErrorKind};
use alloc::vec::Vec;

/// The `format` of a saved tree.
pub const FORMAT: &str = "dripstone-tree";

/// The `version` that this release writes.
pub const VERSION: u64 = 1;

impl Tree {
    /// Reads a saved tree. One that a program writes by hand needs only `parent` and `rank`.
    pub fn from_json(json: &impl Json) -> Result<Self, Error> {
        if json.view() != View::Object {
            return Err(wrong_type("a tree", "an object with the arrays parent and rank", &json.view()));
        }
        match json.field("format").map(|format| format.view()) {
            Some(View::Text(format)) if format == FORMAT => {}
            Some(other) => refuse!(Unreadable, "not a saved tree: its format is {other}, not \"{FORMAT}\""),
            None => {}
        }
        if let Some(version) = json.field("version") {
            check_version_of("tree", whole("version", version.view())?.max(0) as u64, VERSION)?;
        }
        let parents = list(json, "parent", |item| match whole("a parent", item)? {
            -1 => Ok(None),
            parent => Ok(Some(usize::try_from(parent).unwrap_or(usize::MAX))),
        })?;
        let tree = Self::new(parents, list(json, "rank", |item| whole("a rank", item))?)?;
        if json.field("labels").is_none() {
            return Ok(tree);
        }
        tree.with_labels(list(json, "labels", |item| match item {
            View::Text(label) => Ok(label),
            other => Err(wrong_type("a label", "a string", &other)),
        })?)
    }
}

fn list<T>(json: &impl Json, key: &str, read: impl Fn(View) -> Result<T, Error>) -> Result<Vec<T>, Error> {
    match json.field(key) {
        Some(list) if list.view() == View::List => {
            (0..).map_while(|index| list.item(index)).map(|item| read(item.view())).collect()
        }
        other => Err(wrong_type(key, "an array", &other.map_or(View::Null, |value| value.view()))),
    }
}

fn whole(what: &str, value: View) -> Result<i64, Error> {
    match value {
        View::Number(number) if number == number as i64 as f64 && number >= -1.0 => Ok(number as i64),
        View::Number(_) => refuse!(OutOfRange, "tree: {what} must be a whole number or −1, got {value}"),
        other => Err(wrong_type(what, "a number", &other)),
    }
}

fn wrong_type(what: &str, rule: &str, found: &View) -> Error {
    Error::new(ErrorKind::Unreadable, format_args!("tree: {what} must be {rule}, got {found}"))
        .of_wrong_type(true)
}

#[cfg(feature = "serde")]
mod with_serde {
    use super::{FORMAT, Tree, VERSION};
    use crate::column::records::AnyJson;
    use alloc::{string::String, vec::Vec};
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

    #[derive(Serialize)]
    struct Document<'a> {
        format: &'a str,
        version: u64,
        parent: Vec<i64>,
        rank: &'a [i64],
        labels: &'a [String],
    }

    impl Serialize for Tree {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let parent = self.parents.iter().map(|parent| parent.map_or(-1, |node| node as i64)).collect();
            Document { format: FORMAT, version: VERSION, parent, rank: &self.ranks, labels: &self.labels }
                .serialize(serializer)
        }
    }

    impl<'de> Deserialize<'de> for Tree {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            Self::from_json(&&AnyJson::deserialize(deserializer)?).map_err(de::Error::custom)
        }
    }
}
