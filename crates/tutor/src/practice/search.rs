//! Who is the root, and where does the token go next?

use dpop_model::{AgentId, Heuristic};
use dpop_solver::StepKind;

use super::question::{Question, Situation, incomplete};
use super::sheet::{Answer, Finding, Form, Item, Material, Mistake, Prompt, Verdict};
use crate::words::{self, count, list};

/// Of a larger component, only the holder's neighbours are offered.
const MAX_OFFERED: usize = 30;

pub(super) struct Search<'a> {
    at: Situation<'a>,
    is_root: bool,
    offered: Vec<AgentId>,
    /// Those among which the heuristic chooses. None, if the token must go back.
    candidates: Vec<AgentId>,
    /// The run's choice.
    chosen: AgentId,
}

impl<'a> Search<'a> {
    /// `None` if there is nothing to choose.
    pub(super) fn new(at: Situation<'a>) -> Option<Self> {
        let graph = &at.run.graph;
        let is_root = matches!(at.kind, StepKind::RootAppointed { .. });
        let mut offered = graph.component(at.agent);
        let mut candidates = graph.neighbours(at.agent);
        offered.sort_unstable();
        let chosen = at.kind.message().map_or(at.agent, |(_, to)| to);
        let is_picked = !matches!(at.kind, StepKind::TokenUp { .. }) && at.run.is_picked(chosen);
        if is_picked || (is_root && offered.len() == 1) {
            return None;
        } else if is_root {
            candidates.clone_from(&offered);
        } else {
            offered.retain(|&other| other != at.agent);
            offered = if offered.len() > MAX_OFFERED { candidates.clone() } else { offered };
            candidates.retain(|other| at.now.agents[other.0].root.is_none());
        }
        Some(Self { at, is_root, offered, candidates, chosen })
    }

    fn degree(&self, agent: AgentId) -> usize {
        self.at.run.graph.neighbours(agent).len()
    }

    /// The run's choice, and all that are just as good.
    fn best(&self) -> Vec<AgentId> {
        let ties = |other: &AgentId| {
            self.at.run.options.heuristic != Heuristic::Declared
                && self.degree(*other) == self.degree(self.chosen)
        };
        let tied: Vec<AgentId> = self.candidates.iter().copied().filter(ties).collect();
        if tied.is_empty() { vec![self.chosen] } else { tied }
    }

    fn rule(&self) -> &'static str {
        match self.at.run.options.heuristic {
            Heuristic::MaxDegree => "has the most neighbours",
            Heuristic::MinDegree => "has the fewest neighbours",
            Heuristic::Declared => "was declared first",
        }
    }

    fn fault(&self, pick: AgentId) -> Finding {
        let at = &self.at;
        let name = self.at.name(pick);
        let me = &at.me;
        let degree = self.degree(pick);
        let text = match at.run.options.heuristic {
            _ if !self.is_root && !at.run.graph.neighbours(at.agent).contains(&pick) => {
                format!(
                    "{name} shares no constraint with {me}. The token travels only along edges."
                )
            }
            _ if !self.is_root && at.state().parent == Some(pick) => {
                format!(
                    "{name} is {me}'s parent. The token goes back only when no neighbour is left to visit, and {me} has {}.",
                    self.candidates.len()
                )
            }
            _ if !self.candidates.contains(&pick) && self.candidates.is_empty() => {
                format!(
                    "{name} has been visited, as have all of {me}'s neighbours. The token goes back the way it came."
                )
            }
            _ if !self.candidates.contains(&pick) => format!("{name} has been visited already."),
            Heuristic::Declared => {
                format!("{name} could be, but another candidate was declared before it.")
            }
            Heuristic::MaxDegree => format!(
                "{name} has {}, and another candidate has more.",
                count(degree, "neighbour")
            ),
            Heuristic::MinDegree => format!(
                "{name} has {}, and another candidate has fewer.",
                count(degree, "neighbour")
            ),
        };
        Finding::new(Mistake::Other, text)
    }
}

/// The neighbours of each of `agents`, for those who cannot see the graph.
pub(super) fn neighbourhoods(at: &Situation, agents: &[AgentId]) -> Material {
    let row = |&agent: &AgentId| {
        let names: Vec<String> =
            at.run.graph.neighbours(agent).into_iter().map(|other| at.name(other)).collect();
        let state = if at.now.agents[agent.0].root.is_some() { "yes" } else { "no" };
        vec![at.name(agent), names.join(", "), state.to_owned()]
    };
    let columns = ["agent", "its neighbours", "visited"].map(str::to_owned).into();
    Material {
        title: "The graph, as a list".to_owned(),
        columns,
        rows: agents.iter().map(row).collect(),
    }
}

pub(super) fn agent_items(at: &Situation, agents: &[AgentId]) -> Vec<Item> {
    agents
        .iter()
        .map(|&agent| Item { id: agent.0, label: at.name(agent), agent: Some(agent) })
        .collect()
}

impl Question for Search<'_> {
    fn prompt(&self) -> Prompt {
        let at = &self.at;
        let rule = self.rule();
        let question = match self.is_root {
            true if self.offered.len() == at.instance.agents.len() => {
                "Which agent becomes the root?".to_owned()
            }
            true => "Which of these agents becomes the root of their part of the graph?".to_owned(),
            false => format!("{} has the token. Where does it go next?", at.me),
        };
        let ties = if at.run.options.heuristic == Heuristic::Declared {
            ""
        } else {
            " If several tie, any of them is right."
        };
        Prompt {
            question,
            detail: format!(
                "Where there is a choice, the heuristic prefers the agent that {rule}.{ties}"
            ),
            form: Form::PickOne(agent_items(at, &self.offered)),
            materials: vec![neighbourhoods(at, &self.offered)],
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let pick = match answer {
            Answer::Picks(picks)
                if picks.len() == 1 && self.offered.contains(&AgentId(picks[0])) =>
            {
                AgentId(picks[0])
            }
            _ => return incomplete("Pick one agent."),
        };
        let mut others = self.best();
        let name = self.at.name(pick);
        if others.extract_if(.., |one| *one == pick).count() == 0 {
            return Err(vec![self.fault(pick)]);
        }
        Ok(match (self.candidates.len(), others.is_empty()) {
            (0, _) => format!(
                "{} has no unvisited neighbour left, so the token returns to its parent.",
                self.at.me
            ),
            (1, _) => format!("{name} is the only unvisited neighbour."),
            (_, true) => format!("Of the candidates, {name} {}.", self.rule()),
            _ => format!(
                "{name} ties with {}. The run goes on from your choice.",
                words::agents(self.at.instance, &others)
            ),
        })
    }

    fn hints(&self) -> [String; 3] {
        let at = &self.at;
        let best = words::agents(self.at.instance, &self.best());
        let nudge = if self.is_root {
            format!("Any agent could be the root. Look for one that {}.", self.rule())
        } else {
            format!(
                "Has {} a neighbour that the token has not reached? A depth-first search goes on while it can, and only then goes back.",
                at.me
            )
        };
        if self.candidates.is_empty() {
            return [
                nudge,
                format!("All of {}'s neighbours have been visited.", at.me),
                format!("So the token returns to its parent, {best}."),
            ];
        }
        let counts =
            list(self.candidates.iter().map(|&one| {
                format!("{} with {}", at.name(one), count(self.degree(one), "neighbour"))
            }));
        [
            nudge,
            format!("To choose from, in declared order: {counts}."),
            format!("So it is {}{best}.", if self.best().len() > 1 { "any of " } else { "" }),
        ]
    }

    fn solution(&self) -> Answer {
        Answer::Picks(vec![self.chosen.0])
    }
}
