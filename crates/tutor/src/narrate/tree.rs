//! Words for phase 1, which the algorithms with a tree or a line share.

use dpop_model::{AgentId, Heuristic};

use super::Narrator;
use crate::Narration;
use crate::words::{self, agree};

impl Narrator<'_> {
    /// Why `chosen` is preferred to the `others`.
    fn preference(&self, chosen: AgentId, mut others: impl Iterator<Item = AgentId>) -> String {
        if self.run.is_picked(chosen) {
            return "was picked by hand".to_owned();
        }
        let degree = |agent: AgentId| self.neighbours[agent.0].len();
        let extreme = match self.run.options.heuristic {
            Heuristic::MaxDegree => "most",
            Heuristic::MinDegree => "fewest",
            Heuristic::Declared => return "was declared first".to_owned(),
        };
        if others.any(|other| degree(other) == degree(chosen)) {
            format!("ties for the {extreme} neighbours ({}) and was declared first", degree(chosen))
        } else {
            format!("has the {extreme} neighbours ({})", degree(chosen))
        }
    }

    pub(super) fn root(&self, agent: AgentId) -> Narration {
        let name = self.name(agent);
        if self.neighbours[agent.0].is_empty() {
            return Narration::new(
                format!("{name} is a tree by itself."),
                "It shares no constraint with another agent, so it needs no messages.",
            );
        }
        let component = self.run.graph.component(agent);
        let reason =
            self.preference(agent, component.iter().copied().filter(|&other| other != agent));
        let whole = component.len() == self.neighbours.len();
        Narration::new(
            format!(
                "{name} becomes the root{}.",
                if whole { "" } else { " of its part of the graph" }
            ),
            format!(
                "It {reason}. It starts a depth-first search with a token that lists the visited \
                 agents."
            ),
        )
    }

    pub(super) fn token_down(&self, parent: AgentId, child: AgentId) -> Narration {
        let from = self.name(parent);
        let to = self.name(child);
        let unvisited = || {
            self.neighbours[parent.0]
                .iter()
                .copied()
                .filter(|other| self.now.agents[other.0].root.is_none())
        };
        let reason = match unvisited().next() {
            None => format!("{to} is its only unvisited neighbour"),
            Some(_) => {
                format!("Of its unvisited neighbours, {to} {}", self.preference(child, unvisited()))
            }
        };
        Narration::new(
            format!("{from} passes the token to {to}."),
            format!("{reason}. Their edge becomes a tree edge, with {from} as the parent."),
        )
    }

    pub(super) fn back_edges(&self, agent: AgentId, pseudo_parents: &[AgentId]) -> Narration {
        let name = self.name(agent);
        let them = words::agents(&self.run.instance, pseudo_parents);
        let n = pseudo_parents.len();
        Narration::new(
            format!("{name} finds {} to {them}.", agree(n, "a back edge", "back edges")),
            format!(
                "{them} {} already on the visited list, and not its parent. That makes {} of \
                 {name}.",
                agree(n, "is a neighbour that is", "are neighbours that are"),
                agree(n, "it a pseudo-parent", "them pseudo-parents"),
            ),
        )
    }

    pub(super) fn token_up(&self, child: AgentId, parent: AgentId) -> Narration {
        let consequence = if self.now.agents[child.0].children.is_empty() {
            "it is a leaf"
        } else {
            "the tree below it is complete"
        };
        Narration::new(
            format!("{} returns the token to {}.", self.name(child), self.name(parent)),
            format!("It has no unvisited neighbour left, so {consequence}."),
        )
    }
}
