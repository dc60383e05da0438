//! What the dialog for setting homework knows, from its opening until the link is made.

use std::rc::Rc;

use dpop_engine::{Assignment, HomeworkJob, HomeworkReply};
use dpop_homework::{Homework, Problem};

use super::plan::Plan;
use crate::browser::download::Outcome;
use crate::homework::worker::Answer;

const NO_STORAGE: &str = "The browser's storage is full or blocked, so it cannot set these aside.";

pub(crate) enum Action {
    /// Opens the dialog, with the name of the open instance and the exercise on it.
    Open(String, Rc<Assignment>),
    /// The plan that was set aside, if there is one.
    Loaded(Option<Plan>),
    TypeTitle(String),
    AllowHints(bool),
    AskForFacts(bool),
    /// Removes the problem at this position.
    Remove(usize),
    /// Sets the plan aside, so that the lecturer can open another instance.
    AddAnother,
    /// Whether there was room to set it aside.
    SetAside(bool),
    Make,
    Answer(Answer),
    /// Saves this address as a file.
    SaveLink(String),
    /// What has become of the file that has this name.
    Downloaded(String, Outcome),
}

pub(super) enum Command {
    /// Reads the plan that was set aside, for [`Action::Loaded`].
    Load,
    Store(Plan),
    /// Stores the plan, and answers with [`Action::SetAside`].
    SetAside(Plan),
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
    /// The open exercise after the name of its instance, until the plan that it joins is loaded.
    joining: Option<(String, Problem)>,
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
                let problem = Problem::new(text, options, exercise);
                *self = Self { joining: Some((name, problem)), ..Self::default() };
                commands.push(Command::EndWorker);
                commands.push(Command::Load);
            }
            Action::Loaded(plan) => {
                self.plan = plan.unwrap_or_default();
                if let Some((name, problem)) = self.joining.take() {
                    self.plan.add(name, problem);
                }
                commands.push(Command::ShowDialog);
            }
            Action::TypeTitle(title) => self.plan.title = title,
            Action::AllowHints(are_allowed) => self.plan.forbids_hints = !are_allowed,
            Action::AskForFacts(are_asked) => self.plan.set_facts(are_asked),
            Action::Remove(position) => {
                self.plan.problems.remove(position);
                commands.push(Command::Store(self.plan.clone()));
            }
            Action::AddAnother => commands.push(Command::SetAside(self.plan.clone())),
            Action::SetAside(true) => commands.push(Command::CloseDialog),
            Action::SetAside(false) => self.made = Some(Err(NO_STORAGE.to_owned())),
            Action::Make => commands.push(Command::Send(Box::new(self.plan.job()))),
            Action::Answer(Ok(HomeworkReply::Set(homework))) => {
                let homework = Rc::new(homework);
                commands.push(Command::Remember(homework.clone()));
                // The next assignment starts from nothing.
                commands.push(Command::Store(Plan::default()));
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
