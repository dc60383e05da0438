//! Derives predicates that depend on themselves, by semi-naive evaluation: a new atom can only
//! follow from one that was itself new in the round before, so each round starts from those.
//!
//! A round must not cost as much as all before it. So the other atoms of a rule read only the
//! `partners` of the new ones.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Grounder;
use super::partners::{Partners, Source};
use crate::budget::MemoryReservation;
use crate::compile::{PredicateId, Stratum};
use crate::{Error, Limit, Relation, Value};

/// An endless rule such as `p(X+1) :- p(X).` adds one atom a round, and would take many minutes
/// to fill the memory.
const MAX_ROUNDS: u64 = 250_000;

/// The atoms of one predicate that have been derived so far.
struct Progress {
    facts: Relation,
    /// In the order in which they were derived.
    seen: IndexSet<Vec<Value>, FxBuildHasher>,
    /// Where those begin that the current round has added.
    first_fresh: usize,
    /// How many of them the database has.
    stored: usize,
}

/// A body atom that reads a predicate of its own clause's stratum.
#[derive(Clone, Copy)]
struct Reader {
    clause: usize,
    /// Its position among the clause's atoms.
    atom: usize,
}

/// The state of deriving one stratum.
struct Recursion {
    progress: FxHashMap<PredicateId, Progress>,
    /// The predicates that have fresh atoms.
    grown: Vec<PredicateId>,
    partners: Partners,
    round: u64,
    charge: MemoryReservation,
}

impl Grounder<'_> {
    pub(super) fn derive_recursively(&mut self, stratum: &Stratum) -> Result<(), Error> {
        let mut recursion = self.begin_with_facts(stratum)?;
        let readers = self.readers(stratum, &recursion);
        for &clause in &stratum.clauses {
            self.extend(clause, &[], &mut recursion)?;
        }
        while !recursion.grown.is_empty() {
            recursion.round += 1;
            for (id, new) in &self.take_fresh(&mut recursion)? {
                for &reader in readers.get(id).into_iter().flatten() {
                    self.follow(reader, new, &mut recursion)?;
                }
            }
        }
        for (&id, progress) in &mut recursion.progress {
            self.store_all(id, progress)?;
        }
        Ok(())
    }

    fn begin_with_facts(&mut self, stratum: &Stratum) -> Result<Recursion, Limit> {
        let mut progress = FxHashMap::default();
        for &id in &stratum.predicates {
            let facts = self.facts(id)?;
            self.store(id, facts.clone(), facts.clone());
            let seen = facts.rows().collect();
            let count = facts.len();
            progress.insert(id, Progress { facts, seen, first_fresh: count, stored: count });
        }
        let budget = &self.database.budget;
        let partners = Partners::new(budget)?;
        Ok(Recursion { progress, grown: Vec::new(), partners, round: 0, charge: budget.charge(0)? })
    }

    /// The atoms that read each predicate of a stratum.
    fn readers(
        &self,
        stratum: &Stratum,
        recursion: &Recursion,
    ) -> FxHashMap<PredicateId, Vec<Reader>> {
        let mut readers: FxHashMap<PredicateId, Vec<Reader>> = FxHashMap::default();
        for &clause in &stratum.clauses {
            for (atom, pattern) in self.compiled.clauses[clause].body.atoms.iter().enumerate() {
                if recursion.progress.contains_key(&pattern.predicate) {
                    readers.entry(pattern.predicate).or_default().push(Reader { clause, atom });
                }
            }
        }
        readers
    }

    /// Ends a round, and returns the atoms that it added to each predicate.
    fn take_fresh(&self, recursion: &mut Recursion) -> Result<Vec<(PredicateId, Relation)>, Limit> {
        let mut added = Vec::new();
        for id in recursion.grown.drain(..) {
            let Some(progress) = recursion.progress.get_mut(&id) else { continue };
            let fresh = &progress.seen.as_slice()[progress.first_fresh..];
            added.push((
                id,
                Relation::from_rows(progress.facts.arity(), fresh, &self.database.budget)?,
            ));
            progress.first_fresh = progress.seen.len();
        }
        Ok(added)
    }

    /// Brings the database up to date with a predicate. That takes a pass over all its atoms.
    fn store_all(&mut self, id: PredicateId, progress: &mut Progress) -> Result<(), Limit> {
        if progress.stored < progress.seen.len() {
            let arity = progress.facts.arity();
            let all = Relation::from_rows(arity, &progress.seen, &self.database.budget)?;
            self.store(id, all, progress.facts.clone());
            progress.stored = progress.seen.len();
        }
        Ok(())
    }

    /// Runs the clause of `reader`, with that atom reading just the `new` rows.
    fn follow(
        &mut self,
        reader: Reader,
        new: &Relation,
        recursion: &mut Recursion,
    ) -> Result<(), Error> {
        let clause = &self.compiled.clauses[reader.clause];
        if clause.body.atoms[reader.atom].rows_in(new).is_empty() {
            return Ok(());
        }
        let mut sources = Vec::new();
        for atom in &clause.body.atoms {
            sources.push(match recursion.progress.get(&atom.predicate) {
                Some(progress) => Source::Growing(&progress.seen),
                None => Source::Stored(&self.database.extent(atom.predicate).possible),
            });
        }
        let replaced = recursion.partners.find(clause, &sources, reader.atom, new)?;
        for (position, rows) in replaced.iter().enumerate() {
            let id = self.compiled.clauses[reader.clause].body.atoms[position].predicate;
            if rows.is_none()
                && let Some(progress) = recursion.progress.get_mut(&id)
            {
                self.store_all(id, progress)?;
            }
        }
        self.extend(reader.clause, &replaced, recursion)
    }

    /// Runs a clause, and keeps the atoms that are new for the next round.
    fn extend(
        &mut self,
        clause: usize,
        replaced: &[Option<Relation>],
        recursion: &mut Recursion,
    ) -> Result<(), Error> {
        let derived = self.derive(clause, replaced)?;
        let clause = &self.compiled.clauses[clause];
        let Some(head) = &clause.head else { return Ok(()) };
        let Some(Progress { seen, first_fresh, .. }) = recursion.progress.get_mut(&head.predicate)
        else {
            return Ok(());
        };
        for row in derived.rows() {
            let bytes = row_bytes(&row);
            if !seen.insert(row) {
                continue;
            }
            let allowed = if recursion.round < MAX_ROUNDS {
                recursion.charge.grow(bytes)
            } else {
                Err(Limit::Rounds(MAX_ROUNDS))
            };
            allowed
                .map_err(|limit| self.compiled.blame(clause.origin, limit.into(), seen.len()))?;
            if seen.len() == *first_fresh + 1 {
                recursion.grown.push(head.predicate);
            }
        }
        Ok(())
    }
}

/// Roughly what a row costs among those seen, and in the relation that is made of them.
fn row_bytes(row: &[Value]) -> u64 {
    96 + row.iter().map(|value| 32 + value.heap_bytes()).sum::<u64>()
}
