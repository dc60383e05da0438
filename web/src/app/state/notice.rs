//! What the page has to say above everything else.

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Error,
    Warning,
    /// Goes away with the user's next action.
    Done,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Notice {
    kind: Kind,
    pub title: String,
    pub text: String,
}

/// Each constructor gives an `Option`, which is what the state holds.
impl Notice {
    pub(crate) fn error(title: &str, text: impl Into<String>) -> Option<Self> {
        Some(Self { kind: Kind::Error, title: title.to_owned(), text: text.into() })
    }

    pub(crate) fn not_opened(cause: String) -> Option<Self> {
        Self::error("That could not be opened. Nothing has changed.", cause)
    }

    /// None, if there is no `text`.
    pub(crate) fn warning(title: &str, text: String) -> Option<Self> {
        if text.is_empty() {
            return None;
        }
        Some(Self { kind: Kind::Warning, title: title.to_owned(), text })
    }

    pub(crate) fn done(title: &str) -> Option<Self> {
        Some(Self { kind: Kind::Done, title: title.to_owned(), text: String::new() })
    }

    pub(crate) fn is_error(&self) -> bool {
        self.kind == Kind::Error
    }

    pub(crate) fn is_passing(&self) -> bool {
        self.kind == Kind::Done
    }
}
