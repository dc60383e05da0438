//! Max-Sum: which vector does a factor send to one of its variables?

use dpop_asp::Value;
use dpop_model::{Domain, VarId};
use dpop_solver::{Decision, Run, Source, StepKind};

use super::forms::{Blank, Number, Numbers, Units, material};
use crate::practice::question::Task;
use crate::practice::sheet::{Form, Material, Mistake, Prompt};
use crate::words;

/// Nobody goes through a larger factor by hand.
const MAX_CELLS: usize = 27;

/// One combination of the factor's variables.
struct Cell {
    values: Vec<(VarId, Value)>,
    factor: Number,
    /// What the receiver has sent for its value here, and what the other variables have together.
    echo: Number,
    others: Number,
}

pub(super) fn vector(run: &Run, task: Task) -> Option<Numbers> {
    let Decision::Vectors { constraints, received, sent, .. } = run.decision(task.after)? else {
        return None;
    };
    let instance = &run.instance;
    let units = Units::of(&run.instance);
    let variables: Vec<_> = received.iter().map(|(id, _)| *id).collect();
    let domains = instance.domains(&variables);
    if variables.len() < 2 || Domain::count_combinations(&domains) > MAX_CELLS {
        return None;
    }
    // In the first round, every variable has sent only zeros.
    run.steps()[..task.after].iter().find(|step| step.kind == StepKind::Round { round: 1 })?;
    let scaled = |number: Option<f64>| number.map(|number| units.scaled(number));
    let to = task.after % variables.len();
    let cell = |values: Vec<Value>| {
        let values = variables.iter().copied().zip(values).collect::<Vec<_>>();
        let terms = constraints.iter().map(|&id| run.utility_of(Source::Constraint(id), &values));
        let factor: Option<i64> = terms.collect::<Option<Vec<_>>>()?.into_iter().sum();
        let said = |at: usize| received[at].1[domains[at].position(&values[at].1)?];
        let others = (0..variables.len()).filter(|&at| at != to).map(said).sum();
        let factor = scaled(factor.map(|sum| sum as f64));
        let echo = scaled(said(to));
        Some(Cell { factor, echo, others: scaled(others), values })
    };
    let cells: Vec<Cell> =
        Domain::combinations(domains.clone()).map(cell).collect::<Option<_>>()?;
    let name = words::list(constraints.iter().map(|&id| instance[id].name.to_string()));
    let receiver = instance[variables[to]].name.to_string();
    let blank = |(value, &right): (Value, &Option<f64>)| {
        let its = cells.iter().filter(|cell| cell.values[to].1 == value).collect::<Vec<_>>();
        blank(units, &format!("{receiver} = {}", value.plain()), &its, scaled(right))
    };
    let row = |cell: &Cell| {
        cell.values
            .iter()
            .map(|(_, value)| value.plain())
            .chain([units.text(cell.factor)])
            .collect()
    };
    let names = variables.iter().map(|&id| instance[id].name.to_string());
    let mut materials = vec![Material {
        title: format!("The factor {name}"),
        columns: names.chain([instance.objective.noun().to_owned()]).collect(),
        rows: cells.iter().map(row).collect(),
    }];
    materials.extend(received.iter().map(|(id, numbers)| {
        let name = instance[*id].name.to_string();
        let values = instance[*id].domain.values();
        let rows = values
            .zip(numbers)
            .map(|(value, &number)| vec![value.plain(), units.text(scaled(number))]);
        material(format!("The vector from {name}"), &[&name, "number"], rows.collect())
    }));
    let (better, noun) = words::goal(instance);
    let rows = domains[to].values().map(|value| vec![value.plain()]).collect();
    Some(Numbers {
        prompt: Prompt {
            question: format!("Which vector does the factor {name} send to {receiver}?"),
            detail: format!("The agents seek the {better} {noun}, and there is no damping."),
            form: Form::Rows(material("The vector".to_owned(), &[&receiver, "number"], rows)),
            materials,
        },
        units,
        blanks: domains[to].values().zip(&sent[to]).map(blank).collect(),
        hints: [
            format!("For each value of {receiver}, how well can the other variables do?"),
            format!(
                "To each row of the factor, add what the other variables have sent. For each value of {receiver}, keep the {better} sum."
            ),
        ],
    })
}

/// The number for one value, which has these `cells`.
fn blank(units: Units, value: &str, cells: &[&Cell], right: Number) -> Blank {
    let sums = || cells.iter().map(|cell| Some(cell.factor? + cell.others?));
    let addition = |cell: &&Cell| {
        Some(format!("{} + {}", units.text(Some(cell.factor?)), units.text(Some(cell.others?))))
    };
    let additions =
        cells.iter().filter_map(addition).collect::<Vec<_>>().join(", ").replace("+ -", "− ");
    let alone = units.extreme(cells.iter().map(|cell| cell.factor), true);
    let echoed = right.zip(cells[0].echo).map(|(right, echo)| right + echo);
    Blank {
        right,
        arithmetic: match right {
            Some(_) => {
                format!("For {value}: {}({additions}) = {}.", units.objective, units.text(right))
            }
            None => format!("For {value}, every row is forbidden."),
        },
        slips: vec![
            (
                alone,
                Mistake::ForgottenVector,
                "That is the factor alone. Add what the other variables have sent.",
            ),
            (
                echoed,
                Mistake::EchoedVector,
                "That includes the receiver's own vector, which must not come back to it.",
            ),
            (
                units.extreme(sums(), false),
                Mistake::WrongDirection,
                "That is the worst sum, where the best counts.",
            ),
            (
                sums().flatten().reduce(|a, b| a + b),
                Mistake::SummedChoices,
                "That adds up the rows, where only the best counts.",
            ),
        ],
    }
}
