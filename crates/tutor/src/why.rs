//! The arithmetic behind one number of a UTIL table.

use dpop_asp::Value;
use dpop_model::{AgentId, VarId};
use dpop_solver::{JoinRow, Run, Source};
use serde::{Deserialize, Serialize};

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
        let position = |id: VarId| {
            let (_, value) = assignment.iter().find(|(assigned, _)| *assigned == id)?;
            run.instance[id].domain.position(value)
        };
        let positions: Option<_> = run.variables_of(source).into_iter().map(position).collect();
        Some(Self { source, positions: positions? })
    }
}

impl Term {
    pub(crate) fn new(run: &Run, source: Source, at: &[(VarId, Value)], text: String) -> Self {
        Self { text, source: describe_source(run, source), cell: Cell::new(run, source, at) }
    }
}

/// Explains the row at `position` of an agent's table. `None` if there is no such row, or its
/// choices are too many to derive again.
pub fn why(run: &Run, agent: AgentId, position: usize) -> Option<Why> {
    let table = run.notebook(agent).tables.table().filter(|table| position < table.rows())?;
    let value = |(id, at): (VarId, usize)| (id, run.instance[id].domain.value(at));
    why_for(
        run,
        agent,
        &table
            .separator()
            .into_iter()
            .zip(table.positions(position))
            .map(value)
            .collect::<Vec<_>>(),
    )
}

/// Like [`why`], for the row with the values in `held`. That may also be one that a program defines.
pub fn why_for(run: &Run, agent: AgentId, held: &[(VarId, Value)]) -> Option<Why> {
    let instance = &run.instance;
    let table = run.table_for(agent, held)?;
    let position =
        table.position_of(&held.iter().map(|(_, value)| value.clone()).collect::<Vec<_>>())?;
    let join = run.join(agent, held, MAX_CHOICES)?;

    let choice =
        |row: &JoinRow| -> Vec<_> { join.own.iter().copied().zip(row.own.clone()).collect() };
    let terms = |row: &JoinRow| {
        let assignment = [held, &choice(row)].concat();
        let term = |(&source, &utility): (&Source, &i64)| {
            Term::new(run, source, &assignment, instance.format_utility(utility))
        };
        join.sources.iter().zip(&row.terms).map(term).collect()
    };
    let given = words::given(instance, held);
    let choices: Vec<String> =
        join.rows.iter().map(|row| words::assignment(instance, &choice(row))).collect();
    let freedom = match (&join.own[..], join.total) {
        ([], _) => "has nothing to add up".to_owned(),
        (_, 1) => format!("can only choose {}", choices[0]),
        ([_], ..=MAX_CHOICES) => format!("can choose {}", choices.join(" or ")),
        (own, total) => format!(
            "has {} allowed ways to choose {}",
            group_digits(total),
            words::variables(instance, own)
        ),
    };
    Some(Why {
        result: instance.format_utility(table.utility(position)),
        sentence: format!("{given}{} {freedom}.", instance[agent].name),
        fold: instance.objective.to_string(),
        sums: join.rows.iter().map(terms).collect(),
        omitted: join.total - join.rows.len(),
    })
}

/// A constraint's name, or such as "a3's table".
pub fn describe_source(run: &Run, source: Source) -> String {
    match source {
        Source::Constraint(id) => run.instance[id].name.to_string(),
        Source::Child(child) if run.notebook(child).programs.program_message().is_some() => {
            format!("{}'s program", run.instance[child].name)
        }
        Source::Child(child) => format!("{}'s table", run.instance[child].name),
    }
}
