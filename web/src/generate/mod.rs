//! The Generate dialog. The component holds its [`State`] and its worker, and draws.

mod fields;
mod form;
mod state;
#[cfg(test)]
mod tests;

use dpop_engine::JobReply;
use yew::prelude::*;

use crate::browser;
use crate::browser::job::JobHandle;
use crate::widgets::form::{fault, field, submitting};
use crate::widgets::manual::{self, Topic};
use crate::widgets::{dialog, element, note};
use crate::workspace::{Navigation, Workspace};
pub(crate) use fields::{fields, kinds};
pub(crate) use form::GeneratorForm;
pub(crate) use state::view_of_new;
use state::{Action, Command, State};

/// What each of `Generator::ALL` is.
const ABOUT: [&str; 4] = [
    "As in the paper: a share p1 of all pairs of variables has a constraint, and a share p2 of each table is forbidden.",
    "As in the paper: power is conserved at 13, 34 or 37 buses and on the lines between them. The domain size must be odd.",
    "Neighbours must differ, and each node has a cost for each colour.",
    "All who attend a meeting must agree on its time, nobody can be in two at once, and everyone has preferences.",
];
const ABOUT_ALL: &str = "There is always a solution, and the same seed gives the same instance.";

pub(crate) enum Message {
    Action(Action),
    /// `None` if the worker has died.
    Worker(Option<JobReply>),
}

pub(crate) struct Generate {
    state: State,
    worker: Option<JobHandle>,
}

impl Component for Generate {
    type Message = Message;
    type Properties = Workspace;

    fn create(_: &Context<Self>) -> Self {
        Self { state: State::new(), worker: None }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let action = match message {
            Message::Action(action) => action,
            Message::Worker(Some(reply)) => Action::Reply(reply),
            Message::Worker(None) => {
                let Some(worker) = &self.worker else { return false };
                Action::WorkerDied(worker.failure())
            }
        };
        for command in self.state.update(action) {
            self.perform(context, command);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let dispatch = context.link().callback(Message::Action);
        dialog("generate", "Generate an instance", view(&self.state, context.props(), &dispatch))
    }
}

impl Generate {
    fn perform(&mut self, context: &Context<Self>, command: Command) {
        match command {
            Command::StartJob(job) => {
                let on_reply = context.link().callback(Message::Worker);
                self.worker = Some(JobHandle::start(*job, on_reply));
            }
            Command::EndJob => self.worker = None,
            Command::Deliver(input) => {
                let was_open = browser::close_dialog("generate");
                if was_open {
                    context.props().navigate.emit(Navigation::Open(input));
                }
            }
        }
    }
}

fn view(state: &State, workspace: &Workspace, dispatch: &Callback<Action>) -> Html {
    let workspace = workspace.clone();
    let onsubmit = submitting(dispatch, move || {
        let compare = workspace.compare.as_deref();
        Action::Submit(view_of_new(workspace.mode, &workspace.options, compare))
    });
    let on_parameter = dispatch.reform(|(parameter, text)| Action::TypeParameter(parameter, text));
    let label = if state.is_generating { "Generating…" } else { "Generate" };
    html! {
        <form class="settings" {onsubmit}>
            { kinds(state.form.kind, dispatch.reform(Action::SetKind)) }
            { note(&format!("{} {ABOUT_ALL}", ABOUT[state.form.kind])) }
            { fields(&state.form, None, &on_parameter) }
            { field("Seed", &state.seed, dispatch.reform(Action::TypeSeed)) }
            { fault(state.error.as_ref()) }
            <div class="buttons">
                { element("button", "primary", label) }
                { manual::link(Topic::Generators) }
            </div>
        </form>
    }
}
