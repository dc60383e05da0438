//! A pseudo-tree that is worked out in one place, with no messages, and the sizes of its separators.

use std::collections::BTreeMap;

use dpop_model::{AgentId, Instance, VarId};
use rustc_hash::FxHashSet;

use super::Width;
use crate::runtime::master::Briefing;

/// Each agent with its parent, in the order in which they are visited.
pub(super) struct Tree(pub Vec<(AgentId, Option<AgentId>)>);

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
            let mut path = Vec::new();
            let mut found = Some(root).filter(|root| !is_visited[root.0]);
            loop {
                match found {
                    Some(agent) => {
                        is_visited[agent.0] = true;
                        visits.push((agent, path.last().copied()));
                        path.push(agent);
                    }
                    None => drop(path.pop()),
                }
                let Some(&holder) = path.last() else { break };
                found = next(holder, &is_visited);
            }
        }
        Self(visits)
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

    pub(super) fn width(&self, instance: &Instance) -> Width {
        let mut ranks = vec![0; self.0.len()];
        self.0.iter().enumerate().for_each(|(rank, (agent, _))| ranks[agent.0] = rank);
        let mut separators = vec![Separator::default(); self.0.len()];
        for constraint in &instance.constraints {
            let owners = constraint.scope.iter().map(|&id| instance[id].owner);
            let Some(deepest) = owners.max_by_key(|owner| ranks[owner.0]) else { continue };
            constraint.scope.iter().for_each(|&id| separators[deepest.0].insert(id, instance));
        }
        let owned = instance.variables_by_owner();
        let mut widest = (0, 0.0, None);
        for &(agent, parent) in self.0.iter().rev() {
            let mut separator = std::mem::take(&mut separators[agent.0]);
            owned[agent.0].iter().for_each(|&id| separator.remove(id, instance));
            widest.0 = separator.variables.len().max(widest.0);
            if separator.rows() > widest.1 {
                widest.1 = separator.rows();
                widest.2 = Some(agent);
            }
            if let Some(above) = parent.map(|parent| &mut separators[parent.0]) {
                // Moving the smaller into the larger keeps a long chain quick.
                if above.variables.len() < separator.variables.len() {
                    std::mem::swap(above, &mut separator);
                }
                separator.variables.into_iter().for_each(|id| above.insert(id, instance));
            }
        }
        let agent = widest.2.map(|agent| instance[agent].name.to_string()).unwrap_or_default();
        Width { variables: widest.0, rows: widest.1, agent }
    }
}

#[derive(Clone, Default)]
struct Separator {
    variables: FxHashSet<VarId>,
    /// How many of those have a domain of each size.
    sizes: BTreeMap<usize, i32>,
}

impl Separator {
    fn insert(&mut self, id: VarId, instance: &Instance) {
        *self.sizes.entry(instance[id].domain.size()).or_default() +=
            i32::from(self.variables.insert(id));
    }

    fn remove(&mut self, id: VarId, instance: &Instance) {
        *self.sizes.entry(instance[id].domain.size()).or_default() -=
            i32::from(self.variables.remove(&id));
    }

    fn rows(&self) -> f64 {
        self.sizes
            .iter()
            .map(|(&size, &count)| (size as f64).powi(count))
            .product::<f64>()
            .min(f64::MAX)
    }
}
