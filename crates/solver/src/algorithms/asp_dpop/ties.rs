//! An agent with many variables may have more best choices than could ever be listed. It then finds
//! the first of them one variable at a time, and holds its VALUE program to that one.

use dpop_asp::{Budget, Error, Value, ground};
use dpop_model::{Objective, VarId};

use super::local::LocalProblem;
use super::programs::totals_program;
use crate::table::ValueMessage;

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
        let mut value = column.domain.value(0);
        if let Some((program, totals)) = totals_program(local, &held, column) {
            let grounding = ground(&program, budget)?;
            let mut rows: Vec<_> =
                grounding.possible(&totals).iter().flat_map(|all| all.rows()).collect();
            rows.sort_by_key(|row| column.domain.position(&row[1]));
            let is_better = |new: &Value, old: &Value| match local.module.objective {
                Objective::Max => new > old,
                Objective::Min => new < old,
            };
            let best = rows
                .iter()
                .reduce(|best, row| if is_better(&row[0], &best[0]) { row } else { best });
            value = best.map_or(value, |row| row[1].clone());
        }
        held.push((column.id, value));
    }
    Ok(held.split_off(separator))
}
