//! Why an evaluation gave no answer.

use crate::ast::Rule;
use crate::{Diagnostic, Limit, Span};

/// Why a program could not be evaluated.
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    /// The program is wrong, or outside our language.
    Invalid(Vec<Diagnostic>),
    /// The budget ran out.
    Limit {
        /// The limit that was reached.
        limit: Limit,
        /// The start of the rule that was being evaluated. Empty during the search.
        rule: String,
        /// Where that rule was written.
        span: Span,
        /// How many rows that rule had derived.
        rows: usize,
    },
}

impl Error {
    /// The first cause, without its place.
    pub fn message(&self) -> String {
        self.diagnostics().into_iter().next().map_or(String::new(), |first| first.message)
    }

    /// The error as diagnostics to show.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        match self {
            Self::Invalid(diagnostics) => diagnostics.clone(),
            Self::Limit { limit: Limit::Interrupted, span, .. } => {
                vec![Diagnostic::error("the evaluation was interrupted", *span)]
            }
            Self::Limit { limit, rule, .. } if rule.is_empty() => {
                vec![Diagnostic::error(format!("evaluation reached {limit}"), Span::NONE)]
            }
            Self::Limit { limit, rule, span, .. } => {
                vec![Diagnostic::error(format!("the rule `{rule}` reached {limit}"), *span)]
            }
        }
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Self::Limit { limit, rule: String::new(), span: Span::NONE, rows: 0 }
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Invalid(vec![diagnostic])
    }
}

/// Why work on one rule stopped. The caller knows which rule, and makes an [`Error`] of it.
#[derive(Clone, Debug)]
pub(crate) enum Stop {
    Limit(Limit),
    Overflow,
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl Stop {
    pub(crate) fn in_rule(self, rule: &Rule, rows: usize) -> Error {
        match self {
            Self::Limit(limit) => {
                Error::Limit { limit, rule: excerpt(rule), span: rule.span, rows }
            }
            Self::Overflow => {
                let message = format!("a number in `{}` does not fit in 64 bits", excerpt(rule));
                Diagnostic::error(message, rule.span).into()
            }
        }
    }
}

/// The start of a rule, on one line.
pub(crate) fn excerpt(rule: &Rule) -> String {
    const LENGTH: usize = 70;
    let text = rule.to_string().replace("\n    ", " ");
    match text.char_indices().nth(LENGTH) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}
