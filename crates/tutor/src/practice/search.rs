//! Who is the root, and where does the token go next?

use dpop_model::{AgentId, Heuristic};
use dpop_solver::StepKind;

use super::materials::neighbourhoods;
use super::question::{Question, Situation, incomplete};
use super::working::Working;
use super::{Answer, Finding, Form, Mistake, Prompt, Verdict};
use crate::words::{self, count, list};

/// Of a larger component, only the holder's neighbours are offered.
const MAX_OFFERED: usize = 30;

pub(super) struct Search<'a> {
    situation: Situation<'a>,
    /// Whether it asks for the root, and not for the token's next holder.
    is_root: bool,
    offered: Vec<AgentId>,
    /// The agents among which the heuristic chooses. There are none if the token must go back.
    candidates: Vec<AgentId>,
    /// The run's choice.
    chosen: AgentId,
}

impl<'a> Search<'a> {
    /// `None` if there is nothing to choose.
    pub(super) fn new(situation: Situation<'a>) -> Option<Self> {
        let run = situation.run;
        let agent = situation.agent;
        let chosen = situation.kind.message().map_or(agent, |(_, receiver)| receiver);
        // What the user has picked by hand follows from no rule, and nor does the narrow tree.
        let is_return = matches!(situation.kind, StepKind::TokenUp { .. });
        if !is_return && (run.is_picked(chosen) || run.options.heuristic == Heuristic::Narrow) {
            return None;
        }
        let mut offered = run.graph.component(agent);
        offered.sort_unstable();
        if let StepKind::RootAppointed { .. } = situation.kind {
            if offered.len() == 1 {
                return None;
            }
            let candidates = offered.clone();
            return Some(Self { situation, is_root: true, offered, candidates, chosen });
        }
        offered.retain(|&other| other != agent);
        if offered.len() > MAX_OFFERED {
            offered = run.graph.neighbours(agent);
        }
        let mut candidates = run.graph.neighbours(agent);
        candidates.retain(|&other| !situation.is_visited(other));
        Some(Self { situation, is_root: false, offered, candidates, chosen })
    }

    fn heuristic(&self) -> Heuristic {
        self.situation.run.options.heuristic
    }

    fn degree(&self, agent: AgentId) -> usize {
        self.situation.run.graph.neighbours(agent).len()
    }

    /// The run's choice, and all that are just as good.
    fn best(&self) -> Vec<AgentId> {
        if self.heuristic() == Heuristic::Declared {
            return vec![self.chosen];
        }
        let mut tied = self.candidates.clone();
        tied.retain(|&other| self.degree(other) == self.degree(self.chosen));
        if tied.is_empty() { vec![self.chosen] } else { tied }
    }

