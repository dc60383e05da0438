//! What a caller gives a run, besides the instance and the options.

use std::rc::Rc;

use dpop_asp::{Budget, Clock};
use dpop_model::AgentId;

use crate::runtime::ProgressCallback;
use crate::width::Forecast;

/// What a run may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    /// Bytes of the agents, their tables, their messages and the trace.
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
    /// Whether the run takes the narrow tree if the options choose none, and the default one's
    /// tables cannot fit.
    pub may_narrow: bool,
    /// It is told before the agents start, if their tables may be too large.
    pub on_forecast: Rc<dyn Fn(&Forecast)>,
    /// Without a trace, the run has its ending and its measures, but only a few steps.
    pub keeps_trace: bool,
}

impl Conditions {
    /// A run within `limits`, whose time starts now.
    pub fn new(limits: Limits, clock: Clock) -> Self {
        let time_limit = limits.seconds.map(|seconds| (seconds, clock.clone()));
        Self::with_budget(Budget::new(limits.memory, time_limit), clock)
    }

    /// A run within a budget of the caller's making, such as one that can be interrupted.
    pub fn with_budget(budget: Budget, clock: Clock) -> Self {
        Self {
            budget,
            clock,
            on_progress: Rc::new(|_| {}),
            favoured: Vec::new(),
            may_narrow: false,
            on_forecast: Rc::new(|_| {}),
            keeps_trace: true,
        }
    }
}
