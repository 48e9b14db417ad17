//! The keys of a figure. This one table gives the checks, the JSON Schema, the command's flags and
//! the element's attributes.

use crate::figure::kind::Kind;
use crate::figure::settings::{items, whole};
use crate::kinds::KINDS;
use crate::{Error, MAX_SIDE};
use dripstone::MAX_DEPTH;
use serde_json::{Map, Value};

const MAX_LIST: usize = 24;
const MAX_TEXT: usize = 2000;

#[derive(Clone, Copy)]
enum Type {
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
}
use Type::*;

/// A value to suggest for each key that some kind requires.
const EXAMPLES: &[(&str, &str)] =
    &[("policy", "\"rpr:4\""), ("depth", "1024"), ("series", "a Series, or its JSON")];

#[rustfmt::skip]
const FIELDS: &[(&str, Type, &str)] = &[
    ("policy", Texts, "A policy's spelling, or a list of them. An overview has the paper's twelve by default, and a frontier marks any that are given."),
    ("depth", Whole(0, MAX_DEPTH), "How many observations have been deposited."),
    ("series", Saved, "For a series figure, in place of a policy and a depth: a saved Series."),
    ("kind", KindName, "What to draw; drip by default."),
    ("every", Interval, "The time from one observation to the next, such as 10s. Ranks, depths, ages and gaps are then shown as time."),
    ("favor", OneOf(&["recent", "even"]), "For a frontier: compare gaps relative to their age, the default, or the widest gap anywhere."),
    ("width", Whole(16, MAX_SIDE), "Width in pixels; 720 by default, and 960 for a panel or an overview."),
    ("height", Whole(16, MAX_SIDE), "Height in pixels; by default, what suits the kind and the width."),
    ("theme", OneOf(&["light", "dark", "print", "auto"]), "Colours; light by default. auto follows the reader's colour scheme."),
    ("title", Text, "A heading above the figure."),
    ("description", Text, "Text for screen readers, in place of the generated one."),
    ("labels", Texts, "A name for each policy, in place of its spelling."),
    ("xLabel", Text, "The title of the horizontal axis."),
    ("yLabel", Text, "The title of the vertical axis."),
    ("ranks", Window, "Show only the ranks from the first up to, but not including, the second."),
    ("depths", Window, "Show only the depths from the first to the second."),
    ("values", Span, "For a series: fix the vertical axis, from the first value to the second."),
    ("cursor", Whole(0, MAX_DEPTH), "Mark this depth, and show what is retained there."),
    ("axis", OneOf(&["rank", "age"]), "Place strata by rank, the default, or by age on a logarithmic axis."),
    ("style", OneOf(&["color", "paper"]), "Drips in colour, the default, or in the paper's plain black."),
    ("dropped", Flag, "Show the drips of dropped strata; on by default."),
    ("strip", Flag, "Show the retained strata beneath the drips."),
    ("switches", Flag, "Mark the depths at which the policy in force changes."),
    ("log", Flag, "Use logarithmic axes for size, and a logarithmic vertical axis for gaps. Steep relative gaps get one by default."),
    ("fraction", Flag, "Show size as a fraction of the depth."),
    ("bounds", Flag, "Show the guarantees on size and gaps; on by default."),
    ("points", Flag, "Draw a series as dots joined by a line, as suits one that holds only samples."),
    ("captions", Flag, "Show the name and the counts above each plot; on by default."),
    ("detail", Flag, "Magnify a part of a crowded drip plot in its empty corner; on by default."),
    ("lineLabels", Flag, "Name each of a chart's lines beside it; on by default."),
    ("legend", Flag, "Show the legend; on by default."),
    ("axes", Flag, "Show axes and captions; on by default."),
    ("output", Text, "For the command: the file to write, ending in .svg, .png, .pdf or .gif."),
    ("scale", Factor, "For PNG and GIF: image pixels for each pixel of the figure; 1 by default."),
    ("frames", Whole(2, 600), "For GIF: how many frames; 48 by default."),
    ("version", Whole(1, 1), "The version of this description."),
];

