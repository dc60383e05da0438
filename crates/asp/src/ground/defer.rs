//! Puts off a `#max` or `#min` whose table would be large, to unfold it into its reader. Given
//!
//! ```text
//! inner(U,X,Y) :- …, U = #max{ V : inner_row(V,X,Y) }.
//! outer_row(U,X) :- f(V,X,Y), inner(W,X,Y), U = V + W.
//! ```
//!
//! of which only the greatest `U` is kept, the best of `V` plus the best `W` is the best of `V + W`.
//! So `outer_row` takes over the body of `inner_row`, and one search does for both. A reader that
//! cannot do that has the predicate derived after all.

use super::Grounder;
use super::goal::{Total, occurrences, turned};
use crate::Error;
use crate::ast::Fold;
use crate::compile::{Clause, Compiled, Pattern, PredicateId, Stratum, Var};
use crate::optimize::Goal;

/// A predicate that has not been derived, and whose one clause gives the best of something.
pub(super) struct Deferred {
    pub clause: usize,
    /// Where that is in its atoms, and which extremum it is.
    pub column: usize,
    pub fold: Fold,
    /// At most how many values each column has, and how many atoms the clause has when unfolded.
    sizes: Vec<f64>,
    atoms: usize,
}

/// A table of at most so many rows is cheaper to derive than to search through again and again.
const SMALL: f64 = 1000.0;
/// Rules that read each other twice double in size at each level.
const MAX_ATOMS: usize = 1 << 21;

/// By predicate: whether it is hidden, and has a reader that is not merely there to be shown.
pub(super) fn unfoldable(Compiled { predicates, clauses, .. }: &Compiled) -> Vec<bool> {
    let mut is_unfoldable = vec![false; predicates.ids().count()];
    for clause in clauses {
        let Some(Pattern { predicate: head, .. }) = clause.head else { continue };
        if !predicates.is_shown(head) || predicates[head].open || !clause.body.conditions.is_empty()
        {
            for &Pattern { predicate: id, .. } in &clause.body.atoms {
                is_unfoldable[id.0] = !predicates.is_shown(id) && !predicates[id].open;
            }
        }
    }
    is_unfoldable
}

impl Grounder {
    /// False if the stratum must be derived now.
    pub(super) fn defer(&mut self, stratum: &Stratum) -> Result<bool, Error> {
        let (&[id], &[at], false) =
            (&stratum.predicates[..], &stratum.clauses[..], stratum.recursive)
        else {
            return Ok(false);
        };
        let predicate = &self.compiled.predicates[id];
        let has_facts = !(predicate.rows.is_empty() && predicate.tables.is_empty());
        if !self.is_unfoldable[id.0]
            || has_facts
            || (predicate.keep.is_none() && self.deferred.is_empty())
        {
            return Ok(false);
        }
        let Some(goal) = self.unfoldable_goal(at)?.filter(|goal| !goal.is_given) else {
            return Ok(false);
        };
        let clause = &self.compiled.clauses[at];
        let head = clause.head.as_ref().map_or(&[][..], |head| &head.arguments);
        let Some(column) = head.iter().position(|cell| cell.variable() == Some(goal.total)) else {
            return Ok(false);
        };
        let of_variable = self.sizes(clause);
        let sizes = head
            .iter()
            .map(|cell| cell.variable().map_or(1.0, |variable| of_variable[variable]))
            .collect();
        let atoms = clause
            .body
            .atoms
            .iter()
            .map(|atom| self.deferred.get(&atom.predicate).map_or(1, |one| one.atoms));
        let deferred = Deferred { clause: at, column, fold: goal.fold, sizes, atoms: atoms.sum() };
        let is_leaf = self.deferred_in(at).is_empty();
        if deferred.atoms > MAX_ATOMS
            || is_leaf && (deferred.rows() <= SMALL || self.joins_large_atoms(at)?)
        {
            return Ok(false);
        }
        self.deferred.insert(id, deferred);
        Ok(true)
    }

    /// Sees to it that a clause reads no deferred predicate, and runs it by branch and bound if that
    /// is the better way.
    pub(super) fn prepare(&mut self, clause: usize) -> Result<(), Error> {
        // The deferred predicates whose clauses are being prepared, innermost last.
        let mut stack = vec![(None, clause, false)];
        while let Some((id, clause, is_prepared)) = stack.pop() {
            if id.is_some_and(|id| !self.deferred.contains_key(&id)) {
                continue;
            }
            if !is_prepared {
                let goal =
                    if id.is_some() { self.goal(clause) } else { self.unfoldable_goal(clause)? };
                goal.map_or(Ok(()), |goal| self.optimize(clause, &goal))?;
                stack.push((id, clause, true));
                stack.extend(
                    self.deferred_in(clause)
                        .into_iter()
                        .map(|id| (Some(id), self.deferred[&id].clause, false)),
                );
            } else if let Some(id) = id {
                self.deferred.remove(&id);
                self.derive_once(id, &[clause])?;
            }
        }
        Ok(())
    }

