//! Puts a run into words. The solver explains each step in phrases, and this crate fills in the
//! run's own names and numbers. It also describes a run's outcome and compares runs, asks questions
//! about a run and marks the answers, in [`practice`], and fills a run's numbers into lessons, in
//! [`lesson`].
//!
//! ```
//! use std::rc::Rc;
//!
//! use dpop_model::Options;
//! use dpop_solver::{Conditions, Limits, solve};
//!
//! let text = "variable(x;y). value((x;y),0..1). constraint(f). scope(f,(x;y)). f(3,0,1). f(5,1,0).";
//! let instance = dpop_formats::read_text("pair.lp", text).unwrap().instance;
//! let limits = Limits { memory: 1 << 20, seconds: None };
//! let run = solve(&instance, &Options::default(), Conditions::new(limits, Rc::new(|| 0.0))).unwrap();
//! let headlines: Vec<_> = dpop_tutor::narrate(&run).map(|words| words.headline).collect();
//! assert_eq!(headlines[2], "x passes the token to y.");
//! assert_eq!(headlines.last().unwrap(), "The highest total utility is 5.");
//! ```

mod activity;
mod advice;
mod attempt;
mod caption;
mod compare;
mod costs;
mod facts;
mod glossary;
pub mod lesson;
mod narration;
mod no_answer;
mod outcome;
pub mod practice;
mod render;
mod status;
mod why;
mod why_not;
mod width;
mod words;

pub use activity::describe_status;
pub use advice::{Remedy, list_remedies, remedies, remedies_for_effort};
pub use attempt::{Goal, Reached, ScoreCard, Tally};
pub use caption::{Caption, GraphMark, caption};
pub use compare::{
    Curve, Measure, Measurement, Report, curve, describe_sweep, explain_winner, mean_curve, runs_at,
};
pub use costs::describe_costs;
pub use facts::facts_of;
pub use glossary::find_terms;
pub use narration::{Narration, narrate};
pub use outcome::{describe_outcome, message_counts};
pub use render::{describe_source, render};
pub use status::RunStatus;
pub use why::{Cell, Term, Why, why, why_for};
pub use why_not::{WhyNot, why_not};
pub use width::{describe_narrowing, describe_width, warn_of_width};
pub use words::{assignment, count, group_digits, large_count, list};
