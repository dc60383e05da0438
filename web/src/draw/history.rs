//! The versions that Undo and Redo move between. Opening an instance is a step like any edit. So are
//! typing something that is refused, and changing how the instance is solved.

use std::rc::Rc;

use dpop_engine::Fault;
use dpop_formats::Entry;
use dpop_model::{Options, Parameters};

use crate::document::Document;

/// Older versions are forgotten once the newer ones hold this many bytes of text.
const HISTORY_BYTES: usize = 32 << 20;

/// A text that differs from its document's, because it has an error or is still to be read.
#[derive(Clone)]
pub(crate) struct Typed {
    pub text: Rc<str>,
    /// The error of this text if `is_read`, and of an earlier one if not.
    pub fault: Option<Fault>,
    pub is_read: bool,
}

/// A document, with all that was typed in it or names its parts.
#[derive(Clone)]
pub(crate) struct Version {
    pub document: Rc<Document>,
    pub typed: Option<Typed>,
    /// What boxes show in place of what is in force.
    pub entries: Vec<Entry>,
    /// Rules that were typed for a constraint before the user went back to its table.
    pub rules_set_aside: Vec<Entry>,
    pub options: Options,
    /// The parameters of the algorithms that were chosen earlier, in case one is chosen again.
    pub shelved: Parameters,
}

struct Step {
    version: Version,
    /// What led to it, such as "the removal of a2".
    deed: String,
}

#[derive(Default)]
pub(crate) struct History {
    /// The last is the current one.
    done: Vec<Step>,
    undone: Vec<Step>,
    opened: usize,
}

impl History {
    pub(crate) fn version(&self) -> Option<&Version> {
        Some(&self.done.last()?.version)
    }

    /// For a change that is no step of its own.
    pub(super) fn version_mut(&mut self) -> Option<&mut Version> {
        Some(&mut self.done.last_mut()?.version)
    }

    pub(crate) fn current(&self) -> Option<&Rc<Document>> {
        Some(&self.version()?.document)
    }

    pub(crate) fn typed(&self) -> Option<&Typed> {
        self.version()?.typed.as_ref()
    }

    pub(crate) fn unread(&self) -> Option<Rc<str>> {
        self.typed().filter(|typed| !typed.is_read).map(|typed| typed.text.clone())
    }

    /// The deed that Undo would take back.
    pub(crate) fn undoable(&self) -> Option<&str> {
        // Nothing comes before the first step.
        Some(&self.done.get(1..)?.last()?.deed)
    }

    /// The deed that Redo would do again.
    pub(crate) fn redoable(&self) -> Option<&str> {
        Some(&self.undone.last()?.deed)
    }

    pub(super) fn open(&mut self, mut document: Document, options: Options) {
        self.opened += 1;
        document.lineage = self.opened;
        let deed = format!("the opening of {}", document.name);
        let version = Version {
            document: Rc::new(document),
            typed: None,
            entries: Vec::new(),
            rules_set_aside: Vec::new(),
            options,
            shelved: Parameters::new(),
        };
        self.record(version, deed);
    }

    pub(crate) fn record(&mut self, version: Version, deed: String) {
        let forgotten = self.count_too_old(&version.document);
        self.done.drain(..forgotten);
        self.done.push(Step { version, deed });
        self.undone.clear();
    }

    /// How many of the oldest steps there is no room for, once `newest` is recorded.
    fn count_too_old(&self, newest: &Rc<Document>) -> usize {
        let mut bytes = 0;
        let mut newer = newest;
        for (index, step) in self.done.iter().enumerate().rev() {
            let document = &step.version.document;
            // Steps that left the document as it was share its text.
            if document != newer {
                bytes += document.text.len();
            }
            if bytes > HISTORY_BYTES {
                return index;
            }
            newer = document;
        }
        0
    }

    /// Like [`History::record`], but it takes the place of the latest step if that is the same deed.
    pub(crate) fn record_more(&mut self, version: Version, deed: String) {
        if self.undoable() == Some(&deed) {
            self.done.pop();
        }
        self.record(version, deed);
    }

    pub(super) fn undo(&mut self) {
        if self.undoable().is_some()
            && let Some(step) = self.done.pop()
        {
            self.undone.push(step);
        }
    }

    pub(super) fn redo(&mut self) {
        if let Some(step) = self.undone.pop() {
            self.done.push(step);
        }
    }
}
