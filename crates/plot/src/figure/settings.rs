//! The keys of a figure, read into the types that the kinds draw from.

use crate::Error;
use crate::axes::ruler::Ruler;
use crate::figure::series::SeriesSet;
use crate::figure::subject::Subject;
use crate::figure::trees::PlottedTrees;
use crate::scene::theme::Theme;
use dripstone::units::format_duration;
use dripstone::{Favor, Policy};
use plotters::style::RGBColor;
use serde_json::{Map, Value};
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    /// Each with its label. In a series figure, they are those of the series.
    pub policies: Vec<(Policy, String)>,
    pub depth: u64,
    pub series: Option<Arc<SeriesSet>>,
    pub trees: Option<Arc<PlottedTrees>>,
    pub values: Option<[f64; 2]>,
    pub log_values: bool,
    pub width: i32,
    pub height: Option<i32>,
    pub theme: Theme,
    pub title: Option<String>,
    pub description: Option<String>,
    pub x_label: Option<String>,
    pub y_label: Option<String>,
    /// Neither window is empty, even at depth 0, where they reach past the depth.
    pub ranks: Range<u64>,
    pub depths: Range<u64>,
    pub cursor: Option<u64>,
    pub ruler: Ruler,
    pub favor: Favor,
    pub by_age: bool,
    pub paper: bool,
    pub dropped: bool,
    pub strip: bool,
    pub switches: bool,
    pub log: Option<bool>,
    pub fraction: bool,
    pub bounds: bool,
    pub envelope: bool,
    /// A place in `policies`.
    pub highlight: Option<usize>,
    pub points: bool,
    pub captions: bool,
    pub detail: bool,
    pub line_labels: bool,
    pub legend: bool,
    pub axes: bool,
    /// Whether every policy takes the accent colour, as in an overview.
    pub one_color: bool,
}

impl Settings {
    /// From keys whose types and limits have been checked, with their defaults filled in. It checks them against
    /// each other.
    pub fn read(map: &Map<String, Value>) -> Result<Self, Error> {
        let Subject { policies, ranks: all_ranks, ruler, series, trees } = Subject::read(map)?;
        let depth = all_ranks.end;
        let text = |key| map.get(key).and_then(Value::as_str);
        let number = |key| map.get(key).and_then(whole);
        let flag = |key| map.get(key) == Some(&Value::Bool(true));
        let window = |key| map.get(key).and_then(|ends| Some((whole(&ends[0])?, whole(&ends[1])?)));

        let refuse = |message| Err(Error::Range(format!("figure: {message}")));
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
        let highlight = number("highlight").map(|place| place as usize).filter(|_| trees.is_none());
        if let Some(place) = highlight.filter(|&place| place >= policies.len()) {
            return refuse(format!(
                "highlight counts from 0, so it must be less than the number of policies, {}, got {place}",
                policies.len()
            ));
        }
        let values = map.get("values").and_then(|ends| Some([ends[0].as_f64()?, ends[1].as_f64()?]));
        if values.is_some_and(|[low, high]| low > high) {
            return refuse(format!("values must run from the lower to the higher, got {}", map["values"]));
        }
        let log_values = text("valueAxis") == Some("log");
        if log_values && values.is_some_and(|[low, _]| low <= 0.0) {
            return refuse(format!("values must be above zero on a logarithmic axis, got {}", map["values"]));
        }
        let ranks = window("ranks").map_or(all_ranks.start..depth.max(1), |(from, to)| from..to);
        let depths = window("depths").unwrap_or((0, depth.max(1)));

        Ok(Self {
            policies,
            depth,
            series: series.map(Arc::new),
            trees: trees.map(Arc::new),
            values,
            log_values,
            width: number("width").unwrap_or(0) as i32,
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
            ranks,
            depths: depths.0.max(1)..depths.1 + 1,
            cursor: number("cursor"),
            ruler,
            favor: if text("favor") == Some("even") { Favor::Even } else { Favor::Recent },
            by_age: text("axis") == Some("age"),
            paper: text("style") == Some("paper"),
            dropped: flag("dropped"),
            strip: flag("strip"),
            switches: flag("switches"),
            log: map.get("log").and_then(Value::as_bool),
            fraction: flag("fraction"),
            bounds: flag("bounds"),
            envelope: flag("envelope"),
            highlight,
            points: flag("points"),
            captions: flag("captions"),
            detail: flag("detail"),
            line_labels: flag("lineLabels"),
            legend: flag("legend"),
            axes: flag("axes"),
            one_color: false,
        })
    }

    /// The depth whose retained set is shown.
    pub fn shown_depth(&self) -> u64 {
        self.cursor.unwrap_or(self.depth.min(self.depths.end - 1))
    }

    /// How long this many ranks take, if the figure is in time.
    pub fn in_time(&self, ranks: u64) -> Option<String> {
        let Ruler::Time(every) = self.ruler else { return None };
        Some(format_duration(ranks as f64 * every.as_secs_f64() * 1000.0))
    }

    /// The colour of a policy's retained strata.
    pub fn color(&self, index: usize) -> RGBColor {
        let palette = self.theme.palette();
        if self.paper || self.theme == Theme::Print {
            return palette.ink;
        }
        palette.series(if self.one_color { 0 } else { index })
    }
}

/// A whole number, however JSON spells it: `1e6` is one.
pub(crate) fn whole(value: &Value) -> Option<u64> {
    value.as_u64().or_else(|| {
        value.as_f64().filter(|&number| number as u64 as f64 == number).map(|number| number as u64)
    })
}

/// The items of a list, or a lone value as a list of one.
pub(crate) fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice)
}
