//! What a cluster root keeps from one round to the next.

use dpop_asp::{Budget, MemoryReservation};
use dpop_model::VarId;

use crate::algorithms::common::cells::reserve_cells;
use crate::algorithms::common::gain::{FORBIDDEN, axes, position_of};
use crate::algorithms::common::matrix::Matrix;
use crate::runtime::AgentError;
use crate::table::Dimension;

/// For each combination of a cluster root's separator, the best total so far and its round.
pub(super) struct BestRounds {
    pub totals: Matrix,
    /// One for each cell of `totals`.
    pub rounds: Vec<u64>,
    /// The memory of `rounds`.
    _charge: MemoryReservation,
}

impl BestRounds {
    /// Before the first round, every combination counts as forbidden.
    pub(super) fn new(separator: &[Dimension], budget: &Budget) -> Result<Self, AgentError> {
        let totals = Matrix::new(&axes(separator), budget)?;
        let (cells, _charge) = reserve_cells([totals.cells.len()], budget)?;
        Ok(Self { totals, rounds: vec![0; cells], _charge })
    }

    /// Keeps each cell of a round's `table` that beats all earlier rounds, and gives their number.
    pub(super) fn keep(&mut self, round: u64, cut: &[(VarId, usize)], table: &Matrix) -> usize {
        let mut improved = 0;
        for (cell, &total) in table.cells.iter().enumerate() {
            if total == FORBIDDEN {
                continue;
            }
            // A cut variable in the separator leaves this round only the rows that agree with it.
            let values: Vec<_> = table.values_in(cell).chain(cut.iter().copied()).collect();
            let row: Vec<usize> =
                self.totals.variables.iter().filter_map(|&id| position_of(&values, id)).collect();
            let kept_cell = self.totals.cell_of(&row);
            if total > self.totals.cells[kept_cell] {
                self.totals.set(&row, total);
                self.rounds[kept_cell] = round;
                improved += 1;
            }
        }
        improved
    }
}
