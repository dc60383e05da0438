//! DPOP's table as a matrix, with its last two variables down and across.

use std::ops::Range;

use dpop_model::{Domain, VarId};
use dpop_solver::infinity_sign;
use dpop_tutor::{assignment, count};

use super::util::Util;
use super::window::find;
use super::{heading, note};
use crate::wire::{Grid, Row, Section, TablePage};

/// A larger side is cut to the part around the selected cell.
const MAX_SIDE: usize = 8;

/// The rows or the columns of the matrix that are shown.
struct Side {
    variable: VarId,
    /// Positions in the variable's domain.
    shown: Range<usize>,
}

impl Util<'_> {
    /// `page` lists the same cells one below the other.
    pub(super) fn matrix(&self, mut page: TablePage, selected: &[usize]) -> Vec<Section> {
        let variables = self.table.separator();
        // A matrix sends its forbidden cells too, so there is no hiding them.
        page.pruned = None;
        let &[.., down, across] = &variables[..] else { return vec![Section::Table(page)] };
        // All other variables keep the values that they have in the selected cell.
        let (fixed, free) = selected.split_at(variables.len() - 2);
        let down = self.matrix_side(down, free[0]);
        let across = self.matrix_side(across, free[1]);

        let mut sections = vec![Section::Grid(self.matrix_slice(fixed, &down, &across))];
        let instance = &self.inspector.run.instance;
        let cells = Domain::count_combinations(&instance.domains(&variables));
        if down.shown.len() * across.shown.len() < cells {
            let with_values = if fixed.is_empty() {
                String::new()
            } else {
                format!(", with {}", self.describe_values(&variables, fixed))
            };
            sections.push(note(format!(
                "The matrix has {} and {}. This is the part around the selected cell{with_values}.",
                count(variables.len(), "dimension"),
                count(cells, "cell")
            )));
        }
        sections.push(heading("The same, cell by cell"));
        sections.push(Section::Table(page));
        sections
    }

    /// The values of `variable` around the `selected` one, which is in the middle if it can be.
    fn matrix_side(&self, variable: VarId, selected: usize) -> Side {
        let size = self.inspector.run.instance[variable].domain.size();
        let first = selected.saturating_sub(MAX_SIDE / 2).min(size.saturating_sub(MAX_SIDE));
        Side { variable, shown: first..size.min(first + MAX_SIDE) }
    }

    fn matrix_slice(&self, fixed: &[usize], down: &Side, across: &Side) -> Grid {
        let instance = &self.inspector.run.instance;
        let mut columns = vec![instance.objective.noun().to_owned()];
        for column in across.shown.clone() {
            columns.push(self.describe_values(&[across.variable], &[column]));
        }
        let mut rows = Vec::new();
        for row in down.shown.clone() {
            let mut cells = vec![self.describe_values(&[down.variable], &[row])];
            for column in across.shown.clone() {
                cells.push(match find(self, &[fixed, &[row, column]].concat()) {
                    Some(kept) => instance.format_utility(self.table.utility(kept)),
                    None => infinity_sign(instance).to_owned(),
                });
            }
            rows.push(Row { cells, ..Row::default() });
        }
        Grid { columns, rows }
    }

    /// Such as `x1 = 0 and x2 = 1`.
    fn describe_values(&self, variables: &[VarId], positions: &[usize]) -> String {
        assignment(&self.inspector.run.instance, &self.inspector.assignment(variables, positions))
    }
}
