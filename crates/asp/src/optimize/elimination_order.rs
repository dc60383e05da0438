//! Plans in which order to eliminate the variables, and works out what that would take.
//!
//! Eliminating a variable leaves a function of all its neighbours, which makes them neighbours of each
//! other. Next is always the one that adds the fewest such pairs, which is the rule called *min-fill*.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use super::network::Network;
use crate::Limit;

/// The most cells that all the functions which are left behind may have.
const MAX_CELLS: u64 = 1 << 23;
/// With more neighbours, one function alone would have too many cells.
const MAX_NEIGHBOURS: usize = 23;

pub(super) struct Plan {
    /// All variables that have a choice left.
    pub order: Vec<usize>,
    /// The cells of all the functions that are left behind.
    pub cells: u64,
    pub steps: u64,
}

/// Who is whose neighbour, among the variables that have a choice and are not eliminated yet.
struct Graph(Vec<BTreeSet<usize>>);

impl Plan {
    /// `None` if the functions would be too large, or there is a check, which has no cells.
    pub(super) fn new(network: &Network) -> Result<Option<Self>, Limit> {
        if !network.checks.is_empty() {
            return Ok(None);
        }
        let store = &network.store;
        let mut graph = Graph::of(network)?;
        // The heap may still hold a variable's earlier ranks. Only the one in `ranks` counts.
        let mut ranks = vec![None; graph.0.len()];
        let mut waiting = BinaryHeap::new();
        for variable in (0..graph.0.len()).filter(|&variable| store.size(variable) > 1) {
            ranks[variable] = Some(graph.rank(variable));
            waiting.push(Reverse((ranks[variable], variable)));
        }
        let mut plan = Self { order: Vec::new(), cells: 0, steps: 0 };
        while let Some(Reverse((rank, variable))) = waiting.pop() {
            if ranks[variable] != rank {
                continue;
            }
            ranks[variable] = None;
            let sizes = graph.0[variable].iter().map(|&other| store.size(other) as u64);
            let cells = sizes.fold(1, u64::saturating_mul);
            plan.cells = plan.cells.saturating_add(cells);
            if plan.cells > MAX_CELLS || plan.bytes() > network.budget.available() {
                return Ok(None);
            }
            plan.steps += 2 * cells * store.size(variable) as u64;
            plan.order.push(variable);
            for other in graph.eliminate(variable) {
                network.budget.work(graph.0[other].len().min(MAX_NEIGHBOURS).pow(2))?;
                ranks[other] = Some(graph.rank(other));
                waiting.push(Reverse((ranks[other], other)));
            }
        }
        Ok(Some(plan))
    }

    /// The memory of the functions that are left behind, and of those that are there at the start.
    pub(super) fn bytes(&self) -> u64 {
        self.cells.saturating_mul(16)
    }
}

impl Graph {
    fn of(network: &Network) -> Result<Self, Limit> {
        let is_free = |variable: usize| network.store.size(variable) > 1;
        let mut graph = vec![BTreeSet::new(); network.domains.len()];
        for variable in (0..graph.len()).filter(|&variable| is_free(variable)) {
            for other in network.neighbours(variable) {
                network.budget.work(1)?;
                if other != variable && is_free(other) {
                    graph[variable].insert(other);
                }
            }
        }
        Ok(Self(graph))
    }

    /// The pairs that eliminating `variable` would add, and then its neighbours. The least goes first.
    fn rank(&self, variable: usize) -> (usize, usize) {
        let neighbours = &self.0[variable];
        if neighbours.len() > MAX_NEIGHBOURS {
            return (usize::MAX, neighbours.len());
        }
        let mut new_pairs = 0;
        for &one in neighbours {
            new_pairs +=
                neighbours.range(..one).filter(|other| !self.0[one].contains(other)).count();
        }
        (new_pairs, neighbours.len())
    }

    /// Takes `variable` out, links its neighbours with each other, and returns them.
    fn eliminate(&mut self, variable: usize) -> BTreeSet<usize> {
        let neighbours = std::mem::take(&mut self.0[variable]);
        for &one in &neighbours {
            self.0[one].remove(&variable);
            self.0[one].extend(neighbours.iter().filter(|&&other| other != one));
        }
        neighbours
    }
}
