//! An agent's join with the cut variables held at their values.

use std::rc::Rc;

use dpop_asp::Budget;
use dpop_model::VarId;
use rustc_hash::FxHashMap;

use crate::algorithms::common::cells::combination;
use crate::algorithms::common::gain::{FORBIDDEN, axes, position_of};
use crate::algorithms::common::join::{Best, Join};
use crate::algorithms::common::local::Positions;
use crate::algorithms::common::matrix::Matrix;
use crate::algorithms::common::share::Share;
use crate::runtime::AgentError;
use crate::table::Dimension;

/// One round's join. An agent outside all clusters has one round, in which nothing is cut.
pub(super) struct Slice {
    /// The values of the cut variables.
    pub cut: Positions,
    /// Its columns are those that are not cut, and it has a term for each of the agent's sources.
    pub join: Join<Matrix>,
}

impl Slice {
    /// The join of `tables`, where the variables in `cut` have those values.
    pub(super) fn new(
        share: &Share,
        cut: Positions,
        tables: Vec<Rc<Matrix>>,
        budget: &Budget,
    ) -> Result<Self, AgentError> {
        budget.work(cut.len() + share.separator.len())?;
        let held: FxHashMap<VarId, usize> = cut.iter().copied().collect();
        let is_free = |column: &&Dimension| !held.contains_key(&column.id);
        let columns: Vec<Dimension> =
            share.separator.iter().chain(&share.own).filter(is_free).cloned().collect();
        let width = share.separator.iter().filter(is_free).count();
        let terms = tables
            .into_iter()
            .map(|table| restrict(table, &held, &columns, budget))
            .collect::<Result<_, _>>()?;
        Ok(Self { cut, join: Join { columns, width, terms } })
    }

    /// The best choice when the separator has the `given` values. A cut variable keeps its own.
    pub(super) fn best_choice(
        &self,
        given: &[(VarId, usize)],
        budget: &Budget,
    ) -> Result<Best, AgentError> {
        let columns = self.join.separator().iter();
        let separator: Vec<_> =
            columns.filter_map(|column| position_of(given, column.id)).collect();
        let mut best = self.join.best_choice(&separator, budget)?;
        if best.ties > 0 {
            best.values.extend_from_slice(&self.cut);
        }
        Ok(best)
    }
}

/// The cells of `table` that agree with `cut`, as a matrix over its variables among the `free`.
fn restrict(
    table: Rc<Matrix>,
    cut: &FxHashMap<VarId, usize>,
    free: &[Dimension],
    budget: &Budget,
) -> Result<Rc<Matrix>, AgentError> {
    if table.variables.iter().all(|id| !cut.contains_key(id)) {
        return Ok(table);
    }
    let mut kept = axes(free);
    kept.retain(|(id, _)| table.variables.contains(id));
    let mut part = Matrix::new(&kept, budget)?;
    budget.work(part.cells.len() * table.variables.len())?;
    let first: usize =
        table.variables.iter().filter_map(|&id| Some(cut.get(&id)? * table.stride(id))).sum();
    for cell in 0..part.cells.len() {
        let positions = combination(&part.sizes, cell);
        let mut source = first;
        for (&id, position) in part.variables.iter().zip(&positions) {
            source += position * table.stride(id);
        }
        if table.cells[source] != FORBIDDEN {
            part.set(&positions, table.cells[source]);
        }
    }
    Ok(Rc::new(part))
}
