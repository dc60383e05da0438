//! Puts a run into words. The solver says what happened, as data; this crate only phrases it,
//! always with the run's own names and numbers. It also asks questions about a run and marks the
//! answers, in [`practice`], and fills a run's numbers into lessons, in [`lesson`].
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
mod caption;
mod facts;
mod glossary;
pub mod lesson;
mod measurement;
mod narrate;
mod narration;
mod outcome;
pub mod practice;
mod render;
mod report;
mod status;
mod why;
mod why_not;
mod width;
mod winner;
mod words;

pub use activity::describe_status;
pub use caption::{Caption, GraphMark, caption};
pub use facts::facts_of;
pub use glossary::find_terms;
pub use measurement::{Curve, Measure, Measurement, curve, mean_curve, runs_at};
pub use narrate::{describe_costs, narrate};
pub use narration::Narration;
pub use outcome::{describe_outcome, message_counts};
pub use render::render;
pub use report::{Report, describe_sweep};
pub use status::RunStatus;
pub use why::{Cell, Term, Why, describe_source, why, why_for};
pub use why_not::{WhyNot, why_not};
pub use width::{describe_width, warn_of_width};
pub use winner::explain_winner;
pub use words::{assignment, count, group_digits, infinity_sign, large_count, list, row_noun};
