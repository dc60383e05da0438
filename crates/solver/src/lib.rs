//! Runs ASP-DPOP on an instance, with one cooperative task for each agent, and records what
//! happens. Start reading at `asp_dpop/agent.rs`, which is the paper's `start` clause.

mod asp_dpop;
mod dead_ends;
mod explain;
mod master;
mod metrics;
mod pseudo_tree;
mod run;
mod runtime;
mod snapshot;
mod trace;
mod watch;

pub use asp_dpop::{Notebook, UtilMessage, UtilRow, ValueMessage};
pub use dead_ends::DeadEnd;
pub use explain::{JoinRow, JoinTable, Source};
pub use metrics::{MessageCounts, Metrics};
pub use run::{Limits, Outcome, Run, check_options, solve, solve_watched};
pub use snapshot::{Activity, AgentState, Snapshot};
pub use trace::{Event, Phase};
pub use watch::{Headway, Onlooker};
