//! All that the scratchpad knows, and the one function that changes it.

use std::rc::Rc;

use dpop_engine::{Evaluation, Fault, Job, JobReply};

use super::action::{Action, Command};
use super::sheet::Sheet;
use super::shelf::Kept;
use crate::workspace::Navigation;

#[derive(Default)]
pub(super) struct State {
    /// `None` until a program has been opened.
    pub sheet: Option<Sheet>,
    /// The sheets that were replaced as a whole, the latest last.
    replaced: Vec<Sheet>,
    /// Whether the latest change was such a replacement.
    pub is_just_replaced: bool,
    /// Whether the storage has refused the latest change.
    pub is_storage_full: bool,
    /// The kept programs, while they are shown in place of the answer sets.
    pub listed: Option<Vec<Kept>>,
    /// The text that was last run.
    last_run: Rc<str>,
    /// What came of the last run that ended.
    pub evaluation: Evaluation,
    pub is_running: bool,
    commands: Vec<Command>,
}

impl State {
    pub(super) fn update(&mut self, action: Action) -> Vec<Command> {
        match action {
            Action::Open { name, original, latest } => {
                self.open(Sheet::open(name, &original, latest));
            }
            Action::Type(text) => self.type_text(&text),
            Action::StartAgain => {
                if let Some(sheet) = &self.sheet {
                    self.replace(sheet.started_again());
                    self.run();
                }
            }
            Action::Undo => {
                self.undo();
                self.run();
            }
            Action::Run => self.run(),
            Action::Stop => {
                self.drop_run();
                self.evaluation.verdict = "Stopped.".to_owned();
            }
            Action::Download => {
                if let Some(sheet) = &self.sheet {
                    let save = Navigation::Save(sheet.name.clone(), sheet.text.to_string());
                    self.commands.push(Command::Navigate(save));
                }
            }
            Action::ToggleList if self.listed.is_some() => self.listed = None,
            Action::ToggleList => self.commands.push(Command::List),
            Action::Listed(programs) => self.listed = Some(programs),
            Action::Choose(kept) => self.commands.push(Command::Reread(kept)),
            Action::Take(kept) => {
                if let Some(sheet) = &self.sheet {
                    self.replace(sheet.replaced_by(kept));
                    self.run();
                }
            }
            Action::Stored(Some(kept)) => {
                self.is_storage_full = false;
                if let Some(sheet) = &mut self.sheet {
                    sheet.kept = Some(kept);
                }
            }
            Action::Stored(None) => self.is_storage_full = true,
            Action::Reply(JobReply::Evaluated(evaluation)) => {
                self.evaluation = evaluation;
                self.is_running = false;
            }
            Action::Reply(JobReply::Refused(error)) | Action::WorkerDied(error) => {
                self.drop_run();
                self.evaluation.fault = Some(Fault::from(error));
            }
            // The other replies answer other jobs.
            Action::Reply(_) => {}
        }
        std::mem::take(&mut self.commands)
    }

    pub(super) fn can_undo(&self) -> bool {
        !self.replaced.is_empty()
    }

    /// How the run stands, in words.
    pub(super) fn status(&self) -> String {
        let Evaluation { verdict, fault, .. } = &self.evaluation;
        if self.is_running {
            "Running…".to_owned()
        } else if self.is_as_last_run() || (verdict.is_empty() && fault.is_none()) {
            verdict.clone()
        } else {
            format!("{verdict} The program has changed since.")
        }
    }

    /// The bytes that have an error, for as long as the text is the one in which it was found.
    pub(super) fn place_of_fault(&self) -> Option<(usize, usize)> {
        if self.is_running || !self.is_as_last_run() {
            return None;
        }
        self.evaluation.fault.as_ref()?.place
    }

    fn is_as_last_run(&self) -> bool {
        self.sheet.as_ref().is_some_and(|sheet| sheet.text == self.last_run)
    }

    fn open(&mut self, sheet: Sheet) {
        self.sheet = Some(sheet);
        self.replaced.clear();
        self.is_just_replaced = false;
        self.is_storage_full = false;
        self.evaluation = Evaluation::default();
        self.run();
    }

    fn type_text(&mut self, text: &str) {
        let Some(sheet) = &mut self.sheet else { return };
        // Deleting everything is as much of a loss as Clear.
        if text.trim().is_empty() && !sheet.is_blank() {
            let emptied = sheet.fresh_with(text);
            return self.replace(emptied);
        }
        sheet.text = text.into();
        self.is_just_replaced = false;
        self.keep();
    }

    fn replace(&mut self, sheet: Sheet) {
        if let Some(earlier) = self.sheet.replace(sheet) {
            self.replaced.push(earlier);
        }
        self.is_just_replaced = true;
        self.keep();
    }

    fn undo(&mut self) {
        let Some(earlier) = self.replaced.pop() else { return };
        // The note that the user had started again would otherwise be what the next visit opens.
        if let Some(undone) = self.sheet.replace(earlier)
            && let Some(note) = undone.kept
            && note.is_unchanged()
        {
            self.commands.push(Command::Withdraw(note));
        }
        self.is_just_replaced = false;
        self.keep();
    }

    fn keep(&mut self) {
        if let Some(sheet) = &self.sheet {
            self.commands.push(Command::Keep(sheet.revision()));
        }
    }

    fn run(&mut self) {
        let Some(sheet) = &self.sheet else { return };
        self.listed = None;
        if sheet.is_blank() {
            return self.drop_run();
        }
        // A busy worker would first finish the earlier program, which may take long.
        if self.is_running {
            self.commands.push(Command::EndWorker);
        }
        let job = Job::Evaluate(sheet.name.clone(), sheet.text.to_string());
        self.commands.push(Command::Send(Box::new(job)));
        self.last_run = sheet.text.clone();
        self.is_running = true;
    }

    /// Ends the worker, and forgets what it has found.
    fn drop_run(&mut self) {
        self.commands.push(Command::EndWorker);
        self.is_running = false;
        self.evaluation = Evaluation::default();
    }
}
