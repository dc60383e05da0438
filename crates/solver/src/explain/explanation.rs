//! What there is to say about a step.

use dpop_asp::Value;
use dpop_model::VarId;

use super::{Marking, Phrase, phrase};

/// The words for a step. An algorithm's own operation also says what the graph is to show, in the
/// fields after `detail`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    /// One short sentence.
    pub headline: Phrase,
    /// The reason or the consequence.
    pub detail: Phrase,
    /// What the agent is doing, unless that is just sending its message.
    pub doing: Option<Phrase>,
    /// What the message carries, in a word or two.
    pub payload: Option<Phrase>,
    /// The values that the step is about, which the graph shows.
    pub values: Vec<(VarId, Value)>,
    /// The number that the search goes by, such as `bound 15`. It stays in view until another comes.
    pub standing: Option<Phrase>,
    /// What the step leaves on the graph.
    pub markings: Vec<Marking>,
}

impl Explanation {
    pub(crate) fn new(headline: Phrase, detail: impl Into<Phrase>) -> Self {
        Self {
            headline,
            detail: detail.into(),
            doing: None,
            payload: None,
            values: Vec::new(),
            standing: None,
            markings: Vec::new(),
        }
    }

    pub(crate) fn doing(self, doing: impl Into<Phrase>) -> Self {
        Self { doing: Some(doing.into()), ..self }
    }

    pub(crate) fn carrying(self, payload: impl Into<Phrase>) -> Self {
        Self { payload: Some(payload.into()), ..self }
    }

    /// Keeps the search's `bound` in view. `None` is infinite.
    pub(crate) fn bounded_by(self, bound: Option<i64>) -> Self {
        let standing = phrase!("bound {bound}", bound = Phrase::loss(bound));
        Self { standing: Some(standing), ..self }
    }

    pub(crate) fn marking(mut self, markings: impl IntoIterator<Item = Marking>) -> Self {
        self.markings.extend(markings);
        self
    }

    pub(crate) fn about(self, values: Vec<(VarId, Value)>) -> Self {
        Self { values, ..self }
    }
}
