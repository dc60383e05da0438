//! Rows filed by their first values, so that the best that any start can lead to is known at once.
//! Searches take their bounds from this.

use std::collections::hash_map::Entry;

use dpop_asp::{Budget, Limit, MemoryReservation};
use dpop_model::{Constraint, Objective};
use rustc_hash::FxHashMap;

use super::gain::{Axis, FORBIDDEN, Gain, for_each_row};

/// What a node takes in both lists, with the room that they keep free for growing.
const NODE_BYTES: u64 = 40;

/// Stands for all rows that start with the same values.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Node(u32);

pub(crate) struct Trie {
    /// Where a value leads from a node.
    next: FxHashMap<(Node, u32), Node>,
    /// For each node, the best gain among its rows.
    best: Vec<Gain>,
    charge: MemoryReservation,
}

impl Trie {
    /// The node of all rows.
    pub(crate) const ROOT: Node = Node(0);

    pub(crate) fn new(budget: &Budget) -> Result<Self, Limit> {
        Ok(Self { next: FxHashMap::default(), best: vec![FORBIDDEN], charge: budget.charge(0)? })
    }

    /// The rows of a constraint, filed by the first `depth` of its `axes`.
    pub(crate) fn of_constraint(
        constraint: &Constraint,
        axes: &[Axis],
        depth: usize,
        objective: Objective,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut trie = Self::new(budget)?;
        for_each_row(constraint, axes, objective, budget, |row, gain| {
            trie.insert(row[..depth].iter().copied(), gain)
        })?;
        Ok(trie)
    }

    /// Files a row under each of its starts.
    pub(crate) fn insert(
        &mut self,
        row: impl Iterator<Item = usize>,
        gain: Gain,
    ) -> Result<(), Limit> {
        let mut node = Self::ROOT;
        self.best[0] = self.best[0].max(gain);
        for value in row {
            node = match self.next.entry((node, value as u32)) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(free) => {
                    let number = u32::try_from(self.best.len());
                    // A node that cannot be numbered is refused like one that does not fit.
                    self.charge.grow(if number.is_ok() { NODE_BYTES } else { u64::MAX })?;
                    self.best.push(gain);
                    *free.insert(Node(number.unwrap_or_default()))
                }
            };
            let best = &mut self.best[node.0 as usize];
            *best = gain.max(*best);
        }
        Ok(())
    }

    /// Where `values` lead from `node`. `None` if no row goes on like that.
    pub(crate) fn follow(
        &self,
        mut node: Node,
        values: impl IntoIterator<Item = usize>,
    ) -> Option<Node> {
        for value in values {
            node = *self.next.get(&(node, value as u32))?;
        }
        Some(node)
    }

    /// The best gain among the rows of `node`.
    pub(crate) fn best(&self, node: Node) -> Gain {
        self.best[node.0 as usize]
    }
}