    fn derive_deferred(&mut self, id: PredicateId) -> Result<(), Error> {
        let Some(&Deferred { clause, .. }) = self.deferred.get(&id) else { return Ok(()) };
        self.prepare(clause)?;
        self.deferred.remove(&id);
        self.derive_once(id, &[clause])
    }

    /// The deferred predicates that a clause reads.
    pub(super) fn deferred_in(&self, clause: usize) -> Vec<PredicateId> {
        let read = self.compiled.clauses[clause].body.patterns().map(|atom| atom.predicate);
        read.filter(|id| self.deferred.contains_key(id)).collect()
    }

    /// The goal of a clause, after deriving each deferred predicate that it had better not unfold.
    fn unfoldable_goal(&mut self, at: usize) -> Result<Option<Goal>, Error> {
        let clause = &self.compiled.clauses[at];
        let bottlenecks = clause.body.atoms.iter().filter(|atom| self.is_bottleneck(atom, clause));
        for id in bottlenecks.map(|atom| atom.predicate).collect::<Vec<_>>() {
            self.derive_deferred(id)?;
        }
        let Some(goal) = self.goal(at) else { return Ok(None) };
        let clause = &self.compiled.clauses[at];
        if !self.deferred_in(at).is_empty() {
            let total = Total::of(goal.total, clause);
            let counts = occurrences(clause);
            let adds_up = |atom: &Pattern, deferred: &Deferred| {
                let term =
                    atom.arguments[deferred.column].variable().filter(|&term| counts[term] == 2);
                let sign = term.and_then(|term| total.sign_of(term));
                (goal.is_given || counts[goal.total] == 2)
                    && sign.map(|s| turned(deferred.fold, s)) == Some(goal.fold)
            };
            let is_kept = |atom: &&Pattern| {
                self.deferred.get(&atom.predicate).is_some_and(|one| !adds_up(atom, one))
            };
            let others = clause.body.atoms.iter().filter(is_kept).chain(&clause.body.negated);
            for id in others.map(|atom| atom.predicate).collect::<Vec<_>>() {
                self.derive_deferred(id)?;
            }
        }
        Ok(self.goal(at))
    }

    /// Whether `atom` has a small table that its reader would come back to under many other bindings.
    /// A table of one row is a number, and always worth having.
    fn is_bottleneck(&self, atom: &Pattern, reader: &Clause) -> bool {
        let Some(deferred) = self.deferred.get(&atom.predicate).filter(|one| one.rows() <= SMALL)
        else {
            return false;
        };
        let keys: Vec<Var> = atom.variables().collect();
        let others = reader
            .head
            .iter()
            .flat_map(Pattern::variables)
            .filter(|variable| !keys.contains(variable));
        // Each of the two has its total too.
        deferred.rows() <= 1.0 || others.count() >= keys.len()
    }

    /// At most how many values each variable of a clause has.
    pub(super) fn sizes(&self, clause: &Clause) -> Vec<f64> {
        let mut sizes = vec![f64::INFINITY; clause.variables];
        for atom in &clause.body.atoms {
            let deferred = self.deferred.get(&atom.predicate);
            let extent = &self.database.extents[atom.predicate.0];
            let relation = extent
                .as_ref()
                .map(|extent| (&extent.possible, atom.rows_in(&extent.possible).len()));
            for (column, argument) in atom.arguments.iter().enumerate() {
                let Some(variable) = argument.variable() else { continue };
                let stored = relation
                    .map(|(relation, rows)| rows.min(relation.dictionary(column).len()) as f64);
                let size = stored.or(deferred.map(|deferred| deferred.sizes[column]));
                sizes[variable] = sizes[variable].min(size.unwrap_or(f64::INFINITY));
            }
        }
        sizes
    }
}

impl Deferred {
    fn rows(&self) -> f64 {
        self.sizes
            .iter()
            .enumerate()
            .filter(|(column, _)| *column != self.column)
            .map(|(_, size)| size)
            .product()
    }
}
