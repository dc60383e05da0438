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
        let mut statements = Self { by_predicate: IndexMap::default() };
        let mut errors = Vec::new();
        for statement in program.statements {
            let Statement::Rule(rule) = statement else { continue };
            let Some(head) = rule.head_atom() else {
                errors.push(refuse_head(&rule));
                continue;
            };
            if head.alternatives.is_empty() {
                let signature = Signature { name: head.name.clone(), arity: head.arguments.len() };
                statements.add(signature, rule);
            } else {
                statements.add_each_alternative(head, &rule);
            }
        }
        if errors.is_empty() { Ok(statements) } else { Err(errors) }
    }

    fn add(&mut self, signature: Signature, rule: Rule) {
        self.by_predicate.entry(signature).or_default().push(rule);
    }

    /// A head such as `p(a;b,c)` may define several predicates, so each alternative gets a rule.
    fn add_each_alternative(&mut self, head: &Atom, rule: &Rule) {
        for (signature, arguments) in head.signatures().zip(head.argument_lists()) {
            let single = Atom { span: head.span, ..Atom::new(&head.name, arguments.clone()) };
            let part = Rule { head: Head::Atom(single), body: rule.body.clone(), span: rule.span };
            self.add(signature, part);
        }
    }

    pub(super) fn rules(&self, signature: &Signature) -> &[Rule] {
        self.by_predicate.get(signature).map_or(&[], Vec::as_slice)
    }

    /// The predicates that declare something in this file.
    pub(super) fn vocabulary(&self) -> Vec<(&'static str, usize)> {
        let mut vocabulary = DECLARATIONS.to_vec();
        for (name, arity) in ANNOTATIONS {
            // An annotation that a rule reads is one of the file's own predicates.
            let signature = Signature::new(name, arity);
            if !self.rules(&signature).is_empty() && !self.is_read(&signature) {
                vocabulary.push((name, arity));
            }
        }
        vocabulary
    }

    fn is_read(&self, predicate: &Signature) -> bool {
        let atoms = self.by_predicate.values().flatten().flat_map(Rule::reads);
        atoms.flat_map(Atom::signatures).any(|read| read == *predicate)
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
    pub(super) fn rules_of<'a>(
        &'a self,
        predicates: &'a FxHashSet<Signature>,
    ) -> impl Iterator<Item = &'a Rule> {
        let chosen =
            self.by_predicate.iter().filter(|(signature, _)| predicates.contains(signature));
        chosen.flat_map(|(_, rules)| rules)
    }
}

/// The error for a rule whose head is not an atom. In the core language it is empty or a choice.
fn refuse_head(rule: &Rule) -> Diagnostic {
    if matches!(rule.head, Head::Empty) {
        Diagnostic::error("an instance cannot have an integrity constraint", rule.span)
            .help("to forbid a combination, give it no utility in some constraint")
    } else {
        Diagnostic::error("an instance cannot have a choice rule", rule.span)
            .help("the agents do the choosing: declare a variable and its values")
    }
}
