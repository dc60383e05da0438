//! Compare: its settings on the left, and the results on the right as they arrive.

mod form;
mod results;
mod settings;
#[cfg(test)]
mod tests;

use dpop_engine::{Job, JobReply, Plan, Results, Tab};
use dpop_formats::{Mode, read_settings, write_settings};
use dpop_model::{Algorithm, Comparison, Contender, Experiment};
use dpop_tutor::Measurement;
use yew::prelude::*;

use crate::browser::job::JobHandle;
use crate::widgets::form::{Change, fault, submitting};
use crate::widgets::{button, element, note, toggle};
use crate::workspace::{Navigation, Workspace};
use form::Form;

pub(crate) enum Message {
    Change(Change<Form>),
    /// Turns to the sweep, or to the open instance.
    Turn(bool),
    Run,
    Resume,
    Stop,
    JobReply(Option<JobReply>),
    /// Opens a row in Explore.
    Explore(Contender, Option<f64>),
    Generated(Option<JobReply>),
}

/// The form and the results, for the open instance or for the sweep.
struct Side {
    form: Form,
    results: Option<Results>,
}

pub(crate) struct Compare {
    shown: Side,
    other: Side,
    /// The settings that the page has, and those that it has been told and may yet echo.
    told: Vec<String>,
    error: Option<String>,
    running: Option<JobHandle>,
    generating: Option<JobHandle>,
}

impl Component for Compare {
    type Message = Message;
    type Properties = Workspace;

    fn create(context: &Context<Self>) -> Self {
        let [shown, other] = [Comparison::default(), Experiment::ALL[0].comparison()]
            .map(|one| Side { form: Form::new(&one), results: None });
        let mut compare =
            Self { shown, other, told: Vec::new(), error: None, running: None, generating: None };
        compare.follow(context);
        compare
    }

    fn changed(&mut self, context: &Context<Self>, _: &Workspace) -> bool {
        self.follow(context);
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let navigate = &context.props().navigate;
        match message {
            Message::Change(change) => {
                change(&mut self.shown.form);
                self.error = None;
                self.tell(context);
            }
            Message::Turn(is_sweep) => {
                self.turn(is_sweep);
                self.tell(context);
                self.follow(context);
            }
            Message::Run => self.run(context),
            Message::Resume => self.resume(context),
            Message::Stop => self.running = None,
            Message::JobReply(reply) => self.receive(context, reply),
            Message::Explore(contender, value) => {
                let Some(results) = &self.shown.results else { return false };
                let view = results.view(contender);
                let sweep = results.plan.comparison.sweep.as_ref();
                match sweep
                    .zip(value)
                    .and_then(|(sweep, value)| sweep.generator.with(sweep.vary, value).ok())
                {
                    Some(generator) => {
                        let on_reply = context.link().callback(Message::Generated);
                        self.generating =
                            Some(JobHandle::start(Job::Generate(generator, 1, view), on_reply));
                    }
                    None => navigate.emit(Navigation::Show(view, Tab::Table)),
                }
            }
            Message::Generated(reply) => match (reply, self.generating.take()) {
                (Some(JobReply::Generated(input)), _) => navigate.emit(Navigation::Open(input)),
                (_, handle) => self.error = handle.map(|handle| handle.failure()),
            },
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let Side { form, results } = &self.shown;
        if !context.props().is_in(Mode::Compare) {
            return Html::default();
        }
        let on_change = link.callback(Message::Change);
        let navigate = &context.props().navigate;
        let side = |(is_sweep, label): (bool, &str)| {
            toggle(
                label,
                form.is_sweep == is_sweep,
                link.callback(move |_| Message::Turn(is_sweep)),
            )
        };
        let onsubmit = submitting(&link.callback(|message: Message| message), || Message::Run);
        let is_current = results
            .as_ref()
            .is_some_and(|results| self.plan(context).is_ok_and(|plan| plan == results.plan));
        html! {
            <main class={classes!("compare", (!form.is_sweep || results.is_some()).then_some("with-results"))}>
                <section class="side" aria-label="Settings">
                    <nav class="modes" aria-label="What to compare on">
                        { for [(false, "This instance"), (true, "A sweep")].map(side) }
                    </nav>
                    <form class="settings" {onsubmit}>
                        <div>{ form.is_sweep.then(|| settings::sweep(form, &on_change)) }</div>
                        { settings::contenders(form, &on_change) }
                        <div class="start">
                            { fault(self.error.as_ref()) }
                            <button class="primary">
                                { if is_current { "Run again" } else { "Run" } }
                            </button>
                        </div>
                    </form>
                </section>
                <section class="results" aria-label="Results" tabindex="0">
                    if let Some(results) = results {
                        { results::heading(results, navigate) }
                        { self.progress(context, results, is_current) }
                        { results::view(results, &link.callback(|(contender, value)| Message::Explore(contender, value)), navigate) }
                    } else if form.is_sweep {
                        { element("h2", "", "Rerun the paper's experiments") }
                        { note("A sweep generates instances in which one parameter varies, and runs each algorithm on each. Pick an experiment or set up your own, and press Run.") }
                    } else {
                        { element("h2", "", "There is nothing to compare on yet") }
                        { note("Draw some agents, open an example, or use File → Generate.") }
                    }
                </section>
            </main>
        }
    }
}

impl Compare {
    fn progress(&self, context: &Context<Self>, results: &Results, is_current: bool) -> Html {
        let done = results.runs.len();
        let all = results.trials.len();
        let link = context.link();
        let (words, action) = match (results.pending(), &self.running) {
            (Some(trial), Some(_)) => (
                format!("Run {} of {all}: {}", done + 1, trial.contender.title()),
                Some(button("Stop", link.callback(|_| Message::Stop))),
            ),
            (Some(_), None) => (
                format!("Stopped after {done} of {all} runs."),
                Some(button("Go on", link.callback(|_| Message::Resume))),
            ),
            (None, _) => (format!("Finished: {}.", dpop_tutor::count(all, "run")), None),
        };
        let change = if is_current || self.running.is_some() {
            ""
        } else {
            " The settings have changed since."
        };
        html! {
            <div class="progress buttons small">
                <progress aria-label="Runs done" max={all.to_string()} value={done.to_string()} />
                <div>{ action }</div>
                <span role="status" aria-busy={self.running.is_some().to_string()}>
                    { words }
                    { change }
                </span>
            </div>
        }
    }

