//! What the browser keeps of a student's work.

use dpop_homework::HandIn;
use dpop_tutor::practice::Move;
use serde::{Deserialize, Serialize};

use crate::questions::Draft;

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Kept {
    /// The moves of each problem.
    pub moves: Vec<Vec<Move>>,
    /// The answer that was being put together after the last of those.
    pub draft: Option<Draft>,
    /// In a course system, the attempt that the moves belong to.
    #[serde(default)]
    pub attempt: Option<u32>,
    /// The attempt before that, which may never have reached the course system.
    #[serde(default)]
    pub earlier: Option<HandIn>,
}

impl Kept {
    pub(super) fn has_moves(&self) -> bool {
        self.moves.iter().any(|moves| !moves.is_empty())
    }
}
