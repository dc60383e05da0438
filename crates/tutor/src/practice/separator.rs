//! Which variables are an agent's separator?

use dpop_model::{Domain, SeededRng, VarId};
use dpop_solver::{Source, StepKind};

use super::materials::scopes;
use super::question::{Question, Situation, mark_set};
use super::working::Working;
use super::{Answer, Finding, Form, Item, Mistake, Prompt, Verdict};
use crate::describe_source;
use crate::words::{self, list};

/// Besides the variables that the agent has heard of, so many others are offered.
const MAX_STRANGERS: usize = 8;

pub(super) struct Separator<'a> {
    situation: Situation<'a>,
    offered: Vec<VarId>,
    right: &'a [VarId],
}

impl<'a> Separator<'a> {
    /// `None` for a root.
    pub(super) fn new(situation: Situation<'a>) -> Option<Self> {
        let StepKind::Separator { variables: right, .. } = situation.kind else { return None };
        let is_root = situation.state().parent.is_none();
        if is_root {
            return None;
        }
        let known = &situation.run.notebook(situation.agent).module().variables;
        let mut offered = Vec::new();
        let mut strangers = Vec::new();
        for id in situation.instance.variable_ids() {
            if known.contains_key(&id) || right.contains(&id) {
                offered.push(id);
            } else {
                strangers.push(id);
            }
        }
        offered.extend(SeededRng::new(situation.seed).pick(strangers, MAX_STRANGERS));
        offered.sort_unstable();
        Some(Self { situation, offered, right })
    }

    /// The first of the agent's constraints and children's tables that has this variable.
    fn origin(&self, id: VarId) -> Option<Source> {
        let run = self.situation.run;
        let sources = run.sources(self.situation.agent);
        sources.into_iter().find(|&source| run.variables_of(source).contains(&id))
    }

    /// What is wrong with leaving the variable out, or else with picking it.
    fn fault(&self, id: VarId, is_missing: bool) -> Finding {
        if is_missing && let Some(origin) = self.origin(id) {
            self.why_it_belongs(id, origin)
        } else {
            Finding::new(Mistake::Other, self.why_it_does_not_belong(id))
        }
    }

    fn why_it_belongs(&self, id: VarId, origin: Source) -> Finding {
        let situation = &self.situation;
        let me = &situation.me;
        let variable = &situation.instance[id];
        let name = &variable.name;
        let constraint = match origin {
            Source::Constraint(constraint) => &situation.instance[constraint].name,
            Source::Child(child) => {
                let text = format!(
                    "You left out an inherited variable. None of the constraints that {me} adds up \
                     has {name}, but {}'s table does, and {me} cannot choose it.",
                    situation.name(child)
                );
                return Finding::new(Mistake::InheritedVariable, text);
            }
        };
        if situation.state().parent == Some(variable.owner) {
            Finding::new(
                Mistake::Other,
                format!("{name} is missing: {constraint} ties {me} to it."),
            )
        } else {
            let owner = situation.name(variable.owner);
            let text =
                format!("You forgot the back edge to {owner}: {constraint} ties {me} to {name}.");
            Finding::new(Mistake::ForgottenBackEdge, text)
        }
    }

    fn why_it_does_not_belong(&self, id: VarId) -> String {
        let situation = &self.situation;
        let me = &situation.me;
        let variable = &situation.instance[id];
        let name = &variable.name;
        if variable.owner == situation.agent {
            format!("{name} is {me}'s own, so it is projected out.")
        } else if situation.is_above(variable.owner) {
            format!("{name} is above {me}, but in no constraint of {me} or of an agent below it.")
        } else {
            format!("The owner of {name} is not above {me}.")
        }
    }
}

fn ids(variables: &[VarId]) -> Vec<usize> {
    variables.iter().map(|id| id.0).collect()
}

impl Question for Separator<'_> {
    fn prompt(&self) -> Prompt {
        let situation = &self.situation;
        let mut items = Vec::new();
        for &id in &self.offered {
            let variable = &situation.instance[id];
            let label = variable.name.to_string();
            items.push(Item { id: id.0, label, agent: Some(variable.owner) });
        }
        let detail = "They will be the columns of its table. Choosing an agent on the graph picks \
                      its variables.";
        Prompt {
            question: format!("Which variables are {}'s separator?", situation.me),
            detail: detail.to_owned(),
            form: Form::PickAny(items),
            materials: vec![scopes(situation)],
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let names = words::variables(self.situation.instance, self.right);
        let praise = format!("{}'s separator is {names}.", self.situation.me);
        let fault = |id, is_missing| self.fault(VarId(id), is_missing);
        mark_set(answer, &ids(&self.offered), &ids(self.right), fault, praise)
    }

    fn hints(&self) -> [String; 3] {
        let situation = &self.situation;
        let me = &situation.me;
        let mut origins = Vec::new();
        for &id in self.right {
            if let Some(origin) = self.origin(id) {
                let name = &situation.instance[id].name;
                origins.push(format!("{name} from {}", describe_source(situation.run, origin)));
            }
        }
        [
            format!(
                "On which variables above {me} does the best total of {me} and everyone below it \
                 depend?"
            ),
            format!(
                "Take the variables of {me}'s constraints and of its children's tables. Keep those \
                 whose owners are above {me}."
            ),
            format!("That leaves {}.", list(origins)),
        ]
    }

    fn solution(&self) -> Answer {
        Answer::Picks(ids(self.right))
    }

    fn working(&self) -> Option<Working> {
        let situation = &self.situation;
        let combinations = Domain::count_combinations(&situation.instance.domains(self.right));
        situation.counting("Combinations of the separator's values".to_owned(), combinations)
    }
}
