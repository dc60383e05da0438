//! What the dialog for setting homework knows, from its opening until the link is made.
//!
//! Each change is made to the plan that is in the store, and is stored at once. So neither closing
//! the dialog nor a second tab loses any of it.

use std::rc::Rc;

use dpop_engine::{Assignment, HomeworkJob, HomeworkReply};
use dpop_homework::{Homework, Problem};

use super::plan::{Change, Plan};
use crate::browser::download::Outcome;
use crate::homework::worker::Answer;

pub(crate) enum Action {
    /// Opens the dialog, with the name of the open instance and the exercise on it.
    Open(String, Rc<Assignment>),
    Change(Change),
    /// The plan in the store, if there is one, and the change that waits for it.
    Loaded(Option<Plan>, Change),
    /// Whether there was room for the plan.
    Stored(bool),
    /// Closes the dialog, so that the lecturer can open another instance.
    AddAnother,
    Make,
    /// Shows the link of the assignment that was made last.
    ShowLast,
    Answer(Answer),
    /// Saves this address as a file.
    SaveLink(String),
    /// What has become of the file that has this name.
    Downloaded(String, Outcome),
}

pub(super) enum Command {
    /// Reads the plan, for [`Action::Loaded`].
    Load(Change),
    /// Stores the plan, and answers with [`Action::Stored`].
    Store(Plan),
    /// Notes that this assignment has been set in this browser.
    Remember(Rc<Homework>),
    /// Gives a job to the worker, which is started if there is none.
    Send(Box<HomeworkJob>),
    EndWorker,
    ShowDialog,
    CloseDialog,
    /// Saves a file with this name and text.
    Download(String, String),
}

#[derive(Default)]
pub(super) struct State {
    pub plan: Plan,
    /// Whether the store lacks the latest change.
    pub is_unstored: bool,
    /// The assignment, or why there is none. `None` until the lecturer has asked for it.
    pub made: Option<Result<Rc<Homework>, String>>,
    /// What has become of the saved link.
    pub status: String,
}

impl State {
    pub(super) fn update(&mut self, action: Action) -> Vec<Command> {
        let mut commands = Vec::new();
        match action {
            Action::Open(name, assignment) => {
                let Assignment { text, options, exercise } = Rc::unwrap_or_clone(assignment);
                self.made = None;
                self.status.clear();
                commands.push(Command::EndWorker);
                commands
                    .push(Command::Load(Change::Add(name, Problem::new(text, options, exercise))));
                commands.push(Command::ShowDialog);
            }
            Action::Change(change) => commands.push(Command::Load(change)),
            Action::Loaded(stored, change) => {
                if let Some(stored) = stored.filter(|_| !self.is_unstored) {
                    self.plan = stored;
                }
                self.plan.apply(change);
                commands.push(Command::Store(self.plan.clone()));
            }
            Action::Stored(had_room) => self.is_unstored = !had_room,
            Action::AddAnother => commands.push(Command::CloseDialog),
            Action::Make => {
                // A second press takes the place of the first.
                commands.push(Command::EndWorker);
                commands.push(Command::Send(Box::new(HomeworkJob::Set(self.plan.outline()))));
            }
            Action::ShowLast => {
                self.made =
                    self.plan.last_link.as_ref().map(|link| Homework::decode(link).map(Rc::new));
            }
            Action::Answer(Ok(HomeworkReply::Set(homework))) => {
                let homework = Rc::new(homework);
                commands.push(Command::Remember(homework.clone()));
                commands.push(Command::Load(Change::Finish(homework.encode().unwrap_or_default())));
                self.made = Some(Ok(homework));
            }
            Action::Answer(Ok(_)) => {}
            Action::Answer(Err(error)) => self.made = Some(Err(error)),
            Action::SaveLink(link) => {
                commands.push(Command::Download("homework.link".to_owned(), format!("{link}\n")));
            }
            Action::Downloaded(name, outcome) => self.status = outcome.describe(&name),
        }
        commands
    }
}
