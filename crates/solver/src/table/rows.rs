//! What all forms of a UTIL table have in common: facts, a matrix and a decision diagram.

use dpop_asp::Value;
use dpop_model::VarId;

use super::Diagram;

/// For each allowed combination of an agent's separator, the best total of its subtree. Those
/// combinations are its rows, which are numbered in the order of the domains.
pub trait Table {
    /// The variable of each column.
    fn separator(&self) -> Vec<VarId>;

    /// The number of rows.
    fn rows(&self) -> usize;

    /// The utility of the row at `position`.
    fn utility(&self, position: usize) -> i64;

    /// Where each value of the row at `position` stands in its domain.
    fn positions(&self, position: usize) -> Vec<usize>;

    /// The rows for whose every cell `accepts` holds. It gets a column and a value. The utility
    /// is the column after the separator's.
    fn rows_where(&self, accepts: &dyn Fn(usize, &Value) -> bool) -> Vec<u32>;

    /// The position of the row for these separator values.
    fn position_of(&self, values: &[Value]) -> Option<usize>;

    /// The decision diagram, if that is its form.
    fn diagram(&self) -> Option<&Diagram> {
        None
    }
}
