//! All that the Generate dialog knows, and the one function that changes it.

use dpop_engine::{Input, Job, JobReply};
use dpop_formats::{Link, Mode, read_settings, write_settings};
use dpop_model::generate::Parameter;
use dpop_model::{Comparison, Options};
use dpop_solver::{forget_names, forget_start};

use super::form::GeneratorForm;
use crate::widgets::form::number;

pub(crate) enum Action {
    /// Chooses a generator by its position in `Generator::ALL`.
    SetKind(usize),
    TypeParameter(Parameter, String),
    TypeSeed(String),
    /// Asks for the instance, which is to be shown as this link says.
    Submit(Link),
    Reply(JobReply),
    /// With what to tell the user.
    WorkerDied(String),
}

/// What the dialog must do to the worker and the browser.
#[derive(Debug)]
pub(super) enum Command {
    StartJob(Box<Job>),
    EndJob,
    /// Closes the dialog and opens the instance, unless the user has closed it meanwhile.
    Deliver(Input),
}

pub(super) struct State {
    pub form: GeneratorForm,
    pub seed: String,
    pub error: Option<String>,
    pub is_generating: bool,
}

impl State {
    pub(super) fn new() -> Self {
        Self {
            form: GeneratorForm::of_kind(0),
            seed: "1".to_owned(),
            error: None,
            is_generating: false,
        }
    }

    pub(super) fn update(&mut self, action: Action) -> Vec<Command> {
        let mut commands = Vec::new();
        // Each action either ends the job or makes its instance the wrong one.
        if self.is_generating {
            self.is_generating = false;
            commands.push(Command::EndJob);
        }
        self.error = None;
        match action {
            Action::SetKind(kind) => self.form = GeneratorForm::of_kind(kind),
            Action::TypeParameter(parameter, text) => self.form.set(parameter, text),
            Action::TypeSeed(text) => self.seed = text,
            Action::Submit(view) => match self.job(view) {
                Ok(job) => {
                    self.is_generating = true;
                    commands.push(Command::StartJob(Box::new(job)));
                }
                Err(error) => self.error = Some(error),
            },
            Action::Reply(JobReply::Generated(input)) => commands.push(Command::Deliver(input)),
            Action::Reply(JobReply::Refused(error)) | Action::WorkerDied(error) => {
                self.error = Some(error);
            }
            // The other replies answer other jobs.
            Action::Reply(_) => {}
        }
        commands
    }

    fn job(&self, view: Link) -> Result<Job, String> {
        let generator = self.form.read()?;
        let seed = number("Seed", &self.seed)?;
        Ok(Job::Generate(generator, seed, view))
    }
}

/// A new instance opens in the same mode, with all settings that do not name the old one's parts.
pub(crate) fn view_of_new(mode: Mode, options: &Options, compare: Option<&str>) -> Link {
    let mut view = Link { mode, options: options.clone(), ..Link::default() };
    forget_names(&mut view.options);
    if mode == Mode::Compare {
        let mut comparison: Comparison =
            compare.and_then(|settings| read_settings(settings).ok()).unwrap_or_default();
        // A sweep would hide the instance.
        comparison.sweep = None;
        for parameters in comparison.parameters.values_mut() {
            forget_start(parameters);
        }
        view.compare = Some(write_settings(&comparison));
    }
    view
}
