//! An agent with many variables may have more best choices than could ever be listed. It then finds
//! the first of them, and holds its VALUE program to that one.

use std::rc::Rc;

use dpop_asp::{Attempt, Attempted, Budget, Error, Value, ground};
use dpop_model::{Objective, VarId};

use super::local::LocalProblem;
use super::programs::totals_program;
use crate::table::{Assembly, Dimension, ValueMessage, ids};

/// The most answer sets that a VALUE program may have, and the most values in all of them.
const MAX_TIES: usize = 10_000;
const MAX_TIED_VALUES: usize = 500_000;
/// Going through the variables in order takes about so many steps for each pair of them, if the
/// bound shows at once which values are not among the best.
const STEPS_PER_PAIR: u64 = 20;
/// The steps of work that an agent may spend on listing its ties below a program, besides a few
/// times what its first best choice took.
pub(super) const TIE_STEPS: u64 = 200_000;

/// The most best choices that the agent lists.
pub(super) fn max_ties(local: &LocalProblem) -> usize {
    (MAX_TIED_VALUES / local.own.len().max(1)).clamp(1, MAX_TIES)
}

/// The best choice that comes first in domain order. `attempt` has found too many in `program`.
pub(super) fn first_best_choice(
    local: &LocalProblem,
    decided: Option<&ValueMessage>,
    program: &Assembly,
    mut attempt: Attempt,
    budget: &Budget,
) -> Result<Vec<(VarId, Value)>, Error> {
    // A row is the total, and then the agent's values.
    let own = local.own.clone();
    let position = move |column: usize, value: &Value| own[column - 1].domain.position(value);
    attempt.only_first =
        Some(Rc::new(move |column, value| position(column, value).unwrap_or(usize::MAX)));
    attempt.steps = TIE_STEPS + STEPS_PER_PAIR * (local.own.len() as u64).pow(2);
    if let Attempted::Partly(grounding) = attempt.ground(program.statements(), budget)?
        && let Some(rows) = grounding.possible(&local.row_signature())
        && let Some(first) = rows.rows().next()
    {
        return Ok(ids(&local.own).into_iter().zip(first.into_iter().skip(1)).collect());
    }
    one_at_a_time(local, decided, budget)
}

/// Each own variable in turn takes its first value with which the best total can still be reached.
/// That takes a program for each, but works whatever the constraints are.
fn one_at_a_time(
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
    let grounding = ground(program.statements(), budget)?;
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
