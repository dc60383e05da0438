//! The words for one step.

use serde::{Deserialize, Serialize};

/// What happens in a step, and why.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Narration {
    /// One short sentence.
    pub headline: String,
    /// The reason or the consequence.
    pub detail: String,
}

impl Narration {
    pub(crate) fn new(headline: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { headline: headline.into(), detail: detail.into() }
    }
}
