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
    /// With the file's name and text. Unless it `is_certain`, the file may have arrived.
    Download {
        name: String,
        text: Option<Rc<str>>,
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
        let left_out = self.draw.left_out();
        left_out.map_or(String::new(), |it| format!("{}\n{}", it.heading("file"), it.details))
    }

    pub(super) fn downloaded(&mut self, Download { name, text, warnings, outcome }: Download) {
        if outcome == Outcome::Failed {
            return self.notice = Notice::error("Not saved.", "The browser refused the download.");
        }
        let title = outcome.describe(&name);
        // A doubt is explained once, because the user then knows whether files arrive.
        let is_certain = outcome == Outcome::Blocked;
        let explains = is_certain
            || (outcome == Outcome::Unknown && !std::mem::replace(&mut self.has_doubted, true));
        self.notice =
            Notice::warning(&title, warnings).or(Notice::done(&title).filter(|_| !explains));
        if explains {
            let obstacle = Obstacle::Download { name, text, is_certain };
            self.queue.commands.push(Command::OpenDialog(Dialog::Obstacle(obstacle)));
        }
    }
}
