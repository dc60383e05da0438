//! An instance on the page: its text, and what Draw makes of that.

use std::cell::OnceCell;
use std::rc::Rc;

use dpop_asp::Clock;
use dpop_engine::Content;
use dpop_formats::{read_blank, read_plain, revise_lp, write_lp};
use dpop_model::Instance;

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
    /// The warnings that reading a typed text gave.
    pub warnings: String,
}

impl Document {
    pub(crate) fn new(name: String, content: Content) -> Self {
        Self {
            name,
            text: content.text,
            editable: content.editable,
            instance: OnceCell::new(),
            lineage: 0,
            edited: false,
            warnings: content.warnings,
        }
    }

    /// A drawing without agents. Its `text` may have a title or an objective already.
    pub(crate) fn blank(name: String, text: Option<String>) -> Self {
        let instance = text.as_deref().and_then(read_blank).unwrap_or_default();
        let content = only_text(text.unwrap_or_else(|| write_lp(&instance)));
        Self { instance: Some(Rc::new(instance)).into(), edited: true, ..Self::new(name, content) }
    }

    /// What Draw edits, with every agent placed. `None` if it is too large for that.
    pub(crate) fn instance(&self) -> Option<&Rc<Instance>> {
        self.instance.get_or_init(|| self.read_instance()).as_ref()
    }

    fn read_instance(&self) -> Option<Rc<Instance>> {
        let text = self.editable.as_ref()?;
        let instance = read_plain(text, None).ok()?;
        Some(Rc::new(instance))
    }

    pub(crate) fn instance_if_read(&self) -> Option<&Rc<Instance>> {
        self.instance.get()?.as_ref()
    }

    /// The next version, after its text was typed.
    pub(crate) fn with_content(&self, content: Content) -> Self {
        Self { lineage: self.lineage, edited: true, ..Self::new(self.name.clone(), content) }
    }

    /// The next version, after an edit of the drawing.
    pub(crate) fn with_instance(&self, instance: Instance, clock: &Clock) -> Self {
        let text = match self.instance() {
            Some(before) => revise_lp(&self.text, before, &instance, clock),
            None => write_lp(&instance),
        };
        let content = only_text(text);
        Self { instance: Some(Rc::new(instance)).into(), ..self.with_content(content) }
    }

    /// Whether `other` is a version of it whose variables, in order, have the same values.
    pub(crate) fn has_domains_of(&self, other: &Self) -> bool {
        if self.lineage != other.lineage {
            return false;
        }
        let (Some(ours), Some(theirs)) = (self.instance(), other.instance()) else { return false };
        let our_domains = ours.variables.iter().map(|variable| &variable.domain);
        let their_domains = theirs.variables.iter().map(|variable| &variable.domain);
        our_domains.eq(their_domains)
    }

    /// Whether there is nothing to solve.
    pub(crate) fn is_blank(&self) -> bool {
        self.edited && self.instance().is_some_and(|instance| instance.agents.is_empty())
    }
}

fn only_text(text: String) -> Content {
    Content { text, ..Content::default() }
}

/// A document never changes, so two are the same only if they are one.
impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
