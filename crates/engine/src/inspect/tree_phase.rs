//! Phase 1 in the inspector: the token, and the choices that its holder had.

use dpop_model::AgentId;
use dpop_solver::{Snapshot, Step, StepKind};

use super::{Inspector, grid, heading, note, row};
use crate::wire::{Row, Section};

const MAX_VISITED: usize = 40;
/// Among more agents than this, the chosen one is listed first, where it is in view.
const MAX_IN_ORDER: usize = 6;

impl Inspector {
    /// Nothing, unless `agent` acts in the search in this step.
    pub(super) fn tree_phase(&self, agent: AgentId, now: &Snapshot, step: &Step) -> Vec<Section> {
        let Some(visited) = now.token(&step.kind).filter(|_| step.actor() == Some(agent)) else {
            return Vec::new();
        };
        let skipped = visited.len().saturating_sub(MAX_VISITED);
        let names: Vec<String> = visited[skipped..].iter().map(|&one| self.name(one)).collect();
        let mut sections = vec![
            heading("The token's list of visited agents"),
            note(format!("{}{}", if skipped > 0 { "… → " } else { "" }, names.join(" → "))),
        ];
        let graph = &self.run.graph;
        let state = &now.agents[agent.0];
        let (title, mut others, picked) = match step.kind {
            StepKind::RootAppointed { .. } => {
                let component =
                    graph.components().into_iter().find(|agents| agents.contains(&agent));
                ("Who could be the root".to_owned(), component.unwrap_or_default(), Some(agent))
            }
            StepKind::TokenDown { child, .. } => (
                format!("Whom {} could visit", self.name(agent)),
                graph.neighbours(agent),
                Some(child),
            ),
            _ => (format!("The neighbours of {}", self.name(agent)), graph.neighbours(agent), None),
        };
        if others.len() > MAX_IN_ORDER {
            others.sort_by_key(|&other| picked != Some(other));
        }
        let is_candidate = |other: &AgentId| picked.is_some() && now.agents[other.0].root.is_none();
        let has_candidates = others.iter().any(is_candidate);
        let line = |other: AgentId| {
            let role = match other {
                _ if picked == Some(other) => "chosen",
                _ if state.parent == Some(other) => "parent",
                _ if state.pseudo_parents.contains(&other) => "pseudo-parent",
                _ if state.children.contains(&other) => "child",
                _ if now.agents[other.0].root.is_some() => "visited",
                _ => "not visited",
            };
            let cells =
                [self.name(other), graph.neighbours(other).len().to_string(), role.to_owned()];
            let is_chosen = picked == Some(other);
            let candidate = Some(other).filter(is_candidate);
            Row { strong: is_chosen, selected: is_chosen, candidate, ..row(cells) }
        };
        sections.push(heading(title));
        sections.push(grid(
            &["agent", "its neighbours", "state"],
            others.into_iter().map(line).collect(),
        ));
        sections.extend(has_candidates.then(|| {
            note("Choose an agent that is not visited, and the token goes there instead.")
        }));
        sections
    }
}
