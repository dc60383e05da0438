//! Practise: it takes up the exercise that the open instance and its settings make, and keeps the work on it.

mod assignment;
mod kept;
mod state;
mod summary;
#[cfg(test)]
mod tests;
mod view;

use dpop_engine::JobReply;
use dpop_formats::Mode;
use gloo_events::EventListener;
use yew::prelude::*;

use crate::browser::job::JobHandle;
use crate::browser::store::{LocalStore, on_other_tab};
use crate::questions;
use crate::workspace::{Navigation, Workspace};
use assignment::Source;
pub(crate) use assignment::{settings_after, shared_options};
use kept::Kept;
use state::{Action, Command, State};

const STORE: LocalStore = LocalStore("exercise");

pub(crate) enum Message {
    Action(Action),
    /// From the worker that marks the answers, with `None` if it has died.
    QuestionsReply(Option<JobReply>),
    /// From the worker that makes another instance, with `None` if it has died.
    ImitatorReply(Option<JobReply>),
}

pub(crate) struct Practise {
    state: State,
    questions: questions::Handles,
    imitator: Option<JobHandle>,
    _listener: EventListener,
}

impl Component for Practise {
    type Message = Message;
    type Properties = Workspace;

    fn create(context: &Context<Self>) -> Self {
        let link = context.link().clone();
        let mut practise = Self {
            state: State::new(),
            questions: questions::Handles::new(link.callback(Message::QuestionsReply)),
            imitator: None,
            _listener: on_other_tab(move || {
                link.send_message(Message::Action(Action::StoreChanged))
            }),
        };
        practise.act(context, Action::Follow(source(context.props())));
        practise
    }

    fn changed(&mut self, context: &Context<Self>, _: &Workspace) -> bool {
        self.act(context, Action::Follow(source(context.props())));
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let action = match message {
            Message::Action(action) => Some(action),
            Message::QuestionsReply(reply) => self.questions.receive(reply).map(Action::Questions),
            Message::ImitatorReply(reply) => self.receive_imitation(reply),
        };
        if let Some(action) = action {
            self.act(context, action);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let workspace = context.props();
        if !workspace.is_in(Mode::Practise) {
            return Html::default();
        }
        let dispatch = context.link().callback(Message::Action);
        view::view(&self.state, workspace, &self.questions.root, &dispatch)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        self.questions.rendered();
    }
}

impl Practise {
    fn act(&mut self, context: &Context<Self>, action: Action) {
        for command in self.state.update(action) {
            self.perform(context, command);
        }
    }

    fn perform(&mut self, context: &Context<Self>, command: Command) {
        match command {
            Command::Questions(command) => self.questions.perform(command),
            Command::Load(purpose, key) => {
                self.act(context, Action::Loaded(purpose, STORE.load(&key)));
            }
            Command::Store(key, kept) => {
                let had_room = STORE.store(&key, &kept);
                self.act(context, Action::Stored(kept, had_room));
            }
            Command::LoadScores => {
                let all_scores = STORE.all().into_iter().map(|kept: Kept| kept.scores).collect();
                self.act(context, Action::ScoresLoaded(all_scores));
            }
            Command::Imitate(job) => {
                let on_reply = context.link().callback(Message::ImitatorReply);
                self.imitator = Some(JobHandle::start(*job, on_reply));
            }
            Command::StopImitating => self.imitator = None,
            Command::Open(input) => context.props().navigate.emit(Navigation::Open(input)),
        }
    }

    fn receive_imitation(&mut self, reply: Option<JobReply>) -> Option<Action> {
        let result = match reply {
            Some(JobReply::Generated(input)) => Ok(input),
            Some(JobReply::Refused(error)) => Err(error),
            _ => Err(self.imitator.take()?.failure()),
        };
        Some(Action::Imitated(result))
    }
}

/// `None` while the page is in another mode.
fn source(workspace: &Workspace) -> Option<Source> {
    if !workspace.is_in(Mode::Practise) {
        return None;
    }
    Some(Source {
        text: workspace.text().to_owned(),
        options: workspace.options.clone(),
        settings: workspace.practise.clone(),
    })
}

/// Asks for another instance, from a seed that is short enough for its file's name.
fn another() -> Action {
    Action::Another((js_sys::Math::random() * 1e6) as u64)
}
