//! What a caller gives a run, besides the instance and the options.

use std::rc::Rc;

use dpop_asp::{Budget, Clock};
use dpop_model::AgentId;

use crate::runtime::ProgressCallback;

/// What a run may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    /// Bytes of tables and of the work on them.
    pub memory: u64,
    /// Real time.
    pub seconds: Option<f64>,
}

/// The conditions of one run. Unlike its options, they are in no link.
pub struct Conditions {
    /// The agents charge their work to it. It must be a new one.
    pub budget: Budget,
    /// It serves the timings, and affects nothing else.
    pub clock: Clock,
    /// It is told how far the run has got.
    pub on_progress: ProgressCallback,
    /// Where the heuristic finds agents equally good, the depth-first search visits first the one
    /// that comes first here. These are agents of [`Run::instance`](crate::Run::instance).
    pub favoured: Vec<AgentId>,
}

impl Conditions {
    /// A run within `limits`, whose time starts now.
    pub fn new(limits: Limits, clock: Clock) -> Self {
        let time_limit = limits.seconds.map(|seconds| (seconds, clock.clone()));
        Self::with_budget(Budget::new(limits.memory, time_limit), clock)
    }

    /// A run within a budget of the caller's making, such as one that can be interrupted.
    pub fn with_budget(budget: Budget, clock: Clock) -> Self {
        Self { budget, clock, on_progress: Rc::new(|_| {}), favoured: Vec::new() }
    }
}
