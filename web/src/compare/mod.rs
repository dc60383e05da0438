//! Compare: its settings on the left, and the results on the right as they arrive. The component
//! holds the [`State`] and the workers, and draws.

mod action;
mod form;
mod results;
mod settings;
mod state;
mod table;
#[cfg(test)]
mod tests;

use dpop_engine::JobReply;
use dpop_formats::Mode;
use yew::prelude::*;

use crate::browser::job::JobHandle;
use crate::workspace::Workspace;
use action::{Action, Command, Shell};
use state::State;

/// How a view reports an action.
type Dispatch = Callback<Action>;

pub(crate) enum Message {
    Action(Action),
    /// From the worker that does the runs, or `None` if it has died.
    Runner(Option<JobReply>),
    /// From the worker that makes a row's instance, or `None` if it has died.
    Generator(Option<JobReply>),
}

pub(crate) struct Compare {
    state: State,
    runner: Option<JobHandle>,
    generator: Option<JobHandle>,
}

impl Component for Compare {
    type Message = Message;
    type Properties = Workspace;

    fn create(context: &Context<Self>) -> Self {
        let mut compare = Self { state: State::new(), runner: None, generator: None };
        compare.act(context, Action::Follow(shell(context.props())));
        compare
    }

    fn changed(&mut self, context: &Context<Self>, _: &Workspace) -> bool {
        self.act(context, Action::Follow(shell(context.props())));
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let action = match message {
            Message::Action(action) => action,
            Message::Runner(Some(reply)) => Action::Reply(reply),
            Message::Runner(None) => {
                let Some(runner) = &self.runner else { return false };
                match runner.failure_to_start() {
                    Some(words) => Action::WorkerNotStarted(words),
                    None => Action::WorkerDied(runner.failure()),
                }
            }
            Message::Generator(Some(reply)) => Action::Generated(reply),
            Message::Generator(None) => {
                let Some(generator) = &self.generator else { return false };
                Action::GeneratorDied(generator.failure())
            }
        };
        self.act(context, action);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        if !context.props().is_in(Mode::Compare) {
            return Html::default();
        }
        let dispatch = context.link().callback(Message::Action);
        let shown = &self.state.shown;
        // The open instance needs no Run, so its results are always there or about to be.
        let has_results = !shown.form.is_sweep() || shown.results.is_some();
        html! {
            <main class={if has_results { "compare with-results" } else { "compare" }}>
                { settings::view(&self.state, &dispatch) }
                { results::view(&self.state, &dispatch) }
            </main>
        }
    }
}

impl Compare {
    fn act(&mut self, context: &Context<Self>, action: Action) {
        for command in self.state.update(action) {
            self.perform(context, command);
        }
    }

    fn perform(&mut self, context: &Context<Self>, command: Command) {
        let link = context.link();
        match command {
            Command::StartRuns(job) => {
                self.runner = Some(JobHandle::start(job, link.callback(Message::Runner)));
            }
            Command::EndRuns => self.runner = None,
            Command::StartGenerating(job) => {
                self.generator = Some(JobHandle::start(job, link.callback(Message::Generator)));
            }
            Command::EndGenerating => self.generator = None,
            Command::Navigate(navigation) => context.props().navigate.emit(navigation),
        }
    }
}

fn shell(workspace: &Workspace) -> Shell {
    Shell {
        is_shown: workspace.is_in(Mode::Compare),
        document: workspace.document.clone(),
        options: workspace.options.clone(),
        memory: workspace.memory,
        settings: workspace.compare.clone(),
    }
}
