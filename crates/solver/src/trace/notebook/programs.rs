//! The notes of an agent that evaluates logic programs.

use std::cell::{LazyCell, OnceCell};
use std::rc::Rc;

use dpop_asp::{Diagnostic, Program};

use crate::table::{DeriveJoin, ProgramMessage, UtilMessage};

/// A program that is made again when someone looks. Each agent's may hold those of all below it.
pub(crate) type LazyProgram = LazyCell<Program, Box<dyn FnOnce() -> Program>>;

/// What is known of an agent's best choices beyond those that it counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MoreTies {
    /// There are more. It still takes the first in domain order.
    Certain,
    /// Looking for more was too much work, so it takes the first of those that it found.
    Unknown,
}

/// The programs that an agent of ASP-DPOP evaluated, and what came of them.
#[derive(Default)]
pub struct ProgramNotes {
    pub(crate) util_program: OnceCell<LazyProgram>,
    pub(crate) join: OnceCell<Rc<dyn DeriveJoin>>,
    pub(crate) util_message: OnceCell<Rc<UtilMessage>>,
    pub(crate) program_message: OnceCell<Rc<ProgramMessage>>,
    pub(crate) warnings: OnceCell<Vec<Diagnostic>>,
    pub(crate) value_program: OnceCell<LazyProgram>,
    pub(crate) total: OnceCell<Option<i64>>,
    pub(crate) more_ties: OnceCell<MoreTies>,
}

impl ProgramNotes {
    /// The very program that it evaluated for its table.
    pub fn util_program(&self) -> Option<&Program> {
        self.util_program.get().map(|program| &**program)
    }

    /// Its table, as facts.
    pub fn util_message(&self) -> Option<&UtilMessage> {
        self.util_message.get().map(|table| &**table)
    }

    /// What it sent in place of a table.
    pub fn program_message(&self) -> Option<&ProgramMessage> {
        self.program_message.get().map(|program| &**program)
    }

    /// The very program that it evaluated to choose its values.
    pub fn value_program(&self) -> Option<&Program> {
        self.value_program.get().map(|program| &**program)
    }

    /// Set if it did not count all its best choices.
    pub fn more_ties(&self) -> Option<MoreTies> {
        self.more_ties.get().copied()
    }

    /// The total that its VALUE program found for it and the agents below it.
    pub fn total(&self) -> Option<i64> {
        *self.total.get()?
    }
}
