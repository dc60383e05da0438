//! The circuit while it is written, and the signals of the literals in it.

use super::restrictions::Restriction;
use crate::compile::{Body, Pattern};
use crate::join::{Bindings, Database};
use crate::search::{Circuit, Signal};

pub(super) struct Writer<'a> {
    pub database: &'a Database,
    /// By predicate: the number of its first atom in the circuit.
    pub first_atom: &'a [usize],
    pub circuit: Circuit,
    pub restrictions: Vec<Restriction>,
}

impl Writer<'_> {
    pub(super) fn is_open(&self, pattern: &Pattern) -> bool {
        self.database.extent(pattern.predicate).open
    }

    /// The number of an open atom; `None` if it is impossible.
    pub(super) fn atom(&self, pattern: &Pattern, bindings: &Bindings) -> Option<usize> {
        let possible = &self.database.extent(pattern.predicate).possible;
        let row = possible.find(|column| bindings.resolve(&pattern.arguments[column]))?;
        Some(self.first_atom[pattern.predicate.0] + row)
    }

    /// The literals of `body` that the join could not decide.
    pub(super) fn open_literals(&self, body: &Body, bindings: &Bindings) -> Vec<Signal> {
        let signal = |pattern: &Pattern| self.signal(pattern, bindings);
        let positive = body.atoms.iter().filter_map(signal);
        let negated = body.negated.iter().filter_map(signal).map(|atom| !atom);
        // `!!atom` is not `atom`: it has the same truth, but gives no support.
        let doubly_negated = body.doubly_negated.iter().filter_map(signal).map(|atom| !!atom);
        positive.chain(negated).chain(doubly_negated).collect()
    }

    /// The signal of an atom. `None` if its predicate is not open.
    fn signal(&self, pattern: &Pattern, bindings: &Bindings) -> Option<Signal> {
        if !self.is_open(pattern) {
            return None;
        }
        Some(match self.atom(pattern, bindings) {
            Some(atom) => Signal::atom(atom),
            None => self.circuit.constant(false),
        })
    }
}
