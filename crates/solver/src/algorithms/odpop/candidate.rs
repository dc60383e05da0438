//! The sums that an ODPOP agent weighs up, as people are shown them.

use dpop_asp::Value;
use dpop_model::VarId;

use crate::table::Source;

/// A combination of an ODPOP agent's separator and own variables, and the most that it can reach.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Candidate {
    /// The values of the separator.
    pub separator: Vec<(VarId, Value)>,
    /// The agent's own values.
    pub own: Vec<(VarId, Value)>,
    /// One for each constraint and child.
    pub terms: Vec<CandidateTerm>,
    /// Their sum.
    pub total: i64,
}

/// One number in the sum of a [`Candidate`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CandidateTerm {
    /// Where it is from.
    pub source: Source,
    /// The number.
    pub utility: i64,
    /// If not, the child has not sent this row yet, and the number is that of its latest GOOD.
    pub is_known: bool,
}

impl Candidate {
    /// The separator's values, and then the agent's own.
    pub(super) fn values(&self) -> Vec<(VarId, Value)> {
        [&self.separator[..], &self.own].concat()
    }
}
