//! The steps from a click to a saved package: copy the site, pack it, and save the zip.

use std::rc::Rc;

use dpop_engine::{File, HomeworkJob, HomeworkReply};
use dpop_homework::Homework;

use crate::browser::download::Outcome;
use crate::homework::worker::Answer;

const NO_COPY: &str =
    "The page could not fetch its own files. Check the connection, reload it, and try again.";

pub(in crate::homework) enum Action {
    Pack(Rc<Homework>),
    /// The text of the page and its other files, or `None` if they could not be fetched.
    SiteCopied(Option<(String, Vec<File>)>),
    Answer(Answer),
    /// What has become of the file that has this name.
    Downloaded(String, Outcome),
}

#[derive(Debug)]
pub(super) enum Command {
    CopySite,
    /// Gives this job to a new worker, in place of any before it.
    Start(Box<HomeworkJob>),
    Download(File),
}

#[derive(Default)]
pub(super) struct State {
    /// The assignment that was last asked for.
    homework: Option<Rc<Homework>>,
    /// How far it has got.
    pub status: String,
}

impl State {
    pub(super) fn update(&mut self, action: Action) -> Vec<Command> {
        let mut commands = Vec::new();
        match action {
            Action::Pack(homework) => {
                self.homework = Some(homework);
                self.status = "Packing…".to_owned();
                commands.push(Command::CopySite);
            }
            Action::SiteCopied(Some((page, files))) => {
                if let Some(homework) = self.homework.as_deref() {
                    let job = HomeworkJob::Package(homework.clone(), page, files);
                    commands.push(Command::Start(Box::new(job)));
                }
            }
            Action::SiteCopied(None) => self.status = NO_COPY.to_owned(),
            Action::Answer(Ok(HomeworkReply::Packaged(zip))) => {
                commands.push(Command::Download(zip));
            }
            Action::Answer(Ok(_)) => {}
            Action::Answer(Err(error)) => self.status = error,
            Action::Downloaded(name, outcome) => self.status = outcome.describe(&name),
        }
        commands
    }
}
