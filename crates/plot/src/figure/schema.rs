//! The JSON Schema. It is written as text, which keeps the order of its members, and has only standard keywords.

use super::fields::{FIELDS, Field};
use super::kind::Kind;
use crate::kinds::KINDS;
use serde_json::Value;

/// The JSON Schema of one figure.
///
/// `allOf` has a rule for each kind, whose `then` gives the kind's title, the keys that it requires and, as
/// `properties`, the keys that it reads.
pub fn schema() -> String {
    let properties = joined(FIELDS.iter().map(property));
    let rules = joined(KINDS.iter().map(|&kind| rule(kind)));
    format!(
        r#"{{"type":"object","additionalProperties":false,"properties":{{{properties}}},"allOf":[{rules}]}}"#
    )
}

fn property(Field { key, label, takes, description, default }: &Field) -> String {
    let (takes, description) = (takes.schema(), Value::from(*description));
    let default = default.map(|json| format!(r#","default":{json}"#)).unwrap_or_default();
    format!(r#""{key}":{{{takes},"title":"{label}","description":{description}{default}}}"#)
}

fn rule(kind: &dyn Kind) -> String {
    let (name, title, required) = (kind.name(), kind.title(), Value::from(kind.required().to_vec()));
    // A figure that names no kind is of the first.
    let named = if name == KINDS[0].name() { "" } else { r#","required":["kind"]"# };
    let condition = format!(r#"{{"properties":{{"kind":{{"const":"{name}"}}}}{named}}}"#);

    let (own_keys, own_defaults) = (kind.keys(), kind.defaults());
    let named_keys: Vec<_> = KINDS.iter().flat_map(|kind| kind.keys()).collect();
    let keys = FIELDS
        .iter()
        .map(|field| field.key)
        .filter(|key| own_keys.contains(key) || !named_keys.contains(key));
    let properties = joined(keys.map(|key| match own_defaults.iter().find(|(own, _)| *own == key) {
        Some((_, default)) => format!(r#""{key}":{{"default":{default}}}"#),
        None => format!(r#""{key}":{{}}"#),
    }));
    format!(
        r#"{{"if":{condition},"then":{{"title":"{title}","required":{required},"properties":{{{properties}}}}}}}"#
    )
}

fn joined(members: impl Iterator<Item = String>) -> String {
    members.collect::<Vec<_>>().join(",")
}
