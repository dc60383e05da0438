//! What is known about each predicate of a program.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::facts::Facts;
use super::{Argument, Body, Clause, Pattern, PredicateId};
use crate::relation::KeepBest;
use crate::{Relation, Signature};

#[derive(Default)]
pub(crate) struct Predicate {
    pub facts: Facts,
    /// The facts that were handed over as relations.
    pub tables: Vec<Relation>,
    /// Whether its atoms may differ between answer sets.
    pub open: bool,
    /// Whether it depends on itself.
    pub recursive: bool,
    /// How many body atoms read it.
    pub uses: usize,
    /// Set if its only reader wants just an extremum.
    pub keep: Option<KeepBest>,
    /// Set if it is a helper that holds some of the atoms of this predicate.
    part_of: Option<PredicateId>,
    named_in_show: bool,
}

impl Predicate {
    pub(crate) fn has_facts(&self) -> bool {
        !self.facts.is_empty() || !self.tables.is_empty()
    }
}

#[derive(Default)]
pub(crate) struct Predicates {
    all: IndexMap<Signature, Predicate, FxBuildHasher>,
    has_show: bool,
}

/// Starts the names of our own helper predicates. No program can write such a name.
const HIDDEN: char = '#';
/// Holds the terms of `#show t : body.`
pub(crate) const SHOWN_TERM: &str = "#show";
/// Holds the priority, weight and further terms of each weak constraint whose body holds.
pub(crate) const COST: &str = "#cost";

impl Predicates {
    /// The id of `name/arity`, which is added if it is new.
    pub(crate) fn id(&mut self, name: &Rc<str>, arity: usize) -> PredicateId {
        let entry = self.all.entry(Signature { name: name.clone(), arity });
        let id = PredicateId(entry.index());
        entry.or_default();
        id
    }

    pub(super) fn reserve(&mut self, predicates: usize) {
        self.all.reserve(predicates);
    }

    /// A name for the next helper predicate.
    pub(crate) fn hidden_name(&self) -> Rc<str> {
        format!("{HIDDEN}{}", self.all.len()).into()
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = PredicateId> + use<> {
        (0..self.all.len()).map(PredicateId)
    }

    pub(crate) fn signature(&self, id: PredicateId) -> &Signature {
        self.all.get_index(id.0).expect("ids come from this table").0
    }

    /// Whether its atoms are part of the answer, and not just a means to it.
    pub(crate) fn is_shown(&self, id: PredicateId) -> bool {
        let name = &*self.signature(id).name;
        if name.starts_with(HIDDEN) {
            self[id].named_in_show || name == SHOWN_TERM || name == COST
        } else {
            self[id].named_in_show || !self.has_show
        }
    }

    /// A new helper for some of the atoms of `whole`. It starts with all its facts.
    pub(super) fn add_part(&mut self, whole: PredicateId) -> PredicateId {
        let part = self.id(&self.hidden_name(), self.signature(whole).arity);
        self[part].facts = self[whole].facts.clone();
        self[part].tables = self[whole].tables.clone();
        self[part].part_of = self[whole].part_of.or(Some(whole));
        part
    }

    /// The predicate that the program's author knows the atoms of `id` by.
    pub(super) fn written_signature(&self, id: PredicateId) -> &Signature {
        self.signature(self[id].part_of.unwrap_or(id))
    }

    pub(super) fn add_table(&mut self, name: &Rc<str>, relation: &Relation) {
        let id = self.id(name, relation.arity());
        self[id].tables.push(relation.clone());
    }

    pub(super) fn show(&mut self, signature: Option<&Signature>) {
        self.has_show = true;
        if let Some(Signature { name, arity }) = signature {
            let id = self.id(name, *arity);
            self[id].named_in_show = true;
        }
    }

    pub(super) fn count_uses(&mut self, clauses: &[Clause]) {
        for pattern in clauses.iter().flat_map(|clause| clause.body.patterns()) {
            self[pattern.predicate].uses += 1;
        }
    }

    /// `:- p(X), -p(X).` for each predicate that occurs with and without classical negation.
    pub(super) fn consistency_constraints(&self) -> Vec<Clause> {
        self.ids().filter_map(|id| self.consistency_constraint(id)).collect()
    }

    /// `None` unless `negative` is such as `-p`, and `p` occurs too.
    fn consistency_constraint(&self, negative: PredicateId) -> Option<Clause> {
        let Signature { name, arity } = self.signature(negative);
        let positive = self.all.get_index_of(&Signature::new(name.strip_prefix('-')?, *arity))?;
        let arguments: Vec<_> = (0..*arity).map(Argument::Variable).collect();
        let atoms = vec![
            Pattern { predicate: PredicateId(positive), arguments: arguments.clone() },
            Pattern { predicate: negative, arguments },
        ];
        let body = Body { atoms, ..Body::default() };
        // No rule is its origin.
        Some(Clause { head: None, choice: false, body, variables: *arity, origin: usize::MAX })
    }
}

impl Index<PredicateId> for Predicates {
    type Output = Predicate;

    fn index(&self, id: PredicateId) -> &Predicate {
        &self.all[id.0]
    }
}

impl IndexMut<PredicateId> for Predicates {
    fn index_mut(&mut self, id: PredicateId) -> &mut Predicate {
        &mut self.all[id.0]
    }
}
