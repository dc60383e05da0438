//! What is on screen, in the forms that outlast the page: a link and a draft.

use std::hash::BuildHasher;
use std::rc::Rc;

use dpop_formats::{Draft, Entry, Link, Mode};
use dpop_tutor::{count, group_digits};

use super::State;
use crate::document::Document;

/// The content of a link, before the work of compressing it.
#[derive(Clone, PartialEq)]
pub(crate) struct Shareable {
    pub document: Rc<Document>,
    /// All but the instance.
    view: Link,
}

impl Shareable {
    /// The link to it in the page at `page`, or why there is none that a browser would open.
    pub(crate) fn link(&self, page: &str) -> Result<String, String> {
        let mut link = self.view.clone();
        link.lp.clone_from(&self.document.text);
        // Explore should show a learner the start of the run that the questions are about.
        if link.mode == Mode::Practise {
            link.options = crate::practise::shared_options(&link.options);
            link.step = None;
            link.agent = None;
            link.row = None;
            link.attempt = None;
        }
        let fragment = link.encode().map_err(|error| format!("No link can be made: {error}."))?;
        match page.len() + fragment.len() {
            ..=Link::MAX_LENGTH => Ok(format!("{page}{fragment}")),
            length => Err(format!(
                "The link would have {} characters, and not every browser opens one of over 2 MB. \
                 The file holds the instance, without the options, the step or the exercise's settings.",
                group_digits(length)
            )),
        }
    }
}

/// What is on screen, with whatever has been typed and not finished.
#[derive(Clone)]
pub(crate) struct SavedView {
    content: Shareable,
    /// The text, if the drawing has not taken it up.
    typed: Option<Rc<str>>,
    rules: Vec<(String, String)>,
    entries: Vec<Entry>,
}

impl State {
    /// `None` if there is no instance yet.
    pub(crate) fn saved_view(&self) -> Option<SavedView> {
        // The start of a run needs no mention.
        let is_at_start = self.explore.cursor.step == 0 && self.explore.run().is_some();
        let view = Link {
            lp: String::new(),
            options: self.explore.options.clone(),
            mode: self.mode,
            step: if is_at_start { None } else { self.explore.step_key() },
            agent: self.explore.agent_name(),
            row: self.explore.picked_row(),
            layout: self.explore.framing.layout,
            board: self.explore.shows_board,
            attempt: self.explore.trial.own_attempt().cloned(),
            compare: if self.mode == Mode::Compare { self.compare.clone() } else { None },
            practise: if self.mode == Mode::Practise { self.practise.clone() } else { None },
        };
        let (rules, entries) = self.draw.unfinished();
        Some(SavedView {
            content: Shareable { document: self.document()?.clone(), view },
            typed: self.draw.history.typed().map(|typed| typed.text.clone()),
            rules,
            entries,
        })
    }

    /// What a link to the screen would hold. `None` if there is nothing to solve.
    pub(crate) fn shareable(&self) -> Option<Shareable> {
        self.saved_view()?.shareable().cloned()
    }
}

impl SavedView {
    pub(crate) fn shareable(&self) -> Option<&Shareable> {
        if self.content.document.is_blank() { None } else { Some(&self.content) }
    }

    pub(crate) fn lineage(&self) -> usize {
        self.content.document.lineage
    }

    pub(crate) fn size(&self) -> usize {
        self.content.document.text.len() + self.typed.as_ref().map_or(0, |text| text.len())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.shareable().is_none() && self.typed.is_none()
    }

    pub(crate) fn is_touched(&self) -> bool {
        let has_unfinished =
            self.typed.is_some() || !self.rules.is_empty() || !self.entries.is_empty();
        !self.is_empty() && (self.content.document.edited || has_unfinished)
    }

    /// Differs if the work does, and not if only the view does.
    pub(crate) fn fingerprint(&self) -> u64 {
        rustc_hash::FxBuildHasher.hash_one((
            &self.content.document.text,
            &self.typed,
            &self.rules,
            &self.entries,
        ))
    }

    /// A link without an instance.
    pub(crate) fn view(&self) -> String {
        self.content.view.encode().unwrap_or_default()
    }

    /// `now` is in milliseconds since 1970.
    pub(crate) fn draft(&self, now: f64) -> Draft {
        let document = &self.content.document;
        let mut draft = Draft::new(document.name.clone(), document.text.clone());
        draft.typed = self.typed.as_deref().map(str::to_owned);
        draft.rules = self.rules.clone();
        draft.entries.clone_from(&self.entries);
        draft.saved = (now / 1000.0) as u64;
        // Only Draw has read the instance, and only Draw can have changed it.
        if let Some(instance) = document.instance_if_read() {
            let title = instance.title.as_deref().unwrap_or(&document.name);
            let agents = count(instance.agents.len(), "agent");
            let constraints = count(instance.constraints.len(), "constraint");
            draft.title = format!("{title} ({agents}, {constraints})");
        }
        draft
    }
}
