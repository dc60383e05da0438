//! A UTIL table as ASP facts.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use dpop_asp::ast::Statement;
use dpop_asp::{Relation, Value};
use dpop_model::VarId;
use dpop_model::vocabulary::fact;

use super::{Dimension, Table, ids};

/// An agent's table: for each allowed combination of its separator, the best total of its subtree.
pub struct UtilMessage {
    pub(crate) sender: Value,
    pub(crate) predicate: Rc<str>,
    pub(crate) columns: Vec<Dimension>,
    /// The utility, then a value for each column. Sorted by the values, in ASP's order.
    pub(crate) table: Relation,
    pub(crate) info_predicate: String,
    /// The rows in domain order, for domains that were not declared in ASP's order.
    shown_order: OnceCell<Option<Vec<u32>>>,
}

/// One row of a [`UtilMessage`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UtilRow {
    /// The value of each separator variable.
    pub values: Vec<Value>,
    /// The best total for them.
    pub utility: i64,
    /// The row as a fact, such as `table_max_a2(33,0).`
    pub fact: String,
}

impl UtilMessage {
    pub(crate) fn new(
        sender: Value,
        predicate: Rc<str>,
        columns: Vec<Dimension>,
        table: Relation,
        info_predicate: String,
    ) -> Self {
        Self { sender, predicate, columns, table, info_predicate, shown_order: OnceCell::new() }
    }

    /// The row at `position`, counting in the order of the domains.
    pub fn row(&self, position: usize) -> UtilRow {
        let row = self.stored(position);
        let utility = self.utility(position);
        let values = self.table.row(row).split_off(1);
        UtilRow { values, utility, fact: format!("{}.", self.table.atom(&self.predicate, row)) }
    }

    /// How many values it has: a utility and the separator's values for each row.
    pub(crate) fn size(&self) -> u64 {
        self.rows() as u64 * (1 + self.columns.len() as u64)
    }

    /// Where the row that is shown at `position` is stored.
    fn stored(&self, position: usize) -> usize {
        self.shown_order().map_or(position, |order| order[position] as usize)
    }

    /// The stored rows in the order of the domains. `None` if they are stored in that order.
    fn shown_order(&self) -> Option<&Vec<u32>> {
        self.shown_order.get_or_init(|| self.domain_order()).as_ref()
    }

    /// Rows that agree on the first columns are stored together, so it is enough to put such
    /// stretches in order, one column after another.
    fn domain_order(&self) -> Option<Vec<u32>> {
        // The columns after the last unsorted domain are in order already.
        let last = self.columns.iter().rposition(|column| !column.domain.values().is_sorted())?;
        let mut order = Vec::with_capacity(self.rows());
        let mut pending = vec![(0, 0..self.rows())];
        while let Some((column, rows)) = pending.pop() {
            if column > last || rows.len() <= 1 {
                order.extend(rows.map(|row| row as u32));
                continue;
            }
            let mut stretches = self.stretches(rows, column);
            stretches.sort_by_cached_key(|stretch| self.place(stretch.start, column).unwrap_or(0));
            // The first stretch goes on top of the stack.
            for stretch in stretches.into_iter().rev() {
                pending.push((column + 1, stretch));
            }
        }
        Some(order)
    }

    /// Cuts some stored rows apart wherever the value in `column` changes.
    fn stretches(&self, rows: Range<usize>, column: usize) -> Vec<Range<usize>> {
        let mut stretches = Vec::new();
        let mut start = rows.start;
        for row in rows.start + 1..rows.end {
            if self.value(row, column) != self.value(row - 1, column) {
                stretches.push(start..row);
                start = row;
            }
        }
        stretches.push(start..rows.end);
        stretches
    }

    /// The value of a separator variable in a stored row.
    fn value(&self, row: usize, column: usize) -> &Value {
        self.table.value(row, column + 1)
    }

    /// Where the value of a separator variable in a stored row stands in its domain.
    fn place(&self, row: usize, column: usize) -> Option<usize> {
        self.columns[column].domain.position(self.value(row, column))
    }

    /// Where each value of a stored row stands in its domain.
    fn places(&self, row: usize) -> impl Iterator<Item = Option<usize>> {
        (0..self.columns.len()).map(move |column| self.place(row, column))
    }

    /// One fact for each row.
    pub(crate) fn rows_as_facts(&self) -> Statement {
        Statement::Facts(self.predicate.clone(), self.table.clone())
    }

    /// The `table_info` facts, which name the columns.
    pub fn info(&self) -> Vec<Statement> {
        info_facts(&self.info_predicate, &self.sender, &self.columns)
    }

    /// The whole message.
    pub(crate) fn facts(&self) -> Vec<Statement> {
        let mut facts = vec![self.rows_as_facts()];
        facts.extend(self.info());
        facts
    }
}

impl Table for UtilMessage {
    fn separator(&self) -> Vec<VarId> {
        ids(&self.columns)
    }

    fn rows(&self) -> usize {
        self.table.len()
    }

    fn utility(&self, position: usize) -> i64 {
        let utility = self.table.value(self.stored(position), 0);
        utility.as_int().expect("a table is checked before it is stored")
    }

    fn positions(&self, position: usize) -> Vec<usize> {
        self.places(self.stored(position)).flatten().collect()
    }

    fn rows_where(&self, accepts: &dyn Fn(usize, &Value) -> bool) -> Vec<u32> {
        // `accepts` numbers the utility after the variables, and the relation has it before them.
        let utility_column = self.columns.len();
        let as_stored = |column: usize, value: &Value| match column {
            0 => accepts(utility_column, value),
            _ => accepts(column - 1, value),
        };
        let test = self.table.row_test(&as_stored);
        (0..self.rows() as u32).filter(|&position| test(self.stored(position as usize))).collect()
    }

    fn position_of(&self, values: &[Value]) -> Option<usize> {
        // Column 0 is the utility, which is not known.
        let known = |column: usize| values.get(column.checked_sub(1)?);
        let row = self.table.rows_starting_with(known).next()?;
        let Some(order) = self.shown_order() else { return Some(row) };
        order.binary_search_by(|&other| self.places(other as usize).cmp(self.places(row))).ok()
    }
}

/// `table_info(sender,owner,x,low,high)` for an interval, as in the paper. Any other domain is
/// listed, with one `table_info(sender,owner,x,value)` for each value.
pub(crate) fn info_facts(predicate: &str, sender: &Value, columns: &[Dimension]) -> Vec<Statement> {
    let mut facts = Vec::new();
    for column in columns {
        let about = [sender.clone(), column.owner_term.clone(), column.term.clone()];
        if let Some((low, high)) = column.domain.as_interval() {
            facts.push(fact(predicate, about.into_iter().chain([low.into(), high.into()])));
        } else {
            for value in column.domain.values() {
                facts.push(fact(predicate, about.iter().cloned().chain([value])));
            }
        }
    }
    facts
}
