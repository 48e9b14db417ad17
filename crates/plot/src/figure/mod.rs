mod fields;

pub use fields::schema;

use crate::theme::Theme;
use crate::{Error, Scene, kinds};
use dripstone::{CATALOGUE, Policy};
use fields::{items, whole};
use serde_json::Value;
use std::ops::Range;

/// The most pixels that a picture may have on a side.
pub const MAX_SIDE: u64 = 16_384;

/// The depth of the paper's plots.
const PAPER_DEPTH: u64 = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Drip,
    Size,
    Gaps,
    RelativeGaps,
    Record,
    Panel,
    Overview,
}

/// A checked description of a figure. [`schema`] lists its keys.
#[derive(Clone, Debug)]
pub struct Figure {
    pub(crate) kind: Kind,
    /// Each with its label.
    pub(crate) policies: Vec<(Policy, String)>,
    pub(crate) depth: u64,
    pub(crate) width: Option<i32>,
    pub(crate) height: Option<i32>,
    pub(crate) theme: Theme,
    pub(crate) title: Option<String>,
    pub(crate) description: Option<String>,
    pub(crate) x_label: Option<String>,
    pub(crate) y_label: Option<String>,
    /// Neither window is empty, even at depth 0, where they reach past the depth.
    pub(crate) ranks: Range<u64>,
    pub(crate) depths: Range<u64>,
    pub(crate) cursor: Option<u64>,
    pub(crate) by_age: bool,
    pub(crate) paper: bool,
    pub(crate) dropped: bool,
    pub(crate) strip: bool,
    pub(crate) switches: bool,
    pub(crate) log: Option<bool>,
    pub(crate) fraction: bool,
    pub(crate) bounds: bool,
    pub(crate) legend: bool,
    pub(crate) axes: bool,
}

impl Figure {
    /// Reads and checks a description.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        let value =
            serde_json::from_str(json).map_err(|error| Error::Shape(format!("figure: not JSON: {error}")))?;
        let Value::Object(map) = value else {
            return Err(Error::Shape(
                "figure: must be an object, as in { policy: \"rpr:4\", depth: 1024 }".into(),
            ));
        };
        fields::check(&map)?;
        let text = |key| map.get(key).and_then(Value::as_str);
        let texts =
            |key| map.get(key).map(|value| items(value).iter().filter_map(Value::as_str).collect::<Vec<_>>());
        let number = |key| map.get(key).and_then(whole);
        let flag = |key, default| map.get(key).and_then(Value::as_bool).unwrap_or(default);
        let window = |key| map.get(key).and_then(|ends| Some((whole(&ends[0])?, whole(&ends[1])?)));
        let missing = |key, example| Error::Shape(format!("figure: {key} is missing; add {key}: {example}"));

        let kind = match text("kind") {
            Some("size") => Kind::Size,
            Some("gaps") => Kind::Gaps,
            Some("relative-gaps") => Kind::RelativeGaps,
            Some("record") => Kind::Record,
            Some("panel") => Kind::Panel,
            Some("overview") => Kind::Overview,
            _ => Kind::Drip,
        };
        let policies = match (texts("policy"), kind) {
            (Some(spellings), _) => {
                spellings.into_iter().map(str::parse).collect::<Result<Vec<Policy>, _>>()?
            }
            (None, Kind::Overview) => paper_policies()?,
            (None, _) => return Err(missing("policy", "\"rpr:4\"")),
        };
        let depth = number("depth")
            .or((kind == Kind::Overview).then_some(PAPER_DEPTH))
            .ok_or_else(|| missing("depth", "1024"))?;
        for policy in &policies {
            policy.size_bound(depth)?;
        }
        let labels: Vec<_> = match texts("labels") {
            Some(labels) => labels.into_iter().map(String::from).collect(),
            None => policies.iter().map(Policy::to_string).collect(),
        };
        let refuse = |message| Err(Error::Range(format!("figure: {message}")));
        if labels.len() != policies.len() {
            return refuse(format!(
                "labels must have one text for each of the {} policies, got {}",
                policies.len(),
                labels.len()
            ));
        }
        for (key, (from, to)) in ["ranks", "depths"].into_iter().filter_map(|key| Some((key, window(key)?))) {
            if to > depth || to == 0 || from > to || (from == to && key == "ranks") {
                return refuse(format!(
                    "{key} must be a window that is not empty, within the depth, {depth}, got [{from}, {to}]"
                ));
            }
        }
        if let Some(cursor) = number("cursor").filter(|&cursor| cursor > depth) {
            return refuse(format!("cursor must be at most the depth, {depth}, got {cursor}"));
        }
        let [ranks, depths] = ["ranks", "depths"].map(|key| window(key).unwrap_or((0, depth.max(1))));

        Ok(Self {
            kind,
            policies: policies.into_iter().zip(labels).collect(),
            depth,
            width: number("width").map(|width| width as i32),
            height: number("height").map(|height| height as i32),
            theme: match text("theme") {
                Some("dark") => Theme::Dark,
                Some("print") => Theme::Print,
                Some("auto") => Theme::Auto,
                _ => Theme::Light,
            },
            title: text("title").filter(|title| !title.trim().is_empty()).map(String::from),
            description: text("description").map(String::from),
            x_label: text("xLabel").map(String::from),
            y_label: text("yLabel").map(String::from),
            ranks: ranks.0..ranks.1,
            depths: depths.0.max(1)..depths.1 + 1,
            cursor: number("cursor"),
            by_age: text("axis") == Some("age"),
            paper: text("style") == Some("paper"),
            dropped: flag("dropped", true),
            strip: flag("strip", kind == Kind::Panel),
            switches: flag("switches", false),
            log: map.get("log").and_then(Value::as_bool),
            fraction: flag("fraction", false),
            bounds: flag("bounds", true),
            legend: flag("legend", true),
            axes: flag("axes", true),
        })
    }

    /// Lays the figure out. It fails if the size given leaves no room for the plots.
    pub fn compose(&self) -> Result<Scene, Error> {
        kinds::compose(self)
    }

    /// The depth whose retained set is shown.
    pub(crate) fn moment(&self) -> u64 {
        self.cursor.unwrap_or(self.depth.min(self.depths.end - 1))
    }
}

fn paper_policies() -> Result<Vec<Policy>, dripstone::Error> {
    CATALOGUE
        .iter()
        .flat_map(|family| family.examples.map(|arguments| Policy::new(family, arguments)))
        .collect()
}
