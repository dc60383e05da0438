//! The arithmetic behind one number of a UTIL table.

use dpop_asp::Value;
use dpop_model::{AgentId, VarId};
use dpop_solver::{JoinRow, JoinTable, Run, Source};
use serde::{Deserialize, Serialize};

use crate::describe_source;
use crate::words::{self, group_digits};

/// More choices than this do not fit in a formula that anyone would read.
const MAX_CHOICES: usize = 6;

/// Such as: Why 45? With x1 = 1, a2 can choose x2 = 0 or x2 = 1. max(20 + 25, 3 + 40) = 45.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Why {
    /// The number that is explained.
    pub result: String,
    /// What the agent could choose.
    pub sentence: String,
    /// `max` or `min`.
    pub fold: String,
    /// The terms of each choice's sum.
    pub sums: Vec<Vec<Term>>,
    /// How many worse or equal choices are left out.
    pub omitted: usize,
}

/// One number in a sum.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Term {
    /// The number.
    pub text: String,
    /// The constraint or table that it is from.
    pub source: String,
    /// Where it stands there.
    pub cell: Option<Cell>,
}

/// One combination in a constraint or in an agent's table, which may be a forbidden one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cell {
    /// The constraint or table.
    pub source: Source,
    /// For each of [`Run::variables_of`] the source, where its value stands in its domain.
    pub positions: Vec<usize>,
}

impl Cell {
    /// The cell of `source` that `assignment` picks, if it has a value for each variable.
    pub fn new(run: &Run, source: Source, assignment: &[(VarId, Value)]) -> Option<Self> {
        let mut positions = Vec::new();
        for id in run.variables_of(source) {
            let (_, value) = assignment.iter().find(|(assigned, _)| *assigned == id)?;
            positions.push(run.instance[id].domain.position(value)?);
        }
        Some(Self { source, positions })
    }
}

impl Term {
    /// The number `text`, which `source` has for `assignment`.
    pub(crate) fn new(
        run: &Run,
        source: Source,
        assignment: &[(VarId, Value)],
        text: String,
    ) -> Self {
        Self {
            text,
            source: describe_source(run, source),
            cell: Cell::new(run, source, assignment),
        }
    }
}

/// Explains the row at `position` of an agent's table. `None` if there is no such row, or its
/// choices are too many to derive again.
pub fn why(run: &Run, agent: AgentId, position: usize) -> Option<Why> {
    let table = run.notebook(agent).tables.table()?;
    if position >= table.rows() {
        return None;
    }
    let mut held = Vec::new();
    for (id, value_position) in table.separator().into_iter().zip(table.positions(position)) {
        held.push((id, run.instance[id].domain.value(value_position)));
    }
    why_for(run, agent, &held)
}

/// Like [`why`], for the row with the values in `held`. That may also be one that a program defines.
pub fn why_for(run: &Run, agent: AgentId, held: &[(VarId, Value)]) -> Option<Why> {
    let instance = &run.instance;
    let table = run.table_for(agent, held)?;
    let values: Vec<Value> = held.iter().map(|(_, value)| value.clone()).collect();
    let position = table.position_of(&values)?;
    let join = run.join(agent, held, MAX_CHOICES)?;
    let given = words::given(instance, held);
    Some(Why {
        result: instance.format_utility(table.utility(position)),
        sentence: format!("{given}{} {}.", instance[agent].name, describe_freedom(run, &join)),
        fold: instance.objective.to_string(),
        sums: join.rows.iter().map(|row| terms(run, &join, held, row)).collect(),
        omitted: join.total - join.rows.len(),
    })
}

/// The values that the agent's own variables have in a `row` of its `join`.
fn choice(join: &JoinTable, row: &JoinRow) -> Vec<(VarId, Value)> {
    join.own.iter().copied().zip(row.own.iter().cloned()).collect()
}

/// The numbers that are added up in a `row` of the `join`.
fn terms(run: &Run, join: &JoinTable, held: &[(VarId, Value)], row: &JoinRow) -> Vec<Term> {
    let assignment = [held, &choice(join, row)].concat();
    let mut terms = Vec::new();
    for (&source, &utility) in join.sources.iter().zip(&row.terms) {
        terms.push(Term::new(run, source, &assignment, run.instance.format_utility(utility)));
    }
    terms
}

/// Such as "can choose x2 = 0 or x2 = 1".
fn describe_freedom(run: &Run, join: &JoinTable) -> String {
    let instance = &run.instance;
    let choices: Vec<String> =
        join.rows.iter().map(|row| words::assignment(instance, &choice(join, row))).collect();
    if join.own.is_empty() {
        "has nothing to add up".to_owned()
    } else if join.total == 1 {
        format!("can only choose {}", choices[0])
    } else if join.own.len() == 1 && join.total <= MAX_CHOICES {
        format!("can choose {}", choices.join(" or "))
    } else {
        let own = words::variables(instance, &join.own);
        format!("has {} allowed ways to choose {own}", group_digits(join.total))
    }
}
