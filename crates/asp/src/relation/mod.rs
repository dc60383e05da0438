//! A predicate's rows, stored compactly.
//!
//! Each column has a sorted dictionary of its values, and a row holds only the positions (codes)
//! of its values, packed into as few 64-bit words as they need. Twenty variables of six values
//! and a utility take 16 bytes. Rows are sorted and distinct, so a lookup is a binary search.

mod cells;
mod collector;
mod layout;

use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use crate::budget::MemoryReservation;
use crate::fold::Fold;
use crate::value::Applied;
use crate::{Budget, Limit, Value};
pub(crate) use collector::Collector;
use layout::Layout;

/// Sorted, distinct values.
pub(crate) type Dictionary = Rc<[Value]>;

/// Of rows that differ only in `column`, keep just the greatest (`Max`) or least (`Min`).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct KeepBest {
    pub column: usize,
    pub fold: Fold,
}

/// An unchanging set of rows. Clones share the rows.
#[derive(Clone)]
pub struct Relation(Rc<Rows>);

struct Rows {
    dictionaries: Vec<Dictionary>,
    layout: Layout,
    words: Vec<u64>,
    _charge: MemoryReservation,
}

impl Relation {
    /// The relation of `rows`, each of `arity` values. Repeated rows count once.
    ///
    /// # Errors
    /// If the rows do not fit in the budget.
    pub fn from_rows<Row: AsRef<[Value]>>(
        arity: usize,
        rows: impl IntoIterator<Item = Row>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut collector = Collector::new(vec![None; arity], None, budget)?;
        for row in rows {
            collector.push(|_| 0, |column| &row.as_ref()[column])?;
        }
        collector.finish()
    }

