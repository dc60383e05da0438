//! One student at work: the problems in turn, kept in the browser or by a course system.

mod kept;
mod state;
mod view;

pub(super) use kept::Kept;
pub(super) use state::{Action, Purpose, State};
pub(super) use view::view;
