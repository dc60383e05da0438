//! The paper's JOIN: the sum of an agent's constraints and its children's tables.
//!
//! Written out, it would have a row for each combination of the separator and the agent's own
//! variables, and be the largest table of all. So a [`Join`] only lists its terms. They are added
//! up when it is projected or searched for the best choice, which `matrix/join.rs` and
//! `diagram/join.rs` each do for their form of table.

use std::rc::Rc;

use dpop_model::VarId;

use super::gain::message_from;
use crate::table::{Dimension, ValueMessage, ids};

/// Tables to be added up.
pub(crate) struct Join<Form> {
    /// The separator, and then the agent's own variables.
    pub columns: Vec<Dimension>,
    /// The length of the separator.
    pub width: usize,
    /// Each is over some of the columns, in the same order.
    pub terms: Vec<Rc<Form>>,
}

impl<Form> Join<Form> {
    /// A join of no tables yet.
    pub(crate) fn new(separator: &[Dimension], own: &[Dimension]) -> Self {
        Self { columns: [separator, own].concat(), width: separator.len(), terms: Vec::new() }
    }

    /// The paper's ⊕.
    pub(crate) fn add(&mut self, table: Rc<Form>) {
        self.terms.push(table);
    }

    pub(crate) fn separator(&self) -> &[Dimension] {
        &self.columns[..self.width]
    }

    pub(crate) fn own(&self) -> &[Dimension] {
        &self.columns[self.width..]
    }
}

/// The best row of a join among those that agree with the separator's values.
pub(crate) struct Best {
    /// Each variable of the join, with the position of its value.
    pub values: Vec<(VarId, usize)>,
    /// How many rows are as good. This is the first of them in the order of the domains.
    pub ties: usize,
}

impl Best {
    /// What an agent is left with if the instance has no solution.
    pub(crate) const NONE: Self = Self { values: Vec::new(), ties: 0 };

    pub(crate) fn new(columns: &[Dimension], positions: Vec<usize>, ties: usize) -> Self {
        Self { values: ids(columns).into_iter().zip(positions).collect(), ties }
    }

    /// The values of the `wanted` variables. The message is empty if there is no solution.
    pub(crate) fn about(&self, wanted: &[Dimension]) -> ValueMessage {
        message_from(&self.values, wanted)
    }
}