    fn turn(&mut self, is_sweep: bool) {
        if self.shown.form.is_sweep != is_sweep {
            std::mem::swap(&mut self.shown, &mut self.other);
            self.running = None;
            self.error = None;
        }
    }

    /// Has the page keep the settings in its link, if they are valid.
    fn tell(&mut self, context: &Context<Self>) {
        if let Ok(settings) = self.shown.form.read().map(|comparison| write_settings(&comparison)) {
            self.told.push(settings.clone());
            context.props().navigate.emit(Navigation::Settings(Mode::Compare, settings));
        }
    }

    /// Runs a link's settings at once, and keeps the results for the open instance up to date.
    fn follow(&mut self, context: &Context<Self>) {
        let workspace = context.props();
        if !workspace.is_in(Mode::Compare) {
            // Only a sweep goes on behind the other modes. "Go on" finishes the rest.
            self.running.take_if(|_| !self.shown.form.is_sweep);
            return;
        }
        if let Some(settings) = &workspace.compare {
            match self.told.iter().position(|told| told == settings) {
                Some(echo) => drop(self.told.drain(..echo)),
                None => return self.adopt(context, settings),
            }
        }
        let solves = |plan: &Plan| {
            (&*plan.instance.0, &*plan.instance.1) == (workspace.name(), workspace.text())
                && self
                    .plan(context)
                    .is_ok_and(|now| now.options == plan.options && now.memory == plan.memory)
        };
        if !self.shown.form.is_sweep
            && !self.shown.results.as_ref().is_some_and(|results| solves(&results.plan))
        {
            self.run(context);
        }
    }

    fn adopt(&mut self, context: &Context<Self>, settings: &str) {
        self.told = vec![settings.to_owned()];
        match read_settings::<Comparison>(settings) {
            Ok(comparison) => {
                self.turn(comparison.sweep.is_some());
                self.shown.form = Form::new(&comparison);
                self.run(context);
            }
            Err(_) => {
                self.error = Some(
                    "The link's settings could not be read. It may need a newer DPOP Explorer."
                        .to_owned(),
                )
            }
        }
    }

    fn plan(&self, context: &Context<Self>) -> Result<Plan, String> {
        let workspace = context.props();
        let comparison = self.shown.form.read()?;
        // Which algorithm Explore has does not matter here.
        let options = comparison.options(Contender::of(Algorithm::AspDpop), &workspace.options);
        let instance = if comparison.sweep.is_some() {
            Default::default()
        } else {
            (workspace.name().to_owned(), workspace.text().to_owned())
        };
        Ok(Plan::new(comparison, instance, options, workspace.memory))
    }

    fn run(&mut self, context: &Context<Self>) {
        match self.plan(context) {
            Ok(plan) if plan.comparison.sweep.is_none() && plan.instance.1.is_empty() => {
                (self.shown.results, self.running) = (None, None)
            }
            Ok(plan) => {
                self.shown.results = Some(Results::new(plan));
                self.resume(context);
            }
            Err(error) => self.error = Some(error),
        }
    }

    fn resume(&mut self, context: &Context<Self>) {
        let unfinished = self.shown.results.as_ref().filter(|results| results.pending().is_some());
        let on_reply = context.link().callback(Message::JobReply);
        self.running = unfinished.map(|results| JobHandle::start(results.job(), on_reply));
        self.error = None;
    }

    fn receive(&mut self, context: &Context<Self>, reply: Option<JobReply>) {
        let (Some(results), Some(handle)) = (&mut self.shown.results, &self.running) else {
            return;
        };
        match (reply, results.pending()) {
            (Some(JobReply::Measured(run)), pending) if pending == Some(run.trial) => {
                results.runs.push(*run);
                self.running.take_if(|_| results.pending().is_none());
            }
            (Some(JobReply::Refused(error)), _) => (self.error, self.running) = (Some(error), None),
            (None, Some(trial)) => match handle.failure_to_start() {
                Some(error) => (self.error, self.running) = (Some(error), None),
                None => {
                    results.runs.push(Measurement::failed(trial, handle.failure()));
                    self.resume(context);
                }
            },
            _ => {}
        }
    }
}
