//! Makes, joins and reads decision diagrams, for H-DPOP and PH-DPOP.

mod builder;
mod walk;

use dpop_asp::Budget;
use dpop_model::{Constraint, Objective};

use super::form::{Best, Form, Join};
use super::gain::{Axis, FORBIDDEN, Gain, for_each_row};
use crate::runtime::AgentError;
use crate::table::{Diagram, ids};
use builder::Builder;
use walk::Walk;

impl Form for Diagram {
    fn of_constraint(
        constraint: &Constraint,
        axes: &[Axis],
        objective: Objective,
        budget: &Budget,
    ) -> Result<Self, AgentError> {
        let mut values = Vec::new();
        let mut rows = Vec::new();
        let mut charge = budget.charge(0)?;
        for_each_row(constraint, axes, objective, budget, |positions, gain| {
            rows.push((values.len(), gain));
            values.extend_from_slice(positions);
            charge.grow(16 + size_of_val(positions) as u64)
        })?;
        let path = |start: usize| &values[start..start + axes.len()];
        rows.sort_unstable_by(|a, b| path(a.0).cmp(path(b.0)));
        let mut builder = Builder::new(axes.iter().map(|axis| axis.0).collect(), budget)?;
        for (start, gain) in rows {
            budget.work(axes.len())?;
            builder.add(path(start), gain)?;
        }
        Ok(builder.finish()?)
    }

    fn project(join: &Join<Self>) -> Result<Self, AgentError> {
        let mut builder = Builder::new(ids(&join.columns[..join.width]), join.budget)?;
        Walk::new(join, &[])
            .run(|values, sum| builder.add(&values[..join.width], sum))
            .map_err(|limit| AgentError::with_rows(limit, builder.paths()))?;
        Ok(builder.finish()?)
    }

    fn choose(join: &Join<Self>, given: &[usize]) -> Result<Option<Best>, AgentError> {
        let mut best = FORBIDDEN;
        let mut first = None;
        let mut ties = 0;
        Walk::new(join, given).run(|values, sum| {
            if sum > best {
                best = sum;
                first = Some(values.to_vec());
                ties = 0;
            }
            ties += usize::from(sum == best);
            Ok(())
        })?;
        Ok(first.map(|values| (values, ties)))
    }

    /// Each utility is a value of the message, and so is the label of each edge.
    fn weight(&self) -> (usize, u64) {
        (self.gains.len(), (self.gains.len() + self.edges()) as u64)
    }

    fn rows(&self) -> usize {
        self.gains.len()
    }

    fn row(&self, row: usize) -> (Vec<usize>, Gain) {
        let mut node = self.root();
        let mut rest = row;
        let step = |_| {
            let branches = self.branches(node);
            let branch = branches[branches.partition_point(|branch| branch.passed <= rest) - 1];
            node = branch.to;
            rest -= branch.passed;
            branch.value
        };
        (self.variables.iter().map(step).collect(), self.gains[row])
    }

    fn find(&self, positions: &[usize]) -> Option<usize> {
        let step = |(node, row), &value: &usize| {
            let branch = self.branch_from(node, value).filter(|branch| branch.value == value)?;
            Some((branch.to, row + branch.passed))
        };
        let (_, row) = positions.iter().try_fold((self.root(), 0), step)?;
        (row < self.rows()).then_some(row)
    }

    fn as_diagram(&self) -> Option<&Diagram> {
        Some(self)
    }
}
