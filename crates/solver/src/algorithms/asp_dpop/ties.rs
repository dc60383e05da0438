//! An agent with many variables may have more best choices than could ever be listed. It then finds
//! the first of them one variable at a time, and holds its VALUE program to that one.

use dpop_asp::{Budget, Error, Value, ground};
use dpop_model::{Objective, VarId};

use super::local::LocalProblem;
use super::programs::totals_program;
use crate::table::{Dimension, ValueMessage};

/// The most answer sets that a VALUE program may have.
pub(super) const MAX_TIES: usize = 10_000;
/// The steps of work that an agent may spend on listing its ties below a program, besides a few
/// times what its first best choice took.
pub(super) const TIE_STEPS: u64 = 200_000;

/// Each own variable in turn takes its first value with which the best total can still be reached.
pub(super) fn first_best_choice(
    local: &LocalProblem,
    decided: Option<&ValueMessage>,
    budget: &Budget,
) -> Result<Vec<(VarId, Value)>, Error> {
    let mut held = decided.map(ValueMessage::to_vec).unwrap_or_default();
    let separator = held.len();
    for column in &local.own {
        let best = first_best_value(local, &held, column, budget)?;
        // Any value will do for a variable in no constraint.
        held.push((column.id, best.unwrap_or_else(|| column.domain.value(0))));
    }
    Ok(held.split_off(separator))
}

/// The first value of `column` with the best total, given the values that are `held`.
fn first_best_value(
    local: &LocalProblem,
    held: &[(VarId, Value)],
    column: &Dimension,
    budget: &Budget,
) -> Result<Option<Value>, Error> {
    let Some((program, signature)) = totals_program(local, held, column) else { return Ok(None) };
    let grounding = ground(&program, budget)?;
    let Some(totals) = grounding.possible(&signature) else { return Ok(None) };
    // Each row is a total, and then the value that can reach it.
    let mut rows: Vec<_> = totals.rows().collect();
    rows.sort_by_key(|row| column.domain.position(&row[1]));
    let all_totals = rows.iter().map(|row| &row[0]);
    let best_total = match local.module.objective {
        Objective::Max => all_totals.max(),
        Objective::Min => all_totals.min(),
    };
    let first = rows.iter().find(|row| Some(&row[0]) == best_total);
    Ok(first.map(|row| row[1].clone()))
}
