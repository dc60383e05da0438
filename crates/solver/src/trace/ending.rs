//! How a run ends.

use dpop_asp::{Limit, Value};
use dpop_model::AgentId;

/// How a run ended.
#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    /// No assignment has a better total than this one.
    Optimal {
        /// The total.
        utility: i64,
        /// The value of each variable.
        assignment: Vec<Value>,
    },
    /// This assignment is allowed, but a better one may exist.
    Feasible {
        /// The total.
        utility: i64,
        /// The value of each variable.
        assignment: Vec<Value>,
    },
    /// The agents ended without an allowed assignment, and without a proof that there is none.
    Unknown,
    /// Every assignment is forbidden.
    Infeasible {
        /// The agent whose table was the first to come out empty. In a search, it
        /// is the root whose search found nothing.
        agent: AgentId,
    },
    /// The budget ran out. The trace up to that point is kept.
    Limit {
        /// The limit that was reached.
        limit: Limit,
        /// How far the run had got.
        during: During,
        /// Who was working, or whose table would have been the largest.
        agent: Option<AgentId>,
        /// How many rows the table in hand had reached.
        rows: usize,
        /// The cells, of 8 bytes each, that were refused before any was made: those of a matrix, or
        /// of the lists that an agent keeps over all its choices.
        refused: Option<f64>,
    },
}

/// What was going on when a limit was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum During {
    /// Rules were being expanded into facts.
    Expanding,
    /// The agents were being given their modules.
    SettingUp,
    /// The tree was made, and its tables were known not to fit. See [`Run::forecast`](crate::Run::forecast).
    Forecast,
    /// The agents were at work, or their result was being added up.
    Work,
}

impl Ending {
    /// The total and the value of each variable, if an allowed assignment was found.
    pub fn solution(&self) -> Option<(i64, &[Value])> {
        match self {
            Self::Optimal { utility, assignment } | Self::Feasible { utility, assignment } => {
                Some((*utility, assignment))
            }
            Self::Unknown | Self::Infeasible { .. } | Self::Limit { .. } => None,
        }
    }

    /// The agent at which the run failed or stopped.
    pub fn culprit(&self) -> Option<AgentId> {
        match *self {
            Self::Infeasible { agent } => Some(agent),
            Self::Limit { agent, .. } => agent,
            Self::Optimal { .. } | Self::Feasible { .. } | Self::Unknown => None,
        }
    }
}
