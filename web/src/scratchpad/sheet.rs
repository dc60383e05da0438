//! One program as it is being changed.

use std::rc::Rc;

use super::shelf::{Kept, Revision, origin_of};

#[derive(Clone)]
pub(super) struct Sheet {
    /// A file name.
    pub name: String,
    pub text: Rc<str>,
    /// What starting again leads to. It is empty for the user's own program.
    pub original: Rc<str>,
    /// The [`origin_of`] the program that it began as.
    origin: String,
    /// What this tab last read of it from the storage, or wrote there.
    pub kept: Option<Kept>,
}

impl Sheet {
    /// A program, with the `latest` changes that were made to it.
    pub(super) fn open(name: String, original: &str, latest: Option<Kept>) -> Self {
        let text = match &latest {
            Some(kept) => &kept.content,
            None => original,
        };
        Self {
            name,
            text: text.into(),
            original: original.into(),
            origin: origin_of(original),
            kept: latest,
        }
    }

    pub(super) fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// A sheet with this text, which is kept beside this one and not over it.
    pub(super) fn fresh_with(&self, text: &str) -> Self {
        Self { text: text.into(), kept: None, ..self.clone() }
    }

    /// A sheet with the original, which is kept beside this one and not over it.
    pub(super) fn started_again(&self) -> Self {
        Self::open(self.name.clone(), &self.original, None)
    }

    /// The sheet of a kept program that takes this one's place.
    pub(super) fn replaced_by(&self, kept: Kept) -> Self {
        let origin = kept.origin().to_owned();
        // Only the hash of an original is stored, so no other than this one can be brought back.
        let original =
            if origin == origin_of(&self.original) { self.original.clone() } else { "".into() };
        let name = if kept.name.is_empty() { "program.lp".to_owned() } else { kept.name.clone() };
        Self { name, text: kept.content.as_str().into(), original, origin, kept: Some(kept) }
    }

    pub(super) fn revision(&self) -> Revision {
        Revision {
            name: self.name.clone(),
            content: self.text.to_string(),
            origin: self.origin.clone(),
            seen: self.kept.clone(),
        }
    }
}
