//! MGM: what is an agent's gain?

use dpop_model::{AgentId, ConstraintId, Domain, Instance, Objective};
use dpop_solver::{Run, Source, best_adjective};

use super::end_of_round;
use super::forms::Numbers;
use crate::practice::blank::{Blank, Slip, Units};
use crate::practice::question::Task;
use crate::practice::sums::{Assignment, Choice};
use crate::practice::{Form, Material, Mistake, Prompt, Rules};
use crate::words;

/// Nobody adds up more cells than this by hand.
const MAX_CELLS: usize = 60;

/// What each of an agent's choices gives while its neighbours stay.
pub(super) struct Prospects {
    constraints: Vec<ConstraintId>,
    /// Each has a term for each constraint.
    choices: Vec<Choice>,
    /// The agent's values.
    held: Assignment,
    /// The sum for the values that it holds.
    now: i64,
    /// The sum for its best choice.
    best: i64,
}

impl Prospects {
    /// `None` if they are too many, or what the agent holds is forbidden.
    pub(super) fn after(run: &Run, round: usize, agent: AgentId) -> Option<Self> {
        let instance = &run.instance;
        let module = run.notebook(agent).module();
        let own = module.own_variables();
        let domains = instance.domains(&own);
        let constraints: Vec<_> = module.constraints.keys().copied().collect();
        let rows = Domain::count_combinations(&domains);
        if rows.saturating_mul(constraints.len().max(1)) > MAX_CELLS {
            return None;
        }
        let all = run.history().values(round, instance);
        let (held, others): (Assignment, Assignment) =
            all.into_iter().partition(|(id, _)| own.contains(id));
        let mut choices = Vec::new();
        for values in Domain::combinations(domains) {
            let values: Assignment = own.iter().copied().zip(values).collect();
            let assignment = [&values[..], &others].concat();
            let mut terms = Vec::new();
            for &id in &constraints {
                terms.push(run.utility_of(Source::Constraint(id), &assignment)?);
            }
            choices.push(Choice { values, terms });
        }
        let now = sum(choices.iter().find(|choice| choice.values == held)?)?;
        let sums = choices.iter().filter_map(sum);
        let best = match instance.objective {
            Objective::Max => sums.max()?,
            Objective::Min => sums.min()?,
        };
        Some(Self { constraints, choices, held, now, best })
    }

    pub(super) fn gain(&self) -> i64 {
        self.best.abs_diff(self.now).try_into().unwrap_or(i64::MAX)
    }

    /// A row for each choice, and a column for each constraint.
    fn table(&self, instance: &Instance, agent: AgentId) -> Material {
        let units = Units::of(instance);
        let mut columns = vec!["choice".to_owned()];
        columns.extend(self.constraints.iter().map(|&id| instance[id].name.to_string()));
        let mut rows = Vec::new();
        for choice in &self.choices {
            let mut cells = vec![words::assignment(instance, &choice.values)];
            cells.extend(choice.terms.iter().map(|&term| units.text(units.number(term))));
            rows.push(cells);
        }
        let title = format!("{}'s constraints, at its neighbours' values", instance[agent].name);
        Material { title, columns, rows }
    }

    fn blank_for_sum(&self, units: Units) -> Blank {
        // The gain's own arithmetic has this sum in it.
        Blank { right: units.number(Some(self.now)), arithmetic: String::new(), slips: Vec::new() }
    }

    fn blank(&self, units: Units) -> Blank {
        let now = units.scaled(self.now as f64);
        let best = units.scaled(self.best as f64);
        let gain = units.scaled(self.gain() as f64);
        let worst = units.worst(self.choices.iter().map(|choice| units.number(sum(choice))));
        Blank {
            right: Some(gain),
            arithmetic: format!(
                "Its sum is {} now and {} at best, so its gain is {}.",
                units.text(Some(now)),
                units.text(Some(best)),
                units.text(Some(gain))
            ),
            slips: vec![
                Slip {
                    gives: Some(best),
                    mistake: Mistake::TotalForGain,
                    text: "That is the best sum itself. The gain is how much better that is than \
                           the sum now.",
                },
                Slip {
                    gives: Some(-gain),
                    mistake: Mistake::WrongDirection,
                    text: "A gain is never negative: it is by how much the sum improves.",
                },
                Slip {
                    gives: worst.map(|worst| (worst - now).abs()),
                    mistake: Mistake::WrongDirection,
                    text: "That is the distance to the worst choice, and not to the best.",
                },
            ],
        }
    }
}

/// `None` is forbidden.
fn sum(choice: &Choice) -> Option<i64> {
    choice.terms.iter().copied().sum()
}

pub(super) fn gain(run: &Run, task: Task, rules: Rules) -> Option<Numbers> {
    let instance = &run.instance;
    let round = end_of_round(run, task.after)?.round;
    let prospects = Prospects::after(run, round, task.agent)?;
    if prospects.constraints.is_empty() {
        return None;
    }
    let me = &instance[task.agent].name;
    let units = Units::of(instance);
    let held = words::assignment(instance, &prospects.held);
    let best = best_adjective(instance);
    let mut form = Material::new("The gain", &["agent", "gain"], vec![vec![me.to_string()]]);
    let mut blanks = vec![prospects.blank(units)];
    // A gain is so often 0 that it could be guessed.
    if rules == Rules::Strict {
        let rows = vec![vec!["gain".to_owned()], vec!["sum now".to_owned()]];
        form = Material::new("The gain", &[&format!("{me}'s"), "number"], rows);
        blanks.push(prospects.blank_for_sum(units));
    }
    Some(Numbers {
        prompt: Prompt {
            question: format!("What is {me}'s gain in round {}?", round + 1),
            detail: format!("It holds {held}, and seeks the {}.", words::goal(instance)),
            form: Form::Rows(form),
            materials: vec![prospects.table(instance, task.agent)],
        },
        units,
        blanks,
        hints: [
            "Suppose that no neighbour moves.".to_owned(),
            format!(
                "Add up each row. Compare the {best} sum with that of the choice that {me} holds."
            ),
        ],
    })
}
