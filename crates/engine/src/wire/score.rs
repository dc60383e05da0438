//! Values that the user tries by hand, and what they come to.

use dpop_formats::Attempt;
use dpop_model::VarId;
use dpop_tutor::Tally;
use serde::{Deserialize, Serialize};

/// Values for a document. It needs no run, so that it can be answered while one is still wanted.
#[derive(Debug, Serialize, Deserialize)]
pub struct ScoreRequest {
    /// The file name, for errors.
    pub name: String,
    /// An `.lp` text.
    pub text: String,
    /// The values to be scored, and the best before them.
    pub attempt: Attempt,
}

/// What some values come to.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Score {
    /// These values, and the best so far, which may be these.
    pub attempt: Attempt,
    /// Each variable's value, as it is shown.
    pub values: Vec<String>,
    /// By constraint.
    pub terms: Vec<ScoreTerm>,
    /// All terms together.
    pub tally: Tally,
    /// What the best values so far come to.
    pub best: Tally,
    /// Whether it is known that no change of one value is better.
    pub is_stuck: bool,
    /// The values as the parameter `start` of a local search.
    pub start: String,
}

/// What one constraint makes of some values.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct ScoreTerm {
    /// The constraint's name.
    pub name: String,
    /// Its variables, each once.
    pub variables: Vec<VarId>,
    /// `None` if it forbids the values.
    pub utility: Option<i64>,
    /// Whether it forbids them, or is on two variables and gives them the worst that it has.
    pub clashes: bool,
    /// If all its utilities are either 0 or one other number, that number.
    pub stake: Option<i64>,
    /// Whether it gives 0 to all that it allows.
    pub only_forbids: bool,
}
