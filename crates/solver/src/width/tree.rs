//! A pseudo-tree that is worked out in one place, with no messages, and the sizes of its separators.

use std::collections::BTreeMap;

use dpop_model::{AgentId, Instance, VarId};
use rustc_hash::FxHashSet;

use super::Width;
use crate::runtime::master::Briefing;

/// A forest over all agents.
pub(super) struct Tree {
    /// In the order of the search.
    visits: Vec<Visit>,
}

/// A tree with the sizes of its tables.
pub(super) struct Measured {
    /// The agents in the order in which they are visited.
    pub order: Vec<AgentId>,
    pub width: Width,
    /// By agent: its parent, and the combinations of its separator.
    parents: Vec<Option<AgentId>>,
    rows: Vec<f64>,
    /// By constraint: the deepest agent in it.
    deepest: Vec<AgentId>,
}

impl Measured {
    pub(super) fn total_rows(&self) -> f64 {
        self.rows.iter().sum()
    }

    /// The rows of each table below which every constraint `is_soft`, so that it lacks none.
    pub(super) fn rows_of_full_tables(&self, is_soft: &[bool]) -> Vec<f64> {
        let mut is_full = vec![true; self.rows.len()];
        for (agent, &is_soft) in self.deepest.iter().zip(is_soft) {
            is_full[agent.0] &= is_soft;
        }
        let mut rows = Vec::new();
        for agent in self.order.iter().rev() {
            if is_full[agent.0] {
                rows.push(self.rows[agent.0]);
            } else if let Some(parent) = self.parents[agent.0] {
                is_full[parent.0] = false;
            }
        }
        rows
    }
}

#[derive(Clone, Copy)]
struct Visit {
    agent: AgentId,
    parent: Option<AgentId>,
}

impl Tree {
    /// A depth-first search from each of `roots` in turn. `next` gives the neighbour that an agent
    /// visits next, and is told who has been visited.
    pub(super) fn search(
        agents: usize,
        roots: impl IntoIterator<Item = AgentId>,
        mut next: impl FnMut(AgentId, &[bool]) -> Option<AgentId>,
    ) -> Self {
        let mut visits = Vec::new();
        let mut is_visited = vec![false; agents];
        for root in roots {
            if is_visited[root.0] {
                continue;
            }
            is_visited[root.0] = true;
            visits.push(Visit { agent: root, parent: None });
            // From the root to the agent that holds the token.
            let mut path = vec![root];
            while let Some(&holder) = path.last() {
                if let Some(agent) = next(holder, &is_visited) {
                    is_visited[agent.0] = true;
                    visits.push(Visit { agent, parent: Some(holder) });
                    path.push(agent);
                } else {
                    path.pop();
                }
            }
        }
        Self { visits }
    }

    /// The tree that agents with these briefings build.
    pub(super) fn briefed(briefings: &[Briefing]) -> Self {
        let roots = (0..briefings.len()).filter(|&agent| briefings[agent].is_root).map(AgentId);
        let mut left: Vec<_> =
            briefings.iter().map(|briefing| briefing.neighbours.iter().copied()).collect();
        Self::search(briefings.len(), roots, |agent, is_visited| {
            left[agent.0].find(|other| !is_visited[other.0])
        })
    }

    /// Works out each separator, from the leaves up.
    pub(super) fn measure(&self, instance: &Instance) -> Measured {
        let deepest = self.deepest_agents(instance);
        let mut separators = vec![Separator::default(); self.visits.len()];
        for (constraint, agent) in instance.constraints.iter().zip(&deepest) {
            for &id in &constraint.scope {
                separators[agent.0].insert(id, instance);
            }
        }
        let owned = instance.variables_by_owner();
        let mut width = Width::default();
        let mut parents = vec![None; self.visits.len()];
        let mut rows = vec![0.0; self.visits.len()];
        // A child is visited after its parent, so going backwards finishes all children first.
        for &Visit { agent, parent } in self.visits.iter().rev() {
            let mut separator = std::mem::take(&mut separators[agent.0]);
            for &id in &owned[agent.0] {
                separator.remove(id, instance);
            }
            parents[agent.0] = parent;
            rows[agent.0] = separator.rows();
            width.variables = width.variables.max(separator.variables.len());
            if rows[agent.0] > width.rows {
                width.rows = rows[agent.0];
                width.agent = Some(agent);
            }
            if let Some(parent) = parent {
                separators[parent.0].absorb(separator, instance);
            }
        }
        width.name = width.agent.map(|agent| instance[agent].name.to_string()).unwrap_or_default();
        let order = self.visits.iter().map(|visit| visit.agent).collect();
        Measured { order, width, parents, rows, deepest }
    }

    /// For each constraint, the agent in it that is visited last.
    fn deepest_agents(&self, instance: &Instance) -> Vec<AgentId> {
        let mut ranks = vec![0; self.visits.len()];
        for (rank, visit) in self.visits.iter().enumerate() {
            ranks[visit.agent.0] = rank;
        }
        let mut deepest = Vec::with_capacity(instance.constraints.len());
        for constraint in &instance.constraints {
            let owners = constraint.scope.iter().map(|&id| instance[id].owner);
            deepest.push(owners.max_by_key(|owner| ranks[owner.0]).expect("no scope is empty"));
        }
        deepest
    }
}

/// A set of variables that can tell its number of combinations without going through them all.
#[derive(Clone, Default)]
struct Separator {
    variables: FxHashSet<VarId>,
    /// How many of those have a domain of each size.
    sizes: BTreeMap<usize, i32>,
}

impl Separator {
    fn insert(&mut self, id: VarId, instance: &Instance) {
        if self.variables.insert(id) {
            *self.sizes.entry(instance[id].domain.size()).or_default() += 1;
        }
    }

    fn remove(&mut self, id: VarId, instance: &Instance) {
        if self.variables.remove(&id) {
            *self.sizes.entry(instance[id].domain.size()).or_default() -= 1;
        }
    }

    /// Adds the variables of `other`.
    fn absorb(&mut self, mut other: Self, instance: &Instance) {
        // Moving the smaller into the larger keeps a long chain quick.
        if self.variables.len() < other.variables.len() {
            std::mem::swap(self, &mut other);
        }
        for id in other.variables {
            self.insert(id, instance);
        }
    }

    fn rows(&self) -> f64 {
        let powers = self.sizes.iter().map(|(&size, &count)| (size as f64).powi(count));
        // JSON has no infinity.
        powers.product::<f64>().min(f64::MAX)
    }
}
