//! A lecturer at work: the hand-ins of a class, and their marks.

mod state;
mod view;

pub(super) use state::{Action, State};
pub(super) use view::{pickers, view};
