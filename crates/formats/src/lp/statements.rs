//! A file's rules, sorted by the predicate that they define.

use dpop_asp::ast::{Atom, Head, Rule, Statement};
use dpop_asp::{Diagnostic, Program, Signature};
use dpop_model::vocabulary::{ANNOTATIONS, DECLARATIONS};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

pub(super) struct Statements {
    /// In the order written. Each rule's head is an atom of just that predicate.
    pub by_predicate: IndexMap<Signature, Vec<Rule>, FxBuildHasher>,
}

impl Statements {
    /// Refuses the rules that would give a file several answer sets, or none.
    pub(super) fn new(program: Program) -> Result<Self, Vec<Diagnostic>> {
        let mut by_predicate: IndexMap<Signature, Vec<Rule>, FxBuildHasher> = IndexMap::default();
        let mut errors = Vec::new();
        for statement in program.statements {
            let Statement::Rule(rule) = statement else { continue };
            let refuse = |what: &str| {
                Diagnostic::error(format!("an instance cannot have {what}"), rule.span)
            };
            match &rule.head {
                Head::Atom(atom) if atom.alternatives.is_empty() => {
                    let signature =
                        Signature { name: atom.name.clone(), arity: atom.arguments.len() };
                    by_predicate.entry(signature).or_default().push(rule);
                }
                Head::Atom(atom) => {
                    for (signature, arguments) in atom.signatures().zip(atom.argument_lists()) {
                        let single = Atom {
                            span: atom.span,
                            ..Atom::new(&atom.name, arguments.iter().cloned())
                        };
                        let part = Rule {
                            head: Head::Atom(single),
                            body: rule.body.clone(),
                            span: rule.span,
                        };
                        by_predicate.entry(signature).or_default().push(part);
                    }
                }
                Head::Empty => errors.push(
                    refuse("an integrity constraint")
                        .help("to forbid a combination, give it no utility in some constraint"),
                ),
                Head::Choice(..) => errors.push(
                    refuse("a choice rule")
                        .help("the agents do the choosing: declare a variable and its values"),
                ),
            }
        }
        if errors.is_empty() { Ok(Self { by_predicate }) } else { Err(errors) }
    }

    pub(super) fn rules(&self, signature: &Signature) -> &[Rule] {
        self.by_predicate.get(signature).map_or(&[], Vec::as_slice)
    }

    /// The predicates that declare something in this file.
    pub(super) fn vocabulary(&self) -> Vec<(&'static str, usize)> {
        let is_declaration = |&(name, arity): &(&str, usize)| {
            let signature = Signature::new(name, arity);
            let mut reads = self.by_predicate.values().flatten().flat_map(Rule::reads);
            !self.rules(&signature).is_empty()
                && !reads.any(|atom| atom.signatures().any(|read| read == signature))
        };
        DECLARATIONS.into_iter().chain(ANNOTATIONS.into_iter().filter(is_declaration)).collect()
    }

    /// `roots` and every predicate that their rules read, directly or not. The rules of a
    /// predicate are followed only if `follow` says so.
    pub(super) fn reachable(
        &self,
        roots: impl IntoIterator<Item = Signature>,
        follow: impl Fn(&Signature) -> bool,
    ) -> FxHashSet<Signature> {
        let mut pending: Vec<Signature> = roots.into_iter().collect();
        let mut reached = FxHashSet::default();
        while let Some(signature) = pending.pop() {
            if reached.insert(signature.clone()) && follow(&signature) {
                let reads = self.rules(&signature).iter().flat_map(Rule::reads);
                pending.extend(reads.flat_map(Atom::signatures));
            }
        }
        reached
    }

    /// The rules of `predicates`, in the order written.
    pub(super) fn program(&self, predicates: impl Fn(&Signature) -> bool) -> Program {
        let chosen = self.by_predicate.iter().filter(|(signature, _)| predicates(signature));
        Program {
            statements: chosen.flat_map(|(_, rules)| rules).cloned().map(Statement::Rule).collect(),
        }
    }
}

/// The head of a rule without a body.
pub(super) fn as_fact(rule: &Rule) -> Option<&Atom> {
    match &rule.head {
        Head::Atom(atom) if rule.body.is_empty() => Some(atom),
        _ => None,
    }
}
