//! All that Compare knows, and the one function that changes it.

use dpop_engine::{Job, JobReply, Plan, Results, Tab};
use dpop_formats::{Mode, read_settings, write_settings};
use dpop_model::{Algorithm, Comparison, Contender, Experiment};
use dpop_tutor::Measurement;

use super::action::{Action, Command, Shell, Subject};
use super::form::Form;
use crate::workspace::Navigation;

const UNREADABLE_LINK: &str =
    "The link's settings could not be read. It may need a newer DPOP Explorer.";

/// The form and the results of one [`Subject`].
pub(super) struct Side {
    pub form: Form,
    pub results: Option<Results>,
}

impl Side {
    fn new(comparison: &Comparison) -> Self {
        Self { form: Form::new(comparison), results: None }
    }
}

pub(super) struct State {
    pub shown: Side,
    /// The other subject's side, which keeps what was typed and found there.
    hidden: Side,
    pub error: Option<String>,
    /// Whether a worker is busy with the runs of the side that is shown.
    pub is_running: bool,
    shell: Shell,
    /// The settings that the page has, and then those that it has been told and may yet echo. Any
    /// others that it comes up with are from a link.
    told: Vec<String>,
    commands: Vec<Command>,
}

impl State {
    pub(super) fn new() -> Self {
        Self {
            shown: Side::new(&Comparison::default()),
            hidden: Side::new(&Experiment::ALL[0].comparison()),
            error: None,
            is_running: false,
            shell: Shell::default(),
            told: Vec::new(),
            commands: Vec::new(),
        }
    }

    pub(super) fn update(&mut self, action: Action) -> Vec<Command> {
        match action {
            Action::Follow(shell) => {
                self.shell = shell;
                self.follow_shell();
            }
            Action::Edit(edit) => {
                self.shown.form.apply(edit);
                self.error = None;
                self.tell_settings();
            }
            Action::TurnTo(subject) => {
                self.turn_to(subject);
                self.tell_settings();
                self.follow_shell();
            }
            Action::Run => self.run(),
            Action::Stop => self.stop(),
            Action::Resume => self.resume(),
            Action::Reply(JobReply::Measured(run)) => self.record(*run),
            Action::Reply(JobReply::Refused(error)) | Action::WorkerNotStarted(error) => {
                self.give_up(error);
            }
            Action::WorkerDied(cause) => self.skip_failed_run(cause),
            Action::Explore(contender, value) => self.explore(contender, value),
            Action::Generated(JobReply::Generated(input)) => {
                self.commands.push(Command::EndGenerating);
                self.navigate(Navigation::Open(input));
            }
            Action::Generated(JobReply::Refused(error)) | Action::GeneratorDied(error) => {
                self.commands.push(Command::EndGenerating);
                self.error = Some(error);
            }
            Action::Save(name, text) => self.navigate(Navigation::Save(name, text)),
            // The other replies answer other jobs.
            Action::Reply(_) | Action::Generated(_) => {}
        }
        std::mem::take(&mut self.commands)
    }

    /// Whether the results are of the settings and the instance as they stand.
    pub(super) fn is_current(&self) -> bool {
        let Some(results) = &self.shown.results else { return false };
        self.plan().is_ok_and(|plan| plan == results.plan)
    }

    /// How far the runs have got, in words.
    pub(super) fn progress(&self) -> String {
        let Some(results) = &self.shown.results else { return String::new() };
        let done = results.runs.len();
        let all = results.trials.len();
        let mut words = match results.pending() {
            Some(trial) if self.is_running => {
                format!("Run {} of {all}: {}", done + 1, trial.contender.title())
            }
            Some(_) => format!("Stopped after {done} of {all} runs."),
            None => format!("Finished: {}.", dpop_tutor::count(all, "run")),
        };
        if !self.is_running && !self.is_current() {
            words.push_str(" The settings have changed since.");
        }
        words
    }

    fn navigate(&mut self, navigation: Navigation) {
        self.commands.push(Command::Navigate(navigation));
    }

    fn turn_to(&mut self, subject: Subject) {
        if self.shown.form.subject != subject {
            std::mem::swap(&mut self.shown, &mut self.hidden);
            self.stop();
            self.error = None;
        }
    }

    /// Has the page keep the settings in its link, if they are valid.
    fn tell_settings(&mut self) {
        let Ok(comparison) = self.shown.form.read() else { return };
        let settings = write_settings(&comparison);
        self.told.push(settings.clone());
        self.navigate(Navigation::Settings(Mode::Compare, settings));
    }

