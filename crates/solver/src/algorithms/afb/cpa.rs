//! The current partial assignment, and its time stamp.

use std::rc::Rc;

use crate::algorithms::common::losses::Assigned;

/// The values of the first few agents.
#[derive(Debug, Default)]
pub(crate) struct Cpa {
    /// In the order in which the agents choose.
    pub assigned: Vec<Rc<Assigned>>,
    /// For each of those agents, how many choices it has made in the whole run, this one included.
    pub stamp: Vec<u64>,
    /// What the constraints among them fall short of their best entries, in all.
    pub loss: i64,
    /// The total of those constraints.
    pub utility: i64,
}

impl Cpa {
    /// Whether one of its choices has been replaced by the time of `other`. At the first agent
    /// where two stamps differ, the higher count is the later one.
    pub(super) fn is_older_than(&self, other: &Self) -> bool {
        let shared = self.stamp.len().min(other.stamp.len());
        self.stamp[..shared] < other.stamp[..shared]
    }

    pub(super) fn extended(&self, assigned: Assigned, count: u64, utility: i64) -> Self {
        Self {
            loss: self.loss + assigned.loss,
            utility: self.utility + utility,
            stamp: [&self.stamp[..], &[count]].concat(),
            assigned: [&self.assigned[..], &[Rc::new(assigned)]].concat(),
        }
    }
}
