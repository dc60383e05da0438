//! The numbers of a factor: a matrix, or just the allowed rows if those are few.

use std::collections::BTreeMap;

use dpop_asp::{Budget, MemoryReservation};
use dpop_model::{ConstraintId, Domain, Module};

use crate::algorithms::common::cells::combination;
use crate::algorithms::common::gain::{FORBIDDEN, Gain, add, axes_in, for_each_row};
use crate::algorithms::common::matrix::Matrix;
use crate::algorithms::common::on_demand::is_sparse;
use crate::runtime::AgentError;

/// Roughly what a row takes besides its positions.
const ROW_BYTES: usize = 80;

/// The sum of some constraints over the same variables, which are in ascending order.
pub(super) enum Table {
    Dense(Matrix),
    Sparse(Rows),
}

/// The gain of each allowed combination, by the positions of its values.
pub(super) struct Rows {
    pub gains: BTreeMap<Vec<usize>, Gain>,
    _charge: MemoryReservation,
}

impl Table {
    pub(super) fn new(
        module: &Module,
        constraints: &[ConstraintId],
        budget: &Budget,
    ) -> Result<Self, AgentError> {
        let axes = axes_in(module, constraints[0]);
        let cells = Domain::count_combinations(axes.iter().map(|&(_, domain)| domain));
        // What one constraint forbids, the sum forbids. So one that is sparse makes the sum sparse.
        let sparse = constraints.iter().find(|id| is_sparse(&module.constraints[id], cells));
        let Some(&first) = sparse else {
            let mut sums = Matrix::over(module, constraints[0], budget)?;
            for &other in &constraints[1..] {
                for (sum, cell) in
                    sums.cells.iter_mut().zip(Matrix::over(module, other, budget)?.cells)
                {
                    *sum = add(*sum, cell);
                }
            }
            return Ok(Self::Dense(sums));
        };

        let mut charge = budget.charge(0)?;
        let mut gains = BTreeMap::new();
        for_each_row(
            &module.constraints[&first],
            &axes,
            module.objective,
            budget,
            |positions, gain| {
                gains.insert(positions.to_vec(), gain);
                charge.grow((ROW_BYTES + size_of_val(positions)) as u64)
            },
        )?;
        for other in constraints.iter().filter(|&&other| other != first) {
            let mut sums = BTreeMap::new();
            for_each_row(
                &module.constraints[other],
                &axes,
                module.objective,
                budget,
                |positions, gain| {
                    if let Some((positions, sum)) = gains.remove_entry(positions) {
                        sums.insert(positions, sum + gain);
                    }
                    Ok(())
                },
            )?;
            gains = sums;
        }
        Ok(Self::Sparse(Rows { gains, _charge: charge }))
    }

    /// How many cells it holds.
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Dense(matrix) => matrix.cells.len(),
            Self::Sparse(rows) => rows.gains.len(),
        }
    }

    /// Shows `visit` each cell that it holds, in the order of the domains.
    pub(super) fn for_each_cell(&self, mut visit: impl FnMut(&[usize], Gain)) {
        match self {
            Self::Dense(matrix) => {
                for (cell, &gain) in matrix.cells.iter().enumerate() {
                    visit(&combination(&matrix.sizes, cell), gain);
                }
            }
            Self::Sparse(rows) => {
                for (positions, &gain) in &rows.gains {
                    visit(positions, gain);
                }
            }
        }
    }

    /// The cell in which the variables have the values at these `positions`.
    pub(super) fn at(&self, positions: &[usize]) -> Gain {
        match self {
            Self::Dense(matrix) => matrix.cells[matrix.cell_of(positions)],
            Self::Sparse(rows) => rows.gains.get(positions).copied().unwrap_or(FORBIDDEN),
        }
    }
}
