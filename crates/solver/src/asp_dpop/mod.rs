//! ASP-DPOP: DPOP in which each agent computes its tables by generating an ASP program and
//! evaluating it. There is no other way in which a table is ever computed.

mod agent;
mod local;
mod messages;
mod names;
mod notebook;
mod programs;
mod rules;

pub(crate) use agent::Agent;
pub(crate) use local::{Dimension, LocalProblem};
pub use messages::{UtilMessage, UtilRow, ValueMessage};
pub(crate) use names::Names;
pub use notebook::Notebook;
pub(crate) use programs::join_program;
