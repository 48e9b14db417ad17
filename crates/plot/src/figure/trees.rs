//! The trees of a tree figure: one, or the true tree and the rebuilt one with their differences.

use super::settings::whole;
use crate::Error;
use dripstone::Tree;
use dripstone::column::records::{Json, View};
use serde_json::{Map, Value};
use std::ops::Range;

#[derive(Debug)]
pub(crate) struct PlottedTrees {
    pub tree: PlottedTree,
    pub truth: Option<PlottedTree>,
    /// Two leaves to trace back to their common ancestor.
    pub pair: Option<[usize; 2]>,
}

#[derive(Debug)]
pub(crate) struct PlottedTree {
    pub tree: Tree,
    /// The nodes whose clades the other tree lacks, ascending.
    pub unmatched: Vec<usize>,
}

impl PlottedTrees {
    pub fn read(figure: &Map<String, Value>) -> Result<Option<Self>, Error> {
        let read = |key| figure.get(key).map(|json| Tree::from_json(&Saved(json))).transpose();
        let Some(tree) = read("tree")? else { return Ok(None) };
        let truth = read("trueTree")?;

        let leaf = |number: &Value| match whole(number).filter(|&leaf| leaf < tree.leaves() as u64) {
            Some(leaf) => Ok(leaf as usize),
            None => Err(Error::Range(format!(
                "figure: pair must be two leaves, from 0 to {}, got {number}",
                tree.leaves() - 1
            ))),
        };
        let pair = match figure.get("pair") {
            Some(pair) => Some([leaf(&pair[0])?, leaf(&pair[1])?]),
            None => None,
        };
        let Some(truth) = truth else {
            return Ok(Some(Self { tree: PlottedTree { tree, unmatched: Vec::new() }, truth: None, pair }));
        };
        let (invented, lost) = (tree.clades_missing_from(&truth)?, truth.clades_missing_from(&tree)?);
        let truth = Some(PlottedTree { tree: truth, unmatched: lost });
        Ok(Some(Self { tree: PlottedTree { tree, unmatched: invented }, truth, pair }))
    }

    /// The true tree first.
    pub fn all(&self) -> impl Iterator<Item = &PlottedTree> {
        self.truth.iter().chain([&self.tree])
    }

    /// From the oldest root to the newest leaf.
    pub fn ranks(&self) -> Range<u64> {
        let ranks = || self.all().flat_map(|own| own.tree.ranks()).map(|&rank| rank.max(0) as u64);
        ranks().min().unwrap_or(0)..ranks().max().unwrap_or(0) + 1
    }
}

impl PlottedTree {
    /// How many nodes are neither a leaf nor the root, whose clade every tree has.
    pub fn branchings(&self) -> u64 {
        (self.tree.nodes() - self.tree.leaves()).saturating_sub(1) as u64
    }
}

struct Saved<'a>(&'a Value);

impl Json for Saved<'_> {
    fn view(&self) -> View {
        match self.0 {
            Value::Null => View::Null,
            Value::Bool(flag) => View::Flag(*flag),
            Value::Number(number) => number.as_f64().map_or(View::Other, View::Number),
            Value::String(text) => View::Text(text.clone()),
            Value::Array(_) => View::List,
            Value::Object(_) => View::Object,
        }
    }

    fn field(&self, key: &str) -> Option<Self> {
        self.0.get(key).map(Self)
    }

    fn item(&self, index: usize) -> Option<Self> {
        self.0.get(index).map(Self)
    }
}
