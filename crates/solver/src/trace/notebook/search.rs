//! The notes of an agent that searches, by branch and bound or in rounds.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::algorithms::Partial;

/// How far an agent's branch and bound got.
#[derive(Default)]
pub struct SearchNotes {
    pub(crate) best_known: RefCell<Option<Rc<Partial>>>,
}

impl SearchNotes {
    /// The total of the best solution for its component that it knew of when it ended or reached
    /// a limit.
    pub fn best_known(&self) -> Option<i64> {
        Some(self.best_known.borrow().as_ref()?.utility)
    }
}

/// What an agent that works in rounds shows the observer.
#[derive(Default)]
pub(crate) struct RoundNotes {
    /// The position of each own variable's value after the latest round.
    pub held: RefCell<Vec<usize>>,
    /// Whether a vector that it sent in the last round differed from the one before.
    pub has_unsettled_vectors: Cell<bool>,
}
