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

    /// The agents in the order in which they are visited.
    pub(super) fn order(&self) -> Vec<AgentId> {
        self.visits.iter().map(|visit| visit.agent).collect()
    }

    /// Works out each separator, from the leaves up, and measures the largest.
    pub(super) fn width(&self, instance: &Instance) -> Width {
        let mut separators = self.constrained_variables(instance);
        let owned = instance.variables_by_owner();
        let mut most_variables = 0;
        let mut most_rows = 0.0;
        let mut widest_agent = None;
        // A child is visited after its parent, so going backwards finishes all children first.
        for &Visit { agent, parent } in self.visits.iter().rev() {
            let mut separator = std::mem::take(&mut separators[agent.0]);
            for &id in &owned[agent.0] {
                separator.remove(id, instance);
            }
            most_variables = most_variables.max(separator.variables.len());
            let rows = separator.rows();
            if rows > most_rows {
                most_rows = rows;
                widest_agent = Some(agent);
            }
            if let Some(parent) = parent {
                separators[parent.0].absorb(separator, instance);
            }
        }
        let agent = widest_agent.map(|agent| instance[agent].name.to_string()).unwrap_or_default();
        Width { variables: most_variables, rows: most_rows, agent }
    }

    /// For each agent, the variables of the constraints in which it is the deepest.
    fn constrained_variables(&self, instance: &Instance) -> Vec<Separator> {
        let mut ranks = vec![0; self.visits.len()];
        for (rank, visit) in self.visits.iter().enumerate() {
            ranks[visit.agent.0] = rank;
        }
        let mut separators = vec![Separator::default(); self.visits.len()];
        for constraint in &instance.constraints {
            let owners = constraint.scope.iter().map(|&id| instance[id].owner);
            let Some(deepest) = owners.max_by_key(|owner| ranks[owner.0]) else { continue };
            for &id in &constraint.scope {
                separators[deepest.0].insert(id, instance);
            }
        }
        separators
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
