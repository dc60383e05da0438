//! Unit propagation: if all literals of a clause but one are false, that one is true.
//!
//! A clause is looked at only when one of its first two literals, which are *watched*, becomes
//! false. It then watches another, if it has one that is not false. Backtracking changes nothing here.

use super::assignment::{Assignment, Conflict, Reason};
use super::literal::Literal;
use crate::budget::MemoryReservation;
use crate::{Budget, Limit};

/// A learned clause with literals of so few levels is likely to be of use again and again.
const KEPT_LEVELS: u32 = 2;

#[derive(Default)]
struct Clause {
    /// Empty once it is deleted.
    literals: Box<[Literal]>,
    /// How many levels its literals had when it was learned; 0 if it is the program's own.
    levels: u32,
    /// When it last took part in a conflict.
    last_used: u64,
}

#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    /// Some other literal of the clause. If that is true, the clause need not be looked at.
    blocker: Literal,
}

pub(super) struct Clauses {
    all: Vec<Clause>,
    /// The places in `all` of deleted clauses.
    vacant: Vec<u32>,
    /// By literal: the clauses that watch it, and its partner in each clause of two.
    watches: Vec<Vec<Watch>>,
    partners: Vec<Vec<Literal>>,
    learned: usize,
    uses: u64,
    charge: MemoryReservation,
}

fn bytes(literals: usize) -> u64 {
    if literals == 2 { 16 } else { 96 + 4 * literals as u64 }
}

impl Clauses {
    pub(super) fn new(variables: usize, budget: &Budget) -> Result<Self, Limit> {
        let watches = vec![Vec::new(); 2 * variables];
        let partners = vec![Vec::new(); 2 * variables];
        let all = Vec::new();
        let vacant = Vec::new();
        let charge = budget.charge(0)?;
        Ok(Self { all, vacant, watches, partners, learned: 0, uses: 0, charge })
    }

    /// Adds a clause of two or more literals. Returns the reason that it would be for its first.
    pub(super) fn add(&mut self, literals: &[Literal], levels: u32) -> Result<Reason, Limit> {
        self.charge.grow(bytes(literals.len()))?;
        let first = literals[0];
        let second = literals[1];
        if literals.len() == 2 {
            self.partners[first.index()].push(second);
            self.partners[second.index()].push(first);
            return Ok(Reason::Pair(second));
        }
        let clause = self.vacant.pop().unwrap_or_else(|| {
            self.all.push(Clause::default());
            self.all.len() as u32 - 1
        });
        self.all[clause as usize] =
            Clause { literals: literals.into(), levels, last_used: self.uses };
        self.learned += usize::from(levels > 0);
        self.watches[first.index()].push(Watch { clause, blocker: second });
        self.watches[second.index()].push(Watch { clause, blocker: first });
        Ok(Reason::Clause(clause))
    }

    /// Draws the consequences of `falsified` having become false.
    pub(super) fn propagate(
        &mut self,
        falsified: Literal,
        assignment: &mut Assignment,
    ) -> Result<(), Conflict> {
        for &partner in &self.partners[falsified.index()] {
            match assignment.value(partner) {
                None => assignment.assign(partner, Reason::Pair(falsified)),
                Some(false) => return Err(vec![falsified, partner]),
                Some(true) => {}
            }
        }
        let mut watches = std::mem::take(&mut self.watches[falsified.index()]);
        let mut result = Ok(());
        watches.retain_mut(|watch| {
            if assignment.is_true(watch.blocker) || result.is_err() {
                return true;
            }
            let literals = &mut *self.all[watch.clause as usize].literals;
            if literals[0] == falsified {
                literals.swap(0, 1);
            }
            watch.blocker = literals[0];
            if assignment.is_true(literals[0]) {
                return true;
            }
            if let Some(at) = literals[2..].iter().position(|&other| !assignment.is_false(other)) {
                literals.swap(1, 2 + at);
                self.watches[literals[1].index()].push(*watch);
                return false;
            }
            if assignment.is_false(literals[0]) {
                result = Err(literals.to_vec())
            } else {
                assignment.assign(literals[0], Reason::Clause(watch.clause))
            }
            true
        });
        self.watches[falsified.index()] = watches;
        result
    }

    /// The false literals of a clause that is the reason for its first.
    pub(super) fn explain(&self, clause: u32) -> &[Literal] {
        &self.all[clause as usize].literals[1..]
    }

    pub(super) fn note_use(&mut self, clause: u32) {
        self.uses += 1;
        self.all[clause as usize].last_used = self.uses;
    }

    /// How many learned clauses of three or more literals there are.
    pub(super) fn learned(&self) -> usize {
        self.learned
    }

    /// Deletes the half of the learned clauses that has been of no use for longest.
    pub(super) fn forget_half(&mut self, assignment: &Assignment) {
        let mut clauses = self.deletable(assignment);
        clauses.retain(|&clause| self.all[clause as usize].levels > KEPT_LEVELS);
        clauses.sort_unstable_by_key(|&clause| (self.all[clause as usize].last_used, clause));
        self.delete(&clauses[..clauses.len() / 2]);
    }

    pub(super) fn forget_all(&mut self, assignment: &Assignment) {
        self.delete(&self.deletable(assignment));
    }

    /// The learned clauses that are not the reason for a literal.
    fn deletable(&self, assignment: &Assignment) -> Vec<u32> {
        let is_reason = |at: u32, first: Literal| {
            assignment.is_true(first) && assignment.reason_of(first) == Reason::Clause(at)
        };
        let learned = (0..).zip(&self.all).filter(|(_, clause)| clause.levels > 0);
        learned
            .filter(|(at, clause)| !is_reason(*at, clause.literals[0]))
            .map(|one| one.0)
            .collect()
    }

    fn delete(&mut self, clauses: &[u32]) {
        for &clause in clauses {
            self.charge
                .shrink(bytes(std::mem::take(&mut self.all[clause as usize]).literals.len()));
        }
        self.vacant.extend(clauses);
        self.learned -= clauses.len();
        for watches in &mut self.watches {
            watches.retain(|watch| !self.all[watch.clause as usize].literals.is_empty());
        }
    }
}