    fn rule(&self) -> &'static str {
        match self.heuristic() {
            Heuristic::MaxDegree => "has the most neighbours",
            Heuristic::MinDegree => "has the fewest neighbours",
            Heuristic::Declared => "was declared first",
            Heuristic::Narrow => "leads to the narrowest tree",
        }
    }

    /// Why `pick` is not among the best.
    fn fault(&self, pick: AgentId) -> String {
        if !self.candidates.contains(&pick) {
            return self.why_no_candidate(pick);
        }
        let name = self.situation.name(pick);
        let neighbours = count(self.degree(pick), "neighbour");
        match self.heuristic() {
            Heuristic::Declared => {
                format!("{name} could be, but another candidate was declared before it.")
            }
            Heuristic::Narrow => format!("{name} could be, but the narrow tree has another."),
            Heuristic::MaxDegree => {
                format!("{name} has {neighbours}, and another candidate has more.")
            }
            Heuristic::MinDegree => {
                format!("{name} has {neighbours}, and another candidate has fewer.")
            }
        }
    }

    /// Why the token cannot go to `pick` under any heuristic.
    fn why_no_candidate(&self, pick: AgentId) -> String {
        let situation = &self.situation;
        let name = situation.name(pick);
        let me = &situation.me;
        if !situation.run.graph.neighbours(situation.agent).contains(&pick) {
            format!("{name} shares no constraint with {me}. The token travels only along edges.")
        } else if situation.state().parent == Some(pick) {
            format!(
                "{name} is {me}'s parent. The token goes back only when no neighbour is left to \
                 visit, and {me} has {}.",
                self.candidates.len()
            )
        } else if self.candidates.is_empty() {
            format!(
                "{name} has been visited, as have all of {me}'s neighbours. The token goes back \
                 the way it came."
            )
        } else {
            format!("{name} has been visited already.")
        }
    }

    /// Why `pick` is right. The `ties` would have been right too.
    fn praise(&self, pick: AgentId, ties: &[AgentId]) -> String {
        let situation = &self.situation;
        let name = situation.name(pick);
        if self.candidates.is_empty() {
            let me = &situation.me;
            format!("{me} has no unvisited neighbour left, so the token returns to its parent.")
        } else if self.candidates.len() == 1 {
            format!("{name} is the only unvisited neighbour.")
        } else if ties.is_empty() {
            format!("Of the candidates, {name} {}.", self.rule())
        } else {
            let others = words::agents(situation.instance, ties);
            format!("{name} ties with {others}. The run goes on from your choice.")
        }
    }
}

impl Question for Search<'_> {
    fn prompt(&self) -> Prompt {
        let situation = &self.situation;
        let question = if !self.is_root {
            format!("{} has the token. Where does it go next?", situation.me)
        } else if self.offered.len() == situation.instance.agents.len() {
            "Which agent becomes the root?".to_owned()
        } else {
            "Which of these agents becomes the root of their part of the graph?".to_owned()
        };
        let rule = self.rule();
        let can_tie = matches!(self.heuristic(), Heuristic::MaxDegree | Heuristic::MinDegree);
        let ties = if can_tie { " If several tie, any of them is right." } else { "" };
        Prompt {
            question,
            detail: format!(
                "Where there is a choice, the heuristic prefers the agent that {rule}.{ties}"
            ),
            form: Form::PickOne(situation.agent_items(&self.offered)),
            materials: vec![neighbourhoods(situation, &self.offered)],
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
        let mut best = self.best();
        if !best.contains(&pick) {
            return Err(vec![Finding::new(Mistake::Other, self.fault(pick))]);
        }
        best.retain(|&other| other != pick);
        Ok(self.praise(pick, &best))
    }

    fn hints(&self) -> [String; 3] {
        let situation = &self.situation;
        let me = &situation.me;
        let best = self.best();
        let names = words::agents(situation.instance, &best);
        let nudge = if self.is_root {
            format!("Any agent could be the root. Look for one that {}.", self.rule())
        } else {
            format!(
                "Has {me} a neighbour that the token has not reached? A depth-first search goes on \
                 while it can, and only then goes back."
            )
        };
        if self.candidates.is_empty() {
            return [
                nudge,
                format!("All of {me}'s neighbours have been visited."),
                format!("So the token returns to its parent, {names}."),
            ];
        }
        let mut candidates = Vec::new();
        for &candidate in &self.candidates {
            let neighbours = count(self.degree(candidate), "neighbour");
            candidates.push(format!("{} with {neighbours}", situation.name(candidate)));
        }
        let any_of = if best.len() > 1 { "any of " } else { "" };
        [
            nudge,
            format!("To choose from, in declared order: {}.", list(candidates)),
            format!("So it is {any_of}{names}."),
        ]
    }

    fn solution(&self) -> Answer {
        Answer::Picks(vec![self.chosen.0])
    }

    fn working(&self) -> Option<Working> {
        let situation = &self.situation;
        if self.is_root {
            return situation
                .counting("Neighbours of the root".to_owned(), self.degree(self.chosen));
        }
        let label = format!("Neighbours of {} that the token has not reached", situation.me);
        situation.counting(label, self.candidates.len())
    }
}
