//! The results of a comparison, as a table and as charts.

mod chart;
mod results;

pub use chart::{Chart, swatch};
pub use results::Results;
