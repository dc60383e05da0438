//! What a run leaves behind: its steps, the agents' notebooks, its cost and its ending.

mod counts;
mod ending;
mod metrics;
mod notebook;
mod operation;
mod phase;
mod step;

pub use counts::{KINDS_IN_THE_PAPER, MessageCounts};
pub use ending::{During, Ending};
pub use metrics::Metrics;
pub(crate) use notebook::LazyProgram;
pub use notebook::{MoreTies, Notebook, ProgramNotes, SearchNotes, TableNotes};
pub(crate) use operation::Operation;
pub(crate) use phase::locate;
pub use phase::{Line, Phase, Stage};
pub use step::{Step, StepKind};
