//! Which of a newly visited agent's edges are back edges?

use dpop_model::AgentId;
use dpop_solver::StepKind;

use super::question::{Question, Situation, mark_set};
use super::search::{agent_items, neighbourhoods};
use super::sheet::{Answer, Finding, Form, Mistake, Prompt, Verdict};
use crate::words::{self, agree};

pub(super) struct BackEdges<'a> {
    at: Situation<'a>,
    neighbours: Vec<AgentId>,
    pseudo_parents: Vec<AgentId>,
}

impl<'a> BackEdges<'a> {
    /// `None` if the agent's only edge is the one that the token came by.
    pub(super) fn new(at: Situation<'a>) -> Option<Self> {
        let neighbours = at.run.graph.neighbours(at.agent);
        let pseudo_parents = if let StepKind::BackEdges { pseudo_parents, .. } = at.kind {
            pseudo_parents.clone()
        } else {
            Vec::new()
        };
        (neighbours.len() > 1).then_some(Self { at, neighbours, pseudo_parents })
    }

    fn conclusion(&self) -> String {
        let me = &self.at.me;
        let them = words::agents(self.at.instance, &self.pseudo_parents);
        match self.pseudo_parents.len() {
            0 => format!("{me} has no back edge: its parent is its only visited neighbour."),
            many => format!("{me} has {} to {them}.", agree(many, "a back edge", "back edges")),
        }
    }
}

fn ids(agents: &[AgentId]) -> Vec<usize> {
    agents.iter().map(|agent| agent.0).collect()
}

impl Question for BackEdges<'_> {
    fn prompt(&self) -> Prompt {
        Prompt {
            question: format!(
                "The token has reached {}. Mark its back edges, if it has any.",
                self.at.me
            ),
            detail: "Choose an edge, or the neighbour at its other end.".to_owned(),
            form: Form::PickAny(agent_items(&self.at, &self.neighbours)),
            materials: vec![neighbourhoods(&self.at, &self.neighbours)],
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let explain = |id: usize, is_missing: bool| {
            let me = &self.at.me;
            let name = self.at.name(AgentId(id));
            match is_missing {
                true => Finding::new(
                    Mistake::ForgottenBackEdge,
                    format!(
                        "You forgot a back edge: {name} is a neighbour that was visited before {me}, and is not its parent."
                    ),
                ),
                false if self.at.state().parent == Some(AgentId(id)) => Finding::new(
                    Mistake::Other,
                    format!("The token came from {name}, so that is a tree edge."),
                ),
                false => Finding::new(
                    Mistake::Other,
                    format!(
                        "{name} has not been visited yet. A back edge leads up, to an agent that was visited earlier."
                    ),
                ),
            }
        };
        mark_set(
            answer,
            (&ids(&self.neighbours), &ids(&self.pseudo_parents)),
            explain,
            self.conclusion(),
        )
    }

    fn hints(&self) -> [String; 3] {
        let mut visited = self.neighbours.clone();
        visited.retain(|other| self.at.now.agents[other.0].root.is_some());
        [
            "A back edge leads to a neighbour that has been visited already, but is not the parent.".to_owned(),
            format!(
                "Of {}'s neighbours, the token has been to {}. It came from {}.",
                self.at.me,
                words::agents(self.at.instance, &visited),
                words::agents(self.at.instance, self.at.state().parent.as_slice())
            ),
            self.conclusion(),
        ]
    }

    fn solution(&self) -> Answer {
        Answer::Picks(ids(&self.pseudo_parents))
    }
}
