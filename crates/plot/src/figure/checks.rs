//! Refusing a bad description, with the key at fault and the fix.

use super::fields::{EXAMPLES, FIELDS, Field};
use super::settings::whole;
use crate::Error;
use serde_json::{Map, Value};

/// Refuses unknown keys and wrong values.
pub(super) fn check(figure: &Map<String, Value>) -> Result<(), Error> {
    if let Some(version) = figure.get("version").and_then(whole).filter(|&version| version > 1) {
        return Err(Error::Range(format!(
            "figure: version {version} is newer than this release reads (1); update dripstone"
        )));
    }
    for (key, value) in figure {
        let Some(Field { takes: expected, .. }) = FIELDS.iter().find(|field| field.key == key) else {
            let names: Vec<_> = FIELDS.iter().map(|field| field.key).collect();
            let hint =
                suggestion(key, &names).unwrap_or_else(|| format!("; the keys are {}", names.join(", ")));
            return Err(Error::Shape(format!("figure: unknown key {}{hint}", shown(&key.as_str().into()))));
        };
        let (right_type, allowed) = expected.judge(value);
        if !allowed {
            let hint = value.as_str().and_then(|word| suggestion(word, &expected.words()));
            let message = format!(
                "figure: {key} must be {}, got {}{}",
                expected.rule(),
                shown(value),
                hint.unwrap_or_default()
            );
            return Err(if right_type { Error::Range(message) } else { Error::Shape(message) });
        }
    }
    Ok(())
}

/// Refuses a figure that lacks any of these keys, or has both data and what that data brings with it.
pub(super) fn require(figure: &Map<String, Value>, required: &[&str]) -> Result<(), Error> {
    let has = |key| figure.contains_key(key);
    for data in ["series", "tree"].into_iter().filter(|&key| has(key)) {
        let refuse = |message| Err(Error::Shape(format!("figure: {message}")));
        if !required.contains(&data) {
            return refuse(format!("only a {data} figure takes a {data}; add kind: \"{data}\""));
        }
        if has("policy") || has("depth") {
            return refuse(format!("a {data} has its own policy and depth; leave those keys out"));
        }
    }
    let Some(key) = required.iter().find(|&&key| !figure.contains_key(key)) else { return Ok(()) };
    let example = EXAMPLES.iter().find(|(name, _)| name == key).map_or("…", |(_, example)| example);
    Err(Error::Shape(format!("figure: {key} is missing; add {key}: {example}")))
}

fn suggestion(word: &str, known: &[&str]) -> Option<String> {
    let word: String = word.chars().take(40).map(|c| c.to_ascii_lowercase()).collect();
    let likeness = |name: &str| strsim::jaro_winkler(&word, &name.to_ascii_lowercase());
    let best = known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?;
    (likeness(best) > 0.75).then(|| format!("; did you mean \"{best}\"?"))
}

fn shown(value: &Value) -> String {
    let text = value.to_string();
    text.char_indices().nth(60).map_or_else(|| text.clone(), |(end, _)| format!("{}…", &text[..end]))
}
