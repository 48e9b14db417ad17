//! The keys of a figure. This one table gives the checks, the defaults, the JSON Schema, the command's flags,
//! the element's attributes and the explorer's controls.

use super::types::MAX_LIST;
use super::types::Type::{self, *};
use crate::MAX_SIDE;
use dripstone::MAX_DEPTH;

pub(super) struct Field {
    pub key: &'static str,
    /// A name for its control.
    pub label: &'static str,
    pub takes: Type,
    pub description: &'static str,
    /// As JSON. A kind may have its own instead.
    pub default: Option<&'static str>,
}

const fn field(key: &'static str, label: &'static str, takes: Type, description: &'static str) -> Field {
    Field { key, label, takes, description, default: None }
}

impl Field {
    const fn or(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self }
    }
}

/// The most used come first. Each kind names those that it reads, and a key that none names applies to all.
#[rustfmt::skip]
pub(super) const FIELDS: &[Field] = &[
    field("kind", "Kind", KindName, "What to draw; drip by default.").or(r#""drip""#),
    field("policy", "Policies", Texts, "A policy's spelling or a retention such as 1s:10m,1m:2d, or a list of them. An overview has the paper's twelve by default, and a frontier marks any that are given."),
    field("depth", "Depth", Whole(0, MAX_DEPTH), "How many observations have been deposited."),
    field("series", "Series", SavedList, "For a series figure, in place of a policy and a depth: a saved Series, or a list of them."),
    field("tree", "Tree", SavedTree, "For a tree figure, in place of a policy and a depth: a saved Tree."),
    field("trueTree", "True tree", SavedTree, "For a tree: the true tree of the same leaves. It is drawn alongside, and lost and invented branchings are marked."),
    field("title", "Title", Text, "A heading above the figure."),
    field("width", "Width", Whole(16, MAX_SIDE), "Width in pixels; 720 by default, and 960 for a panel or an overview.").or("720"),
    field("height", "Height", Whole(16, MAX_SIDE), "Height in pixels; by default, what suits the kind and the width."),
    field("theme", "Theme", OneOf(&["light", "dark", "print", "auto"]), "Colours; light by default. auto follows the reader's colour scheme.").or(r#""light""#),
    field("style", "Style", OneOf(&["color", "paper"]), "Drips in colour, the default, or in the paper's plain black.").or(r#""color""#),
    field("axis", "Axis", OneOf(&["rank", "age"]), "Place strata by rank, the default, or by age on a logarithmic axis.").or(r#""rank""#),
    field("valueAxis", "Value axis", OneOf(&["linear", "log"]), "For a series: the scale of the vertical axis; linear by default. The caption counts the values that log cannot show.").or(r#""linear""#),
    field("every", "Interval", Interval, "The time from one observation to the next, such as 10s. Ranks, depths, ages and gaps are then shown as time."),
    field("favor", "Favour", OneOf(&["recent", "even"]), "For a frontier: compare gaps relative to their age, the default, or the widest gap anywhere.").or(r#""recent""#),
    field("labels", "Names", Texts, "A name for each policy or series, in place of its spelling."),
    field("xLabel", "Horizontal axis title", Text, "The title of the horizontal axis."),
    field("yLabel", "Vertical axis title", Text, "The title of the vertical axis."),
    field("description", "Alt text", Text, "Text for screen readers, in place of the generated one."),
    field("ranks", "Ranks shown", Window, "Show only the ranks from the first up to, but not including, the second."),
    field("depths", "Depths shown", Window, "Show only the depths from the first to the second."),
    field("values", "Values shown", Span, "For a series: fix the vertical axis, from the first value to the second."),
    field("pair", "Pair of leaves", Pair, "For a tree: trace these two leaves, numbered from 0, back to their common ancestor."),
    field("cursor", "Cursor", Whole(0, MAX_DEPTH), "Mark this depth, and show what is retained there."),
    field("dropped", "Dropped drips", Flag, "Show the drips of dropped strata; on by default.").or("true"),
    field("strip", "Strip of what is kept", Flag, "Show the retained strata beneath the drips.").or("false"),
    field("switches", "Changes of rule", Flag, "Mark the depths at which the policy in force changes.").or("false"),
    field("log", "Logarithmic", Flag, "Use logarithmic axes for size, and a logarithmic vertical axis for gaps. Steep relative gaps get one by default."),
    field("fraction", "Size as a fraction", Flag, "Show size as a fraction of the depth.").or("false"),
    field("bounds", "Guarantees", Flag, "Show the guarantees on size and gaps; on by default.").or("true"),
    field("envelope", "Envelopes", Flag, "Draw a chart's lines along the tops of their saw teeth, which makes several easier to compare.").or("false"),
    field("highlight", "Highlighted line", Whole(0, MAX_LIST as u64 - 1), "Bring one of a chart's lines forward, by its place in the list of policies, counted from 0."),
    field("original", "Original", Saved, "For a series: a finer Series of the same values, drawn behind it in grey."),
    field("points", "Dots", Flag, "Draw a series as dots joined by a line, as suits one that holds only samples.").or("false"),
    field("captions", "Captions", Flag, "Show the name and the counts above each plot; on by default.").or("true"),
    field("detail", "Magnified detail", Flag, "Magnify a part of a crowded drip plot in its empty corner; on by default.").or("true"),
    field("lineLabels", "Names on lines", Flag, "Name each of a chart's lines beside it; on by default.").or("true"),
    field("legend", "Legend", Flag, "Show the legend; on by default.").or("true"),
    field("axes", "Axes", Flag, "Show axes and captions; on by default.").or("true"),
    field("output", "Output file", Text, "For the command: the file to write, ending in .svg, .png, .pdf or .gif."),
    field("scale", "Scale", Factor, "For PNG and GIF: image pixels for each pixel of the figure; 1 by default.").or("1"),
    field("frames", "Frames", Whole(2, 600), "For GIF: how many frames; 48 by default.").or("48"),
    field("version", "Version", Whole(1, 1), "The version of this description."),
];

/// A value to suggest for each key that some kind requires.
pub(super) const EXAMPLES: &[(&str, &str)] = &[
    ("policy", "\"rpr:4\""),
    ("depth", "1024"),
    ("series", "a Series, or its JSON"),
    ("tree", "a Tree, or its JSON"),
];
