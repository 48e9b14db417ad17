//! A population's family tree: rebuilt from its columns, compared with another, and written for other tools.

mod build;
mod json;
mod text;
mod trie;

pub use build::{build_tree, build_tree_with_progress};
pub use json::{FORMAT, VERSION};

use crate::error::refuse;
use crate::{Error, MAX_DEPTH};
use alloc::{string::String, string::ToString, vec, vec::Vec};
use core::ops::Range;

/// The rank of a root whose children have no ancestor in common.
pub const UNRELATED: i64 = -1;

/// A rooted tree whose nodes are numbered from 0, the leaves first. Every other node has at least two children.
///
/// ```
/// use dripstone::Tree;
/// let tree = Tree::new(vec![Some(4), Some(3), Some(4), None, Some(3)], vec![9, 9, 8, 2, 5])?;
/// assert_eq!((tree.leaves(), tree.nodes(), tree.root()), (3, 5, 3));
/// assert_eq!(tree.to_newick(), "((0:4,2:3):3,1:7);\n");
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    parents: Vec<Option<usize>>,
    ranks: Vec<i64>,
    labels: Vec<String>,
    preorder: Vec<usize>,
    rows: Vec<Range<usize>>,
}

impl Tree {
    /// A tree from each node's parent and rank, such as the true tree of a simulation. A leaf's label is its number.
    pub fn new(parents: Vec<Option<usize>>, ranks: Vec<i64>) -> Result<Self, Error> {
        let root = check_links(&parents, &ranks)?;
        let leaves = count_leaves(&parents)?;
        let preorder = preorder(&parents, leaves, root);
        if preorder.len() < parents.len() {
            refuse!(OutOfRange, "tree: every node must descend from the root, but some parents form a cycle");
        }
        let rows = rows(&parents, leaves, &preorder);
        Ok(Self {
            parents,
            ranks,
            labels: (0..leaves).map(|leaf| leaf.to_string()).collect(),
            preorder,
            rows,
        })
    }

    /// The same tree with a label for each leaf, in order.
    pub fn with_labels(self, labels: impl IntoIterator<Item = impl Into<String>>) -> Result<Self, Error> {
        let labels: Vec<String> = labels.into_iter().map(Into::into).collect();
        if labels.len() != self.leaves() {
            refuse!(
                OutOfRange,
                "tree: labels must have one text for each of the {} leaves, got {}",
                self.leaves(),
                labels.len()
            );
        }
        Ok(Self { labels, ..self })
    }

    /// How many leaves there are.
    pub fn leaves(&self) -> usize {
        self.labels.len()
    }

    /// How many nodes there are, the leaves included.
    pub fn nodes(&self) -> usize {
        self.parents.len()
    }

    /// The node that has no parent.
    pub fn root(&self) -> usize {
        self.preorder[0]
    }

    /// Each node's parent.
    pub fn parents(&self) -> &[Option<usize>] {
        &self.parents
    }

    /// For each leaf, its newest rank. For each other node, the last rank that its descendants are seen to
    /// share, or [`UNRELATED`].
    pub fn ranks(&self) -> &[i64] {
        &self.ranks
    }

    /// Each leaf's label.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// The nodes as they are written and drawn: each before its descendants, and of two siblings, the one with the
    /// lowest-numbered leaf first. So two trees of one population list their leaves alike wherever they can.
    pub fn preorder(&self) -> &[usize] {
        &self.preorder
    }

    /// For each node, where its leaves stand among all the leaves in [`Tree::preorder`].
    pub fn rows(&self) -> &[Range<usize>] {
        &self.rows
    }

