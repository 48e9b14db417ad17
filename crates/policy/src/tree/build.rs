//! Columns that agree up to a rank share an ancestor there, so their tree is a trie of their strata.

use super::trie::{Fork, Trie};
use super::{Tree, UNRELATED};
use crate::error::refuse;
use crate::{Column, Error};
use alloc::{collections::BinaryHeap, vec, vec::Vec};

/// The family tree that columns of one policy and width show. Its first nodes are the columns, in order.
///
/// The columns are taken shallowest first. Each branches from the first of those before it that matches the most of
/// its strata, at the last rank that matches. Columns with no common ancestor hang from a root of rank −1.
///
/// ```
/// use dripstone::{Column, Seed, build_tree};
/// let mut founder = Column::new("fr:1".parse()?, 64, Seed::new(1))?;
/// let (aunt, mut mother) = (founder.descendant()?, founder.descendant()?);
/// mother.deposit(3)?;
/// let columns = [mother.descendant()?, mother.descendant()?, aunt];
/// let tree = build_tree(&columns)?.with_labels(["sister", "brother", "aunt"])?;
/// assert_eq!(tree.to_newick(), "((sister:1,brother:1):4,aunt:1);\n");
/// # Ok::<(), dripstone::Error>(())
/// ```
pub fn build_tree<'a>(columns: impl IntoIterator<Item = &'a Column>) -> Result<Tree, Error> {
    build_tree_with_progress(columns, |_| {})
}

/// [`build_tree`], which tells `progress` how many columns have been placed after each one.
pub fn build_tree_with_progress<'a>(
    columns: impl IntoIterator<Item = &'a Column>,
    mut progress: impl FnMut(usize),
) -> Result<Tree, Error> {
    let columns: Vec<_> = columns.into_iter().collect();
    check_alike(&columns)?;
    let by_depth = sorted(columns.iter().map(|column| column.depth()).zip(0..));
    let order: Vec<usize> = by_depth.into_iter().map(|(_, index)| index).collect();

    let (mut trie, mut forks) = (Trie::with_capacity(columns.len()), Vec::with_capacity(columns.len()));
    for &index in &order {
        forks.push(trie.insert(columns[index])?);
        progress(forks.len());
    }
    let newest_ranks = columns.iter().map(|column| column.depth() as i64 - 1).collect();
    join(&forks, &order, newest_ranks)
}

fn check_alike(columns: &[&Column]) -> Result<(), Error> {
    let Some(first) = columns.first() else {
        refuse!(OutOfRange, "buildTree: a tree needs at least one column, got none");
    };
    for (index, column) in columns.iter().enumerate() {
        if column.policy() != first.policy() {
            refuse!(
                OutOfRange,
                "buildTree: the columns must have one policy, but column 0 has {} and column {index} has {}",
                first.policy(),
                column.policy()
            );
        }
        if column.bits() != first.bits() {
            refuse!(
                OutOfRange,
                "buildTree: the columns must have one width, but column 0 has {} bits and column {index} has {}",
                first.bits(),
                column.bits()
            );
        }
    }
    Ok(())
}

/// The tree of branches that each start at one of `forks` and end at one of `leaves`. It has a node for each
/// distinct fork, and so none with one child. `ranks` are those of the leaves, by number.
fn join(forks: &[Option<Fork>], leaves: &[usize], mut ranks: Vec<i64>) -> Result<Tree, Error> {
    let mut distinct = sorted(forks.iter().flatten().copied());
    distinct.dedup();
    let node_at = |fork: Fork| leaves.len() + distinct.partition_point(|&other| other < fork);

    // The last node so far on each branch, as its forks are met from the oldest to the newest.
    let mut last: Vec<_> = forks.iter().map(|fork| fork.map(node_at)).collect();
    let mut parents = vec![None; leaves.len()];
    for fork in &distinct {
        parents.push(last[fork.branch].replace(ranks.len()));
        ranks.push(fork.after.map_or(UNRELATED, |rank| rank as i64));
    }
    for (&leaf, parent) in leaves.iter().zip(last) {
        parents[leaf] = parent;
    }
    Tree::new(parents, ranks)
}

/// Through a heap, since each use of a slice's own sort adds 1.5 KB to the gzipped package.
fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    BinaryHeap::from_iter(items).into_sorted_vec()
}
