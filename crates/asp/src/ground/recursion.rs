//! Derives predicates that depend on themselves, by semi-naive evaluation: a new atom can only
//! follow from one that was itself new in the round before, so each round starts from those.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Grounder;
use crate::budget::MemoryReservation;
use crate::compile::{PredicateId, Stratum};
use crate::{Error, Limit, Relation, Value};

/// An endless rule such as `p(X+1) :- p(X).` adds one atom a round, and would take many minutes
/// to fill the memory.
const MAX_ROUNDS: u64 = 250_000;

/// The atoms of one predicate that have been derived so far.
struct Progress {
    facts: Relation,
    seen: FxHashSet<Vec<Value>>,
    /// Those that the current round has added.
    fresh: Vec<Vec<Value>>,
}

/// A body atom that reads a predicate of its own clause's stratum.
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
    round: u64,
    charge: MemoryReservation,
}

/// The atoms that read each predicate of a stratum.
#[derive(Default)]
struct Readers {
    by_predicate: FxHashMap<PredicateId, Vec<Reader>>,
    /// Whether some clause has two of them. It then needs the whole of each predicate in every
    /// round, and not just its new atoms.
    is_nonlinear: bool,
}

impl Grounder {
    pub(super) fn derive_recursively(&mut self, stratum: &Stratum) -> Result<(), Error> {
        let mut recursion = self.begin_with_facts(stratum)?;
        let readers = self.readers(stratum, &recursion);
        for &clause in &stratum.clauses {
            self.extend(clause, None, &mut recursion)?;
        }
        while !recursion.grown.is_empty() {
            recursion.round += 1;
            for (id, new) in &self.take_fresh(&mut recursion, readers.is_nonlinear)? {
                let Some(readers) = readers.by_predicate.get(id) else { continue };
                for &Reader { clause, atom } in readers {
                    if !self.compiled.clauses[clause].body.atoms[atom].rows_in(new).is_empty() {
                        self.extend(clause, Some((atom, new)), &mut recursion)?;
                    }
                }
            }
        }
        for (id, Progress { facts, seen, .. }) in recursion.progress {
            let all = Relation::from_rows(facts.arity(), seen, &self.database.budget)?;
            self.store(id, all, facts);
        }
        Ok(())
    }

    fn begin_with_facts(&mut self, stratum: &Stratum) -> Result<Recursion, Limit> {
        let charge = self.database.budget.charge(0)?;
        let mut progress = FxHashMap::default();
        for &id in &stratum.predicates {
            let facts = self.facts(id)?;
            self.store(id, facts.clone(), facts.clone());
            let seen = facts.rows().collect();
            progress.insert(id, Progress { facts, seen, fresh: Vec::new() });
        }
        Ok(Recursion { progress, grown: Vec::new(), round: 0, charge })
    }

    fn readers(&self, stratum: &Stratum, recursion: &Recursion) -> Readers {
        let mut readers = Readers::default();
        for &clause in &stratum.clauses {
            let mut count = 0;
            for (atom, pattern) in self.compiled.clauses[clause].body.atoms.iter().enumerate() {
                if recursion.progress.contains_key(&pattern.predicate) {
                    let of_predicate = readers.by_predicate.entry(pattern.predicate).or_default();
                    of_predicate.push(Reader { clause, atom });
                    count += 1;
                }
            }
            readers.is_nonlinear |= count > 1;
        }
        readers
    }

    /// Ends a round, and returns the atoms that it added to each predicate.
    fn take_fresh(
        &mut self,
        recursion: &mut Recursion,
        is_nonlinear: bool,
    ) -> Result<Vec<(PredicateId, Relation)>, Limit> {
        let mut added = Vec::new();
        for id in recursion.grown.drain(..) {
            let Some(Progress { fresh, facts, .. }) = recursion.progress.get_mut(&id) else {
                continue;
            };
            let rows = std::mem::take(fresh);
            let new = Relation::from_rows(facts.arity(), rows, &self.database.budget)?;
            if is_nonlinear {
                let old = self.database.extent(id).possible.clone();
                let all = self.union(id, vec![old, new.clone()])?;
                self.store(id, all, facts.clone());
            }
            added.push((id, new));
        }
        Ok(added)
    }

    /// Runs a clause, and keeps the atoms that are new for the next round.
    fn extend(
        &mut self,
        clause: usize,
        replaced: Option<(usize, &Relation)>,
        recursion: &mut Recursion,
    ) -> Result<(), Error> {
        let derived = self.derive(clause, replaced)?;
        let clause = &self.compiled.clauses[clause];
        let Some(head) = &clause.head else { return Ok(()) };
        let Some(Progress { seen, fresh, .. }) = recursion.progress.get_mut(&head.predicate) else {
            return Ok(());
        };
        for row in derived.rows() {
            if !seen.insert(row.clone()) {
                continue;
            }
            let allowed = if recursion.round < MAX_ROUNDS {
                recursion.charge.grow(row_bytes(&row))
            } else {
                Err(Limit::Rounds(MAX_ROUNDS))
            };
            allowed
                .map_err(|limit| self.compiled.blame(clause.origin, limit.into(), seen.len()))?;
            if fresh.is_empty() {
                recursion.grown.push(head.predicate);
            }
            fresh.push(row);
        }
        Ok(())
    }
}

/// Roughly what a row costs while it is both among those seen and among the fresh ones.
fn row_bytes(row: &[Value]) -> u64 {
    96 + row.iter().map(|value| 32 + value.heap_bytes()).sum::<u64>()
}
