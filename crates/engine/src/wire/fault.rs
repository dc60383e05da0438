//! Errors that have a place in a text box.

use dpop_asp::{Diagnostic, Sources};
use serde::{Deserialize, Serialize};

/// What is wrong with a text that the user is typing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    /// Rendered diagnostics.
    pub text: String,
    /// The bytes that the first of them is about.
    pub place: Option<(usize, usize)>,
}

impl From<String> for Fault {
    fn from(text: String) -> Self {
        Self { text, place: None }
    }
}

impl Fault {
    /// The `errors` of the text numbered `source`.
    pub(crate) fn new(sources: &Sources, source: u32, errors: &[Diagnostic]) -> Self {
        let place = errors.iter().find_map(|error| error.span.range_in(source));
        Self { text: sources.render(errors), place: place.map(|range| (range.start, range.end)) }
    }
}
