//! Makes, joins and reads decision diagrams, for H-DPOP and PH-DPOP. `table/diagram.rs` says what
//! one is.

pub(crate) mod agent;
mod builder;
mod join;
mod walk;

use dpop_asp::{Budget, Limit};
use dpop_model::{Constraint, ConstraintId, Objective};

use super::gain::{Axis, Gain, for_each_row};
use super::message::Rows;
use super::phases::Weight;
use crate::table::Diagram;
use builder::Builder;

/// Other agents' hard constraints. They remove rows, and add nothing to those that stay.
pub(crate) type Filters = Vec<(ConstraintId, Constraint)>;

/// A constraint's row while the rows are sorted: where its values start in one long list, and its
/// gain.
const ROW_BYTES: u64 = 16;

impl Diagram {
    /// A constraint, with its variables in the order of `axes`.
    fn of_constraint(
        constraint: &Constraint,
        axes: &[Axis],
        objective: Objective,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut values = Vec::new();
        let mut rows = Vec::new();
        let mut charge = budget.charge(0)?;
        for_each_row(constraint, axes, objective, budget, |positions, gain| {
            rows.push((values.len(), gain));
            values.extend_from_slice(positions);
            charge.grow(ROW_BYTES + size_of_val(positions) as u64)
        })?;
        // The builder needs the paths in the order of the domains.
        let path = |start: usize| &values[start..start + axes.len()];
        rows.sort_unstable_by(|&(first, _), &(second, _)| path(first).cmp(path(second)));
        let mut builder = Builder::new(axes.iter().map(|(id, _)| *id).collect(), budget)?;
        for (start, gain) in rows {
            budget.work(axes.len())?;
            builder.add(path(start), gain)?;
        }
        builder.finish()
    }

    /// In a message, each path is a row. Each utility is a value, and so is the label of each edge.
    fn weight(&self) -> Weight {
        Weight { rows: self.gains.len(), size: (self.gains.len() + self.edges()) as u64 }
    }
}

impl Rows for Diagram {
    fn count(&self) -> usize {
        self.gains.len()
    }

    fn row(&self, row: usize) -> (Vec<usize>, Gain) {
        let mut positions = Vec::with_capacity(self.variables.len());
        let mut node = self.root();
        // The number of the wanted path, among those that go on from the node.
        let mut path = row;
        for _ in &self.variables {
            let branches = self.branches(node);
            let branch = branches[branches.partition_point(|branch| branch.passed <= path) - 1];
            positions.push(branch.value);
            node = branch.to;
            path -= branch.passed;
        }
        (positions, self.gains[row])
    }

    fn find(&self, positions: &[usize]) -> Option<usize> {
        let mut node = self.root();
        let mut row = 0;
        for &value in positions {
            let branch = self.branch_from(node, value).filter(|branch| branch.value == value)?;
            node = branch.to;
            row += branch.passed;
        }
        // A diagram without variables has no branch to miss, and may still be empty.
        if row < self.count() { Some(row) } else { None }
    }

    fn as_diagram(&self) -> Option<&Diagram> {
        Some(self)
    }
}
