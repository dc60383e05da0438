//! Seeded instances of the kinds in the paper's experiments. A seed gives the same instance on
//! every platform.

mod power;
mod random;

use dpop_asp::Value;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Name;
pub use power::PowerNetwork;
pub use random::RandomGraph;

/// Why no instance has these parameters.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct BadParameter(String);

fn require(holds: bool, rule: impl Into<String>) -> Result<(), BadParameter> {
    if holds { Ok(()) } else { Err(BadParameter(rule.into())) }
}

fn name(text: &str) -> Name {
    Value::constant(text).into()
}

/// Draws only raw words from ChaCha. That stream is fixed for good, where the library's ways of
/// sampling may change between its versions.
pub(crate) struct Dice(ChaCha8Rng);

impl Dice {
    pub(crate) fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as usize
    }

    fn chance(&mut self, probability: f64) -> bool {
        f64::from(self.0.next_u32()) < probability * 2f64.powi(32)
    }
}
