//! Tells when two rules must derive the same rows, so that only the first is run. With equal domains,
//! these two do:
//!
//! ```text
//! c1(0,A,B) :- value(x,A), value(y,B), |A - B| > 5.
//! c2(0,A,B) :- value(y,A), value(z,B), |A - B| > 5.
//! ```

use super::Grounder;
use crate::compile::{Argument, Clause, Test};
use crate::join::Database;
use crate::{Error, Relation, Value};

/// A rule with more rows to read than this is not worth comparing.
const MAX_ROWS: usize = 1024;

/// A clause without the names of its predicates.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Shape {
    head: Vec<Argument>,
    tests: Vec<Test>,
    atoms: Vec<AtomShape>,
}

/// An atom without its predicate and its leading values.
#[derive(PartialEq, Eq, Hash)]
struct AtomShape {
    /// The remaining arguments.
    arguments: Vec<Argument>,
    /// What the rows with those leading values have in the remaining columns, row by row.
    cells: Vec<Value>,
}

impl Grounder<'_> {
    /// The rows of a clause, which is run only if none of its shape has been.
    pub(super) fn derive_by_shape(&mut self, index: usize) -> Result<Relation, Error> {
        let shape = Shape::of(&self.compiled.clauses[index], &self.database);
        if let Some(rows) = shape.as_ref().and_then(|shape| self.by_shape.get(shape)) {
            return Ok(rows.clone());
        }
        let rows = self.derive(index, &[])?;
        // Each rule with an undefined operation gets a warning of its own.
        let mut conditions = self.compiled.clauses[index].body.conditions.iter();
        if let Some(shape) = shape
            && conditions.all(|condition| !self.undefined.contains(&condition.origin))
        {
            self.by_shape.insert(shape, rows.clone());
        }
        Ok(rows)
    }
}

impl Shape {
    /// `None` unless the clause tests combinations of a few small atoms.
    fn of(clause: &Clause, database: &Database) -> Option<Self> {
        let Clause { head, body, .. } = clause;
        if body.atoms.len() < 2
            || body.conditions.is_empty()
            || !body.negated.is_empty()
            || !body.aggregates.is_empty()
        {
            return None;
        }
        let mut atoms = Vec::new();
        let mut room = MAX_ROWS;
        for atom in &body.atoms {
            let relation = &database.extent(atom.predicate).possible;
            let rows = atom.rows_in(relation);
            if rows.is_empty() {
                return None;
            }
            room = room.checked_sub(rows.len())?;
            let is_value = |column: &&usize| atom.arguments[**column].value().is_some();
            let leading = relation.order().iter().take_while(is_value).count();
            let columns = &relation.order()[leading..];
            let arguments = columns.iter().map(|&column| atom.arguments[column].clone()).collect();
            let mut cells = Vec::with_capacity(rows.len() * columns.len());
            for row in rows {
                cells.extend(columns.iter().map(|&column| relation.value(row, column).clone()));
            }
            atoms.push(AtomShape { arguments, cells });
        }
        let tests = body.conditions.iter().map(|condition| condition.test.clone()).collect();
        Some(Self { head: head.as_ref()?.arguments.clone(), tests, atoms })
    }
}
