//! An exercise in the worker, where its run's tables are.

use dpop_asp::{Clock, Sources};
use dpop_formats::read_plain;
use dpop_model::Options;
use dpop_solver::Limits;
use dpop_tutor::practice::{Exercise, Move, Practice, Sheet, Summary};
use serde::{Deserialize, Serialize};

use crate::recording::{Recording, record};

/// All that decides an exercise's questions. Stored exercises are filed under a hash of its JSON,
/// so that must stay as it is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assignment {
    /// The instance.
    pub text: String,
    /// Who the agents are, and how the tree is chosen.
    pub options: Options,
    /// The phases and the seed.
    pub exercise: Exercise,
}

impl Assignment {
    /// An exercise on the instance that has this text.
    pub fn new(text: String, options: Options, exercise: Exercise) -> Self {
        Self { text, options, exercise }
    }
}

/// How an exercise stands.
#[derive(Debug, Serialize, Deserialize)]
pub struct ExerciseState {
    /// How many moves have been made.
    pub moves: usize,
    /// The run with the learner's choices.
    pub recording: Recording,
    /// The last step of it that may be shown.
    pub step: usize,
    /// The open question. `None` at the end.
    pub sheet: Option<Sheet>,
    /// How it has gone so far.
    pub summary: Summary,
}

pub(super) struct Session {
    assignment: Assignment,
    moves: Vec<Move>,
    practice: Practice,
}

/// Goes on with the `latest` session if it is the same so far, and otherwise begins another.
pub(super) fn practise(
    latest: &mut Option<Session>,
    assignment: Assignment,
    moves: Vec<Move>,
    limits: Limits,
    clock: &Clock,
) -> Result<ExerciseState, String> {
    let render = |errors: Vec<_>| Sources::default().render(&errors);
    let old =
        latest.take().filter(|old| old.assignment == assignment && moves.starts_with(&old.moves));
    let done = old.as_ref().map_or(0, |old| old.moves.len());
    let mut practice = if let Some(old) = old {
        old.practice
    } else {
        let Assignment { text, options, exercise } = &assignment;
        let instance = read_plain(text, None)?;
        Practice::new(instance, options, *exercise, limits, clock.clone()).map_err(render)?
    };
    for movement in &moves[done..] {
        practice.apply(movement.clone()).map_err(render)?;
    }
    let (steps, step) = practice.steps();
    // The narration would give away the answers.
    let recording =
        Recording { steps, narration: Vec::new(), ..record(practice.run(), String::new(), clock) };
    let state = ExerciseState {
        moves: moves.len(),
        recording,
        step,
        sheet: practice.sheet(),
        summary: practice.summary(),
    };
    *latest = Some(Session { assignment, moves, practice });
    Ok(state)
}
