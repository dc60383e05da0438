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

/// What becomes of a watch whose literal has become false.
enum Visit {
    /// The clause is satisfied, if need be by making its first literal true.
    Stays,
    /// The clause watches another literal in its place.
    Moved,
    Conflict,
}

pub(super) struct Clauses {
    all: Vec<Clause>,
    /// The places in `all` of deleted clauses.
    vacant: Vec<u32>,
    /// By literal: the clauses that watch it.
    watches: Vec<Vec<Watch>>,
    /// By literal: its partner in each clause of two. Such a clause is stored nowhere else.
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
        Ok(Self {
            all: Vec::new(),
            vacant: Vec::new(),
            watches: vec![Vec::new(); 2 * variables],
            partners: vec![Vec::new(); 2 * variables],
            learned: 0,
            uses: 0,
            charge: budget.charge(0)?,
        })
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
        if levels > 0 {
            self.learned += 1;
        }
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
            // After a conflict, the remaining watches are only kept.
            if assignment.is_true(watch.blocker) || result.is_err() {
                return true;
            }
            match self.visit(watch, falsified, assignment) {
                Visit::Stays => true,
                Visit::Moved => false,
                Visit::Conflict => {
                    result = Err(self.all[watch.clause as usize].literals.to_vec());
                    true
                }
            }
        });
        self.watches[falsified.index()] = watches;
        result
    }

    /// Looks at a clause whose watched literal `falsified` has become false.
    #[inline(always)]
    fn visit(
        &mut self,
        watch: &mut Watch,
        falsified: Literal,
        assignment: &mut Assignment,
    ) -> Visit {
        let literals = &mut *self.all[watch.clause as usize].literals;
        // The false one goes second, so that a literal which the clause forces is always its first.
        if literals[0] == falsified {
            literals.swap(0, 1);
        }
        let first = literals[0];
        watch.blocker = first;
        if assignment.is_true(first) {
            return Visit::Stays;
        }
        if let Some(offset) = literals[2..].iter().position(|&other| !assignment.is_false(other)) {
            literals.swap(1, 2 + offset);
            self.watches[literals[1].index()].push(*watch);
            return Visit::Moved;
        }
        // All literals but the first are false.
        if assignment.is_false(first) {
            return Visit::Conflict;
        }
        assignment.assign(first, Reason::Clause(watch.clause));
        Visit::Stays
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
        let mut deletable = Vec::new();
        for (number, clause) in (0..).zip(&self.all) {
            if clause.levels == 0 {
                continue;
            }
            let first = clause.literals[0];
            let is_reason =
                assignment.is_true(first) && assignment.reason_of(first) == Reason::Clause(number);
            if !is_reason {
                deletable.push(number);
            }
        }
        deletable
    }

    fn delete(&mut self, clauses: &[u32]) {
        for &clause in clauses {
            let deleted = std::mem::take(&mut self.all[clause as usize]);
            self.charge.shrink(bytes(deleted.literals.len()));
        }
        self.vacant.extend(clauses);
        self.learned -= clauses.len();
        for watches in &mut self.watches {
            watches.retain(|watch| !self.all[watch.clause as usize].literals.is_empty());
        }
    }
}
