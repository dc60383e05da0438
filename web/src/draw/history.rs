//! The versions that Undo and Redo move between. Opening an instance is a step like any edit, and
//! so is typing a text that has an error, so neither ever loses anything.

use std::rc::Rc;

use crate::document::Document;
use dpop_engine::{Content, Fault};

/// Older versions are forgotten once the newer ones hold this many bytes of text.
const HISTORY_BYTES: usize = 32 << 20;

/// A text that differs from its document's, because it has an error or is still to be read.
pub(crate) struct Typed {
    pub text: Rc<str>,
    /// Of this text if `is_read`, and of an earlier one if not.
    pub fault: Option<Fault>,
    pub is_read: bool,
}

struct Version {
    document: Rc<Document>,
    typed: Option<Typed>,
}

#[derive(Default)]
pub(crate) struct History {
    /// The last is the current one.
    done: Vec<Version>,
    undone: Vec<Version>,
    opened: usize,
}

impl History {
    pub(crate) fn current(&self) -> Option<&Rc<Document>> {
        Some(&self.done.last()?.document)
    }

    pub(crate) fn typed(&self) -> Option<&Typed> {
        self.done.last()?.typed.as_ref()
    }

    pub(crate) fn unread(&self) -> Option<Rc<str>> {
        self.typed().filter(|typed| !typed.is_read).map(|typed| typed.text.clone())
    }

    pub(crate) fn can_undo(&self) -> bool {
        self.done.len() > 1
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    pub(super) fn open(&mut self, mut document: Document) {
        self.opened += 1;
        document.lineage = self.opened;
        self.record(document);
    }

    pub(super) fn record(&mut self, document: Document) {
        self.push(Version { document: Rc::new(document), typed: None });
    }

    /// All typing up to the next text without an error is one step.
    pub(super) fn type_text(&mut self, text: String) {
        let Some(document) = self.current().cloned() else { return };
        let earlier = self.done.pop_if(|version| version.typed.is_some());
        let fault = earlier.and_then(|version| version.typed?.fault);
        if text != document.text {
            self.push(Version {
                document,
                typed: Some(Typed { text: text.into(), fault, is_read: false }),
            });
        } else if self.current() != Some(&document) {
            self.push(Version { document, typed: None });
        }
    }

    pub(super) fn settle_text(&mut self, result: Result<Content, Fault>) {
        let Some(Version { document, typed: slot @ Some(_) }) = self.done.last_mut() else {
            return;
        };
        match (result, slot.as_mut()) {
            (Err(fault), Some(typed)) => (typed.fault, typed.is_read) = (Some(fault), true),
            (Ok(content), _) => {
                (*document, *slot) = (Rc::new(document.with_content(content)), None)
            }
            _ => {}
        }
    }

    pub(super) fn revert_text(&mut self) {
        if let Some(document) = self.typed().and(self.current()).cloned() {
            self.push(Version { document, typed: None });
        }
    }

    fn push(&mut self, version: Version) {
        let mut bytes = 0;
        let too_old = self.done.iter().rposition(|older| {
            bytes += older.document.text.len();
            bytes > HISTORY_BYTES
        });
        self.done.drain(..too_old.unwrap_or(0));
        self.done.push(version);
        self.undone.clear();
    }

    pub(super) fn undo(&mut self) -> bool {
        let possible = self.can_undo();
        self.undone.extend(self.done.pop_if(|_| possible));
        possible
    }

    pub(super) fn redo(&mut self) -> bool {
        let possible = self.can_redo();
        self.done.extend(self.undone.pop());
        possible
    }
}
