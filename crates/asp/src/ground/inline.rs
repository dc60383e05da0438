//! Joins a large rule where it is read, without ever storing its rows. Given
//!
//! ```text
//! balanced(A,B,C) :- flow(A), flow(B), flow(C), A + B = C.
//! row(U,C) :- balanced(A,B,C), cost(U,A,B).
//! ```
//!
//! and no other use of `balanced`, the second rule takes over the body of the first. Whatever else
//! it knows about `A`, `B` and `C` then limits the search. A small rule is better stored, because
//! the planner can see how selective a table is.

use super::Grounder;
use crate::ast::Comparison;
use crate::compile::{Argument, Clause, Condition, Expr, Pattern, Stratum, Test};

/// Rules that try more combinations than this are inlined into their one reader, or into each of two.
const WORTH_INLINING: f64 = 20_000.0;
const WORTH_REPEATING: f64 = 500_000.0;
const MAX_READERS: usize = 2;

impl Grounder<'_> {
    /// False if the stratum must be derived and stored after all.
    pub(super) fn inline(&mut self, stratum: &Stratum) -> bool {
        let [id] = stratum.predicates[..] else { return false };
        let [clause] = stratum.clauses[..] else { return false };
        let predicates = &self.compiled.predicates;
        let clauses = &self.compiled.clauses;
        let predicate = &predicates[id];
        let is_hidden = !predicate.open && !predicates.is_shown(id);
        let least = if predicate.uses == 1 { WORTH_INLINING } else { WORTH_REPEATING };
        if !is_hidden
            || predicate.has_facts()
            || predicate.uses > MAX_READERS
            || !self.is_worth_inlining(&clauses[clause], least)
        {
            return false;
        }
        // Each clause that reads the predicate, and the position of its first such atom.
        let mut readers = Vec::new();
        for (reader, Clause { body, .. }) in clauses.iter().enumerate() {
            if let Some(position) = body.atoms.iter().position(|atom| atom.predicate == id) {
                readers.push((reader, position));
            }
        }
        // Any other use is under `not`, in an aggregate, or a reader's second.
        if readers.len() != predicate.uses {
            return false;
        }
        let definition = clauses[clause].clone();
        for (reader, position) in readers {
            let reader = &mut self.compiled.clauses[reader];
            splice(definition.clone(), reader.body.atoms.remove(position), reader);
        }
        true
    }

    fn is_worth_inlining(&self, clause: &Clause, least: f64) -> bool {
        let Clause { head: Some(head), body, .. } = clause else { return false };
        if !body.aggregates.is_empty() || body.atoms.len() <= 1 {
            return false;
        }
        if body.conditions.iter().any(|condition| matches!(condition.test, Test::Within { .. })) {
            return false;
        }
        // A variable that the head drops would make the reader find the same row many times.
        let is_in_head = |variable| head.arguments.contains(&Argument::Variable(variable));
        if !body.atoms.iter().flat_map(Pattern::variables).all(is_in_head) {
            return false;
        }
        let mut combinations = 1.0;
        for atom in &body.atoms {
            let relation = &self.database.extent(atom.predicate).possible;
            combinations *= atom.rows_in(relation).len() as f64;
        }
        combinations > least
    }
}

/// Adds the body of `definition` to `reader`, in place of the atom `call` that it had.
pub(super) fn splice(mut definition: Clause, call: Pattern, reader: &mut Clause) {
    let head = definition.head.take().map_or(Vec::new(), |head| head.arguments);
    // A head variable becomes the reader's variable where it can; every other gets a new number.
    let mut renamed = vec![None; definition.variables];
    for (inner, outer) in head.iter().zip(&call.arguments) {
        if let Some(inner) = inner.variable()
            && let Some(outer) = outer.variable()
        {
            renamed[inner].get_or_insert(outer);
        }
    }
    let offset = reader.variables;
    let rename = |variable: usize| renamed[variable].unwrap_or(offset + variable);
    reader.variables += definition.variables;
    // Where renaming does not make the two arguments the same, an equation does.
    for (mut inner, outer) in head.into_iter().zip(call.arguments) {
        inner.rename(&rename);
        if inner != outer {
            let test = Test::Compare(Expr::from(outer), Comparison::Equal, Expr::from(inner));
            reader.body.conditions.push(Condition { test, origin: definition.origin });
        }
    }
    let body = &mut definition.body;
    for pattern in body.atoms.iter_mut().chain(&mut body.negated) {
        for argument in &mut pattern.arguments {
            argument.rename(&rename);
        }
    }
    for condition in &mut body.conditions {
        condition.test.rename(&rename);
    }
    reader.body.atoms.append(&mut body.atoms);
    reader.body.negated.append(&mut body.negated);
    reader.body.conditions.append(&mut body.conditions);
}
