//! The ending of a run, without its numbers.

use dpop_solver::Ending;
use serde::{Deserialize, Serialize};

/// How a run ended, in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum RunStatus {
    /// With the optimum.
    Optimal,
    /// With an allowed assignment that may not be the best.
    Feasible,
    /// With the proof that there is no solution.
    Infeasible,
    /// With neither a solution nor that proof.
    Unknown,
    /// At a limit.
    Limit,
    /// With an error.
    Error,
}

impl RunStatus {
    /// The status of a run with this ending.
    pub fn of(ending: &Ending) -> Self {
        match ending {
            Ending::Optimal { .. } => Self::Optimal,
            Ending::Feasible { .. } => Self::Feasible,
            Ending::Infeasible { .. } => Self::Infeasible,
            Ending::Limit { .. } => Self::Limit,
            Ending::Unknown => Self::Unknown,
        }
    }
}
