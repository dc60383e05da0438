//! A UTIL table as a constraint decision diagram and a vector of utilities.
//!
//! The diagram has a level for each variable, and each path through it is an allowed combination.
//! Nodes from which the same paths lead on are one node. The n-th path has the n-th utility.

use dpop_asp::MemoryReservation;
use dpop_model::VarId;

/// A constraint decision diagram. Its nodes are numbered, and all paths end at node 0.
pub struct Diagram {
    /// The variable of each level.
    pub(crate) variables: Vec<VarId>,
    /// Each comes after all that it leads to, so the root is last.
    pub(crate) nodes: Vec<Node>,
    pub(crate) branches: Vec<Branch>,
    /// One for each path.
    pub(crate) gains: Vec<i64>,
    /// Whether all values are below 64, so that each has a bit of its own in [`Node::values`].
    pub(crate) has_small_values: bool,
    pub(crate) charge: MemoryReservation,
}

pub(crate) struct Node {
    /// Its part of [`Diagram::branches`], in the order of the domain.
    pub branches: std::ops::Range<usize>,
    /// How many paths lead from it to the end.
    pub paths: usize,
    /// Bit `v % 64` is set for each value `v` that has a branch.
    pub values: u64,
}

/// An edge of a [`Diagram`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Branch {
    /// The position in its domain of the value that it stands for.
    pub value: usize,
    /// The node that it leads to.
    pub to: usize,
    /// How many paths take one of the earlier branches. Along a path, these add up to its number.
    pub passed: usize,
}

impl Diagram {
    /// The node at which all paths start.
    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    /// The edges that leave `node`.
    pub fn branches(&self, node: usize) -> &[Branch] {
        &self.branches[self.nodes[node].branches.clone()]
    }

    /// How many edges it has in all.
    pub fn edges(&self) -> usize {
        self.branches.len()
    }

    /// The first branch of `node` whose value is `least` or a later one.
    #[inline]
    pub(crate) fn branch_from(&self, node: usize, least: usize) -> Option<Branch> {
        let branches = self.branches(node);
        let earlier = if self.has_small_values && least < 64 {
            // Each bit below `least` is one earlier branch.
            (self.nodes[node].values & ((1 << least) - 1)).count_ones() as usize
        } else {
            branches.partition_point(|branch| branch.value < least)
        };
        branches.get(earlier).copied()
    }
}
