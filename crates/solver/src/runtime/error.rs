//! What stops an agent.

use dpop_asp::{Diagnostic, Error, Limit, Span};
use dpop_model::AgentId;

use crate::trace::{During, Ending};

/// Why an agent could not go on.
pub(crate) struct AgentError {
    pub error: Error,
    /// How many cells it asked for, if the limit refused a dense table.
    pub refused: Option<f64>,
}

impl<Cause: Into<Error>> From<Cause> for AgentError {
    fn from(cause: Cause) -> Self {
        Self { error: cause.into(), refused: None }
    }
}

impl AgentError {
    /// A limit that was reached with a table of so many rows in hand.
    pub(crate) fn with_rows(limit: Limit, rows: usize) -> Self {
        Error::Limit { limit, rule: String::new(), span: Span::NONE, rows }.into()
    }

    /// A limit is an ending, and anything else an error.
    pub(crate) fn ending(
        self,
        during: During,
        agent: Option<AgentId>,
    ) -> Result<Ending, Vec<Diagnostic>> {
        match self.error {
            Error::Limit { limit, rows, .. } => {
                Ok(Ending::Limit { limit, during, agent, rows, refused: self.refused })
            }
            Error::Invalid(diagnostics) => Err(diagnostics),
        }
    }
}
