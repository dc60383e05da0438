//! Numbers and words that compare runs: what is kept of each, the measures, and tables of those.

mod full_report;
mod measure;
mod measurement;
mod report;
mod winner;

pub use measure::Measure;
pub use measurement::{Curve, Measurement, curve, mean_curve, runs_at};
pub use report::{Report, describe_sweep};
pub use winner::explain_winner;
