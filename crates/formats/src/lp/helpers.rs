//! Keeps the rules of a file's own predicates, and checks what the constraints' rules read.

use dpop_asp::ast::{Atom, Rule};
use dpop_asp::{Diagnostic, Signature, Value};
use dpop_model::Constraint;
use dpop_model::vocabulary::{DECLARATIONS, is_declaration, is_readable};
use rustc_hash::FxHashSet;

use super::Reader;
use super::statements::Statements;

impl Reader<'_> {
    pub(super) fn read_helpers(&mut self, statements: &Statements) {
        let constraints: FxHashSet<Signature> =
            self.instance.constraints.iter().map(Constraint::signature).collect();
        let variables: FxHashSet<&Value> =
            self.instance.variables.iter().map(|variable| &variable.name.term).collect();
        let vocabulary =
            statements.vocabulary().into_iter().map(|(name, arity)| Signature::new(name, arity));
        let for_declarations = statements.reachable(vocabulary, |_| true);
        let for_utilities =
            statements.reachable(constraints.iter().cloned(), |read| !is_declaration(read));

        for (signature, rules) in &statements.by_predicate {
            if is_declaration(signature) {
                continue;
            }
            if for_utilities.contains(signature) {
                for atom in rules.iter().flat_map(Rule::reads) {
                    let report =
                        refuse_unreadable(atom).or_else(|| doubt_variable(atom, &variables));
                    self.reports.extend(report);
                }
            } else if for_declarations.contains(signature) {
                // The declarations are facts by now, so what only they read has done its job.
                continue;
            } else {
                let warning =
                    Diagnostic::warning(format!("nothing uses `{signature}`"), rules[0].span);
                self.reports.push(warning.help(advice_for_unused(signature)));
            }
            if !constraints.contains(signature) {
                self.instance.helpers.extend_from_slice(rules);
            }
        }
    }
}

fn advice_for_unused(signature: &Signature) -> String {
    match DECLARATIONS.iter().find(|(name, _)| **name == *signature.name) {
        Some((name, arity)) => {
            format!(
                "a declaration is `{name}/{arity}`; a pool in one argument needs parentheses, as \
                 in `value(x,(red;green))`"
            )
        }
        None => format!(
            "check its spelling; if these are utilities, add `constraint({}).` and its scope",
            signature.name
        ),
    }
}

/// A warning if `atom` is `value(x,V)`, and there is no variable `x`.
fn doubt_variable(atom: &Atom, variables: &FxHashSet<&Value>) -> Option<Diagnostic> {
    let ("value", [name, _]) = (&*atom.name, &atom.arguments[..]) else { return None };
    let name = name.value()?;
    if variables.contains(&name) {
        return None;
    }
    Some(Diagnostic::warning(format!("`{name}` is not a variable, so it has no values"), atom.span))
}

/// An error if `atom` is a declaration that agents could disagree about.
fn refuse_unreadable(atom: &Atom) -> Option<Diagnostic> {
    let signature =
        atom.signatures().find(|signature| is_declaration(signature) && !is_readable(signature))?;
    let error = Diagnostic::error(format!("a utility cannot depend on `{signature}`"), atom.span);
    Some(error.help(
        "its rules may read `variable`, `value`, `constraint`, `scope` and predicates of your own",
    ))
}
