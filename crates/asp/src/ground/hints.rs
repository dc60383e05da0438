//! The best values that one branch and bound has found, for the next to try first. A rule that asks
//! which choices reach a known best total then need not search for them again.
//!
//! Hints change the order of a search, and never what it can find. Two rules number their variables
//! differently, so a variable is known by a column of a predicate in which it stands.

use rustc_hash::FxHashMap;

use crate::compile::{Clause, PredicateId, Predicates, Var};
use crate::optimize::BestRows;
use crate::{Signature, Value};

/// Values that have done well in some columns of some predicates.
#[derive(Clone, Debug, Default)]
pub struct Hints(FxHashMap<Column, Value>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Column {
    predicate: Signature,
    position: usize,
}

impl Hints {
    /// Notes the best values of a search through `clause`.
    pub(super) fn learn(&mut self, clause: &Clause, predicates: &Predicates, rows: &BestRows) {
        for (column, variable) in columns(clause, predicates) {
            if let Some(value) = rows.best_value(variable) {
                self.0.insert(column, value.clone());
            }
        }
    }

    /// Has a search through `clause` try the noted values first.
    pub(super) fn apply(&self, clause: &Clause, predicates: &Predicates, rows: &mut BestRows) {
        if self.0.is_empty() {
            return;
        }
        for (column, variable) in columns(clause, predicates) {
            if let Some(value) = self.0.get(&column) {
                rows.suggest(variable, value);
            }
        }
    }
}

/// The variable in each column of the body's atoms. A predicate that is read twice tells nothing.
fn columns(clause: &Clause, predicates: &Predicates) -> Vec<(Column, Var)> {
    let mut readings: FxHashMap<PredicateId, usize> = FxHashMap::default();
    for atom in &clause.body.atoms {
        *readings.entry(atom.predicate).or_default() += 1;
    }
    let mut columns = Vec::new();
    for atom in clause.body.atoms.iter().filter(|atom| readings[&atom.predicate] == 1) {
        for (position, argument) in atom.arguments.iter().enumerate() {
            if let Some(variable) = argument.variable() {
                let predicate = predicates.signature(atom.predicate).clone();
                columns.push((Column { predicate, position }, variable));
            }
        }
    }
    columns
}
