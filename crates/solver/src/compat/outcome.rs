//! The three ways in which a run of 0.1.0 could end.

use dpop_asp::{Limit, Value};
use dpop_model::AgentId;

use crate::trace::{Ending, Step};

/// How a run ended.
#[derive(Clone, Debug, PartialEq)]
#[deprecated(note = "use `Ending`, from `Run::ending`")]
pub enum Outcome {
    /// No assignment has a better total than this one.
    Optimal {
        /// The total.
        utility: i64,
        /// The value of each variable.
        assignment: Vec<Value>,
    },
    /// Every assignment is forbidden.
    Infeasible {
        /// The agent whose table was the first to come out empty. Under ODPOP and AFB, it
        /// is the root whose search found nothing.
        agent: AgentId,
    },
    /// The budget ran out. The trace up to that point is kept.
    Limit {
        /// Which limit.
        limit: Limit,
        /// Who was working. `None` if rules were still being expanded into facts.
        agent: Option<AgentId>,
        /// How many rows the table in hand had reached.
        rows: usize,
        /// The cells, of 8 bytes each, that were refused before any was made: those of a matrix, or
        /// of the lists that an agent keeps over all its choices.
        refused: Option<f64>,
    },
}

impl Outcome {
    /// A run that ends without a proof is not optimal, so here it has reached its limit of rounds.
    pub(crate) fn of(ending: &Ending, steps: &[Step]) -> Self {
        match ending.clone() {
            Ending::Optimal { utility, assignment } => Self::Optimal { utility, assignment },
            Ending::Infeasible { agent } => Self::Infeasible { agent },
            Ending::Limit { limit, agent, rows, refused } => {
                Self::Limit { limit, agent, rows, refused }
            }
            Ending::Feasible { .. } | Ending::Unknown => {
                let rounds = steps.iter().filter_map(|step| step.round).max().unwrap_or(0);
                let agent = steps.iter().rev().find_map(Step::actor);
                Self::Limit { limit: Limit::Rounds(rounds), agent, rows: 0, refused: None }
            }
        }
    }
}
