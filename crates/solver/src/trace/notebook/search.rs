//! The notes of an agent that searches, by branch and bound or in rounds.

use std::cell::{OnceCell, RefCell};

use dpop_model::VarId;

/// A total, and the position of each variable's value.
type Solution = (i64, Vec<(VarId, usize)>);

/// How far an agent's branch and bound got.
#[derive(Default)]
pub struct SearchNotes {
    pub(crate) best_known: OnceCell<Option<Solution>>,
}

impl SearchNotes {
    /// The total of the best solution for its component that it knew of when it ended or reached
    /// a limit.
    pub fn best_known(&self) -> Option<i64> {
        let (total, _) = self.best_known.get()?.as_ref()?;
        Some(*total)
    }
}

/// What an agent that works in rounds held in each of them.
#[derive(Default)]
pub(crate) struct RoundNotes {
    /// The position of each own variable's value, at the start and after each round.
    pub held: RefCell<Vec<u32>>,
}
