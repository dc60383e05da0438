//! The arithmetic behind one number of a UTIL table.

use dpop_asp::Value;
use dpop_model::{AgentId, VarId};
use dpop_solver::{JoinRow, JoinTable, Run, Source};
use serde::{Deserialize, Serialize};

use crate::words::{self, group_digits};

/// More choices than this do not fit in a formula that anyone would read.
const MAX_CHOICES: usize = 6;

/// Such as: Why 45? With x1 = 1, a2 can choose x2 = 0 or x2 = 1. max(20 + 25, 3 + 40) = 45.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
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
#[non_exhaustive]
pub struct Term {
    /// The number.
    pub text: String,
    /// The constraint or table that it is from.
    pub source: String,
    /// The child and the position in its table, if it is from there.
    pub row: Option<(AgentId, usize)>,
}

/// Explains the row at `position` of an agent's table. `None` if there is no such row, or its
/// choices are too many to derive again.
pub fn why(run: &Run, agent: AgentId, position: usize) -> Option<Why> {
    let instance = &run.instance;
    let table = run.notebook(agent).table().filter(|table| position < table.rows())?;
    let row = table.row(position);
    let held: Vec<(VarId, Value)> = table.separator().into_iter().zip(row.values).collect();
    let join = run.join(agent, &held, MAX_CHOICES)?;

    let assigned = |variables: &[VarId], values: &[Value]| {
        let pairs: Vec<_> =
            variables.iter().copied().zip(values.iter().map(Value::plain)).collect();
        words::values(instance, &pairs)
    };
    let given = match join.rows.first().filter(|_| !held.is_empty()) {
        Some(first) => format!("With {}, ", assigned(&join.separator, &first.separator)),
        None => String::new(),
    };
    let choices: Vec<String> = join.rows.iter().map(|row| assigned(&join.own, &row.own)).collect();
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
        result: instance.format_utility(row.utility),
        sentence: format!("{given}{} {freedom}.", instance[agent].name),
        fold: instance.objective.to_string(),
        sums: join.rows.iter().map(|row| terms(run, &join, row)).collect(),
        omitted: join.total - join.rows.len(),
    })
}

fn terms(run: &Run, join: &JoinTable, row: &JoinRow) -> Vec<Term> {
    let columns = || join.separator.iter().zip(&row.separator).chain(join.own.iter().zip(&row.own));
    let value = |variable: VarId| {
        columns().find(|(id, _)| **id == variable).map(|(_, value)| value.clone())
    };
    let position_in = |child: AgentId| {
        let table = run.notebook(child).table()?;
        let values: Vec<Value> = table.separator().into_iter().map(value).collect::<Option<_>>()?;
        Some((child, table.position_of(&values)?))
    };
    let term = |(&source, &utility): (&Source, &i64)| Term {
        text: run.instance.format_utility(utility),
        source: describe_source(run, source),
        row: if let Source::Child(child) = source { position_in(child) } else { None },
    };
    join.sources.iter().zip(&row.terms).map(term).collect()
}

/// A constraint's name, or such as "a3's table".
pub(crate) fn describe_source(run: &Run, source: Source) -> String {
    match source {
        Source::Constraint(id) => run.instance[id].name.to_string(),
        Source::Child(child) => format!("{}'s table", run.instance[child].name),
    }
}