/// Refuses unknown keys and wrong values.
pub(crate) fn check(figure: &Map<String, Value>) -> Result<(), Error> {
    if let Some(version) = figure.get("version").and_then(whole).filter(|&version| version > 1) {
        return Err(Error::Range(format!(
            "figure: version {version} is newer than this release reads (1); update dripstone"
        )));
    }
    for (key, value) in figure {
        let Some(&(_, expected, _)) = FIELDS.iter().find(|(name, ..)| name == key) else {
            let names: Vec<_> = FIELDS.iter().map(|&(name, ..)| name).collect();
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

/// Refuses a figure that lacks any of these keys, or has both a series and what a series brings with it.
pub(crate) fn require(figure: &Map<String, Value>, required: &[&str]) -> Result<(), Error> {
    let has = |key| figure.contains_key(key);
    if has("series") && !required.contains(&"series") {
        return Err(Error::Shape("figure: only a series figure takes a series; add kind: \"series\"".into()));
    }
    if has("series") && (has("policy") || has("depth")) {
        return Err(Error::Shape(
            "figure: a series has its own policy and depth; leave those keys out".into(),
        ));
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

impl Type {
    /// The words to choose from, if it is a choice.
    fn words(self) -> Vec<&'static str> {
        match self {
            OneOf(words) => words.to_vec(),
            KindName => KINDS.iter().map(|kind| kind.name()).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether a value has the right type, and whether it is allowed.
    fn judge(self, value: &Value) -> (bool, bool) {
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
            Interval => (value.is_string() || value.is_number(), short(value) || value.is_number()),
            Window => {
                (value.is_array(), list.len() == 2 && list.iter().all(|end| Whole(0, MAX_DEPTH).judge(end).1))
            }
        }
    }

    fn rule(self) -> String {
        match self {
            Whole(min, max) => format!("a whole number from {min} to {max}"),
            Factor => "a number from 0.1 to 16".into(),
            Flag => "true or false".into(),
            Text => format!("text of at most {MAX_TEXT} characters"),
            Texts => format!("text of at most {MAX_TEXT} characters, or a list of 1 to {MAX_LIST} texts"),
            OneOf(_) | KindName => format!("one of {}", self.words().join(", ")),
            Span => "two numbers, [low, high]".into(),
            Saved => "a Series, or the object that its toJSON gives".into(),
            Interval => "a duration such as \"10s\", or a number of milliseconds".into(),
            Window => "two whole numbers, [from, to]".into(),
        }
    }

    /// The members of its JSON Schema. They are written as text, which keeps their order and takes little code.
    fn schema(self) -> String {
        let list = |item: &str, least, most| {
            format!(r#""type":"array","items":{{{item}}},"minItems":{least},"maxItems":{most}"#)
        };
        let text_or = |other: &str| format!(r#""anyOf":[{{{}}},{{{other}}}]"#, Text.schema());
        match self {
            Whole(min, max) => format!(r#""type":"integer","minimum":{min},"maximum":{max}"#),
            Factor => r#""type":"number","minimum":0.1,"maximum":16"#.into(),
            Flag => r#""type":"boolean""#.into(),
            Text => format!(r#""type":"string","maxLength":{MAX_TEXT}"#),
            Texts => text_or(&list(&Text.schema(), 1, MAX_LIST)),
            OneOf(_) | KindName => format!(r#""type":"string","enum":{}"#, Value::from(self.words())),
            Window => list(&Whole(0, MAX_DEPTH).schema(), 2, 2),
            Interval => text_or(r#""type":"number","exclusiveMinimum":0"#),
            Span => list(r#""type":"number""#, 2, 2),
            Saved => r#""type":"object""#.into(),
        }
    }
}

/// The JSON Schema of one figure.
pub fn schema() -> String {
    let property = |&(name, kind, description): &(&str, Type, &str)| {
        format!(r#""{name}":{{{},"description":{}}}"#, kind.schema(), Value::from(description))
    };
    let requirement = |kind: &&dyn Kind| {
        let (name, required) = (kind.name(), Value::from(kind.required().to_vec()));
        // A figure that names no kind is of the first.
        let named = if name == KINDS[0].name() { "" } else { r#","required":["kind"]"# };
        format!(
            r#"{{"if":{{"properties":{{"kind":{{"const":"{name}"}}}}{named}}},"then":{{"required":{required}}}}}"#
        )
    };
    let properties = FIELDS.iter().map(property).collect::<Vec<_>>().join(",");
    let requirements = KINDS.iter().map(requirement).collect::<Vec<_>>().join(",");
    format!(
        r#"{{"type":"object","additionalProperties":false,"properties":{{{properties}}},"allOf":[{requirements}]}}"#
    )
}
