//! The types of value that keys take: how each is checked, and how it is stated in errors and in the schema.

use super::settings::{items, whole};
use crate::kinds::KINDS;
use Type::*;
use dripstone::MAX_DEPTH;
use serde_json::Value;

pub(super) const MAX_LIST: usize = 24;
const MAX_TEXT: usize = 2000;

#[derive(Clone, Copy)]
pub(super) enum Type {
    Whole(u64, u64),
    Factor,
    Flag,
    Text,
    Texts,
    OneOf(&'static [&'static str]),
    KindName,
    Window,
    Interval,
    Span,
    Saved,
    SavedList,
    SavedTree,
    Pair,
}

impl Type {
    /// The words to choose from, if it is a choice.
    pub fn words(self) -> Vec<&'static str> {
        match self {
            OneOf(words) => words.to_vec(),
            KindName => KINDS.iter().map(|kind| kind.name()).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether a value has the right type, and whether it is allowed.
    pub fn judge(self, value: &Value) -> (bool, bool) {
        let short = |value: &Value| value.as_str().is_some_and(|text| text.chars().count() <= MAX_TEXT);
        let list = items(value);
        match self {
            Whole(min, max) => {
                (value.is_number(), whole(value).is_some_and(|number| (min..=max).contains(&number)))
            }
            Factor => {
                (value.is_number(), value.as_f64().is_some_and(|factor| (0.1..=16.0).contains(&factor)))
            }
            Flag => (value.is_boolean(), value.is_boolean()),
            Text => (value.is_string(), short(value)),
            Texts => (
                list.iter().all(Value::is_string),
                (1..=MAX_LIST).contains(&list.len()) && list.iter().all(short),
            ),
            OneOf(_) | KindName => {
                (value.is_string(), value.as_str().is_some_and(|word| self.words().contains(&word)))
            }
            Span => (value.is_array(), list.len() == 2 && list.iter().all(Value::is_number)),
            Saved => (value.is_object(), value.is_object()),
            SavedList => {
                let are_objects = list.iter().all(Value::is_object);
                (are_objects, are_objects && (1..=MAX_LIST).contains(&list.len()))
            }
            Interval => (value.is_string() || value.is_number(), short(value) || value.is_number()),
            SavedTree => (value.is_object(), value.is_object()),
            Window | Pair => {
                (value.is_array(), list.len() == 2 && list.iter().all(|end| Whole(0, MAX_DEPTH).judge(end).1))
            }
        }
    }

    pub fn rule(self) -> String {
        match self {
            Whole(min, max) => format!("a whole number from {min} to {max}"),
            Factor => "a number from 0.1 to 16".into(),
            Flag => "true or false".into(),
            Text => format!("text of at most {MAX_TEXT} characters"),
            Texts => format!("text of at most {MAX_TEXT} characters, or a list of 1 to {MAX_LIST} texts"),
            OneOf(_) | KindName => format!("one of {}", self.words().join(", ")),
            Span => "two numbers, [low, high]".into(),
            Saved => "a Series, or the object that its toJSON gives".into(),
            SavedList => format!("{}, or a list of 1 to {MAX_LIST} of those", Saved.rule()),
            Interval => "a duration such as \"10s\", or a number of milliseconds".into(),
            SavedTree => "a Tree, or the object that its toJSON gives".into(),
            Pair => "two whole numbers".into(),
            Window => "two whole numbers, [from, to]".into(),
        }
    }

    /// The members of its JSON Schema. They are written as text, which keeps their order and takes little code.
    pub fn schema(self) -> String {
        let list = |item: &str, least, most| {
            format!(r#""type":"array","items":{{{item}}},"minItems":{least},"maxItems":{most}"#)
        };
        let either = |one: Self, other: &str| format!(r#""anyOf":[{{{}}},{{{other}}}]"#, one.schema());
        match self {
            Whole(min, max) => format!(r#""type":"integer","minimum":{min},"maximum":{max}"#),
            Factor => r#""type":"number","minimum":0.1,"maximum":16"#.into(),
            Flag => r#""type":"boolean""#.into(),
            Text => format!(r#""type":"string","maxLength":{MAX_TEXT}"#),
            Texts => either(Text, &list(&Text.schema(), 1, MAX_LIST)),
            OneOf(_) | KindName => format!(r#""type":"string","enum":{}"#, Value::from(self.words())),
            SavedTree => r#""type":"object""#.into(),
            Window | Pair => list(&Whole(0, MAX_DEPTH).schema(), 2, 2),
            SavedList => either(Saved, &list(&Saved.schema(), 1, MAX_LIST)),
            Interval => either(Text, r#""type":"number","exclusiveMinimum":0"#),
            Span => list(r#""type":"number""#, 2, 2),
            Saved => r#""type":"object""#.into(),
        }
    }
}