    /// The nodes whose clade, the set of leaves below them, is not a clade of `other`. Leaves are matched by number.
    ///
    /// Asked of a true tree, they are the branchings that a rebuilt one lost. Asked of the rebuilt one, they
    /// are those that it invented.
    ///
    /// ```
    /// use dripstone::Tree;
    /// let truth = Tree::new(vec![Some(4), Some(4), Some(3), None, Some(3)], vec![9, 9, 9, 2, 5])?;
    /// let blurred = Tree::new(vec![Some(3), Some(3), Some(3), None], vec![9, 9, 9, 0])?;
    /// assert_eq!(truth.clades_missing_from(&blurred)?, [4]);
    /// assert!(blurred.clades_missing_from(&truth)?.is_empty());
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn clades_missing_from(&self, other: &Self) -> Result<Vec<usize>, Error> {
        let leaves = self.leaves();
        if leaves != other.leaves() {
            refuse!(
                OutOfRange,
                "tree: trees to compare must have the same leaves, got {leaves} and {}",
                other.leaves()
            );
        }
        // Every clade of `other` is an unbroken range of its rows, so any other set of leaves is none (Day, 1985).
        let mut reach = other.rows[..leaves].to_vec();
        reach.resize(self.nodes(), Range { start: leaves, end: 0 });
        widen_upwards(&mut reach, &self.parents, &self.preorder);
        // Preorder lists the ranges by their starts, and the longest first.
        let key = |rows: &Range<usize>| (rows.start, leaves - rows.end);
        let is_shared = |node: usize| {
            reach[node].len() == self.rows[node].len()
                && other
                    .preorder
                    .binary_search_by_key(&key(&reach[node]), |&own| key(&other.rows[own]))
                    .is_ok()
        };
        Ok((leaves..self.nodes()).filter(|&node| !is_shared(node)).collect())
    }
}

/// Refuses a parent or a rank that cannot be, and gives the root.
fn check_links(parents: &[Option<usize>], ranks: &[i64]) -> Result<usize, Error> {
    let nodes = parents.len();
    if ranks.len() != nodes {
        refuse!(OutOfRange, "tree: each of the {nodes} nodes must have one rank, got {}", ranks.len());
    }
    for (node, (&parent, &rank)) in parents.iter().zip(ranks).enumerate() {
        let lowest = if parent.is_none() && nodes > 1 { UNRELATED } else { 0 };
        if !(lowest..=MAX_DEPTH as i64).contains(&rank) {
            refuse!(
                OutOfRange,
                "tree: the rank of node {node} must be from {lowest} to 2^53 − 1, got {rank}"
            );
        }
        let Some(parent) = parent else { continue };
        match ranks.get(parent) {
            None => {
                refuse!(OutOfRange, "tree: the parent of node {node} must be below {nodes}, got {parent}")
            }
            Some(&above) if above > rank => {
                refuse!(
                    OutOfRange,
                    "tree: node {node} has rank {rank}, which is before its parent's, {above}"
                )
            }
            Some(_) => {}
        }
    }
    match (0..nodes).filter(|&node| parents[node].is_none()).collect::<Vec<_>>()[..] {
        [root] => Ok(root),
        ref roots => refuse!(OutOfRange, "tree: exactly one node must have no parent, got {}", roots.len()),
    }
}

fn count_leaves(parents: &[Option<usize>]) -> Result<usize, Error> {
    let mut children = vec![0; parents.len()];
    parents.iter().flatten().for_each(|&parent| children[parent] += 1);
    let leaves = children.iter().take_while(|&&count| count == 0).count();
    if let Some(node) = (leaves..parents.len()).find(|&node| children[node] < 2) {
        refuse!(
            OutOfRange,
            "tree: the leaves must come first, and each later node must have at least 2 children, but node {node} has {}",
            children[node]
        );
    }
    Ok(leaves)
}

fn preorder(parents: &[Option<usize>], leaves: usize, root: usize) -> Vec<usize> {
    // Climbing from each leaf in turn reaches siblings in the order of their lowest leaves.
    let mut children = vec![Vec::new(); parents.len()];
    for leaf in 0..leaves {
        let mut node = leaf;
        while let Some(parent) = parents[node] {
            children[parent].push(node);
            if children[parent].len() > 1 {
                break;
            }
            node = parent;
        }
    }
    let (mut order, mut pending) = (Vec::with_capacity(parents.len()), vec![root]);
    while let Some(node) = pending.pop() {
        order.push(node);
        pending.extend(children[node].iter().rev());
    }
    order
}

fn rows(parents: &[Option<usize>], leaves: usize, preorder: &[usize]) -> Vec<Range<usize>> {
    let mut rows = vec![Range { start: leaves, end: 0 }; parents.len()];
    for (row, &leaf) in preorder.iter().filter(|&&node| node < leaves).enumerate() {
        rows[leaf] = row..row + 1;
    }
    widen_upwards(&mut rows, parents, preorder);
    rows
}

/// Widens each node's range to cover those of its descendants.
fn widen_upwards(ranges: &mut [Range<usize>], parents: &[Option<usize>], preorder: &[usize]) {
    for &node in preorder.iter().rev() {
        if let Some(parent) = parents[node] {
            let (own, above) = (&ranges[node], &ranges[parent]);
            ranges[parent] = own.start.min(above.start)..own.end.max(above.end);
        }
    }
}
