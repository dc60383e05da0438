//! What the page needs of a problem in order to let the user try it.

use dpop_model::{Instance, split_names};
use dpop_solver::Run;
use dpop_tutor::Goal;
use serde::{Deserialize, Serialize};

use crate::score::is_quick_to_score;
use crate::view::BoardOutline;

/// The problem of a run.
#[derive(Debug, Serialize, Deserialize)]
pub struct Problem {
    /// The instance's title.
    pub title: Option<String>,
    /// What the instance is meant to show.
    pub note: Option<String>,
    /// What a value is called, the longest first, such as `channel` and `ch.`. There may be none.
    pub value_nouns: Vec<String>,
    /// What it asks for, and how far the run has got.
    pub goal: Goal,
    /// By variable, the number of its values.
    pub sizes: Vec<usize>,
    /// By variable, the position of the value that it has before anyone has changed it.
    pub start: Vec<usize>,
    /// Whether values can be scored before the user has asked for that.
    pub is_quick_to_score: bool,
    /// The board, if the variables share a domain.
    pub board: Option<BoardOutline>,
}

impl Problem {
    pub(crate) fn of(run: &Run) -> Self {
        let instance = &run.instance;
        Self {
            title: instance.title.clone(),
            note: instance.note.clone(),
            value_nouns: Vec::new(),
            goal: Goal::of(run),
            sizes: instance.variables.iter().map(|variable| variable.domain.size()).collect(),
            start: start_of_search(run).unwrap_or_else(|| initial_positions(instance)),
            is_quick_to_score: is_quick_to_score(instance),
            board: BoardOutline::of(instance),
        }
    }
}

/// The values with which a local search has begun, of which chance may have picked some.
fn start_of_search(run: &Run) -> Option<Vec<usize>> {
    if !run.descriptor().has_start() || run.history().rounds().is_empty() {
        return None;
    }
    let values = run.history().values(0, &run.instance);
    values.iter().map(|(id, value)| run.instance[*id].domain.position(value)).collect()
}

/// The position of each variable's initial value, or else of its first.
fn initial_positions(instance: &Instance) -> Vec<usize> {
    instance.variables.iter().map(|variable| variable.initial_position().unwrap_or(0)).collect()
}

/// What the comments of an `.lp` text say about its words.
pub(crate) struct Wording {
    /// What its names stand for.
    pub names: Option<String>,
    /// What a value is called, the longest first.
    pub values: Vec<String>,
    /// What the total is called.
    pub total: Option<String>,
}

impl Wording {
    pub(crate) fn of(text: &str) -> Self {
        Self {
            names: comment_after("% Names: ", text),
            values: split_names(&comment_after("% A value is called: ", text).unwrap_or_default()),
            total: comment_after("% The total is called: ", text),
        }
    }
}

/// The rest of the first line of `text` that begins with `opening`.
fn comment_after(opening: &str, text: &str) -> Option<String> {
    let rest = text.lines().find_map(|line| line.strip_prefix(opening))?;
    Some(rest.trim().to_owned())
}
