//! The sums that an ODPOP agent weighs up, as people are shown them.

use dpop_asp::Value;
use dpop_model::VarId;

use crate::table::Source;

/// A combination of an ODPOP agent's separator and own variables, and the most that it can reach.
pub(super) struct Candidate {
    /// The values of the separator.
    pub separator: Vec<(VarId, Value)>,
    /// The agent's own values.
    pub own: Vec<(VarId, Value)>,
    /// One for each constraint and child.
    pub terms: Vec<CandidateTerm>,
    /// The sum of the terms.
    pub total: i64,
}

/// One number in the sum of a [`Candidate`].
pub(super) struct CandidateTerm {
    pub source: Source,
    pub utility: i64,
    /// False if the child has not sent this row yet. `utility` then is that of its latest GOOD.
    pub is_known: bool,
}

impl Candidate {
    /// The separator's values, and then the agent's own.
    pub(super) fn values(&self) -> Vec<(VarId, Value)> {
        [&self.separator[..], &self.own].concat()
    }

    /// The memory of its lists.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.separator[..]) + size_of_val(&self.own[..]) + size_of_val(&self.terms[..])
    }
}
