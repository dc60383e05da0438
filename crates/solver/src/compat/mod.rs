//! What only programs written against 0.1.0 use. Its enums are closed, so they cannot describe a
//! later algorithm. Each is derived from its open successor, and nothing else depends on it.
//! `run/compat.rs` has the methods that hand them out.
#![expect(deprecated)]

mod event;
mod outcome;
mod reason;
mod snapshot;

pub use crate::algorithms::afb::Cpa;
pub use crate::algorithms::odpop::{Candidate, CandidateTerm};
pub use crate::algorithms::{Assigned, LossRow, LossTable};
use crate::runtime::{Progress, ProgressCallback};
pub(crate) use event::events;
pub use event::{Act, Event};
pub use outcome::Outcome;
pub use reason::{Prospect, ProspectTerm, Reason};
pub use snapshot::Activity;

/// How far a run has got.
#[deprecated(note = "use `Progress`")]
pub type Headway = Progress;

/// Is told how far a run has got.
#[deprecated(note = "use `ProgressCallback`")]
pub type Onlooker = ProgressCallback;
