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
    let statements: Vec<_> = program.statements.iter().collect();
    let compiled = compile(&statements, &Budget::unlimited())?;
    Ok(Checked {
        warnings: compiled.undefined_predicates(),
        first_open_rule: compiled.first_open_rule(),
    })
}

impl Compiled<'_> {
    fn first_open_rule(&self) -> Option<Span> {
        let guessing = self.strata.iter().filter_map(|stratum| stratum.guessing_clause);
        let rules = guessing.filter_map(|clause| self.rule(self.clauses[clause].origin));
        rules.map(|rule| rule.span).min()
    }

    /// A warning for each predicate that nothing defines, where it is first read.
    fn undefined_predicates(&self) -> Vec<Diagnostic> {
        let defined = self.defined_predicates();
        let mut reported = FxHashSet::default();
        let mut warnings = Vec::new();
        for atom in self.rules.iter().flat_map(|rule| rule.reads()) {
            for signature in atom.signatures() {
                if !defined.contains(&signature) && reported.insert(signature.clone()) {
                    warnings.push(warn_undefined(&signature, atom.span, &defined));
                }
            }
        }
        warnings
    }

    /// The predicates that have a fact, a rule or a `#defined`.
    fn defined_predicates(&self) -> FxHashSet<Signature> {
        let mut defined: FxHashSet<Signature> = self.declared.iter().cloned().collect();
        for id in self.predicates.ids() {
            if self.predicates[id].has_facts() {
                defined.insert(self.predicates.signature(id).clone());
            }
        }
        let heads = self.rules.iter().flat_map(|rule| rule.derives());
        defined.extend(heads.flat_map(Atom::signatures));
        defined
    }
}

fn warn_undefined(signature: &Signature, span: Span, defined: &FxHashSet<Signature>) -> Diagnostic {
    let message = format!("`{signature}` is used, but no fact or rule defines it");
    let warning = Diagnostic::warning(message, span);
    match defined.iter().filter(|other| other.name == signature.name).min() {
        Some(other) => warning.help(format!("`{other}` exists: check the number of arguments")),
        None => warning,
    }
}
