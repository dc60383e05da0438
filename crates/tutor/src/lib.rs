//! Puts a run into words. The solver says what happened, as data; this crate only phrases it,
//! always with the run's own names and numbers.

mod facts;
mod glossary;
mod narrate;
mod outcome;
mod status;
mod why;
mod why_not;
mod words;

pub use facts::step_facts;
pub use glossary::find_terms;
pub use narrate::{Narration, narrate};
pub use outcome::describe_outcome;
pub use status::describe_activity;
pub use why::{Cell, Term, Why, describe_source, why};
pub use why_not::{WhyNot, why_not};
pub use words::{assignment, count, group_digits, list};
