//! A sentence or two for each step.

use dpop_solver::Run;
use serde::{Deserialize, Serialize};

use crate::{describe_outcome, render};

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

/// The narration of each step of `run`. For the last step, it tells the run's outcome.
pub fn narrate(run: &Run) -> impl Iterator<Item = Narration> {
    let steps = run.explanations().map(|explanation| Narration {
        headline: render(&run.instance, &explanation.headline),
        detail: render(&run.instance, &explanation.detail),
    });
    steps.chain(std::iter::once_with(|| describe_outcome(run)))
}
