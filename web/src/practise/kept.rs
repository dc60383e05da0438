//! What the browser keeps of an exercise.

use dpop_engine::Assignment;
use dpop_formats::write_settings;
use dpop_tutor::practice::{Move, Score, Skill};
use serde::{Deserialize, Serialize};

use crate::questions::Draft;

/// A longer text would take noticeable time to parse, and Draw does not edit it.
const MAX_DRAWN: usize = 1_000_000;

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Kept {
    pub moves: Vec<Move>,
    pub scores: Vec<(Skill, Score)>,
    /// The answer that was being put together after those moves.
    pub draft: Option<Draft>,
    /// False for an exercise that 0.1.0 began, which may have stood for any algorithm in Explore.
    #[serde(default)]
    pub heeds_algorithm: bool,
}

impl Kept {
    pub(super) fn was_begun_in_first_release(&self) -> bool {
        !self.heeds_algorithm && !self.moves.is_empty()
    }
}

/// What an exercise is kept under. Positions and comments are no part of that, so that tidying the
/// drawing starts no new exercise.
pub(super) fn key(assignment: &Assignment) -> String {
    let mut plain = assignment.clone();
    if plain.text.len() <= MAX_DRAWN
        && let Ok(program) = dpop_asp::parse(&plain.text, 0)
    {
        let statements = program.statements.iter().map(ToString::to_string);
        plain.text = statements.filter(|statement| !statement.starts_with("position(")).collect();
    }
    write_settings(&plain)
}
