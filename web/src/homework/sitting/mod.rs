//! One student at work: the problems in turn, kept in the browser or by a course system.

mod state;
mod view;

pub(super) use state::{Action, Kept, Purpose, State};
pub(super) use view::view;
