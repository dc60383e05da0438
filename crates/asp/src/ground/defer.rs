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
    /// The column of its atoms that has the best value.
    pub column: usize,
    /// Whether the best is the greatest or the least.
    pub fold: Fold,
    /// At most how many values each column has.
    sizes: Vec<f64>,
    /// How many atoms the clause has when unfolded.
    atoms: usize,
}

/// What is left to do for a deferred predicate whose reader has not unfolded it.
enum Task {
    /// Optimize its clause, and see to the deferred predicates that this still reads.
    Prepare(PredicateId),
    Derive(PredicateId),
}

/// A table of at most so many rows is cheaper to derive than to search through again and again.
const SMALL: f64 = 1000.0;
/// Rules that read each other twice double in size at each level.
const MAX_ATOMS: usize = 1 << 21;

/// By predicate: whether it is hidden, and has a reader that is not merely there to be shown.
pub(super) fn unfoldable(compiled: &Compiled) -> Vec<bool> {
    let Compiled { predicates, clauses, .. } = compiled;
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

impl Grounder<'_> {
    /// False if the stratum must be derived now.
    pub(super) fn defer(&mut self, stratum: &Stratum) -> Result<bool, Error> {
        let [id] = stratum.predicates[..] else { return Ok(false) };
        let [index] = stratum.clauses[..] else { return Ok(false) };
        let predicate = &self.compiled.predicates[id];
        if stratum.recursive || !self.is_unfoldable[id.0] || predicate.has_facts() {
            return Ok(false);
        }
        // It has an extremum only if it keeps one itself, or reads a deferred one.
        if predicate.keep.is_none() && self.deferred.is_empty() {
            return Ok(false);
        }
        let Some(goal) = self.unfoldable_goal(index)?.filter(|goal| !goal.is_given) else {
            return Ok(false);
        };
        let clause = &self.compiled.clauses[index];
        let head = clause.head.as_ref().map_or(&[][..], |head| &head.arguments);
        let Some(column) = head.iter().position(|cell| cell.variable() == Some(goal.total)) else {
            return Ok(false);
        };
        let of_variable = self.sizes(clause);
        let sizes = head
            .iter()
            .map(|cell| cell.variable().map_or(1.0, |variable| of_variable[variable]))
            .collect();
        let mut atoms = 0;
        for atom in &clause.body.atoms {
            atoms += self.deferred.get(&atom.predicate).map_or(1, |inner| inner.atoms);
        }
        if atoms > MAX_ATOMS {
            return Ok(false);
        }
        let deferred = Deferred { clause: index, column, fold: goal.fold, sizes, atoms };
        let is_leaf = self.deferred_in(index).is_empty();
        if is_leaf && (deferred.rows() <= SMALL || self.joins_large_atoms(index)?) {
            return Ok(false);
        }
        self.deferred.insert(id, deferred);
        Ok(true)
    }

    /// Sees to it that a clause reads no deferred predicate, and runs it by branch and bound if that
    /// is the better way.
    pub(super) fn prepare(&mut self, clause: usize) -> Result<(), Error> {
        if let Some(goal) = self.unfoldable_goal(clause)? {
            self.optimize(clause, &goal)?;
        }
        // Deferred predicates can nest too deeply for recursion, so the tasks are on a stack.
        let mut tasks: Vec<Task> =
            self.deferred_in(clause).into_iter().map(Task::Prepare).collect();
        while let Some(task) = tasks.pop() {
            let (Task::Prepare(id) | Task::Derive(id)) = task;
            // Another of its readers may have had it derived in the meantime.
            let Some(&Deferred { clause, .. }) = self.deferred.get(&id) else { continue };
            match task {
                Task::Prepare(_) => {
                    if let Some(goal) = self.goal(clause) {
                        self.optimize(clause, &goal)?;
                    }
                    tasks.push(Task::Derive(id));
                    tasks.extend(self.deferred_in(clause).into_iter().map(Task::Prepare));
                }
                Task::Derive(_) => {
                    self.deferred.remove(&id);
                    self.derive_once(id, &[clause])?;
                }
            }
        }
        Ok(())
    }

    /// Derives a predicate after all, if it is still deferred.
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
    fn unfoldable_goal(&mut self, index: usize) -> Result<Option<Goal>, Error> {
        let clause = &self.compiled.clauses[index];
        let bottlenecks = clause.body.atoms.iter().filter(|atom| self.is_bottleneck(atom, clause));
        for id in bottlenecks.map(|atom| atom.predicate).collect::<Vec<_>>() {
            self.derive_deferred(id)?;
        }
        let Some(goal) = self.goal(index) else { return Ok(None) };
        if !self.deferred_in(index).is_empty() {
            for id in self.outside_the_sum(&self.compiled.clauses[index], &goal) {
                self.derive_deferred(id)?;
            }
        }
        Ok(self.goal(index))
    }

    /// The predicates that a clause cannot unfold: those under `not`, and each deferred one whose
    /// extremum does anything but add to the total, in the direction of the goal.
    fn outside_the_sum(&self, clause: &Clause, goal: &Goal) -> Vec<PredicateId> {
        let total = Total::of(goal.total, clause);
        let counts = occurrences(clause);
        // A variable that occurs twice is only given its value and passed on, and is never tested.
        let is_total_untested = goal.is_given || counts[goal.total] == 2;
        let mut outside = Vec::new();
        for atom in &clause.body.atoms {
            let Some(deferred) = self.deferred.get(&atom.predicate) else { continue };
            let term = atom.arguments[deferred.column].variable().filter(|&term| counts[term] == 2);
            let sign = term.and_then(|term| total.sign_of(term));
            let serves_goal = sign.is_some_and(|sign| turned(deferred.fold, sign) == goal.fold);
            if !is_total_untested || !serves_goal {
                outside.push(atom.predicate);
            }
        }
        outside.extend(clause.body.negated.iter().map(|atom| atom.predicate));
        outside
    }

    /// Whether `atom` has a small table that its reader would come back to under many other bindings.
    /// A table of one row is a number, and always worth having.
    fn is_bottleneck(&self, atom: &Pattern, reader: &Clause) -> bool {
        let Some(deferred) = self.deferred.get(&atom.predicate) else { return false };
        let is_small = deferred.rows() <= SMALL;
        if !is_small {
            return false;
        }
        let keys: Vec<Var> = atom.variables().collect();
        let others = reader
            .head
            .iter()
            .flat_map(Pattern::variables)
            .filter(|variable| !keys.contains(variable));
        // The atom and the head each have a total besides, so the two counts are comparable.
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
    /// At most how many rows it has: one for each combination of the columns besides the best.
    fn rows(&self) -> f64 {
        let mut rows = 1.0;
        for (column, size) in self.sizes.iter().enumerate() {
            if column != self.column {
                rows *= size;
            }
        }
        rows
    }
}
