//! Projects a join of decision diagrams, and finds the best choice in it.

use std::rc::Rc;

use dpop_asp::{Budget, Limit};
use dpop_model::Module;

use super::Filters;
use super::builder::Builder;
use super::walk::Walk;
use crate::algorithms::common::gain::{FORBIDDEN, axes_of};
use crate::algorithms::common::join::{Best, Join};
use crate::algorithms::common::message::Message;
use crate::algorithms::common::share::Share;
use crate::runtime::AgentError;
use crate::table::{Diagram, ids};

/// A join, without the rows that some filter forbids.
pub(super) struct PrunedJoin {
    join: Join<Diagram>,
    /// Their numbers are not added.
    filters: Vec<Diagram>,
}

impl PrunedJoin {
    /// The join of the agent's share of the constraints and the tables that it has `received`.
    pub(super) fn new(
        module: &Module,
        share: &Share,
        received: &[Rc<Message<Diagram>>],
        hard: &Filters,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut join = Join::new(&share.separator, &share.own);
        for id in &share.constraints {
            let constraint = &module.constraints[id];
            let axes = axes_of(constraint, &join.columns);
            let diagram = Diagram::of_constraint(constraint, &axes, module.objective, budget)?;
            join.add(Rc::new(diagram));
        }
        for message in received {
            join.add(message.table.clone());
        }
        let mut filters = Vec::new();
        for (_, constraint) in hard {
            let axes = axes_of(constraint, &join.columns);
            filters.push(Diagram::of_constraint(constraint, &axes, module.objective, budget)?);
        }
        Ok(Self { join, filters })
    }

    /// For each allowed combination of the separator, the sum that the best choice gives.
    pub(super) fn project(&self, budget: &Budget) -> Result<Rc<Diagram>, AgentError> {
        let width = self.join.width;
        let mut builder = Builder::new(ids(self.join.separator()), budget)?;
        // The agent's own variables come last, so the rows with the same separator come one after
        // another, and the builder keeps the best of them.
        Walk::new(&self.join, &self.filters, &[], budget)
            .run(|positions, sum| builder.add(&positions[..width], sum))
            .map_err(|limit| AgentError::with_rows(limit, builder.paths()))?;
        Ok(Rc::new(builder.finish()?))
    }

    /// The first best choice, when the separator has the `given` values.
    pub(super) fn best_choice(&self, given: &[usize], budget: &Budget) -> Result<Best, Limit> {
        let mut best_sum = FORBIDDEN;
        let mut first = None;
        let mut ties = 0;
        Walk::new(&self.join, &self.filters, given, budget).run(|positions, sum| {
            if sum > best_sum {
                best_sum = sum;
                first = Some(positions.to_vec());
                ties = 1;
            } else if sum == best_sum {
                ties += 1;
            }
            Ok(())
        })?;
        Ok(match first {
            Some(positions) => Best::new(&self.join.columns, positions, ties),
            None => Best::NONE,
        })
    }
}
