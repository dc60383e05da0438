//! Derives the atoms of a program, stratum by stratum.
//!
//! Most predicates are *determined*: they have the same atoms in every answer set, and deriving
//! them is all there is to do. For an *open* predicate this finds the atoms that are possible,
//! and `rules` then writes out the rules between them for the search.
//!
//! Three modules keep a large table from ever being stored: `inline` joins a rule where it is read,
//! `defer` puts off a `#max` or `#min`, and `best` hands a rule to branch and bound.

mod aggregates;
mod answer;
mod attempt;
mod best;
mod defer;
mod derive;
mod fact;
mod goal;
mod hints;
mod inline;
mod magnitude;
mod partners;
mod recursion;
mod restrictions;
mod rules;
mod shape;
mod unfold;
mod writer;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::ast::{Rule, Statement};
use crate::compile::{Compiled, PredicateId, compile};
use crate::error::excerpt;
use crate::join::{Database, Extent};
use crate::{Budget, Diagnostic, Error, Limit, Relation};
pub use answer::{AnswerSet, AnswerSets, Grounding};
use attempt::Bounds;
pub use attempt::{Attempt, Attempted, Preference};
use defer::Deferred;
pub use fact::expand_fact;
pub use hints::Hints;
pub use magnitude::largest_integer;

/// Evaluates as much of `program` as its shown atoms and its constraints depend on. That is a
/// [`Program`](crate::Program), or statements from several places, which then need no copying.
///
/// # Errors
/// If the program is unsafe or outside our language, a number overflows, or the budget runs out.
pub fn ground<'a>(
    program: impl IntoIterator<Item = &'a Statement>,
    budget: &Budget,
) -> Result<Grounding, Error> {
    Grounder::new(program, budget)?.ground()
}

struct Grounder<'a> {
    compiled: Compiled<'a>,
    database: Database,
    /// The statements in which an operation was undefined.
    undefined: BTreeSet<usize>,
    /// The predicates that wait to be unfolded into their readers.
    deferred: FxHashMap<PredicateId, Deferred>,
    /// By predicate: whether some reader might unfold it.
    is_unfoldable: Vec<bool>,
    bounds: Option<Bounds>,
    /// The rows of the rules that have been run, for others of the same shape.
    by_shape: FxHashMap<shape::Shape, Relation>,
    /// By clause, the rows of those that have an open head and a determined body.
    supported: FxHashMap<usize, Relation>,
    hints: Hints,
}

impl<'a> Grounder<'a> {
    fn new(
        program: impl IntoIterator<Item = &'a Statement>,
        budget: &Budget,
    ) -> Result<Self, Error> {
        budget.check_time()?;
        let statements: Vec<&Statement> = program.into_iter().collect();
        let compiled = compile(&statements, budget)?;
        let extents = compiled.predicates.ids().map(|_| None).collect();
        let database = Database { extents, budget: budget.clone() };
        let is_unfoldable = defer::unfoldable(&compiled);
        Ok(Self {
            compiled,
            database,
            undefined: BTreeSet::new(),
            deferred: FxHashMap::default(),
            is_unfoldable,
            bounds: None,
            by_shape: FxHashMap::default(),
            supported: FxHashMap::default(),
            hints: Hints::default(),
        })
    }

    fn ground(mut self) -> Result<Grounding, Error> {
        self.derive_all()?;
        self.finish()
    }

    /// A predicate that no clause derives has just its facts.
    fn store_given(&mut self) -> Result<(), Limit> {
        for id in std::mem::take(&mut self.compiled.given) {
            let facts = self.facts(id)?;
            self.store(id, facts.clone(), facts);
        }
        Ok(())
    }