    /// Runs a link's settings at once, and keeps the results for the open instance up to date.
    fn follow_shell(&mut self) {
        if !self.shell.is_shown {
            // Only a sweep goes on behind the other modes. "Go on" finishes the rest.
            if !self.shown.form.is_sweep() {
                self.stop();
            }
            return;
        }
        if let Some(settings) = self.shell.settings.clone() {
            let Some(echo) = self.told.iter().position(|told| *told == settings) else {
                return self.adopt(settings);
            };
            // The page echoes in order, so the earlier ones cannot come back.
            self.told.drain(..echo);
        }
        if !self.shown.form.is_sweep() && !self.has_results_for_shell() {
            self.run();
        }
    }

    /// Whether the results are for the page's instance, options and memory limit. The form may have
    /// changed since, as that waits for Run.
    fn has_results_for_shell(&self) -> bool {
        let Some(results) = &self.shown.results else { return false };
        let Ok(plan) = self.plan() else { return false };
        plan.instance == results.plan.instance
            && plan.options == results.plan.options
            && plan.memory == results.plan.memory
    }

    /// Fills the form with a link's settings, and runs them.
    fn adopt(&mut self, settings: String) {
        match read_settings::<Comparison>(&settings) {
            Ok(comparison) => {
                let form = Form::new(&comparison);
                self.turn_to(form.subject);
                self.shown.form = form;
                self.run();
            }
            Err(_) => self.error = Some(UNREADABLE_LINK.to_owned()),
        }
        self.told = vec![settings];
    }

    /// What Run would run, or the mistake in the form.
    fn plan(&self) -> Result<Plan, String> {
        let comparison = self.shown.form.read()?;
        // Which algorithm Explore has does not matter here.
        let options = comparison.options(Contender::of(Algorithm::AspDpop), &self.shell.options);
        let instance = match &self.shell.document {
            Some(document) if comparison.sweep.is_none() && !document.is_blank() => {
                (document.name.clone(), document.text.clone())
            }
            _ => (String::new(), String::new()),
        };
        Ok(Plan { comparison, instance, options, memory: self.shell.memory })
    }

    fn run(&mut self) {
        let plan = match self.plan() {
            Ok(plan) => plan,
            Err(error) => {
                self.error = Some(error);
                return;
            }
        };
        let (_, text) = &plan.instance;
        if plan.comparison.sweep.is_none() && text.is_empty() {
            self.shown.results = None;
            self.stop();
        } else {
            self.shown.results = Some(Results::new(plan));
            self.resume();
        }
    }

    /// Starts a worker for the runs that have no result yet.
    fn resume(&mut self) {
        self.error = None;
        match &self.shown.results {
            Some(results) if results.pending().is_some() => {
                self.is_running = true;
                self.commands.push(Command::StartRuns(results.job()));
            }
            _ => self.stop(),
        }
    }

    fn stop(&mut self) {
        if self.is_running {
            self.is_running = false;
            self.commands.push(Command::EndRuns);
        }
    }

    fn give_up(&mut self, error: String) {
        if self.is_running {
            self.error = Some(error);
            self.stop();
        }
    }

    /// The results that a worker is adding to.
    fn running_results(&mut self) -> Option<&mut Results> {
        if self.is_running { self.shown.results.as_mut() } else { None }
    }

    fn record(&mut self, run: Measurement) {
        let Some(results) = self.running_results() else { return };
        if results.pending() != Some(run.trial) {
            return;
        }
        results.runs.push(run);
        if results.pending().is_none() {
            self.stop();
        }
    }

    /// A run that kills its worker counts as failed, and a new worker does the rest.
    fn skip_failed_run(&mut self, cause: String) {
        let Some(results) = self.running_results() else { return };
        let Some(trial) = results.pending() else { return };
        results.runs.push(Measurement::failed(trial, cause));
        self.resume();
    }

    fn explore(&mut self, contender: Contender, value: Option<f64>) {
        let Some(results) = &self.shown.results else { return };
        let view = results.view(contender);
        if let Some(sweep) = &results.plan.comparison.sweep
            && let Some(value) = value
            && let Ok(generator) = sweep.generator.with(sweep.vary, value)
        {
            // A sweep keeps no instances, so that of the first seed is made again.
            self.commands.push(Command::StartGenerating(Job::Generate(generator, 1, view)));
        } else {
            self.navigate(Navigation::Show(Box::new(view), Tab::Table));
        }
    }
}
