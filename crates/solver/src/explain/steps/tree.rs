//! The depth-first search with which the algorithms on a tree or a line begin.

use dpop_model::{AgentId, Heuristic};

use super::Explainer;
use crate::explain::{Explanation, Phrase, agree, phrase};

impl Explainer<'_> {
    pub(super) fn root(&self, agent: AgentId) -> Explanation {
        if self.degree(agent) == 0 {
            return Explanation::new(
                phrase!("{agent} is a tree by itself.", agent),
                "It shares no constraint with another agent, so it needs no messages.",
            );
        }
        let mut rivals = self.run.graph.component(agent);
        let headline = if rivals.len() == self.run.instance.agents.len() {
            phrase!("{agent} becomes the root.", agent)
        } else {
            phrase!("{agent} becomes the root of its part of the graph.", agent)
        };
        rivals.retain(|&other| other != agent);
        let detail = phrase!(
            "It {is_preferred}. It starts a depth-first search with a token that lists the \
             visited agents.",
            is_preferred = self.preference(agent, &rivals)
        );
        Explanation::new(headline, detail)
    }

    pub(super) fn token_down(&self, parent: AgentId, child: AgentId) -> Explanation {
        // The child counts as visited after this step, so it is not among its own rivals.
        let mut rivals = self.neighbours[parent.0].clone();
        rivals.retain(|other| self.now.agents[other.0].root.is_none());
        let reason = if rivals.is_empty() {
            phrase!("{child} is its only unvisited neighbour", child)
        } else {
            phrase!(
                "Of its unvisited neighbours, {child} {is_preferred}",
                child,
                is_preferred = self.preference(child, &rivals)
            )
        };
        Explanation::new(
            phrase!("{parent} passes the token to {child}.", parent, child),
            phrase!(
                "{reason}. Their edge becomes a tree edge, with {parent} as the parent.",
                reason,
                parent
            ),
        )
    }

    pub(super) fn token_up(&self, child: AgentId, parent: AgentId) -> Explanation {
        let detail = if self.now.agents[child.0].children.is_empty() {
            "It has no unvisited neighbour left, so it is a leaf."
        } else {
            "It has no unvisited neighbour left, so the tree below it is complete."
        };
        Explanation::new(phrase!("{child} returns the token to {parent}.", child, parent), detail)
    }

    /// Why `chosen` is preferred to its `rivals`, such as "has the most neighbours (3)".
    fn preference(&self, chosen: AgentId, rivals: &[AgentId]) -> Phrase {
        if self.run.is_picked(chosen) {
            return "was picked by hand".into();
        }
        let most = match self.run.options.heuristic {
            Heuristic::MaxDegree => "most",
            Heuristic::MinDegree => "fewest",
            Heuristic::Narrow => return "comes first in the narrowest tree that was found".into(),
            Heuristic::Declared => return "was declared first".into(),
        };
        let is_tie = rivals.iter().any(|&rival| self.degree(rival) == self.degree(chosen));
        let degree = Phrase::number(self.degree(chosen));
        if is_tie {
            phrase!(
                "ties for the {most} neighbours ({degree}) and was declared first",
                most,
                degree
            )
        } else {
            phrase!("has the {most} neighbours ({degree})", most, degree)
        }
    }

    fn degree(&self, agent: AgentId) -> usize {
        self.neighbours[agent.0].len()
    }
}

pub(super) fn back_edges(agent: AgentId, pseudo_parents: &[AgentId]) -> Explanation {
    let number = pseudo_parents.len();
    let headline = phrase!(
        "{agent} finds {back_edges} to {pseudo_parents}.",
        agent,
        back_edges = agree(number, "a back edge", "back edges"),
        pseudo_parents
    );
    let detail = phrase!(
        "{pseudo_parents} {are_neighbours} already on the visited list, and not its parent. That \
         makes {them} of {agent}.",
        pseudo_parents,
        are_neighbours = agree(number, "is a neighbour that is", "are neighbours that are"),
        them = agree(number, "it a pseudo-parent", "them pseudo-parents"),
        agent
    );
    Explanation::new(headline, detail)
}