    fn derive_all(&mut self) -> Result<(), Error> {
        self.store_given()?;
        for stratum in &std::mem::take(&mut self.compiled.strata) {
            if self.defer(stratum)? {
                continue;
            }
            for &clause in &stratum.clauses {
                self.prepare(clause)?;
            }
            if stratum.recursive {
                self.derive_recursively(stratum)?;
            } else if !self.inline(stratum) {
                self.derive_once(stratum.predicates[0], &stratum.clauses)?;
            }
        }
        // An integrity constraint is in no stratum, but may read a deferred predicate too.
        for clause in 0..self.compiled.clauses.len() {
            if self.compiled.clauses[clause].head.is_none() {
                self.prepare(clause)?;
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Grounding, Error> {
        let (program, first_atom) = self.write_rules()?;
        for rule in self.undefined.iter().filter_map(|&origin| self.compiled.rule(origin)) {
            restrictions::refuse_undefined_disjunct(rule)?;
        }
        let warnings = self.warnings();
        let predicates = &self.compiled.predicates;
        let mut grounding =
            Grounding::new(predicates, self.database, &first_atom, program, warnings);
        grounding.hints = self.hints;
        Ok(grounding)
    }

    /// A stratum without recursion is one predicate, and each of its clauses runs once.
    fn derive_once(&mut self, id: PredicateId, clauses: &[usize]) -> Result<(), Error> {
        let mut parts = Vec::new();
        let is_open = self.compiled.predicates[id].open;
        // Only an open predicate has to know which of its atoms are facts.
        let mut facts = None;
        if is_open || self.compiled.predicates[id].has_facts() {
            let rows = self.facts(id)?;
            parts.push(rows.clone());
            facts = Some(rows);
        }
        for &clause in clauses {
            // Rows that are thinned out or limited for one rule would be wrong for another.
            let is_plain =
                self.compiled.predicates[id].keep.is_none() && self.most_rows(id) == usize::MAX;
            let rows =
                if is_plain { self.derive_by_shape(clause)? } else { self.derive(clause, &[])? };
            if is_open && self.is_determined(clause) {
                self.supported.insert(clause, rows.clone());
            }
            parts.push(rows);
        }
        let possible = self.union(id, parts)?;
        self.store(id, possible.clone(), facts.unwrap_or(possible));
        Ok(())
    }

    /// Whether the body of a clause reads no open predicate.
    fn is_determined(&self, clause: usize) -> bool {
        let mut read = self.compiled.clauses[clause].body.patterns();
        read.all(|pattern| !self.database.extent(pattern.predicate).open)
    }

    /// Takes the facts of a predicate out of the program, as one relation.
    fn facts(&mut self, id: PredicateId) -> Result<Relation, Limit> {
        let arity = self.compiled.predicates.signature(id).arity;
        let predicate = &mut self.compiled.predicates[id];
        let mut parts = std::mem::take(&mut predicate.tables);
        if !predicate.facts.is_empty() {
            let facts = std::mem::take(&mut predicate.facts);
            parts.push(Relation::from_rows(arity, facts.rows(arity), &self.database.budget)?);
        }
        match predicate.keep {
            Some(keep) => Relation::union(arity, &parts, Some(keep), &self.database.budget),
            None => self.union(id, parts),
        }
    }

    /// All rows of `parts`. A single part is shared, not copied.
    fn union(&self, id: PredicateId, mut parts: Vec<Relation>) -> Result<Relation, Limit> {
        if parts.iter().any(|part| !part.is_empty()) {
            parts.retain(|part| !part.is_empty());
        }
        if let [only] = &parts[..] {
            return Ok(only.clone());
        }
        let predicates = &self.compiled.predicates;
        Relation::union(
            predicates.signature(id).arity,
            &parts,
            predicates[id].keep,
            &self.database.budget,
        )
    }

    fn store(&mut self, id: PredicateId, possible: Relation, facts: Relation) {
        let open = self.compiled.predicates[id].open;
        let certain = if open { facts } else { possible.clone() };
        self.database.extents[id.0] = Some(Extent { possible, certain, open });
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        let rules = self.undefined.iter().filter_map(|&origin| self.compiled.rule(origin));
        rules.map(warn_of_undefined_operation).collect()
    }
}

fn warn_of_undefined_operation(rule: &Rule) -> Diagnostic {
    let message = format!("an operation in `{}` is undefined for some values", excerpt(rule));
    Diagnostic::warning(message, rule.span).help(
        "those cases are left out, as in clingo; look for division by 0, or arithmetic on a name",
    )
}
