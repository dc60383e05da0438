//! What the user is told of a file that was to be saved.

use std::rc::Rc;

use super::{Command, Dialog, Notice, State};
use crate::browser::download::Outcome;

/// A file that was handed to the browser.
pub(crate) struct Download {
    pub name: String,
    /// `None` for a picture.
    pub text: Option<Rc<str>>,
    pub warnings: String,
    pub outcome: Outcome,
}

/// What a frame around the page, or the length of a link, keeps the user from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Obstacle {
    Download {
        name: String,
        /// `None` for a picture.
        text: Option<Rc<str>>,
        /// If not, the file may have arrived after all.
        is_certain: bool,
    },
    Clipboard,
    Tab,
}

impl State {
    pub(super) fn save_document(&mut self) {
        let Some(now) = self.draw.history.version() else { return };
        let (text, warnings) = match &now.typed {
            Some(typed) if typed.is_read => {
                let words =
                    "The file has the text as it was typed, with its error, and not the drawing.";
                (typed.text.to_string(), words.to_owned())
            }
            Some(typed) => (typed.text.to_string(), String::new()),
            None => (now.document.text.clone(), self.what_a_file_lacks()),
        };
        self.queue.commands.push(Command::Save(now.document.name.clone(), text, warnings));
    }

    /// Empty if the instance is all that Draw shows.
    pub(crate) fn what_a_file_lacks(&self) -> String {
        match self.draw.left_out() {
            Some(left_out) => format!("{}\n{}", left_out.heading("file"), left_out.details),
            None => String::new(),
        }
    }

    pub(super) fn downloaded(&mut self, Download { name, text, warnings, outcome }: Download) {
        if outcome == Outcome::Failed {
            self.notice = Notice::error("Not saved.", "The browser refused the download.");
            return;
        }
        // A doubt is explained once, because the user then knows whether files arrive.
        let is_first_doubt = outcome == Outcome::Unknown && !self.has_doubted;
        self.has_doubted |= is_first_doubt;
        let is_certain = outcome == Outcome::Blocked;
        let explains = is_certain || is_first_doubt;

        let title = outcome.describe(&name);
        self.notice = Notice::warning(&title, warnings);
        if self.notice.is_none() && !explains {
            self.notice = Notice::done(&title);
        }
        if explains {
            let obstacle = Obstacle::Download { name, text, is_certain };
            self.queue.commands.push(Command::OpenDialog(Dialog::Obstacle(obstacle)));
        }
    }
}
