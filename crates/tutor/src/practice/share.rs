//! Which variables are an agent's separator, and which constraints does it add up?

use dpop_model::SeededRng;
use dpop_model::{AgentId, ConstraintId, VarId};
use dpop_solver::{Source, StepKind};

use super::question::{Question, Situation, mark_set};
use super::sheet::{Answer, Finding, Form, Item, Material, Mistake, Prompt, Verdict};
use crate::words::{self, list};

/// Besides the variables that the agent has heard of, so many others are offered.
const MAX_STRANGERS: usize = 8;

fn known_constraints(at: &Situation) -> Vec<ConstraintId> {
    at.run.notebook(at.agent).module().constraints.keys().copied().collect()
}

/// The scope of each constraint that the agent knows, and the columns of its children's tables.
fn knowledge(at: &Situation) -> Material {
    let constraints = known_constraints(at).into_iter().map(Source::Constraint);
    let row = |source| {
        let owned =
            |id: VarId| match (at.instance[id].name.to_string(), at.name(at.instance[id].owner)) {
                (name, owner) if name == owner => name,
                (name, owner) => format!("{name} of {owner}"),
            };
        let variables: Vec<String> = at.run.variables_of(source).into_iter().map(owned).collect();
        vec![crate::describe_source(at.run, source), variables.join(", ")]
    };
    let rows = constraints
        .chain(at.state().children.iter().copied().map(Source::Child))
        .map(row)
        .collect();
    Material {
        title: format!("What {} has", at.me),
        columns: vec!["table".to_owned(), "its variables".to_owned()],
        rows,
    }
}

fn is_above(at: &Situation, other: AgentId) -> bool {
    std::iter::successors(at.state().parent, |agent| at.now.agents[agent.0].parent)
        .any(|agent| agent == other)
}

pub(super) struct Separator<'a> {
    at: Situation<'a>,
    offered: Vec<usize>,
    right: &'a [VarId],
}

impl<'a> Separator<'a> {
    /// `None` for a root.
    pub(super) fn new(at: Situation<'a>) -> Option<Self> {
        let StepKind::Separator { variables: right, .. } = at.kind else { return None };
        let known = &at.run.notebook(at.agent).module().variables;
        let (mut offered, strangers): (Vec<_>, _) =
            at.instance.variable_ids().partition(|id| known.contains_key(id) || right.contains(id));
        offered.extend(SeededRng::new(at.seed).pick(strangers, MAX_STRANGERS));
        offered.sort_unstable();
        let offered = offered.into_iter().map(|id| id.0).collect();
        at.state().parent.is_some().then_some(Self { at, offered, right })
    }

    fn origin(&self, id: VarId) -> Option<Source> {
        self.at
            .run
            .sources(self.at.agent)
            .into_iter()
            .find(|&source| self.at.run.variables_of(source).contains(&id))
    }

    fn explain(&self, id: VarId, is_missing: bool) -> Finding {
        let at = &self.at;
        let variable = &self.at.instance[id];
        let me = &at.me;
        let name = &variable.name;
        let owner = at.name(variable.owner);
        let (mistake, text) = match self.origin(id).filter(|_| is_missing) {
            Some(Source::Child(child)) => (
                Mistake::InheritedVariable,
                format!(
                    "You left out an inherited variable. None of the constraints that {me} adds up has {name}, but {}'s table does, and {me} cannot choose it.",
                    at.name(child)
                ),
            ),
            Some(Source::Constraint(constraint)) if at.state().parent != Some(variable.owner) => (
                Mistake::ForgottenBackEdge,
                format!(
                    "You forgot the back edge to {owner}: {} ties {me} to {name}.",
                    at.instance[constraint].name
                ),
            ),
            Some(Source::Constraint(constraint)) => (
                Mistake::Other,
                format!("{name} is missing: {} ties {me} to it.", at.instance[constraint].name),
            ),
            None if variable.owner == at.agent => {
                (Mistake::Other, format!("{name} is {me}'s own, so it is projected out."))
            }
            None if is_above(at, variable.owner) => (
                Mistake::Other,
                format!(
                    "{name} is above {me}, but in no constraint of {me} or of an agent below it."
                ),
            ),
            None => (Mistake::Other, format!("The owner of {name} is not above {me}.")),
        };
        Finding::new(mistake, text)
    }

    fn conclusion(&self) -> String {
        format!("{}'s separator is {}.", self.at.me, words::variables(self.at.instance, self.right))
    }
}

