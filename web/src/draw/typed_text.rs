//! What is typed in the `.lp` text. It becomes the document once the worker has read it without an error.

use std::rc::Rc;

use dpop_engine::{Content, Fault};
use dpop_model::Succession;

use super::history::{Typed, Version};
use super::state::{Remark, State};

const TEXT_DEED: &str = "the typing in the text";

impl State {
    /// All typing up to the next text without an error is one step.
    pub(super) fn type_text(&mut self, text: String) {
        let Some(mut next) = self.history.version().cloned() else { return };
        let earlier = next.typed.take();
        if text != next.document.text {
            let fault = earlier.as_ref().and_then(|typed| typed.fault.clone());
            next.typed = Some(Typed { text: text.into(), fault, is_read: false });
        }
        if earlier.is_some() {
            self.history.record_more(next, TEXT_DEED.to_owned());
        } else if next.typed.is_some() {
            self.history.record(next, TEXT_DEED.to_owned());
        }
    }

    pub(super) fn revert_text(&mut self) {
        if let Some(now) = self.history.version().filter(|now| now.typed.is_some()) {
            let next = Version { typed: None, ..now.clone() };
            self.history.record(next, "the reverting of the text".to_owned());
        }
    }

    /// Does nothing if `text` is no longer the one in the box.
    pub(crate) fn text_was_read(&mut self, text: &Rc<str>, result: Result<Content, Fault>) {
        if self.history.unread().as_ref() != Some(text) {
            return;
        }
        let Some(mut next) = self.history.version().cloned() else { return };
        let before = next.document.clone();
        match result {
            Err(fault) => {
                next.typed = Some(Typed { text: text.clone(), fault: Some(fault), is_read: true })
            }
            Ok(content) => {
                next.typed = None;
                next.document = Rc::new(before.with_content(content));
                // A text that is too large for Draw has no parts that could be followed.
                let old = before.instance().cloned().unwrap_or_default();
                let new = next.document.instance().cloned().unwrap_or_default();
                let mut losses = Vec::new();
                // Settings that came with a text that could not be read are about this very text.
                if !old.agents.is_empty()
                    && let Some(loss) = self.carry(&mut next, &Succession::new(&old, &new))
                {
                    losses.push(loss);
                }
                self.editing.remark = Remark::of_losses(losses);
            }
        }
        if let Some(now) = self.history.version_mut() {
            *now = next;
        }
        self.follow(Some(before));
        self.close_stale_rule();
    }
}
