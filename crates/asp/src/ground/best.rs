//! Runs a clause by branch and bound, where that is likely to beat the join. The rows that it finds
//! become the clause's only atom, so that the rest of the grounder needs to know nothing of this.

use super::Grounder;
use super::goal::{Total, turned};
use crate::ast::Sign;
use crate::compile::{Body, Clause, Pattern, PredicateId};
use crate::join::Extent;
use crate::optimize::{Abort, BestRows, Goal};
use crate::relation::Collector;
use crate::{Error, Limit, Relation};

/// A join is expected to take up to so many steps for each row that it reads, and so many besides.
const STEPS_PER_ROW: usize = 32;
const FIXED_STEPS: usize = 20_000;
/// Branch and bound goes through the rows of an atom again and again, which suits no larger one.
const LARGE_ATOM: usize = 20_000;
/// The rows after the first may take so many times what that took, if only some are asked for.
const FURTHER_SHARE: u64 = 3;
/// After a search of more steps than this, it pays to note its best values as hints.
const LONG_SEARCH: u64 = 20_000;

impl Grounder<'_> {
    /// Leaves the clause as it is if it is better joined, or has to be.
    pub(super) fn optimize(&mut self, index: usize, goal: &Goal) -> Result<(), Error> {
        let clause = &self.compiled.clauses[index];
        let Some(head) = &clause.head else { return Ok(()) };
        let origin = clause.origin;
        let is_kept = self.compiled.predicates[head.predicate].keep.is_some();
        if !is_kept && !goal.is_given {
            return Ok(());
        }
        // A clause that reads a deferred predicate cannot be joined without deriving that.
        let is_nested = !self.deferred_in(index).is_empty();
        if !is_nested && self.has_few_bindings(clause, goal) {
            return Ok(());
        }
        if !is_nested && is_kept && self.joins_quickly(index)? {
            return Ok(());
        }
        self.database.budget.begin_rule(self.compiled.span(origin));
        let mut found = self.best_rows(index, goal, is_nested);
        // With no nested extremum to go by, a given total may as well be the least.
        if matches!(found, Err(Abort::Unsuited)) && goal.is_given && !is_nested {
            let opposite = Goal { fold: turned(goal.fold, Sign::Minus), ..goal.clone() };
            found = self.best_rows(index, &opposite, false);
        }
        match found {
            Ok(rows) => self.replace_body(index, rows),
            Err(Abort::Limit(limit)) => return Err(self.compiled.blame(origin, limit.into(), 0)),
            Err(Abort::Unsuited) => {}
        }
        Ok(())
    }

    /// The rows of each atom of a clause that has been derived.
    fn rows_read(&self, clause: &Clause) -> impl Iterator<Item = usize> {
        clause.body.atoms.iter().filter_map(|atom| {
            let extent = self.database.extents[atom.predicate.0].as_ref()?;
            Some(atom.rows_in(&extent.possible).len())
        })
    }

    /// How many steps the join of a clause is expected to take.
    fn join_steps(&self, clause: &Clause) -> u64 {
        self.rows_read(clause).map(|rows| (rows as u64) * STEPS_PER_ROW as u64).sum::<u64>()
            + FIXED_STEPS as u64
    }

    /// Whether the variables that a search could save on have too few combinations to be worth it.
    fn has_few_bindings(&self, clause: &Clause, goal: &Goal) -> bool {
        let mut occurrences = vec![0; clause.variables];
        for variable in clause.body.atoms.iter().flat_map(Pattern::variables) {
            occurrences[variable] += 1;
        }
        // The join goes through the values of a variable that links atoms. It also goes through
        // those of one that stands alone in its atom, unless it is a term of the sum.
        let mut is_looped_over = vec![true; clause.variables];
        for variable in clause.body.conditions.iter().flat_map(|one| one.test.variables()) {
            is_looped_over[variable] = occurrences[variable] > 1;
        }
        // Every value of a variable in the head needs a row, so nothing is saved on those.
        if !goal.is_given {
            for variable in clause.head.iter().flat_map(Pattern::variables) {
                is_looped_over[variable] = false;
            }
        }
        let mut combinations = 1.0;
        for (size, is_looped_over) in self.sizes(clause).into_iter().zip(is_looped_over) {
            if is_looped_over && size.is_finite() {
                combinations *= size;
            }
        }
        combinations <= self.join_steps(clause) as f64
    }

    /// Whether a clause has a large atom, and [`Grounder::joins_quickly`].
    pub(super) fn joins_large_atoms(&mut self, index: usize) -> Result<bool, Error> {
        Ok(self.rows_read(&self.compiled.clauses[index]).any(|rows| rows > LARGE_ATOM)
            && self.joins_quickly(index)?)
    }

    /// Tries the join for as long as it is expected to take. Its memo may well make short work of it.
    fn joins_quickly(&mut self, index: usize) -> Result<bool, Error> {
        let budget = self.database.budget.clone();
        let steps = self.join_steps(&self.compiled.clauses[index]);
        match budget.within(steps, || self.derive(index, &[])) {
            Ok(rows) => self.replace_body(index, rows),
            Err(Error::Limit { limit: Limit::Work(_), .. }) => return Ok(false),
            Err(error) => return Err(error),
        }
        Ok(true)
    }

    /// The rows of a clause's head, by branch and bound.
    fn best_rows(&mut self, index: usize, goal: &Goal, is_nested: bool) -> Result<Relation, Abort> {
        let mut clause = self.unfolded(index)?;
        if goal.is_given {
            // The goal says what the equation does, so it is not checked a second time.
            let position = match Total::of(goal.total, &clause).equation {
                Some(equation) if *equation.sum == goal.sum => equation.position,
                _ => return Err(Abort::Unsuited),
            };
            clause.body.conditions.remove(position);
        }
        let is_determined = |atom: &Pattern| {
            self.database.extents[atom.predicate.0].as_ref().is_some_and(|extent| !extent.open)
        };
        if !clause.body.literals().all(is_determined) {
            return Err(Abort::Unsuited);
        }
        let head = clause.head.as_ref().ok_or(Abort::Unsuited)?;
        let Some(mut rows) = BestRows::new(&clause, goal, &self.database)? else {
            return Ok(self.collector_for(head)?.finish()?);
        };
        // The join computes a variable from an equation, where the search would try all its values.
        if !is_nested && rows.has_wide_conditions() {
            return Err(Abort::Unsuited);
        }
        self.hints.apply(&clause, &self.compiled.predicates, &mut rows);
        let started = self.database.budget.work_done();
        let found = self.list_rows(&mut rows, head, clause.choice)?;
        // With several rows, the values that were found last suit only one of them.
        if found.len() == 1 && self.database.budget.work_done() - started > LONG_SEARCH {
            self.hints.learn(&clause, &self.compiled.predicates, &rows);
        }
        Ok(found)
    }

    fn collector_for(&self, head: &Pattern) -> Result<Collector, Limit> {
        Collector::new(vec![None; head.arguments.len()], None, &self.database.budget)
    }

    /// All of `rows`, or as many as the attempt asks for. Only a choice may have some left out.
    fn list_rows(
        &mut self,
        rows: &mut BestRows,
        head: &Pattern,
        is_choice: bool,
    ) -> Result<Relation, Abort> {
        let budget = self.database.budget.clone();
        if is_choice && let Some(preference) = self.only_first(head.predicate) {
            self.cut_short();
            rows.order_by(preference);
            return Ok(Relation::from_rows(head.arguments.len(), rows.next()?, &budget)?);
        }
        let most = self.most_rows(head.predicate);
        if most < usize::MAX && rows.count().is_some_and(|count| count > most as f64) {
            return Err(Limit::Rows(most).into());
        }
        let mut collector = self.collector_for(head)?;
        let further = if is_choice { self.further_steps(head.predicate) } else { None };
        let started = budget.work_done();
        let mut next = rows.next()?;
        let first_took = budget.work_done() - started;
        let steps = further.map_or(u64::MAX, |steps| steps + FURTHER_SHARE * first_took);
        let listed = budget.within(steps, || {
            while let Some(row) = next {
                if collector.len() == most {
                    return Err(Limit::Rows(most).into());
                }
                collector.push(|_| 0, |column| &row[column])?;
                next = rows.next()?;
            }
            Ok(())
        });
        if matches!(listed, Err(Abort::Limit(Limit::Rows(_) | Limit::Work(_)))) && further.is_some()
        {
            self.cut_short();
        } else {
            listed?;
        }
        Ok(collector.finish()?)
    }

    /// Makes a clause read its head from `rows`, and nothing else.
    fn replace_body(&mut self, index: usize, rows: Relation) {
        let predicate = self.hidden_predicate(rows);
        let Clause { head, body, .. } = &mut self.compiled.clauses[index];
        let atoms =
            head.iter().map(|head| Pattern { predicate, arguments: head.arguments.clone() });
        *body = Body { atoms: atoms.collect(), ..Body::default() };
    }

    /// A new predicate whose atoms are `rows`.
    fn hidden_predicate(&mut self, rows: Relation) -> PredicateId {
        let predicates = &mut self.compiled.predicates;
        let id = predicates.id(&predicates.hidden_name(), rows.arity());
        self.database.extents.push(Some(Extent {
            possible: rows.clone(),
            certain: rows,
            open: false,
        }));
        id
    }
}