    /// The relation of so many `rows`, of which `cell` gives the value for a row and a column.
    pub(crate) fn from_cells<'a>(
        arity: usize,
        rows: usize,
        cell: impl Fn(usize, usize) -> &'a Value,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut collector = Collector::new(vec![None; arity], None, budget)?;
        for row in 0..rows {
            collector.push(|_| 0, |column| cell(row, column))?;
        }
        collector.finish()
    }

    /// The number of columns.
    pub fn arity(&self) -> usize {
        self.0.dictionaries.len()
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.0.words.len() / self.0.layout.width
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.0.words.is_empty()
    }

    /// One cell.
    pub fn value(&self, row: usize, column: usize) -> &Value {
        &self.0.dictionaries[column][self.code(row, column) as usize]
    }

    /// One row.
    pub fn row(&self, row: usize) -> Vec<Value> {
        (0..self.arity()).map(|column| self.value(row, column).clone()).collect()
    }

    /// Every row, in stored order.
    pub fn rows(&self) -> impl Iterator<Item = Vec<Value>> {
        (0..self.len()).map(|row| self.row(row))
    }

    /// One row as an atom of the predicate `name`, such as `p(1,a)`.
    pub fn atom(&self, name: &str, row: usize) -> String {
        Applied(name, &self.row(row)).to_string()
    }

    /// A sorted list that includes every value in `column`. For a relation made by
    /// [`Relation::from_rows`] it has no others.
    pub fn column_values(&self, column: usize) -> &[Value] {
        &self.0.dictionaries[column]
    }

    /// The same rows, sorted by the columns in `order`, which must name each column once.
    /// If they are sorted so already, they are shared and not copied.
    ///
    /// # Errors
    /// If the copy does not fit in the budget.
    pub fn sorted_by(&self, order: &[usize], budget: &Budget) -> Result<Self, Limit> {
        if self.order() == order {
            return Ok(self.clone());
        }
        let columns = self.0.dictionaries.iter().cloned().map(Some).collect();
        let mut collector = Collector::ordered(columns, order.to_vec(), None, budget)?;
        for row in 0..self.len() {
            collector.push(|column| self.code(row, column), |column| self.value(row, column))?;
        }
        collector.finish()
    }

    /// The rows that match `known` on the leading columns of the sort order. The first column
    /// for which `known` gives `None` ends the search, so later columns are not checked.
    pub fn rows_starting_with<'a>(
        &self,
        known: impl Fn(usize) -> Option<&'a Value>,
    ) -> Range<usize> {
        let mut rows = 0..self.len();
        for &column in self.order() {
            let Some(value) = known(column) else { break };
            let Some(code) = self.code_of(column, value) else { return 0..0 };
            // A column of one value cannot narrow the rows.
            if self.column_values(column).len() == 1 {
                continue;
            }
            rows.start = first_row_where(rows.clone(), |row| self.code(row, column) >= code);
            rows.end = first_row_where(rows.clone(), |row| self.code(row, column) > code);
        }
        rows
    }

    /// A quick test of whether `accepts` holds for each cell of a row. `accepts` gets a column and
    /// a value, and is asked just once about each.
    pub fn row_test(&self, accepts: &dyn Fn(usize, &Value) -> bool) -> impl Fn(usize) -> bool {
        let mut verdicts: Vec<(usize, Vec<bool>)> = Vec::new();
        for column in 0..self.arity() {
            let values = self.column_values(column);
            let by_code: Vec<bool> = values.iter().map(|value| accepts(column, value)).collect();
            // A column whose values are all accepted need not be read.
            if by_code.contains(&false) {
                verdicts.push((column, by_code));
            }
        }
        move |row| {
            verdicts.iter().all(|(column, by_code)| by_code[self.code(row, *column) as usize])
        }
    }

    /// The position of the row whose values `value` gives.
    pub(crate) fn find<'a>(&self, value: impl Fn(usize) -> &'a Value) -> Option<usize> {
        self.rows_starting_with(|column| Some(value(column))).next()
    }

    /// A number that identifies these rows: two relations that exist at once share it only if one
    /// is a clone of the other.
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// The columns, from the one that decides the order of rows to the one that matters least.
    pub(crate) fn order(&self) -> &[usize] {
        &self.0.layout.order
    }

    #[inline]
    pub(crate) fn code(&self, row: usize, column: usize) -> u32 {
        let layout = &self.0.layout;
        layout.fields[column].read(&self.0.words[row * layout.width..]) as u32
    }

    pub(crate) fn code_of(&self, column: usize, value: &Value) -> Option<u32> {
        self.0.dictionaries[column].binary_search(value).ok().map(|code| code as u32)
    }

    pub(crate) fn dictionary(&self, column: usize) -> &Dictionary {
        &self.0.dictionaries[column]
    }

    /// All rows of all `parts`, thinned out by `keep`.
    pub(crate) fn union(
        arity: usize,
        parts: &[Relation],
        keep: Option<KeepBest>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut collector = Collector::new(vec![None; arity], keep, budget)?;
        for part in parts {
            for row in 0..part.len() {
                collector.push(|_| 0, |column| part.value(row, column))?;
            }
        }
        collector.finish()
    }
}

/// Binary search: `reached` must be false for the first rows and true for the rest.
#[inline]
pub(crate) fn first_row_where(mut rows: Range<usize>, reached: impl Fn(usize) -> bool) -> usize {
    while rows.start < rows.end {
        let middle = rows.start + rows.len() / 2;
        if reached(middle) {
            rows.end = middle;
        } else {
            rows.start = middle + 1;
        }
    }
    rows.start
}

impl fmt::Debug for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Relation({} rows of {})", self.len(), self.arity())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_utility_and_twenty_small_variables_take_16_bytes() {
        fn row(number: i64) -> Vec<Value> {
            let mut row = vec![Value::Int(number % 12); 21];
            row[0] = Value::Int(number);
            row
        }
        let relation =
            Relation::from_rows(21, (0..100_000).map(row), &Budget::unlimited()).unwrap();
        assert_eq!(relation.0.words.capacity() * 8, 16 * 100_000);
    }
}
