//! What the schema says of each kind, against what changes its picture.

use dripstone::Series;
use dripstone_plot::Figure;
use serde_json::{Value, json};

fn svg(figure: &Value) -> Option<String> {
    Some(Figure::from_json(&figure.to_string()).ok()?.compose().ok()?.to_svg())
}

fn with(figure: &Value, key: &str, value: &Value) -> Value {
    let mut figure = figure.clone();
    figure[key] = value.clone();
    figure
}

/// Each kind's part of the schema, with a figure that shows all that the kind can.
fn examples(schema: &Value) -> Vec<(&Value, Value)> {
    let mut series = Series::new("recent:20".parse().unwrap()).unwrap();
    (1..=3000).for_each(|value| series.add(value.into()).unwrap());
    let example = |rule: &Value| {
        let kind = &rule["if"]["properties"]["kind"]["const"];
        let policies = if kind == "slots" { ["steady:16", "tilted:16"] } else { ["fr:3", "crpr:30"] };
        match rule["then"]["properties"].get("policy") {
            Some(_) => Some(json!({ "kind": kind, "policy": policies, "depth": 3000 })),
            None if kind == "tree" => {
                let tree = json!({ "parent": [2, 2, -1], "rank": [99, 99, 5] });
                Some(json!({ "kind": kind, "tree": tree, "trueTree": tree }))
            }
            None => (kind == "series").then(|| json!({ "kind": kind, "series": series })),
        }
    };
    schema["allOf"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|rule| Some((&rule["then"], example(rule)?)))
        .collect()
}

/// Values to try for a key, unless it holds data or is only for the command.
fn trials(key: &str, property: &Value) -> Vec<Value> {
    match (key, property["type"].as_str()) {
        ("kind" | "depth" | "output" | "scale" | "frames" | "version", _) => vec![],
        ("pair", _) => vec![json!([0, 1])],
        ("every", _) => vec![json!("10s")],
        ("labels", _) => vec![json!("a"), json!(["a", "b"])],
        (_, Some("boolean")) => vec![json!(true), json!(false)],
        (_, Some("integer")) => vec![json!(1), json!(500)],
        (_, Some("array")) => vec![json!([10, 90])],
        (_, Some("string")) => property["enum"].as_array().cloned().unwrap_or(vec![json!("text")]),
        _ => vec![],
    }
}

#[test]
fn a_kind_lists_exactly_the_keys_that_change_it_and_their_true_defaults() {
    let schema: Value = serde_json::from_str(&dripstone_plot::schema()).unwrap();
    for (kind, figure) in examples(&schema) {
        let plain = svg(&figure).unwrap();
        for (key, property) in schema["properties"].as_object().unwrap() {
            let (trials, listed) = (trials(key, property), kind["properties"].get(key));
            if trials.is_empty() {
                continue;
            }
            let changes = |value| svg(&with(&figure, key, value)).is_some_and(|changed| changed != plain);
            assert_eq!(trials.iter().any(changes), listed.is_some(), "{key} in {}", kind["title"]);
            let default = listed.and_then(|own| own.get("default")).or(property.get("default"));
            assert!(!default.is_some_and(changes), "the default of {key} in {}", kind["title"]);
        }
    }
}
