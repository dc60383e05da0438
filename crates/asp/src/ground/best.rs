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

impl Grounder {
    /// Leaves the clause as it is if it is better joined, or has to be.
    pub(super) fn optimize(&mut self, at: usize, goal: &Goal) -> Result<(), Error> {
        let clause = &self.compiled.clauses[at];
        let (Some(head), origin) = (&clause.head, clause.origin) else { return Ok(()) };
        let is_kept = self.compiled.predicates[head.predicate].keep.is_some();
        let is_nested = !self.deferred_in(at).is_empty();
        if !(is_kept || goal.is_given)
            || !is_nested
                && (self.has_few_bindings(clause, goal) || is_kept && self.joins_quickly(at)?)
        {
            return Ok(());
        }
        self.database.budget.begin_rule(self.compiled.span(origin));
        let mut found = self.best_rows(at, goal, is_nested);
        // With no nested extremum to go by, a given total may as well be the least.
        if matches!(found, Err(Abort::Unsuited)) && goal.is_given && !is_nested {
            found = self.best_rows(
                at,
                &Goal { fold: turned(goal.fold, Sign::Minus), ..goal.clone() },
                false,
            );
        }
        match found {
            Ok(rows) => self.replace_body(at, rows),
            Err(Abort::Limit(limit)) => return Err(self.compiled.blame(origin, limit.into(), 0)),
            Err(Abort::Unsuited) => {}
        }
        Ok(())
    }

    /// The rows of each atom of a clause that has been derived.
    fn rows_read(&self, clause: &Clause) -> impl Iterator<Item = usize> {
        let rows = |atom: &Pattern| {
            Some(atom.rows_in(&self.database.extents[atom.predicate.0].as_ref()?.possible).len())
        };
        clause.body.atoms.iter().filter_map(rows)
    }

    fn join_steps(&self, clause: &Clause) -> u64 {
        self.rows_read(clause).map(|rows| (rows as u64) * STEPS_PER_ROW as u64).sum::<u64>()
            + FIXED_STEPS as u64
    }

    /// Whether the variables that a search could save on have too few combinations to be worth it.
    fn has_few_bindings(&self, clause: &Clause, goal: &Goal) -> bool {
        let mut atoms = vec![0; clause.variables];
        clause
            .body
            .atoms
            .iter()
            .flat_map(Pattern::variables)
            .for_each(|variable| atoms[variable] += 1);
        if !goal.is_given {
            clause
                .head
                .iter()
                .flat_map(Pattern::variables)
                .for_each(|variable| atoms[variable] = 0);
        }
        let sizes = self.sizes(clause).into_iter().zip(atoms);
        let linking =
            sizes.filter(|&(size, atoms)| atoms > 1 && size.is_finite()).map(|(size, _)| size);
        linking.product::<f64>() <= self.join_steps(clause) as f64
    }

    /// Whether a clause has a large atom, and [`Grounder::joins_quickly`].
    pub(super) fn joins_large_atoms(&mut self, at: usize) -> Result<bool, Error> {
        Ok(self.rows_read(&self.compiled.clauses[at]).any(|rows| rows > LARGE_ATOM)
            && self.joins_quickly(at)?)
    }

    /// Tries the join for as long as it is expected to take. Its memo may well make short work of it.
    fn joins_quickly(&mut self, at: usize) -> Result<bool, Error> {
        let budget = self.database.budget.clone();
        let steps = self.join_steps(&self.compiled.clauses[at]);
        match budget.within(steps, || self.derive(at, None)) {
            Ok(rows) => self.replace_body(at, rows),
            Err(Error::Limit { limit: Limit::Work(_), .. }) => return Ok(false),
            Err(error) => return Err(error),
        }
        Ok(true)
    }

    fn best_rows(&mut self, at: usize, goal: &Goal, is_nested: bool) -> Result<Relation, Abort> {
        let mut clause = self.unfolded(at)?;
        if goal.is_given {
            let (equation, _) = Total::of(goal.total, &clause)
                .equation
                .filter(|(_, sum)| **sum == goal.sum)
                .ok_or(Abort::Unsuited)?;
            clause.body.conditions.remove(equation);
        }
        self.read_only_facts(&mut clause.body)?;
        let head = clause.head.as_ref().ok_or(Abort::Unsuited)?;
        let budget = self.database.budget.clone();
        let most = self.most_rows(head.predicate);
        let mut collector = Collector::new(vec![None; head.arguments.len()], None, &budget)?;
        let Some(mut rows) = BestRows::new(&clause, goal, &self.database)? else {
            return Ok(collector.finish()?);
        };
        // The join computes a variable from an equation, where the search would try all its values.
        if !is_nested && rows.has_wide_conditions() {
            return Err(Abort::Unsuited);
        }
        if most < usize::MAX && rows.count().is_some_and(|count| count > most as f64) {
            return Err(Limit::Rows(most).into());
        }
        let further = self.further_steps(head.predicate).filter(|_| clause.choice);
        let started = budget.work_done();
        let mut next = rows.next()?;
        let steps = further
            .map_or(u64::MAX, |steps| steps + FURTHER_SHARE * (budget.work_done() - started));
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
        match (listed, further.and(self.bounds.as_mut())) {
            (Err(Abort::Limit(Limit::Rows(_) | Limit::Work(_))), Some(bounds)) => {
                bounds.is_cut_short = true
            }
            (listed, _) => listed?,
        }
        Ok(collector.finish()?)
    }

    /// An atom of an open or recursive predicate can take part if no rule could derive it, as
    /// `p(1,X)` can beside `p(2,Y) :- …`. It then reads a copy of the facts.
    fn read_only_facts(&mut self, body: &mut Body) -> Result<(), Abort> {
        for atom in body.atoms.iter_mut().chain(&mut body.negated) {
            let id = atom.predicate;
            let facts = match &self.database.extents[id.0] {
                Some(Extent { open: false, .. }) => continue,
                _ if self
                    .compiled
                    .clauses
                    .iter()
                    .flat_map(|clause| &clause.head)
                    .any(|head| could_derive(head, atom)) =>
                {
                    return Err(Abort::Unsuited);
                }
                Some(extent) => extent.certain.clone(),
                None => {
                    let facts = self.facts(id)?;
                    self.compiled.predicates[id].tables.push(facts.clone());
                    facts
                }
            };
            atom.predicate = self.hidden_predicate(facts);
        }
        Ok(())
    }

    fn replace_body(&mut self, at: usize, rows: Relation) {
        let predicate = self.hidden_predicate(rows);
        let Clause { head, body, .. } = &mut self.compiled.clauses[at];
        let atoms =
            head.iter().map(|head| Pattern { predicate, arguments: head.arguments.clone() });
        *body = Body { atoms: atoms.collect(), ..Body::default() };
    }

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

fn could_derive(head: &Pattern, atom: &Pattern) -> bool {
    let mut values =
        head.arguments.iter().zip(&atom.arguments).filter_map(|(a, b)| a.value().zip(b.value()));
    head.predicate == atom.predicate && values.all(|(a, b)| a == b)
}
