//! The questions of one exercise, in Practise and in homework.
//!
//! Each of those has a [`State`] of the questions inside its own, hands its commands to
//! [`Handles`], and draws it with [`Questions`].

mod draft;
mod handles;
mod inputs;
mod scores;
mod sheet;
mod state;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod view;

pub(crate) use draft::Draft;
pub(crate) use handles::Handles;
pub(crate) use scores::scores;
pub(crate) use state::{Action, Command, Progress, State, Work};
pub(crate) use view::Questions;
