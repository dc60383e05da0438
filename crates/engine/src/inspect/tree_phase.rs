//! Phase 1 in the inspector: the token, and the choices that its holder had.

use dpop_model::AgentId;
use dpop_solver::{Snapshot, Step, StepKind};

use super::{Inspector, grid, heading, note, row};
use crate::wire::{Row, Section};

/// Of a longer list of visited agents, only the end is shown.
const MAX_VISITED: usize = 40;
/// Among more agents than this, the chosen one is listed first, where it is in view.
const MAX_IN_ORDER: usize = 6;

/// The agents that a step of the search looks at.
struct Lineup {
    title: String,
    agents: Vec<AgentId>,
    /// The one that becomes the root or gets the token, if the step is such a choice.
    chosen: Option<AgentId>,
}

impl Inspector {
    /// Nothing, unless `agent` acts in the search in this step.
    pub(super) fn tree_phase(&self, agent: AgentId, now: &Snapshot, step: &Step) -> Vec<Section> {
        if step.actor() != Some(agent) {
            return Vec::new();
        }
        let Some(visited) = now.token(&step.kind) else { return Vec::new() };
        let Lineup { title, agents: mut others, chosen } = self.lineup(agent, &step.kind);
        if others.len() > MAX_IN_ORDER {
            others.sort_by_key(|&other| chosen != Some(other));
        }
        let mut rows = Vec::new();
        for other in others {
            let is_chosen = chosen == Some(other);
            let state = if is_chosen { "chosen" } else { relation(now, agent, other) };
            let degree = self.run.graph.neighbours(other).len();
            let is_candidate = chosen.is_some() && now.agents[other.0].root.is_none();
            rows.push(Row {
                strong: is_chosen,
                selected: is_chosen,
                candidate: if is_candidate { Some(other) } else { None },
                ..row([self.name(other), degree.to_string(), state.to_owned()])
            });
        }
        let has_candidates = rows.iter().any(|row| row.candidate.is_some());
        let mut sections = vec![
            heading("The token's list of visited agents"),
            note(self.describe_visits(&visited)),
            heading(title),
            grid(&["agent", "its neighbours", "state"], rows),
        ];
        if has_candidates {
            sections.push(note(
                "Choose an agent that is not visited, and the token goes there instead.",
            ));
        }
        sections
    }

    /// Such as `a1 → a2 → a3`.
    fn describe_visits(&self, visited: &[AgentId]) -> String {
        let skipped = visited.len().saturating_sub(MAX_VISITED);
        let mut names = Vec::new();
        if skipped > 0 {
            names.push("…".to_owned());
        }
        names.extend(visited[skipped..].iter().map(|&agent| self.name(agent)));
        names.join(" → ")
    }

    fn lineup(&self, agent: AgentId, step: &StepKind) -> Lineup {
        let graph = &self.run.graph;
        let name = self.name(agent);
        match *step {
            StepKind::RootAppointed { .. } => {
                let mut agents = graph.component(agent);
                agents.sort_unstable();
                Lineup { title: "Who could be the root".to_owned(), agents, chosen: Some(agent) }
            }
            StepKind::TokenDown { child, .. } => Lineup {
                title: format!("Whom {name} could visit"),
                agents: graph.neighbours(agent),
                chosen: Some(child),
            },
            _ => Lineup {
                title: format!("The neighbours of {name}"),
                agents: graph.neighbours(agent),
                chosen: None,
            },
        }
    }
}

/// What `other` is to `agent` in the tree so far.
fn relation(now: &Snapshot, agent: AgentId, other: AgentId) -> &'static str {
    let state = &now.agents[agent.0];
    if state.parent == Some(other) {
        "parent"
    } else if state.pseudo_parents.contains(&other) {
        "pseudo-parent"
    } else if state.children.contains(&other) {
        "child"
    } else if now.agents[other.0].root.is_some() {
        "visited"
    } else {
        "not visited"
    }
}
