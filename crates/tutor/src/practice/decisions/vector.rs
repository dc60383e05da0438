//! Max-Sum: which vector does a factor send to one of its variables?

use dpop_asp::Value;
use dpop_model::{ConstraintId, Domain, Instance, VarId};
use dpop_solver::{Decision, Run, Source, best_adjective};

use super::end_of_round;
use super::forms::Numbers;
use crate::practice::blank::{Blank, Number, Slip, Units};
use crate::practice::question::Task;
use crate::practice::{Form, Material, Mistake, Prompt};
use crate::words;

/// Nobody goes through a larger factor by hand.
const MAX_CELLS: usize = 27;

/// A factor that is about to send a vector.
struct Factor<'a> {
    run: &'a Run,
    units: Units,
    /// What it adds up.
    constraints: Vec<ConstraintId>,
    variables: Vec<VarId>,
    /// What each variable has sent it, in the run's units.
    received: Vec<Vec<Option<f64>>>,
    /// The position in `variables` of the one whose vector is asked for.
    receiver: usize,
    /// The round in which the variables have sent their vectors.
    round_before: usize,
}

/// One combination of the factor's variables.
struct Cell {
    values: Vec<Value>,
    /// The sum of the factor's constraints.
    factor: Number,
    /// What the receiver has sent for its value here.
    echo: Number,
    /// The sum of what the other variables have sent for theirs.
    others: Number,
}

impl Factor<'_> {
    /// `None` if a constraint is too much work to look up.
    fn cell(&self, values: Vec<Value>) -> Option<Cell> {
        let assignment: Vec<_> = self.variables.iter().copied().zip(values.clone()).collect();
        let mut terms = Vec::new();
        for &id in &self.constraints {
            terms.push(self.run.utility_of(Source::Constraint(id), &assignment)?);
        }
        let mut others = Vec::new();
        for (column, (id, value)) in assignment.iter().enumerate() {
            let position = self.run.instance[*id].domain.position(value)?;
            others.push(self.received[column][position]);
        }
        let echo = others.remove(self.receiver);
        Some(Cell {
            values,
            factor: self.units.number(terms.into_iter().sum()),
            echo: self.scaled(echo),
            others: self.scaled(others.into_iter().sum()),
        })
    }

    fn scaled(&self, number: Option<f64>) -> Number {
        number.map(|number| self.units.scaled(number))
    }

    /// The factor's own table, and then each vector that it has received.
    fn materials(&self, name: &str, cells: &[Cell]) -> Vec<Material> {
        let instance = &self.run.instance;
        let mut columns: Vec<String> =
            self.variables.iter().map(|&id| instance[id].name.to_string()).collect();
        columns.push(instance.objective.noun().to_owned());
        let mut rows = Vec::new();
        for cell in cells {
            let mut row: Vec<String> = cell.values.iter().map(Value::plain).collect();
            row.push(self.units.text(cell.factor));
            rows.push(row);
        }
        let mut materials = vec![Material { title: format!("The factor {name}"), columns, rows }];
        for (&id, numbers) in self.variables.iter().zip(&self.received) {
            materials.push(self.vector_table(instance, id, numbers));
        }
        materials
    }

    fn vector_table(
        &self,
        instance: &Instance,
        sender: VarId,
        numbers: &[Option<f64>],
    ) -> Material {
        let name = instance[sender].name.to_string();
        let mut rows = Vec::new();
        for (value, &number) in instance[sender].domain.values().zip(numbers) {
            rows.push(vec![value.plain(), self.units.text(self.scaled(number))]);
        }
        Material::new(
            format!("From {name}, in round {}", self.round_before),
            &[&name, "number"],
            rows,
        )
    }
}

