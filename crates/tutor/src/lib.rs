//! Puts a run into words. The solver says what happened, as data; this crate only phrases it,
//! always with the run's own names and numbers.

mod facts;
mod narrate;
mod outcome;
mod status;
mod why;
mod words;

pub use facts::step_facts;
pub use narrate::{Narration, narrate};
pub use outcome::describe_outcome;
pub use status::describe_activity;
pub use why::{Term, Why, why};
pub use words::{count, group_digits, list};
