//! Finds the earlier column that matches the most of a new column's strata, in one step for each stratum.
//!
//! Columns arrive shallowest first, and a dropped rank never returns. So a rank that the newest column lacks
//! matters to no later one, and can be taken out of the trie by merging the paths that differed only there.
//! Every path then spells the ranks that the newest column holds, and a search never has to backtrack.
//!
//! The trie copies no strata. Each column is a *branch*, numbered in order of arrival, and a node is a rank on the
//! first branch that passes through it. Only the edges from one branch to another are stored, at most one a column.

use crate::{Column, Error, Retained};
use alloc::{collections::BTreeMap, rc::Rc, vec::Vec};
use core::ops::RangeInclusive;

/// Where a column parts from those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fork {
    pub branch: usize,
    /// The last rank at which it matches that branch, if any does.
    pub after: Option<u64>,
}

/// A way on from a branch: its own stratum at `rank`, or another that leads to a later branch.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    rank: u64,
    from: usize,
    fingerprint: u64,
}

impl Edge {
    fn all_at(rank: u64, from: RangeInclusive<usize>) -> RangeInclusive<Self> {
        Self { rank, from: *from.start(), fingerprint: 0 }..=Self {
            rank,
            from: *from.end(),
            fingerprint: u64::MAX,
        }
    }
}

pub(super) struct Trie<'a> {
    /// Each column, and the ranks that it holds.
    branches: Vec<(&'a Column, Rc<Retained>)>,
    /// The ranks of the newest column.
    held: Rc<Retained>,
    /// The branch that each stored edge leads to.
    edges: BTreeMap<Edge, usize>,
}

impl<'a> Trie<'a> {
    pub fn with_capacity(columns: usize) -> Self {
        Self { branches: Vec::with_capacity(columns), held: Rc::default(), edges: BTreeMap::new() }
    }

    /// Adds a column that is at least as deep as all before it. The first has no fork.
    pub fn insert(&mut self, column: &'a Column) -> Result<Option<Fork>, Error> {
        if column.depth() > self.held.depth() {
            self.hold_only(column.policy().at(column.depth())?);
        }
        let new = self.branches.len();
        self.branches.push((column, self.held.clone()));

        let mut fork = Fork { branch: 0, after: None };
        for (index, rank) in (0..).zip(self.held.clone().ranks()) {
            let edge = Edge { rank, from: fork.branch, fingerprint: column.fingerprint(index) };
            let Some(branch) = self.follow(edge) else {
                self.edges.insert(edge, new);
                break;
            };
            fork = Fork { branch, after: Some(rank) };
        }
        Ok((new > 0).then_some(fork))
    }

    fn follow(&self, edge: Edge) -> Option<usize> {
        if self.fingerprint(edge.from, edge.rank) == Some(edge.fingerprint) {
            return Some(edge.from);
        }
        self.edges.get(&edge).copied()
    }

    /// `None` once the branch has ended.
    fn fingerprint(&self, branch: usize, rank: u64) -> Option<u64> {
        let (column, held) = &self.branches[branch];
        held.index_of(rank).map(|index| column.fingerprint(index))
    }

    /// Takes out the ranks that `held` lacks. The newest go first, so that a merge meets only ranks that stay.
    fn hold_only(&mut self, held: Retained) {
        let dropped: Vec<_> = self.held.dropped_by(&held).map(|stratum| stratum.rank).collect();
        self.held = Rc::new(held);
        for &rank in dropped.iter().rev() {
            for (edge, to) in self.take_edges(Edge::all_at(rank, 0..=usize::MAX)) {
                self.merge(edge.from, to, self.held.count_below(rank));
            }
        }
    }

    /// Moves all that lies beyond the first `shared` held ranks of a later branch onto an earlier one.
    fn merge(&mut self, earlier: usize, later: usize, shared: u64) {
        let mut pending = Vec::from([(earlier, later, shared)]);
        while let Some((earlier, later, shared)) = pending.pop() {
            let Some(rank) = self.held.rank_at(shared) else { continue };
            let own = self
                .fingerprint(later, rank)
                .map(|fingerprint| (Edge { rank, from: later, fingerprint }, later));
            for (edge, to) in self.take_edges(Edge::all_at(rank, later..=later)).into_iter().chain(own) {
                let moved = Edge { from: earlier, ..edge };
                let twin = self.follow(moved);
                if twin.is_none_or(|twin| to < twin) {
                    self.edges.insert(moved, to);
                }
                pending.extend(twin.map(|twin| (to.min(twin), to.max(twin), shared + 1)));
            }
        }
    }

    fn take_edges(&mut self, range: RangeInclusive<Edge>) -> Vec<(Edge, usize)> {
        let taken: Vec<_> = self.edges.range(range).map(|(&edge, &to)| (edge, to)).collect();
        for (edge, _) in &taken {
            self.edges.remove(edge);
        }
        taken
    }
}
