//! A UTIL table as ASP facts.

use std::cell::OnceCell;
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
    /// The same as a fact, such as `table_max_a2(33,0).`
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

    fn stored(&self, position: usize) -> usize {
        self.shown_order().map_or(position, |order| order[position] as usize)
    }

    fn shown_order(&self) -> Option<&Vec<u32>> {
        let differs = |column: &Dimension| !column.domain.values().is_sorted();
        let order = || self.columns.iter().rposition(differs).map(|last| self.reordered(last));
        self.shown_order.get_or_init(order).as_ref()
    }

    /// Rows that agree on the first columns are stored together, so it is enough to put such
    /// stretches in order, one column after another up to `last`.
    fn reordered(&self, last: usize) -> Vec<u32> {
        let mut order = Vec::with_capacity(self.rows());
        let mut pending = vec![(0, 0..self.rows())];
        while let Some((column, rows)) = pending.pop() {
            if column > last || rows.len() <= 1 {
                order.extend(rows.map(|row| row as u32));
                continue;
            }
            let value = |row: usize| self.table.value(row, column + 1);
            let starts =
                rows.clone().filter(|&row| row == rows.start || value(row) != value(row - 1));
            let starts: Vec<usize> = starts.chain([rows.end]).collect();
            let mut stretches: Vec<_> = starts.windows(2).map(|ends| ends[0]..ends[1]).collect();
            let domain = &self.columns[column].domain;
            stretches
                .sort_by_cached_key(|stretch| domain.position(value(stretch.start)).unwrap_or(0));
            pending.extend(stretches.into_iter().rev().map(|stretch| (column + 1, stretch)));
        }
        order
    }

    /// Where each value of a stored row stands in its domain.
    fn places(&self, row: u32) -> impl Iterator<Item = Option<usize>> {
        self.columns
            .iter()
            .zip(1..)
            .map(move |(column, at)| column.domain.position(self.table.value(row as usize, at)))
    }

    /// The `table_info` facts, which name the columns.
    pub fn info(&self) -> Vec<Statement> {
        info_facts(&self.info_predicate, &self.sender, &self.columns)
    }

    /// The whole message.
    pub(crate) fn facts(&self) -> Vec<Statement> {
        let mut facts = vec![Statement::Facts(self.predicate.clone(), self.table.clone())];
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
        self.places(self.stored(position) as u32).flatten().collect()
    }

    fn rows_where(&self, accepts: &dyn Fn(usize, &Value) -> bool) -> Vec<u32> {
        let as_stored = |at: usize, value: &Value| {
            accepts(at.checked_sub(1).unwrap_or(self.columns.len()), value)
        };
        let test = self.table.row_test(&as_stored);
        (0..self.rows() as u32).filter(|&position| test(self.stored(position as usize))).collect()
    }

    fn position_of(&self, values: &[Value]) -> Option<usize> {
        let row =
            self.table.rows_starting_with(|column| values.get(column.checked_sub(1)?)).next()?;
        match self.shown_order() {
            None => Some(row),
            Some(order) => order
                .binary_search_by(|&other| self.places(other).cmp(self.places(row as u32)))
                .ok(),
        }
    }
}

/// `table_info(sender,owner,x,low,high)` for an interval, as in the paper. Any other domain is
/// listed, with one `table_info(sender,owner,x,value)` for each value.
pub(crate) fn info_facts(predicate: &str, sender: &Value, columns: &[Dimension]) -> Vec<Statement> {
    let mut facts = Vec::new();
    for column in columns {
        let info = |rest: &[Value]| {
            let about = [sender, &column.owner_term, &column.term];
            fact(predicate, about.into_iter().chain(rest).cloned())
        };
        match column.domain.as_interval() {
            Some((low, high)) => facts.push(info(&[low.into(), high.into()])),
            None => facts.extend(column.domain.values().map(|value| info(&[value]))),
        }
    }
    facts
}
