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
    /// The arguments of each atom but for its leading values, and the cells of its rows there.
    atoms: Vec<(Vec<Argument>, Vec<Value>)>,
}

impl Grounder {
    pub(super) fn derive_by_shape(&mut self, at: usize) -> Result<Relation, Error> {
        let shape = Shape::of(&self.compiled.clauses[at], &self.database);
        if let Some(rows) = shape.as_ref().and_then(|shape| self.by_shape.get(shape)) {
            return Ok(rows.clone());
        }
        let rows = self.derive(at, None)?;
        // Each rule with an undefined operation gets a warning of its own.
        let is_defined = self.compiled.clauses[at]
            .body
            .conditions
            .iter()
            .all(|one| !self.undefined.contains(&one.origin));
        self.by_shape.extend(shape.filter(|_| is_defined).map(|shape| (shape, rows.clone())));
        Ok(rows)
    }
}

impl Shape {
    /// `None` unless the clause tests combinations of a few small atoms.
    fn of(Clause { head, body, .. }: &Clause, database: &Database) -> Option<Self> {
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
            let rows = Some(atom.rows_in(relation)).filter(|rows| !rows.is_empty())?;
            room = room.checked_sub(rows.len())?;
            let columns = relation
                .order()
                .iter()
                .skip_while(|&&column| atom.arguments[column].value().is_some());
            let cells = rows.flat_map(|row| {
                columns.clone().map(move |&column| relation.value(row, column).clone())
            });
            atoms.push((
                columns.clone().map(|&column| atom.arguments[column].clone()).collect(),
                cells.collect(),
            ));
        }
        let tests = body.conditions.iter().map(|condition| condition.test.clone()).collect();
        Some(Self { head: head.as_ref()?.arguments.clone(), tests, atoms })
    }
}
