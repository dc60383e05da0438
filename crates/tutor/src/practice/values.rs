//! Which values does an agent choose?

use dpop_asp::Value;
use dpop_model::AgentId;
use dpop_solver::{Run, ValueMessage, best_adjective};

use super::blank::{Blank, Slip, Units};
use super::materials::source_tables;
use super::question::{Question, Situation, incomplete};
use super::sums::{Assignment, Choice, Counted, Sums};
use super::working::Working;
use super::{Answer, Finding, Form, Mistake, Prompt, Verdict};
use crate::words::{self, count};

pub(super) struct Values<'a> {
    situation: Situation<'a>,
    /// The values of the agent's separator.
    given: Assignment,
}

/// What the agents above have chosen for the agent's separator. `None` until all of them have.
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
    let received = notebook.tables.received().map_or(Vec::new(), ValueMessage::to_vec);
    if received == given {
        return notebook.chosen().map(ValueMessage::to_vec);
    }
    let join = run.join(agent, &given, 1)?;
    let best = join.rows.last()?;
    let mut choice = Assignment::new();
    for id in notebook.module().own_variables() {
        let value = match join.own.iter().position(|&joined| joined == id) {
            Some(column) => best.own[column].clone(),
            // A variable in no constraint is not in the join, and takes its first value.
            None => run.instance[id].domain.value(0),
        };
        choice.push((id, value));
    }
    Some(choice)
}

impl<'a> Values<'a> {
    /// `None` if there is nothing to choose, or too much.
    pub(super) fn new(situation: Situation<'a>) -> Option<Self> {
        let given = given(situation.run, situation.agent, situation.values)?;
        let sums = Sums::new(&situation, &given)?;
        if sums.best.is_none() || sums.choices.len() < 2 || sums.sources.is_empty() {
            return None;
        }
        Some(Self { situation, given })
    }

    fn sums(&self) -> Sums<'_> {
        Sums::new(&self.situation, &self.given)
            .expect("they were worked out when the question was made")
    }

    /// The answer that stands for `choice`.
    fn answer(&self, choice: &Choice) -> Answer {
        let instance = self.situation.instance;
        let positions =
            choice.values.iter().filter_map(|(id, value)| instance[*id].domain.position(value));
        Answer::Picks(positions.collect())
    }
}

fn winners<'a>(sums: &'a Sums) -> Vec<&'a Choice> {
    sums.giving(sums.best)
}

/// What is wrong with a `choice` that is not among the best.
fn fault(sums: &Sums, choice: &Choice) -> Finding {
    let worked = sums.worked(choice);
    let sum = sums.sum(choice, Counted::All);
    let mut explanations = Vec::new();
    if sums.is_locally_best(choice) {
        let text = format!(
            "That is only locally best: {} for {}'s own constraints. With the children's tables, \
             {worked}, and another choice does better.",
            sums.formula(Counted::Own),
            sums.situation.me
        );
        explanations.push(Finding::new(Mistake::LocallyBest, text));
    }
    if sum.is_some() && sum == sums.worst_sum() {
        let best = best_adjective(sums.situation.instance);
        let text = format!("{worked}, the worst of all. This problem seeks the {best} sum.");
        explanations.push(Finding::new(Mistake::WrongDirection, text));
    }
    if !explanations.is_empty() {
        Finding::one_of("", explanations)
    } else if sum.is_none() {
        Finding::new(Mistake::Other, format!("{worked}."))
    } else {
        Finding::new(Mistake::Other, format!("{worked}, but another choice does better."))
    }
}

impl Question for Values<'_> {
    fn prompt(&self) -> Prompt {
        let situation = &self.situation;
        let instance = situation.instance;
        let me = &situation.me;
        let mut variables = Vec::new();
        for id in situation.own() {
            let values = instance[id].domain.values().map(|value| value.plain()).collect();
            variables.push((instance[id].name.to_string(), values));
        }
        let news = if self.given.is_empty() {
            format!("{me} is a root, so it goes first.")
        } else {
            format!("Its VALUE message says {}.", words::assignment(instance, &self.given))
        };
        let goal = words::goal(instance);
        Prompt {
            question: format!("What does {me} choose?"),
            detail: format!(
                "{news} The problem seeks the {goal}. If choices tie, any of them is right."
            ),
            form: Form::Values(variables),
            materials: source_tables(situation, &[self.sums()]),
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let sums = self.sums();
        let Some(choice) = sums.choices.iter().find(|choice| self.answer(choice) == *answer) else {
            return incomplete("Pick a value for each variable.");
        };
        if sums.sum(choice, Counted::All) != sums.best {
            return Err(vec![fault(&sums, choice)]);
        }
        let worked = sums.worked(choice);
        let ties = winners(&sums).len() - 1;
        if ties == 0 {
            Ok(format!("{worked}, and nothing does better."))
        } else {
            let others = count(ties, "other choice");
            Ok(format!("{worked}, which ties with {others}. The run goes on from yours."))
        }
    }

    fn hints(&self) -> [String; 3] {
        let situation = &self.situation;
        let sums = self.sums();
        let reminder = if situation.state().children.is_empty() {
            String::new()
        } else {
            format!("{} chooses for everyone below it too. ", situation.me)
        };
        let given = words::given(situation.instance, &self.given);
        let winner = sums.describe(&winners(&sums)[0].values);
        [
            format!("{reminder}Add up {} for each choice.", sums.source_names()),
            format!("{given}{}.", sums.all_worked()),
            format!("{}, which is reached with {winner}.", sums.formula(Counted::All)),
        ]
    }

    fn solution(&self) -> Answer {
        self.answer(winners(&self.sums())[0])
    }

    fn mark_despite_number(&self, answer: &Answer) -> Verdict {
        let text = "That is the best sum, but it is another choice that gives it.";
        self.mark(answer).map_err(|_| vec![Finding::new(Mistake::Other, text)])
    }

    fn working(&self) -> Option<Working> {
        let sums = self.sums();
        let units = Units::of(self.situation.instance);
        let number = |sum: Option<i128>| sum.map(|sum| units.scaled(sum as f64));
        let mut slips = vec![Slip {
            gives: number(sums.worst_sum()),
            mistake: Mistake::WrongDirection,
            text: "That is the worst sum, where the best counts.",
        }];
        if sums.has_constraint() {
            slips.push(Slip {
                gives: number(sums.best_sum(Counted::Own)),
                mistake: Mistake::ForgottenChild,
                text: "That is the best sum without the children's tables.",
            });
        }
        if let Some(choice) = sums.choices.iter().find(|choice| sums.is_locally_best(choice)) {
            slips.push(Slip {
                gives: number(sums.sum(choice, Counted::All)),
                mistake: Mistake::LocallyBest,
                text: "That is the sum for the choice that is only locally best.",
            });
        }
        let arithmetic = format!("The sum is {}.", sums.total(sums.best));
        let blank = Blank { right: number(sums.best), arithmetic, slips };
        Some(Working::new("The sum for this choice".to_owned(), units, blank))
    }
}