impl Question for Separator<'_> {
    fn prompt(&self) -> Prompt {
        let item = |&id: &usize| {
            let variable = &self.at.instance[VarId(id)];
            Item { id, label: variable.name.to_string(), agent: Some(variable.owner) }
        };
        Prompt {
            question: format!("Which variables are {}'s separator?", self.at.me),
            detail: "They will be the columns of its table. Choosing an agent on the graph picks its variables.".to_owned(),
            form: Form::PickAny(self.offered.iter().map(item).collect()),
            materials: vec![knowledge(&self.at)],
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let right: Vec<usize> = self.right.iter().map(|id| id.0).collect();
        mark_set(
            answer,
            (&self.offered, &right),
            |id, is_missing| self.explain(VarId(id), is_missing),
            self.conclusion(),
        )
    }

    fn hints(&self) -> [String; 3] {
        let at = &self.at;
        let me = &self.at.me;
        let reason = |&id: &VarId| {
            Some(format!(
                "{} from {}",
                at.instance[id].name,
                crate::describe_source(at.run, self.origin(id)?)
            ))
        };
        [
            format!(
                "On which variables above {me} does the best total of {me} and everyone below it depend?"
            ),
            format!(
                "Take the variables of {me}'s constraints and of its children's tables. Keep those whose owners are above {me}."
            ),
            format!("That leaves {}.", list(self.right.iter().filter_map(reason))),
        ]
    }

    fn solution(&self) -> Answer {
        Answer::Picks(self.right.iter().map(|id| id.0).collect())
    }
}

pub(super) struct Constraints<'a> {
    at: Situation<'a>,
    offered: Vec<usize>,
    right: Vec<usize>,
}

impl<'a> Constraints<'a> {
    /// `None` if the agent knows no constraint.
    pub(super) fn new(at: Situation<'a>) -> Option<Self> {
        let [offered, right]: [Vec<usize>; 2] = [known_constraints(&at), at.constraints()]
            .map(|all| all.iter().map(|id| id.0).collect());
        (!offered.is_empty()).then_some(Self { at, offered, right })
    }

    fn name(&self, id: usize) -> String {
        self.at.instance[ConstraintId(id)].name.to_string()
    }

    fn explain(&self, id: usize, is_missing: bool) -> Finding {
        let at = &self.at;
        let name = self.name(id);
        let me = &self.at.me;
        let mut lower = at.instance.owners(ConstraintId(id));
        lower.retain(|&owner| owner != at.agent && !is_above(at, owner));
        match at.back_edge_of(ConstraintId(id)) {
            _ if !is_missing => Finding::new(
                Mistake::Other,
                format!(
                    "{name} also involves {}, below {me}. It is in a child's table already, and would count twice.",
                    words::agents(at.instance, &lower)
                ),
            ),
            Some(other) => Finding::new(
                Mistake::ForgottenBackEdge,
                format!(
                    "You forgot the back edge to {}. No message travels along it, but {name} must still be counted.",
                    at.name(other)
                ),
            ),
            None => Finding::new(
                Mistake::Other,
                format!(
                    "{name} is missing: no agent below {me} is in it, so nobody else would count it."
                ),
            ),
        }
    }

    fn conclusion(&self) -> String {
        match list(self.right.iter().map(|&id| self.name(id))) {
            none if none.is_empty() => {
                format!("{} adds up none of them: each has an agent further down.", self.at.me)
            }
            names => format!("{} is the deepest agent in {names}.", self.at.me),
        }
    }
}

impl Question for Constraints<'_> {
    fn prompt(&self) -> Prompt {
        Prompt {
            question: format!("Which constraints does {} add up itself, if any?", self.at.me),
            detail: "Each constraint must be counted exactly once in the whole tree.".to_owned(),
            form: Form::PickAny(
                self.offered
                    .iter()
                    .map(|&id| Item { id, label: self.name(id), agent: None })
                    .collect(),
            ),
            materials: vec![knowledge(&self.at)],
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        mark_set(
            answer,
            (&self.offered, &self.right),
            |id, is_missing| self.explain(id, is_missing),
            self.conclusion(),
        )
    }

    fn hints(&self) -> [String; 3] {
        [
            "A constraint is added up by the deepest of its agents.".to_owned(),
            format!(
                "For each constraint, ask whether one of its variables belongs to an agent below {}. If so, leave it out.",
                self.at.me
            ),
            self.conclusion(),
        ]
    }

    fn solution(&self) -> Answer {
        Answer::Picks(self.right.clone())
    }
}
