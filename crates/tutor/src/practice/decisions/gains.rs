//! MGM: what is an agent's gain, and does it move?

use std::cmp::Reverse;

use dpop_asp::Value;
use dpop_model::{AgentId, ConstraintId, Domain, Objective};
use dpop_solver::{Run, Source, StepKind};

use super::forms::{Blank, Either, Number, Numbers, Units, material};
use crate::practice::question::Task;
use crate::practice::sheet::{Finding, Form, Material, Mistake, Prompt};
use crate::practice::sums::Assignment;
use crate::words;

/// Nobody adds up more cells than this by hand.
const MAX_CELLS: usize = 60;

/// What each of an agent's choices gives while its neighbours stay.
struct Prospects {
    constraints: Vec<ConstraintId>,
    /// Each choice, with a cell for each constraint.
    rows: Vec<(Assignment, Vec<Option<i64>>)>,
    held: Assignment,
    now: i64,
    best: i64,
}

impl Prospects {
    /// `None` if they are too many, or what the agent holds is forbidden.
    fn after(run: &Run, round: usize, agent: AgentId) -> Option<Self> {
        let instance = &run.instance;
        let module = run.notebook(agent).module();
        let own = module.own_variables();
        let constraints: Vec<_> = module.constraints.keys().copied().collect();
        let choices = Domain::count_combinations(&instance.domains(&own));
        if choices.saturating_mul(constraints.len().max(1)) > MAX_CELLS {
            return None;
        }
        let all = run.history().values(round, instance).into_iter();
        let (held, others): (Vec<_>, Vec<_>) = all.partition(|(id, _)| own.contains(id));
        let row = |values: Vec<Value>| {
            let choice = own.iter().copied().zip(values).collect::<Vec<_>>();
            let all = [&choice[..], &others].concat();
            let cells = constraints.iter().map(|&id| run.utility_of(Source::Constraint(id), &all));
            Some((choice, cells.collect::<Option<Vec<_>>>()?))
        };
        let rows: Vec<_> =
            Domain::combinations(instance.domains(&own)).map(row).collect::<Option<_>>()?;
        let now = sum(&rows.iter().find(|(choice, _)| *choice == held)?.1)?;
        let sums = rows.iter().filter_map(|(_, cells)| sum(cells));
        let best = if instance.objective == Objective::Max { sums.max() } else { sums.min() }?;
        Some(Self { constraints, rows, held, now, best })
    }

    fn gain(&self) -> i64 {
        self.best.abs_diff(self.now).try_into().unwrap_or(i64::MAX)
    }
}

fn sum(cells: &[Option<i64>]) -> Option<i64> {
    cells.iter().copied().sum()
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
    let me = &instance[task.agent].name;
    let units = Units::of(instance);
    let all = Prospects::after(run, round, task.agent).filter(|all| !all.constraints.is_empty())?;
    let number = |cell: Option<i64>| -> Number { cell.map(|cell| units.scaled(cell as f64)) };
    let [now, best, gain] = [all.now, all.best, all.gain()].map(|it| units.scaled(it as f64));
    let worst = units.extreme(all.rows.iter().map(|(_, cells)| number(sum(cells))), false);
    let [now_text, best_text, gain_text] = [now, best, gain].map(|it| units.text(Some(it)));
    let names = all.constraints.iter().map(|&id| instance[id].name.to_string());
    let row = |(choice, cells): &(Assignment, Vec<Option<i64>>)| {
        let cells = cells.iter().map(|&cell| units.text(number(cell)));
        [words::assignment(instance, choice)].into_iter().chain(cells).collect()
    };
    let cells = Material {
        title: format!("{me}'s constraints, at its neighbours' values"),
        columns: ["choice".to_owned()].into_iter().chain(names).collect(),
        rows: all.rows.iter().map(row).collect(),
    };
    let (better, noun) = words::goal(instance);
    Some(Numbers {
        prompt: Prompt {
            question: format!("What is {me}'s gain in round {}?", round + 1),
            detail: format!(
                "It holds {}, and seeks the {better} {noun}.",
                words::assignment(instance, &all.held)
            ),
            form: Form::Rows(material(
                "The gain".to_owned(),
                &["agent", "gain"],
                vec![vec![me.to_string()]],
            )),
            materials: vec![cells],
        },
        units,
        blanks: vec![Blank {
            right: Some(gain),
            arithmetic: format!(
                "Its sum is {now_text} now and {best_text} at best, so its gain is {gain_text}."
            ),
            slips: vec![
                (
                    Some(best),
                    Mistake::TotalForGain,
                    "That is the best sum itself. The gain is how much better that is than the sum now.",
                ),
                (
                    Some(-gain),
                    Mistake::WrongDirection,
                    "A gain is never negative: it is by how much the sum improves.",
                ),
                (
                    worst.map(|worst| (worst - now).abs()),
                    Mistake::WrongDirection,
                    "That is the distance to the worst choice, and not to the best.",
                ),
            ],
        }],
        hints: [
            "Suppose that no neighbour moves.".to_owned(),
            format!(
                "Add up each row. Compare the {better} sum with that of the choice that {me} holds."
            ),
        ],
    })
}

pub(super) fn mover(run: &Run, task: Task) -> Option<Either> {
    let instance = &run.instance;
    let agent = task.agent;
    let round = round_before(run, task)?;
    let me = &instance[agent].name;
    let mut agents = [vec![agent], run.graph.neighbours(agent)].concat();
    agents.sort_unstable();
    let bid = |one: AgentId| Some((Prospects::after(run, round, one)?.gain(), Reverse(one)));
    let bids: Vec<_> = agents.into_iter().map(bid).collect::<Option<_>>()?;
    let (gain, _) = bid(agent)?;
    let &(theirs, Reverse(rival)) = bids.iter().filter(|bid| bid.1.0 != agent).max()?;
    run.history().rounds().get(round + 1)?;
    let [before, after] = [round, round + 1].map(|round| run.history().values(round, instance));
    let own = run.notebook(agent).module().own_variables();
    let moves = own.iter().any(|id| before[id.0] != after[id.0]);
    let (mistake, slip) = match moves {
        _ if gain == 0 => {
            (Mistake::MovedWithoutGain, "An agent moves only if its gain is positive.".to_owned())
        }
        _ if gain == theirs => {
            (Mistake::WrongTie, "Of equal gains, that of the agent declared first wins.".to_owned())
        }
        true => (
            Mistake::Other,
            format!("Only its neighbours count, and none has as high a gain as {me}."),
        ),
        false => (
            Mistake::IgnoredNeighbour,
            format!("A positive gain is not enough: {}'s is higher.", instance[rival].name),
        ),
    };
    let row = |&(gain, Reverse(one)): &(i64, Reverse<AgentId>)| {
        vec![instance[one].name.to_string(), instance.format_utility(gain)]
    };
    Some(Either {
        question: format!("Does {me} move in round {}?", round + 1),
        detail: "It has sent its gain, and has those of all its neighbours. Of equal gains, the one listed first counts as higher.".to_owned(),
        material: material("The gains, in declared order".to_owned(), &["agent", "gain"], bids.iter().map(row).collect()),
        choices: ["It moves", "It stays"],
        is_first: moves,
        reason: run.explain(task.after).map(|words| crate::render(instance, &words.detail))?,
        slip: Finding::new(mistake, slip),
        hints: [
            "No two neighbours may move in the same round.".to_owned(),
            "It moves if its gain is positive and beats each neighbour's. A tie goes to the agent declared first.".to_owned(),
        ],
    })
}
