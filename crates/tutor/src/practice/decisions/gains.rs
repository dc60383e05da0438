//! MGM: what is an agent's gain, and does it move?

use std::cmp::Reverse;

use dpop_model::{AgentId, ConstraintId, Domain, Instance, Objective};
use dpop_solver::{Run, Source, StepKind, best_adjective};

use super::forms::{Blank, Either, Numbers, Slip, Units};
use crate::practice::question::Task;
use crate::practice::sums::{Assignment, Choice};
use crate::practice::{Finding, Form, Material, Mistake, Prompt};
use crate::{render, words};

/// Nobody adds up more cells than this by hand.
const MAX_CELLS: usize = 60;

/// What each of an agent's choices gives while its neighbours stay.
struct Prospects {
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
    fn after(run: &Run, round: usize, agent: AgentId) -> Option<Self> {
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

    fn gain(&self) -> i64 {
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

/// The last round that has ended before the task.
fn round_before(run: &Run, task: Task) -> Option<usize> {
    run.steps()[..task.after].iter().rev().find_map(|step| match step.kind {
        StepKind::Round { round } => Some(round),
        _ => None,
    })
}

pub(super) fn gain(run: &Run, task: Task) -> Option<Numbers> {
    let instance = &run.instance;
    let round = round_before(run, task)?;
    let prospects = Prospects::after(run, round, task.agent)?;
    if prospects.constraints.is_empty() {
        return None;
    }
    let me = &instance[task.agent].name;
    let units = Units::of(instance);
    let held = words::assignment(instance, &prospects.held);
    let best = best_adjective(instance);
    let rows = vec![vec![me.to_string()]];
    Some(Numbers {
        prompt: Prompt {
            question: format!("What is {me}'s gain in round {}?", round + 1),
            detail: format!("It holds {held}, and seeks the {}.", words::goal(instance)),
            form: Form::Rows(Material::new("The gain", &["agent", "gain"], rows)),
            materials: vec![prospects.table(instance, task.agent)],
        },
        units,
        blanks: vec![prospects.blank(units)],
        hints: [
            "Suppose that no neighbour moves.".to_owned(),
            format!(
                "Add up each row. Compare the {best} sum with that of the choice that {me} holds."
            ),
        ],
    })
}

/// The gain that an agent has sent its neighbours.
struct Bid {
    agent: AgentId,
    gain: i64,
}

pub(super) fn mover(run: &Run, task: Task) -> Option<Either> {
    let instance = &run.instance;
    let me = &instance[task.agent].name;
    let round = round_before(run, task)?;
    let mut agents = run.graph.neighbours(task.agent);
    agents.push(task.agent);
    agents.sort_unstable();
    let mut bids = Vec::new();
    let mut rows = Vec::new();
    for agent in agents {
        let gain = Prospects::after(run, round, agent)?.gain();
        bids.push(Bid { agent, gain });
        rows.push(vec![instance[agent].name.to_string(), instance.format_utility(gain)]);
    }
    let own = bids.iter().find(|bid| bid.agent == task.agent)?;
    // Of equal gains, that of the agent declared first is the strongest.
    let others = bids.iter().filter(|bid| bid.agent != task.agent);
    let rival = others.max_by_key(|bid| (bid.gain, Reverse(bid.agent)))?;
    let moves = moves_after(run, round, task.agent)?;
    let detail = "It has sent its gain, and has those of all its neighbours. Of equal gains, the \
                  one listed first counts as higher.";
    let rule = "It moves if its gain is positive and beats each neighbour's. A tie goes to the \
                agent declared first.";
    Some(Either {
        question: format!("Does {me} move in round {}?", round + 1),
        detail: detail.to_owned(),
        material: Material::new("The gains, in declared order", &["agent", "gain"], rows),
        choices: ["It moves", "It stays"],
        is_first: moves,
        reason: render(instance, &run.explain(task.after)?.detail),
        slip: mover_slip(instance, own, rival, moves),
        hints: ["No two neighbours may move in the same round.".to_owned(), rule.to_owned()],
    })
}

/// Whether `agent` changes a value in the round that follows `round`. `None` if that never ends.
fn moves_after(run: &Run, round: usize, agent: AgentId) -> Option<bool> {
    let history = run.history();
    if round + 1 >= history.rounds().len() {
        return None;
    }
    let before = history.values(round, &run.instance);
    let after = history.values(round + 1, &run.instance);
    let own = run.notebook(agent).module().own_variables();
    Some(own.iter().any(|id| before[id.0] != after[id.0]))
}

/// What the wrong answer shows. `rival` is the strongest bid of a neighbour.
fn mover_slip(instance: &Instance, own: &Bid, rival: &Bid, moves: bool) -> Finding {
    if own.gain == 0 {
        Finding::new(Mistake::MovedWithoutGain, "An agent moves only if its gain is positive.")
    } else if own.gain == rival.gain {
        Finding::new(Mistake::WrongTie, "Of equal gains, that of the agent declared first wins.")
    } else if moves {
        let me = &instance[own.agent].name;
        let text = format!("Only its neighbours count, and none has as high a gain as {me}.");
        Finding::new(Mistake::Other, text)
    } else {
        let name = &instance[rival.agent].name;
        let text = format!("A positive gain is not enough: {name}'s is higher.");
        Finding::new(Mistake::IgnoredNeighbour, text)
    }
}
