//! The lesson that is being taken, and the user's place in it.

use std::rc::Rc;

use dpop_engine::Tab;
use dpop_formats::{Link, Mode, write_settings};
use dpop_model::{Comparison, Options};
use dpop_tutor::lesson::{self, Page};

use super::file::File;

pub(super) struct Taken {
    pub file: Rc<File>,
    pub pages: Vec<Page>,
    /// The position of the page on screen.
    pub position: usize,
    /// What is typed or picked under that page's question.
    pub answer: String,
    /// Whether the answer was right, once it has been checked.
    pub verdict: Option<bool>,
}

impl Taken {
    pub(super) fn new(file: Rc<File>, pages: Vec<Page>, position: usize) -> Self {
        // The file may have had more pages when the position was stored.
        let position = position.min(pages.len() - 1);
        Self { file, pages, position, answer: String::new(), verdict: None }
    }

    pub(super) fn page(&self) -> &Page {
        &self.pages[self.position]
    }

    pub(super) fn has_next_page(&self) -> bool {
        self.position + 1 < self.pages.len()
    }

    /// The answer belongs to the page that is left, and goes with it.
    pub(super) fn turn_to(&mut self, position: usize) {
        self.position = position;
        self.answer.clear();
        self.verdict = None;
    }

    /// Whether the page at `position`, or any after it, asks something.
    pub(super) fn asks_from(&self, position: usize) -> bool {
        self.pages[position..].iter().any(|page| page.question.is_some())
    }

    /// Whether the page has no question left to be answered.
    pub(super) fn is_page_done(&self) -> bool {
        self.page().question.is_none() || self.verdict == Some(true)
    }

    /// Whether the page is about this instance under these options.
    pub(super) fn is_about(&self, text: &str, options: &Options) -> bool {
        let view = &self.page().view;
        // A page in Draw is there to be changed.
        view.mode == Mode::Draw || (view.lp == text && view.options == *options)
    }

    /// The position of the nearest page that is about the instance with this text.
    pub(super) fn nearest_about(&self, text: &str) -> Option<usize> {
        let about_it = (0..self.pages.len()).filter(|&other| self.pages[other].view.lp == text);
        about_it.min_by_key(|other| other.abs_diff(self.position))
    }

    /// What the rest of the screen is to show beside the page.
    pub(super) fn view(&self) -> Link {
        let mut view = self.page().view.clone();
        // The page's numbers are those of the usual comparison, whatever the user has ticked.
        if view.mode == Mode::Compare {
            view.compare = Some(write_settings(&Comparison::default()));
        }
        view
    }

    /// The inspector's tab for the page.
    pub(super) fn tab(&self) -> Tab {
        if self.page().constraints {
            return Tab::Constraints;
        }
        match self.page().tab {
            lesson::Tab::Table => Tab::Table,
            lesson::Tab::Program => Tab::Program,
            lesson::Tab::Knowledge => Tab::Knowledge,
            lesson::Tab::Messages => Tab::Messages,
        }
    }
}
