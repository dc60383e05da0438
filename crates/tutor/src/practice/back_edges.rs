//! Which of a newly visited agent's edges are back edges?

use dpop_model::AgentId;
use dpop_solver::{StepKind, agree};

use super::materials::neighbourhoods;
use super::question::{Question, Situation, mark_set};
use super::working::Working;
use super::{Answer, Finding, Form, Mistake, Prompt, Verdict};
use crate::words;

pub(super) struct BackEdges<'a> {
    situation: Situation<'a>,
    neighbours: Vec<AgentId>,
    pseudo_parents: &'a [AgentId],
}

impl<'a> BackEdges<'a> {
    /// `None` if the agent's only edge is the one that the token came by.
    pub(super) fn new(situation: Situation<'a>) -> Option<Self> {
        let neighbours = situation.run.graph.neighbours(situation.agent);
        if neighbours.len() < 2 {
            return None;
        }
        let pseudo_parents: &[AgentId] = match situation.kind {
            StepKind::BackEdges { pseudo_parents, .. } => pseudo_parents,
            _ => &[],
        };
        Some(Self { situation, neighbours, pseudo_parents })
    }

    /// What is wrong with leaving `neighbour` out, or else with picking it.
    fn fault(&self, neighbour: AgentId, is_missing: bool) -> Finding {
        let me = &self.situation.me;
        let name = self.situation.name(neighbour);
        if is_missing {
            let text = format!(
                "You forgot a back edge: {name} is a neighbour that was visited before {me}, and \
                 is not its parent."
            );
            return Finding::new(Mistake::ForgottenBackEdge, text);
        }
        let text = if self.situation.state().parent == Some(neighbour) {
            format!("The token came from {name}, so that is a tree edge.")
        } else {
            format!(
                "{name} has not been visited yet. A back edge leads up, to an agent that was \
                 visited earlier."
            )
        };
        Finding::new(Mistake::Other, text)
    }

    fn conclusion(&self) -> String {
        let me = &self.situation.me;
        if self.pseudo_parents.is_empty() {
            return format!("{me} has no back edge: its parent is its only visited neighbour.");
        }
        let back_edges = agree(self.pseudo_parents.len(), "a back edge", "back edges");
        let names = words::agents(self.situation.instance, self.pseudo_parents);
        format!("{me} has {back_edges} to {names}.")
    }
}

fn ids(agents: &[AgentId]) -> Vec<usize> {
    agents.iter().map(|agent| agent.0).collect()
}

impl Question for BackEdges<'_> {
    fn prompt(&self) -> Prompt {
        let situation = &self.situation;
        let me = &situation.me;
        Prompt {
            question: format!("The token has reached {me}. Mark its back edges, if it has any."),
            detail: "Choose an edge, or the neighbour at its other end.".to_owned(),
            form: Form::PickAny(situation.agent_items(&self.neighbours)),
            materials: vec![neighbourhoods(situation, &self.neighbours)],
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let fault = |id, is_missing| self.fault(AgentId(id), is_missing);
        mark_set(
            answer,
            &ids(&self.neighbours),
            &ids(self.pseudo_parents),
            fault,
            self.conclusion(),
        )
    }

    fn hints(&self) -> [String; 3] {
        let situation = &self.situation;
        let mut visited = self.neighbours.clone();
        visited.retain(|&other| situation.is_visited(other));
        let definition = "A back edge leads to a neighbour that has been visited already, but is not \
                          the parent.";
        let facts = format!(
            "Of {}'s neighbours, the token has been to {}. It came from {}.",
            situation.me,
            words::agents(situation.instance, &visited),
            words::agents(situation.instance, situation.state().parent.as_slice())
        );
        [definition.to_owned(), facts, self.conclusion()]
    }

    fn solution(&self) -> Answer {
        Answer::Picks(ids(self.pseudo_parents))
    }

    fn working(&self) -> Option<Working> {
        let situation = &self.situation;
        let visited = self.neighbours.iter().filter(|&&other| situation.is_visited(other));
        let label = format!("Neighbours of {} that the token has been to", situation.me);
        situation.counting(label, visited.count())
    }
}
