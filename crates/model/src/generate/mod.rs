//! Seeded instances of four kinds, two of them from the paper's experiments. A seed gives the same
//! instance on every platform.

mod colouring;
mod generator;
mod like;
mod meetings;
mod power;
mod random;
mod writer;

use dpop_asp::Value;

use crate::{Domain, Name, SeededRng};
pub use colouring::GraphColouring;
pub use generator::{Generator, Parameter};
pub use like::another_like;
pub use meetings::MeetingScheduling;
pub use power::PowerNetwork;
pub use random::RandomGraph;

/// Why no instance has these parameters.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct BadParameter(String);

pub(crate) fn require(holds: bool, rule: impl Into<String>) -> Result<(), BadParameter> {
    if holds { Ok(()) } else { Err(BadParameter(rule.into())) }
}

/// Requires that there are from 1 to `most` of the things called `plural`.
fn require_count(count: usize, most: usize, plural: &str) -> Result<(), BadParameter> {
    require((1..=most).contains(&count), format!("there must be 1 to {most} {plural}"))
}

/// The domain `low..=high`.
fn interval(low: i64, high: i64) -> Result<Domain, BadParameter> {
    Domain::interval(low, high).map_err(|error| BadParameter(error.to_string()))
}

fn name(text: &str) -> Name {
    Value::constant(text).into()
}
