//! Keeps the assignment and all constraints, and draws every consequence of the one from the other.
//!
//! The trail doubles as the queue: the literals past `propagated` have yet to be followed up.
//! Clauses and sums are cheap, so they go first. Unfounded sets are sought only when those are done.

use super::assignment::{Assignment, Conflict, Reason};
use super::clauses::Clauses;
use super::literal::Literal;
use super::loops::Loops;
use super::sums::{Sums, Term};
use super::unfounded::Unfounded;
use crate::{Budget, Limit};

pub(super) struct Propagator<'a> {
    pub assignment: Assignment,
    pub clauses: Clauses,
    sums: Sums,
    unfounded: Unfounded<'a>,
    /// How many literals of the trail have had their consequences drawn.
    propagated: usize,
    /// Whether the constraints contradict each other before any guess.
    pub is_contradictory: bool,
    /// Steps since the caller last asked.
    work: usize,
}

impl<'a> Propagator<'a> {
    pub(super) fn new(variables: usize, loops: &'a Loops, budget: &Budget) -> Result<Self, Limit> {
        Ok(Self {
            assignment: Assignment::new(variables),
            clauses: Clauses::new(variables, budget)?,
            sums: Sums::new(variables, budget)?,
            unfounded: Unfounded::new(&loops.definitions),
            propagated: 0,
            is_contradictory: false,
            work: 0,
        })
    }

    /// Asks, at level 0, that one of `literals` holds. They may be put in another order.
    pub(super) fn require_any(&mut self, literals: &mut Vec<Literal>) -> Result<(), Limit> {
        literals.retain(|&literal| !self.assignment.is_false(literal));
        literals.sort_unstable();
        literals.dedup();
        let is_satisfied = literals.iter().any(|&literal| self.assignment.is_true(literal));
        // Sorting has put a literal next to its negation.
        if is_satisfied || literals.windows(2).any(|pair| pair[0] == !pair[1]) {
            return Ok(());
        }
        match literals[..] {
            [] => self.is_contradictory = true,
            [only] => {
                self.assignment.assign(only, Reason::None);
                if self.propagate_constraints().is_err() {
                    self.is_contradictory = true;
                }
            }
            _ => {
                self.clauses.add(literals, 0)?;
            }
        }
        Ok(())
    }

    /// Asks, at level 0, that the true `terms` weigh at `least` so much. Returns the number of that sum.
    pub(super) fn require_sum(
        &mut self,
        mut terms: Vec<Term>,
        mut least: i128,
    ) -> Result<u32, Limit> {
        // What holds at level 0 holds for good, so only the undecided terms are kept.
        for term in &terms {
            if self.assignment.is_true(term.literal) {
                least -= term.weight;
            }
        }
        terms.retain(|term| term.weight > 0 && self.assignment.value(term.literal).is_none());
        let sum = self.sums.add(terms, least)?;
        self.raise_sum(sum, 0);
        Ok(sum)
    }

    /// Asks, at level 0, for so much `more` of a sum.
    pub(super) fn raise_sum(&mut self, sum: u32, more: i128) {
        self.sums.raise(sum, more);
        if self.sums.check(sum, &mut self.assignment).is_err() {
            self.is_contradictory = true;
        }
    }

    /// Goes on until nothing more follows, or a constraint is broken.
    pub(super) fn propagate(&mut self) -> Result<(), Conflict> {
        loop {
            self.propagate_constraints()?;
            self.unfounded.propagate(&mut self.assignment)?;
            if self.propagated == self.assignment.trail().len() {
                return Ok(());
            }
        }
    }

    fn propagate_constraints(&mut self) -> Result<(), Conflict> {
        while let Some(&literal) = self.assignment.trail().get(self.propagated) {
            self.propagated += 1;
            self.work += 1;
            self.sums.propagate(!literal, &mut self.assignment)?;
            self.clauses.propagate(!literal, &mut self.assignment)?;
        }
        Ok(())
    }

    /// Adds to `clause` the literals whose being false gave `literal` its value.
    pub(super) fn explain(&self, literal: Literal, clause: &mut Vec<Literal>) {
        match self.assignment.reason_of(literal) {
            Reason::None => {}
            Reason::Pair(partner) => clause.push(partner),
            Reason::Clause(number) => clause.extend(self.clauses.explain(number)),
            Reason::Sum { sum, term } => self.sums.explain(sum, term, &self.assignment, clause),
            Reason::UnfoundedSet(set) => clause.extend(self.unfounded.explain(set)),
        }
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        let trail = self.assignment.trail();
        let kept = self.propagated.min(trail.len() - self.assignment.above(level).len());
        // Only the literals that were propagated have taken slack from the sums.
        for &literal in &trail[kept..self.propagated] {
            self.sums.restore(!literal);
        }
        self.propagated = kept;
        self.assignment.backtrack(level);
        self.unfounded.backtrack(&self.assignment);
    }

    /// The steps of work since the last call.
    pub(super) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work) + std::mem::take(&mut self.unfounded.work)
    }
}
