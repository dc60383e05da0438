//! The UTIL message of an algorithm without ASP, and how people read its rows.

use std::rc::Rc;

use dpop_asp::Value;
use dpop_model::{Objective, VarId};

use super::gain::{Gain, oriented};
use crate::table::{Diagram, Dimension, Table, ids};

/// A UTIL message, whose table is a matrix or a diagram.
pub(crate) struct Message<Form> {
    /// The sender's separator.
    pub columns: Vec<Dimension>,
    /// It turns the table's gains back into utilities.
    objective: Objective,
    pub table: Rc<Form>,
}

impl<Form> Message<Form> {
    pub(crate) fn new(separator: &[Dimension], objective: Objective, table: Rc<Form>) -> Rc<Self> {
        Rc::new(Self { columns: separator.to_vec(), objective, table })
    }
}

/// The separator of each message's sender.
pub(crate) fn separators_of<Form>(messages: &[Rc<Message<Form>>]) -> Vec<&[Dimension]> {
    messages.iter().map(|message| &message.columns[..]).collect()
}

/// A table read as a list of its allowed combinations, in the order of the domains.
pub(crate) trait Rows {
    fn count(&self) -> usize;

    /// The position of each of a row's values in its domain, and the row's gain.
    fn row(&self, row: usize) -> (Vec<usize>, Gain);

    /// The number of the row with these values, unless they are forbidden.
    fn find(&self, positions: &[usize]) -> Option<usize>;

    fn as_diagram(&self) -> Option<&Diagram> {
        None
    }
}

impl<Form: Rows> Table for Message<Form> {
    fn separator(&self) -> Vec<VarId> {
        ids(&self.columns)
    }

    fn rows(&self) -> usize {
        self.table.count()
    }

    fn utility(&self, position: usize) -> i64 {
        let (_, gain) = self.table.row(position);
        oriented(self.objective, gain)
    }

    fn positions(&self, position: usize) -> Vec<usize> {
        let (positions, _) = self.table.row(position);
        positions
    }

    fn rows_where(&self, accepts: &dyn Fn(usize, &Value) -> bool) -> Vec<u32> {
        // There are far fewer values than rows, so each value is judged once.
        let mut accepted: Vec<Vec<bool>> = Vec::new();
        for (index, column) in self.columns.iter().enumerate() {
            accepted.push(column.domain.values().map(|value| accepts(index, &value)).collect());
        }
        let utility_column = self.columns.len();
        let mut rows = Vec::new();
        for row in 0..self.rows() {
            let (positions, gain) = self.table.row(row);
            if accepted.iter().zip(positions).all(|(column, position)| column[position])
                && accepts(utility_column, &Value::Int(oriented(self.objective, gain)))
            {
                rows.push(row as u32);
            }
        }
        rows
    }

    fn position_of(&self, values: &[Value]) -> Option<usize> {
        let mut positions = Vec::with_capacity(self.columns.len());
        for (index, column) in self.columns.iter().enumerate() {
            positions.push(column.domain.position(values.get(index)?)?);
        }
        self.table.find(&positions)
    }

    fn diagram(&self) -> Option<&Diagram> {
        self.table.as_diagram()
    }
}
