//! Writes the bodies of deferred predicates into the clause that reads them.

use rustc_hash::FxHashSet;

use super::Grounder;
use super::inline::splice;
use crate::Limit;
use crate::ast::Comparison;
use crate::compile::{Argument, Clause, Expr, Test};

impl Grounder<'_> {
    /// A clause with the bodies of all deferred predicates in place of their atoms.
    pub(super) fn unfolded(&self, clause: usize) -> Result<Clause, Limit> {
        let mut whole = self.compiled.clauses[clause].clone();
        let mut atoms = Vec::new();
        let mut seen = FxHashSet::default();
        // By variable: the value that an atom further up has fixed it at.
        let mut values = Vec::new();
        while let Some(mut atom) = whole.body.atoms.pop() {
            self.database.budget.work(1 + atom.arguments.len())?;
            values.resize(whole.variables, None);
            for argument in &mut atom.arguments {
                if let Some(value) =
                    argument.variable().and_then(|variable| values[variable].clone())
                {
                    *argument = Argument::Value(value);
                }
            }
            let Some(deferred) = self.deferred.get(&atom.predicate) else {
                if seen.insert(atom.clone()) {
                    atoms.push(atom);
                }
                continue;
            };
            let known = whole.body.conditions.len();
            let first_new = whole.variables;
            splice(self.compiled.clauses[deferred.clause].clone(), atom, &mut whole);
            // A value in the atom is handed down, so that the atoms below have only its rows.
            values.resize(whole.variables, None);
            for condition in &whole.body.conditions[known..] {
                if let Test::Compare(Expr::Value(value), Comparison::Equal, Expr::Variable(inner)) =
                    &condition.test
                    && *inner >= first_new
                {
                    values[*inner].get_or_insert_with(|| value.clone());
                }
            }
        }
        whole.body.atoms = atoms;
        Ok(whole)
    }
}