/// `None` if the vector is too easy to work out, or too hard.
pub(super) fn vector(run: &Run, task: Task) -> Option<Numbers> {
    let Decision::Vectors { constraints, received, sent } = run.decision(task.after)? else {
        return None;
    };
    let instance = &run.instance;
    let (variables, received): (Vec<VarId>, _) = received.into_iter().unzip();
    let domains = instance.domains(&variables);
    if variables.len() < 2 || Domain::count_combinations(&domains) > MAX_CELLS {
        return None;
    }
    let round_before = end_of_round(run, task.after)?.round;
    // In the first round, every variable has sent only zeros.
    if round_before == 0 {
        return None;
    }
    // The step's position picks the receiver, so that not every question is about the first.
    let column = task.after % variables.len();
    let variable = &instance[variables[column]];
    let receiver = variable.name.to_string();
    let name = words::constraints(instance, &constraints);
    let units = Units::of(instance);
    let factor =
        Factor { run, units, constraints, variables, received, receiver: column, round_before };
    let mut cells = Vec::new();
    for values in Domain::combinations(domains) {
        cells.push(factor.cell(values)?);
    }

    let mut rows = Vec::new();
    let mut blanks = Vec::new();
    for (value, &right) in variable.domain.values().zip(&sent[column]) {
        let its_cells: Vec<&Cell> =
            cells.iter().filter(|cell| cell.values[column] == value).collect();
        let label = format!("{receiver} = {}", value.plain());
        blanks.push(blank(units, &label, &its_cells, factor.scaled(right)));
        rows.push(vec![value.plain()]);
    }
    let best = best_adjective(instance);
    Some(Numbers {
        prompt: Prompt {
            question: format!(
                "Which vector does the factor {name} send to {receiver} in round {}?",
                round_before + 1
            ),
            detail: format!(
                "It goes by the vectors that it has received in round {round_before}. The agents \
                 seek the {}, and there is no damping.",
                words::goal(instance)
            ),
            form: Form::Rows(Material::new("The vector", &[&receiver, "number"], rows)),
            materials: factor.materials(&name, &cells),
        },
        units,
        blanks,
        hints: [
            format!("For each value of {receiver}, how well can the other variables do?"),
            format!(
                "To each row of the factor, add what the other variables have sent. For each value \
                 of {receiver}, keep the {best} sum."
            ),
        ],
    })
}

/// The number for one `value` of the receiver, which has these `cells`.
fn blank(units: Units, value: &str, cells: &[&Cell], right: Number) -> Blank {
    let mut sums = Vec::new();
    let mut additions = Vec::new();
    for cell in cells {
        if let (Some(factor), Some(others)) = (cell.factor, cell.others) {
            sums.push(factor + others);
            additions.push(addition(units, factor, others));
        }
    }
    let arithmetic = if right.is_some() {
        let fold = units.objective;
        format!("For {value}: {fold}({}) = {}.", additions.join(", "), units.text(right))
    } else {
        format!("For {value}, every row is forbidden.")
    };
    let slips = vec![
        Slip {
            gives: units.best(cells.iter().map(|cell| cell.factor)),
            mistake: Mistake::ForgottenVector,
            text: "That is the factor alone. Add what the other variables have sent.",
        },
        Slip {
            gives: right.zip(cells[0].echo).map(|(right, echo)| right + echo),
            mistake: Mistake::EchoedVector,
            text: "That includes the receiver's own vector, which must not come back to it.",
        },
        Slip {
            gives: units.worst(sums.iter().copied().map(Some)),
            mistake: Mistake::WrongDirection,
            text: "That is the worst sum, where the best counts.",
        },
        Slip {
            gives: if sums.is_empty() { None } else { Some(sums.iter().sum()) },
            mistake: Mistake::SummedChoices,
            text: "That adds up the rows, where only the best counts.",
        },
    ];
    Blank { right, arithmetic, slips }
}

/// Such as `5 + 2`, or `5 − 2` if the second number is negative as it is shown.
fn addition(units: Units, first: f64, second: f64) -> String {
    let first = units.text(Some(first));
    if units.rounded(second) < 0.0 {
        format!("{first} − {}", units.text(Some(-second)))
    } else {
        format!("{first} + {}", units.text(Some(second)))
    }
}
