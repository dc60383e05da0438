//! The order in which agents take their turns.

use serde::{Deserialize, Serialize};

/// Whose turn comes next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Schedule {
    /// One phase after another.
    #[default]
    InOrder,
    /// At random, by this seed, so that phases overlap.
    Overlapping(u64),
}

impl Schedule {
    /// Some random schedules happen to keep the phases apart. In the examples, this one does not.
    pub const OVERLAPPING: Self = Self::Overlapping(8);

    /// What a seed brings with it on the command line, and in a link that names no schedule.
    pub fn implied_by(seed: Option<u64>) -> Self {
        seed.map_or(Self::InOrder, Self::Overlapping)
    }

    /// The seed of the turns, if they are random.
    pub fn seed(self) -> Option<u64> {
        match self {
            Self::InOrder => None,
            Self::Overlapping(seed) => Some(seed),
        }
    }
}
