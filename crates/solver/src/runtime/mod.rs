//! Runs agents as cooperative tasks on one thread. They share only a blackboard, which knows
//! nothing of what their messages and reasons mean.
//!
//! An [`Agent`] is an `async fn` with a `handle` on the `blackboard`. The `executor` asks the
//! `schedule` whose turn it is, and lets that agent run until it has to wait. A message lies in the
//! receiver's `mailbox` until it is asked for, and the `recorder` writes the trace.

mod agent;
mod blackboard;
mod clocks;
mod error;
mod executor;
mod handle;
mod mailbox;
pub(crate) mod master;
mod progress;
mod recorder;
mod schedule;

pub(crate) use agent::Agent;
pub(crate) use blackboard::Blackboard;
pub(crate) use clocks::Clocks;
pub(crate) use error::AgentError;
pub(crate) use executor::{Supervisor, Task, run_agents, spawn};
pub(crate) use progress::ProgressTracker;
pub use progress::{Progress, ProgressCallback};
pub(crate) use recorder::Recorder;
pub(crate) use schedule::Schedule;
