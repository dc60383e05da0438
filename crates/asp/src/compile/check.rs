//! What can be said about a program without running it.

use rustc_hash::FxHashSet;

use super::{Compiled, compile};
use crate::ast::{Atom, Program};
use crate::{Budget, Diagnostic, Error, Signature, Span};

/// What can be said about a valid program without running it.
#[derive(Clone, Debug)]
pub struct Checked {
    /// One for each predicate that is read but never defined.
    pub warnings: Vec<Diagnostic>,
    /// The first rule that leaves atoms open: by a choice or a disjunction, or by recursion through
    /// `not` or an aggregate.
    pub first_open_rule: Option<Span>,
}

/// Checks a program without evaluating it.
///
/// # Errors
/// Each unsafe variable, recursive aggregate that assigns, and faulty `#const`.
pub fn check(program: &Program) -> Result<Checked, Error> {
    Ok(compile(program, &Budget::unlimited())?.checked())
}

impl Compiled {
    pub(crate) fn checked(&self) -> Checked {
        let guessing = self.strata.iter().filter_map(|stratum| stratum.guessing_clause);
        let rules = guessing.filter_map(|clause| self.rule(self.clauses[clause].origin));
        let first_open_rule = rules.map(|rule| rule.span).min();
        Checked { warnings: self.undefined_predicates(), first_open_rule }
    }

    fn undefined_predicates(&self) -> Vec<Diagnostic> {
        let predicates = &self.predicates;
        let has_facts =
            |&id: &_| !(predicates[id].rows.is_empty() && predicates[id].tables.is_empty());
        let derived = self.rules.iter().flat_map(|rule| rule.derives()).flat_map(Atom::signatures);
        let defined: FxHashSet<Signature> = (predicates.ids().filter(has_facts))
            .map(|id| predicates.signature(id).clone())
            .chain(derived)
            .chain(self.declared.iter().cloned())
            .collect();
        let mut reported = FxHashSet::default();
        let mut warnings = Vec::new();
        let read = self.rules.iter().flat_map(|rule| rule.reads());
        for (atom, signature) in read.flat_map(|atom| atom.signatures().map(move |s| (atom, s))) {
            if !defined.contains(&signature) && reported.insert(signature.clone()) {
                let message = format!("`{signature}` is used, but no fact or rule defines it");
                let mut warning = Diagnostic::warning(message, atom.span);
                if let Some(other) = defined.iter().filter(|one| one.name == signature.name).min() {
                    warning =
                        warning.help(format!("`{other}` exists: check the number of arguments"));
                }
                warnings.push(warning);
            }
        }
        warnings
    }
}
