//! Propagates constraints of the form "the weights of the true literals add up to at least this".
//!
//! A sum's *slack* is how much weight it can still afford to lose. A literal that weighs more than
//! that must be true. The reason is worked out only if a conflict asks for it.

use std::cmp::Reverse;

use super::assignment::{Assignment, Conflict, Reason};
use super::literal::Literal;
use crate::budget::MemoryReservation;
use crate::{Budget, Limit};

#[derive(Clone, Copy)]
pub(super) struct Term {
    pub literal: Literal,
    pub weight: i128,
}

/// A place where a literal stands: a sum, and the position of the term in it.
#[derive(Clone, Copy)]
struct Occurrence {
    sum: u32,
    term: u32,
}

struct Sum {
    /// Heaviest first. All weights are positive.
    terms: Vec<Term>,
    /// The slack while no literal is false.
    full_slack: i128,
    slack: i128,
}

pub(super) struct Sums {
    all: Vec<Sum>,
    /// By literal.
    occurrences: Vec<Vec<Occurrence>>,
    charge: MemoryReservation,
}

const TERM_BYTES: u64 = 64;

impl Sums {
    pub(super) fn new(variables: usize, budget: &Budget) -> Result<Self, Limit> {
        let occurrences = vec![Vec::new(); 2 * variables];
        Ok(Self { all: Vec::new(), occurrences, charge: budget.charge(0)? })
    }

    /// None of the literals may have a value yet.
    pub(super) fn add(&mut self, mut terms: Vec<Term>, least: i128) -> Result<u32, Limit> {
        self.charge.grow((terms.len() as u64 + 1) * TERM_BYTES)?;
        terms.sort_unstable_by_key(|term| (Reverse(term.weight), term.literal));
        let sum = self.all.len() as u32;
        for (position, term) in terms.iter().enumerate() {
            self.occurrences[term.literal.index()].push(Occurrence { sum, term: position as u32 });
        }
        let slack = terms.iter().map(|term| term.weight).sum::<i128>() - least;
        self.all.push(Sum { terms, full_slack: slack, slack });
        Ok(sum)
    }

    /// Asks for so much `more` of a sum.
    pub(super) fn raise(&mut self, sum: u32, more: i128) {
        self.all[sum as usize].full_slack -= more;
        self.all[sum as usize].slack -= more;
    }

    /// Draws the consequences of `falsified` having become false.
    pub(super) fn propagate(
        &mut self,
        falsified: Literal,
        assignment: &mut Assignment,
    ) -> Result<(), Conflict> {
        let occurrences = &self.occurrences[falsified.index()];
        // All slacks are lowered before any conflict is reported, since `restore` raises them all.
        for &Occurrence { sum, term } in occurrences {
            let sum = &mut self.all[sum as usize];
            sum.slack -= sum.terms[term as usize].weight;
        }
        for occurrence in occurrences {
            self.check(occurrence.sum, assignment)?;
        }
        Ok(())
    }

    /// Takes back what [`Self::propagate`] did to the slacks.
    pub(super) fn restore(&mut self, falsified: Literal) {
        for &Occurrence { sum, term } in &self.occurrences[falsified.index()] {
            let sum = &mut self.all[sum as usize];
            sum.slack += sum.terms[term as usize].weight;
        }
    }

    /// Makes true each literal that a sum cannot do without.
    pub(super) fn check(&self, sum: u32, assignment: &mut Assignment) -> Result<(), Conflict> {
        let Sum { terms, slack, full_slack } = &self.all[sum as usize];
        if *slack < 0 {
            let mut conflict = Vec::new();
            add_false(terms, *full_slack, usize::MAX, assignment, &mut conflict);
            return Err(conflict);
        }
        for (position, &Term { literal, weight }) in terms.iter().enumerate() {
            // The heaviest come first, so the sum can afford to lose any of the rest.
            if weight <= *slack {
                break;
            }
            if assignment.value(literal).is_none() {
                assignment.assign(literal, Reason::Sum { sum, term: position as u32 });
            }
        }
        Ok(())
    }

    /// Adds to `clause` the false literals that left too little slack for the sum to lose `term`.
    pub(super) fn explain(
        &self,
        sum: u32,
        term: u32,
        assignment: &Assignment,
        clause: &mut Vec<Literal>,
    ) {
        let Sum { terms, full_slack, .. } = &self.all[sum as usize];
        let Term { literal, weight } = terms[term as usize];
        add_false(terms, full_slack - weight, assignment.position_of(literal), assignment, clause);
    }
}

/// Adds literals that were false `before` this position of the trail, until they outweigh `slack`.
fn add_false(
    terms: &[Term],
    mut slack: i128,
    before: usize,
    assignment: &Assignment,
    clause: &mut Vec<Literal>,
) {
    for &Term { literal, weight } in terms {
        if slack < 0 {
            return;
        }
        if assignment.is_false(literal) && assignment.position_of(literal) < before {
            clause.push(literal);
            slack -= weight;
        }
    }
}
