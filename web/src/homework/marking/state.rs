//! Which hand-ins are being marked, which of those in conflict count, and whether that is saved.

use std::collections::BTreeSet;
use std::rc::Rc;

use dpop_engine::{File, HomeworkJob, HomeworkReply};
use dpop_homework::{Class, Homework, Roster};

use crate::browser::download::Outcome;
use crate::homework::action::Command;
use crate::homework::worker::Answer;

pub(crate) enum Action {
    /// Has the hand-in in this file count, and not its rivals.
    Choose(String),
    /// Takes back the choice in the conflict that this file is in.
    KeepAll(String),
    Save,
    /// Stays with the marks, after the page has asked whether to drop them.
    Stay,
}

pub(in crate::homework) struct State {
    pub homework: Rc<Homework>,
    /// The hand-ins so far.
    pub files: Vec<File>,
    /// `None` while the worker is at them.
    class: Option<Result<Class, String>>,
    chosen: BTreeSet<String>,
    /// What became of the CSV, if it was saved as it is now.
    saved: Option<Outcome>,
    /// Whether the lecturer is being asked what to do with marks that are not saved.
    pub is_asking: bool,
}

const CSV: &str = "marks.csv";

impl State {
    pub(in crate::homework) fn new(homework: Rc<Homework>) -> Self {
        Self {
            homework,
            files: Vec::new(),
            class: None,
            chosen: BTreeSet::new(),
            saved: None,
            is_asking: false,
        }
    }

    /// Marks `files` along with those before them.
    pub(in crate::homework) fn add(&mut self, mut files: Vec<File>) -> Vec<Command> {
        files.retain(|file| !self.files.contains(file));
        if files.is_empty() {
            return Vec::new();
        }
        self.files.extend(files);
        self.class = None;
        self.saved = None;
        let job = HomeworkJob::Mark(Homework::clone(&self.homework), self.files.clone());
        vec![
            Command::EndWorkers,
            Command::Remember(self.homework.clone()),
            Command::Send(Box::new(job)),
        ]
    }

    pub(in crate::homework) fn update(&mut self, action: Action) -> Vec<Command> {
        match action {
            Action::Choose(file) => {
                self.reopen(&file);
                self.chosen.insert(file);
            }
            Action::KeepAll(file) => self.reopen(&file),
            Action::Save => return self.save(),
            Action::Stay => self.is_asking = false,
        }
        Vec::new()
    }

    pub(in crate::homework) fn take_answer(&mut self, answer: Answer) {
        match answer {
            Ok(HomeworkReply::Marked(class)) => self.class = Some(Ok(class)),
            Ok(_) => {}
            Err(error) => self.class = Some(Err(error)),
        }
    }

    pub(in crate::homework) fn take_download(&mut self, outcome: Outcome) {
        self.saved = Some(outcome);
        self.is_asking &= self.is_unsaved();
    }

    /// `None` while the worker is at the files.
    pub(in crate::homework) fn roster(&self) -> Option<Result<Roster, &String>> {
        Some(self.class.as_ref()?.as_ref().map(|class| class.roster(&self.chosen)))
    }

    /// Whether closing the page would lose marks.
    pub(in crate::homework) fn is_unsaved(&self) -> bool {
        let has_marks = match &self.class {
            Some(Ok(class)) => class.has_marks(),
            Some(Err(_)) => false,
            None => true,
        };
        has_marks && !matches!(self.saved, Some(Outcome::Saved | Outcome::Unknown))
    }

    pub(in crate::homework) fn describe_saving(&self) -> String {
        self.saved.map_or("Not saved yet.".to_owned(), |outcome| outcome.describe(CSV))
    }

    /// Forgets the choice between this `file` and its rivals.
    fn reopen(&mut self, file: &str) {
        let Some(Ok(roster)) = self.roster() else { return };
        for conflict in roster.conflicts {
            if conflict.rivals.iter().any(|rival| rival.file == file) {
                self.chosen.retain(|old| conflict.rivals.iter().all(|rival| rival.file != *old));
            }
        }
        self.saved = None;
    }

    fn save(&self) -> Vec<Command> {
        let Some(Ok(roster)) = self.roster() else { return Vec::new() };
        // The byte-order mark tells spreadsheets that it is UTF-8.
        vec![Command::Download(CSV.to_owned(), format!("\u{feff}{}", roster.csv()))]
    }
}
