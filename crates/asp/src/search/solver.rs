//! Conflict-driven clause learning: guess, draw the consequences, and on a conflict learn a clause
//! that rules out its cause, and jump back to where that clause first has a say.
//!
//! ```text
//! repeat:
//!     propagate
//!     if there is a conflict:       learn a clause, jump back, and assign what the clause forces
//!     else if a restart is due:     take back the guesses
//!     else if a variable is unset:  guess its value
//!     else:                         the assignment is a model
//! ```
//!
//! To list models without storing any, the solver goes on from each with the opposite of its latest
//! guess. No jump or restart may undo that, so none goes below the `floor`. This follows Gebser,
//! Kaufmann, Neumann and Schaub, "Conflict-Driven Answer Set Enumeration" (2007).

use super::analysis::{Analysis, Learned};
use super::assignment::{Conflict, Reason};
use super::circuit::Circuit;
use super::completion::add_completion;
use super::literal::Literal;
use super::loops::Loops;
use super::order::Order;
use super::propagator::Propagator;
use super::restarts::Restarts;
use crate::budget::MemoryReservation;
use crate::{Budget, Limit};

/// Half of the learned clauses are deleted when there are so many, and after that at so many more.
const FIRST_CAPACITY: usize = 2000;
const CAPACITY_STEP: usize = 200;
/// What all parts of the solver together keep for a variable.
const VARIABLE_BYTES: u64 = 256;

pub(super) struct Solver<'a> {
    propagator: Propagator<'a>,
    analysis: Analysis,
    order: Order,
    restarts: Restarts,
    /// How many learned clauses there may be before some are deleted.
    capacity: usize,
    /// The level of the latest flipped guess.
    floor: usize,
    /// Whether the assignment is a model that has been reported.
    is_at_model: bool,
    budget: &'a Budget,
    _charge: MemoryReservation,
}

impl<'a> Solver<'a> {
    pub(super) fn new(
        circuit: &Circuit,
        loops: &'a Loops,
        budget: &'a Budget,
    ) -> Result<Self, Limit> {
        let variables = circuit.nodes();
        let charge = budget.charge(variables as u64 * VARIABLE_BYTES)?;
        let mut propagator = Propagator::new(variables, loops, budget)?;
        add_completion(circuit, &mut propagator, budget)?;
        Ok(Self {
            propagator,
            analysis: Analysis::new(variables),
            order: Order::new(variables, circuit.atoms),
            restarts: Restarts::new(),
            capacity: FIRST_CAPACITY,
            floor: 0,
            is_at_model: false,
            budget,
            _charge: charge,
        })
    }

    /// Moves on to the next model. False if there are no more.
    pub(super) fn next_model(&mut self) -> Result<bool, Limit> {
        if self.is_at_model {
            self.is_at_model = false;
            self.flip_guess(self.propagator.assignment.level());
        }
        while !self.propagator.is_contradictory {
            if let Err(conflict) = self.propagator.propagate() {
                self.resolve(conflict)?;
            } else if self.restarts.is_due() {
                self.backjump(self.floor);
            } else if let Some(literal) = self.order.pick(&self.propagator.assignment) {
                self.propagator.assignment.guess(literal);
            } else {
                self.is_at_model = true;
                break;
            }
            self.budget.work(self.propagator.take_work())?;
        }
        Ok(self.is_at_model)
    }

    /// Backs out of a conflict, to an assignment that cannot run into it again.
    fn resolve(&mut self, conflict: Conflict) -> Result<(), Limit> {
        let levels = conflict.iter().map(|&literal| self.propagator.assignment.level_of(literal));
        let level = levels.max().unwrap_or(0);
        if level <= self.floor {
            // A jump from here would undo a flipped guess, and list its models again.
            self.flip_guess(level);
            return Ok(());
        }
        // The analysis needs a literal of the current level, and the conflict may lie below it.
        self.backjump(level);
        let learned = self.analysis.learn(conflict, &mut self.propagator, &mut self.order);
        self.backjump(learned.backjump_level.max(self.floor));
        let reason = self.store(&learned)?;
        self.propagator.assignment.assign(learned.literals[0], reason);
        self.order.end_conflict(&learned.literals);
        self.restarts.count_conflict();
        Ok(())
    }

    /// Keeps a learned clause, at the expense of older ones if there are many or memory is short.
    fn store(&mut self, learned: &Learned) -> Result<Reason, Limit> {
        let Propagator { clauses, assignment, .. } = &mut self.propagator;
        // A clause of one literal holds whatever else does, and needs no watching.
        if learned.literals.len() == 1 {
            return Ok(Reason::None);
        }
        if clauses.learned() >= self.capacity {
            clauses.forget_half(assignment);
            self.capacity = self.capacity.max(clauses.learned()) + CAPACITY_STEP;
        }
        if let Ok(reason) = clauses.add(&learned.literals, learned.levels) {
            return Ok(reason);
        }
        // Memory has run out. Learned clauses follow from the program, so no model depends on them.
        clauses.forget_all(assignment);
        clauses.add(&learned.literals, learned.levels)
    }

    /// Undoes all levels above `level`, and lets their variables be guessed again.
    fn backjump(&mut self, level: usize) {
        for &literal in self.propagator.assignment.above(level) {
            self.order.offer(literal);
        }
        self.propagator.backtrack(level);
    }

    /// Goes on with the opposite of the guess of `level`, under which no model is left to find.
    fn flip_guess(&mut self, level: usize) {
        if level == 0 {
            // No guess is left to blame.
            self.propagator.is_contradictory = true;
            return;
        }
        let below = level - 1;
        let guess = self.propagator.assignment.above(below)[0];
        self.backjump(below);
        self.floor = below;
        self.propagator.assignment.assign(!guess, Reason::None);
    }

    pub(super) fn holds(&self, literal: Literal) -> bool {
        self.propagator.assignment.is_true(literal)
    }

    /// Whether the current model is known to be the last.
    pub(super) fn is_exhausted(&self) -> bool {
        self.is_at_model && self.propagator.assignment.level() == 0
    }

    /// Has the search try `literal` before its negation, until it learns better.
    pub(super) fn prefer(&mut self, literal: Literal) {
        self.order.offer(literal);
    }

    /// Takes back all guesses, so that constraints can be added. No more than one model may have
    /// been asked for since the last call.
    pub(super) fn constraints(&mut self) -> &mut Propagator<'a> {
        self.backjump(0);
        self.is_at_model = false;
        &mut self.propagator
    }
}
