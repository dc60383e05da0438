//! The partial assignment that moves along the line.

use std::rc::Rc;

use crate::algorithms::common::losses::{Assigned, Loss};

/// The values of the first few agents: a path from the root of the search tree.
#[derive(Default)]
pub(super) struct Path {
    pub assigned: Vec<Rc<Assigned>>,
    /// The loss of the constraints among them.
    pub loss: Loss,
    /// The total of those constraints.
    pub utility: i64,
}

impl Path {
    pub(super) fn extended(&self, (assigned, utility): (Assigned, i64)) -> Rc<Self> {
        Rc::new(Self {
            loss: self.loss + assigned.loss,
            utility: self.utility + utility,
            assigned: [&self.assigned[..], &[Rc::new(assigned)]].concat(),
        })
    }
}
