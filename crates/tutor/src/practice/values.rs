//! Which values does an agent choose?

use dpop_asp::Value;
use dpop_model::{AgentId, VarId};
use dpop_solver::Run;

use super::question::{Question, Situation, incomplete};
use super::sheet::{Answer, Finding, Form, Mistake, Prompt, Verdict};
use super::sums::{ALL, Assignment, Choice, OWN, Sums, materials};
use crate::words::{self, count};

pub(super) struct Values<'a> {
    at: Situation<'a>,
    given: Assignment,
}

/// What the agents above have chosen for the agent's separator.
fn given(run: &Run, agent: AgentId, values: &[Option<Value>]) -> Option<Assignment> {
    let separator = run.notebook(agent).tables.table()?.separator();
    separator.into_iter().map(|id| Some((id, values[id.0].clone()?))).collect()
}

/// What the agent chooses when the learner does not. That is the run's choice, unless a tie above
/// has gone the other way.
pub(super) fn own_choice(
    run: &Run,
    agent: AgentId,
    values: &[Option<Value>],
) -> Option<Assignment> {
    let notebook = run.notebook(agent);
    let given = given(run, agent, values)?;
    let pairs = |message: &dpop_solver::ValueMessage| {
        message.assignment().map(|(id, value)| (id, value.clone())).collect::<Vec<_>>()
    };
    if notebook.tables.received().map_or(Vec::new(), pairs) == given {
        return notebook.chosen().map(pairs);
    }
    let mut join = run.join(agent, &given, 1)?;
    let best: Assignment = join.own.iter().copied().zip(join.rows.pop()?.own).collect();
    let value = |id: VarId| {
        best.iter()
            .find(|pair| pair.0 == id)
            .cloned()
            .unwrap_or((id, run.instance[id].domain.value(0)))
    };
    Some(notebook.module().own_variables().into_iter().map(value).collect())
}

impl<'a> Values<'a> {
    /// `None` if there is nothing to choose, or too much.
    pub(super) fn new(at: Situation<'a>) -> Option<Self> {
        let given = given(at.run, at.agent, at.values)?;
        let is_open = Sums::new(&at, &given).is_some_and(|sums| {
            sums.best.is_some() && sums.choices.len() > 1 && !sums.sources.is_empty()
        });
        is_open.then_some(Self { at, given })
    }

    fn sums(&self) -> Sums<'_> {
        Sums::new(&self.at, &self.given).expect("they were worked out when the question was made")
    }

    fn positions(&self, choice: &Choice) -> Vec<usize> {
        choice
            .values
            .iter()
            .filter_map(|(id, value)| self.at.instance[*id].domain.position(value))
            .collect()
    }
}

fn winners<'a>(sums: &'a Sums) -> Vec<&'a Choice> {
    sums.choices.iter().filter(|choice| sums.sum(choice, ALL) == sums.best).collect()
}

impl Question for Values<'_> {
    fn prompt(&self) -> Prompt {
        let at = &self.at;
        let (best, noun) = words::goal(self.at.instance);
        let variable = |id: VarId| {
            (
                at.instance[id].name.to_string(),
                at.instance[id].domain.values().map(|value| value.plain()).collect(),
            )
        };
        let news = match &self.given[..] {
            [] => format!("{} is a root, so it goes first.", at.me),
            given => format!("Its VALUE message says {}.", words::assignment(at.instance, given)),
        };
        Prompt {
            question: format!("What does {} choose?", at.me),
            detail: format!(
                "{news} The problem seeks the {best} {noun}. If choices tie, any of them is right."
            ),
            form: Form::Values(at.own().into_iter().map(variable).collect()),
            materials: materials(at, &[self.sums()]),
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let sums = self.sums();
        let Some(choice) =
            sums.choices.iter().find(|choice| *answer == Answer::Picks(self.positions(choice)))
        else {
            return incomplete("Pick a value for each variable.");
        };
        let sum = sums.sum(choice, ALL);
        let worked = sums.worked(choice);
        let best = words::goal(self.at.instance).0;
        let (mistake, text) = match winners(&sums).len() - 1 {
            0 if sum == sums.best => return Ok(format!("{worked}, and nothing does better.")),
            others if sum == sums.best => {
                return Ok(format!(
                    "{worked}, which ties with {}. The run goes on from yours.",
                    count(others, "other choice")
                ));
            }
            _ if sums.is_locally_best(choice) => (
                Mistake::LocallyBest,
                format!(
                    "That is only locally best: {} for {}'s own constraints. With the children's tables, {worked}, and another choice does better.",
                    sums.formula(OWN),
                    self.at.me
                ),
            ),
            _ if sum.is_none() => (Mistake::Other, format!("{worked}.")),
            _ if sum == sums.extreme(ALL, false) => (
                Mistake::WrongDirection,
                format!("{worked}, the worst of all. This problem seeks the {best} sum."),
            ),
            _ => (Mistake::Other, format!("{worked}, but another choice does better.")),
        };
        Err(vec![Finding::new(mistake, text)])
    }

    fn hints(&self) -> [String; 3] {
        let sums = self.sums();
        let given = words::given(self.at.instance, &self.given);
        [
            format!(
                "{}Add up {} for each choice.",
                if self.at.state().children.is_empty() {
                    String::new()
                } else {
                    format!("{} chooses for everyone below it too. ", self.at.me)
                },
                sums.source_names()
            ),
            format!("{given}{}.", sums.all_worked()),
            format!(
                "{}, which is reached with {}.",
                sums.formula(ALL),
                sums.describe(&winners(&sums)[0].values)
            ),
        ]
    }

    fn solution(&self) -> Answer {
        Answer::Picks(self.positions(winners(&self.sums())[0]))
    }
}
