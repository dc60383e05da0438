//! The open instance, and the ones before it.

use std::cell::OnceCell;
use std::rc::Rc;

use dpop_formats::{Link, LinkError, Mode, read_text, write_lp};
use dpop_model::{Instance, Options};

use crate::examples::EXAMPLES;
use crate::wire::{File, Input};

/// Older versions are forgotten once the newer ones hold this many bytes of text.
const HISTORY_BYTES: usize = 32 << 20;

pub(crate) struct Document {
    /// A file name that ends in `.lp`.
    pub name: String,
    /// What is solved, saved and shared.
    pub text: String,
    /// The text that Draw starts from, unless it is too large, and what that reads as.
    editable: Option<String>,
    instance: OnceCell<Option<Rc<Instance>>>,
    /// The same for all versions that were edited from one opened instance.
    pub lineage: usize,
    pub edited: bool,
}

impl Document {
    pub(super) fn new(name: String, text: String, editable: Option<String>) -> Self {
        Self { name, text, editable, instance: OnceCell::new(), lineage: 0, edited: false }
    }

    pub(super) fn blank() -> Self {
        Self::new("drawing.lp".to_owned(), String::new(), None).with_instance(Instance::default())
    }

    /// What Draw edits, with every agent placed. `None` if it is too large for that.
    pub(crate) fn instance(&self) -> Option<&Rc<Instance>> {
        let read = || Some(Rc::new(read_text(&self.name, self.editable.as_ref()?).ok()?.instance));
        self.instance.get_or_init(read).as_ref()
    }

    /// The input that opens one of the examples.
    pub(crate) fn example(index: usize) -> Input {
        let example = &EXAMPLES[index];
        Input::Files(vec![File { name: example.file.to_owned(), bytes: example.text.into() }])
    }

    pub(super) fn with_instance(&self, instance: Instance) -> Self {
        Self {
            name: self.name.clone(),
            text: write_lp(&instance),
            editable: None,
            instance: Some(Rc::new(instance)).into(),
            lineage: self.lineage,
            edited: true,
        }
    }

    /// Whether there is nothing to solve.
    pub(crate) fn is_blank(&self) -> bool {
        self.edited && self.instance().is_some_and(|instance| instance.agents.is_empty())
    }
}

/// A document never changes, so two are the same only if they are one.
impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// The content of a link, before the work of compressing it.
#[derive(Clone, PartialEq)]
pub(crate) struct Shareable {
    pub document: Rc<Document>,
    pub(super) options: Options,
    pub(super) mode: Mode,
    pub(super) step: Option<String>,
}

impl Shareable {
    /// The link from `#` on.
    pub(crate) fn fragment(&self) -> Result<String, LinkError> {
        let mut link = Link::new(self.document.text.clone());
        (link.options, link.mode, link.step) = (self.options.clone(), self.mode, self.step.clone());
        link.encode()
    }
}

/// Opening an instance is a step like any edit, so Undo brings back what was there before.
#[derive(Default)]
pub(crate) struct History {
    /// The last is the current one.
    done: Vec<Rc<Document>>,
    undone: Vec<Rc<Document>>,
    opened: usize,
}

impl History {
    pub(crate) fn current(&self) -> Option<&Rc<Document>> {
        self.done.last()
    }

    pub(crate) fn can_undo(&self) -> bool {
        self.done.len() > 1
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    pub(super) fn open(&mut self, document: Document) {
        self.opened += 1;
        self.record(Document { lineage: self.opened, ..document });
    }

    pub(super) fn record(&mut self, document: Document) {
        let mut bytes = 0;
        let too_old = self.done.iter().rposition(|older| {
            bytes += older.text.len();
            bytes > HISTORY_BYTES
        });
        self.done.drain(..too_old.unwrap_or(0));
        self.done.push(Rc::new(document));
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
