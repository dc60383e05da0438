//! An ASP program to be changed and run: an agent's, the central one, or the user's own. Changes
//! are kept for each program. The component holds the [`State`] and the worker, and draws.

mod action;
mod list;
mod sheet;
mod shelf;
mod state;
#[cfg(test)]
mod tests;
mod view;

use std::rc::Rc;

use dpop_engine::JobReply;
use yew::prelude::*;

use crate::browser;
use crate::browser::job::JobHandle;
use crate::workspace::Navigation;
use action::{Action, Command};
use state::State;

/// How a view reports an action.
type Dispatch = Callback<Action>;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// The program's name, and its text as it was generated. The user's own starts with none.
    pub program: Option<Rc<(String, String)>>,
    pub navigate: Callback<Navigation>,
}

pub(crate) enum Message {
    Action(Action),
    /// `None` if the worker has died.
    Worker(Option<JobReply>),
}

pub(crate) struct Scratchpad {
    state: State,
    worker: Option<JobHandle>,
}

impl Component for Scratchpad {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut scratchpad = Self { state: State::default(), worker: None };
        scratchpad.open(context);
        scratchpad
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        self.open(context);
        true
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
        self.act(context, action);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        view::view(&self.state, &context.link().callback(Message::Action))
    }
}

impl Scratchpad {
    fn open(&mut self, context: &Context<Self>) {
        let Some((name, original)) = context.props().program.as_deref().cloned() else { return };
        let latest = shelf::latest(&original, &InBrowser);
        self.act(context, Action::Open { name, original, latest });
    }

    fn act(&mut self, context: &Context<Self>, action: Action) {
        for command in self.state.update(action) {
            self.perform(context, command);
        }
    }

    fn perform(&mut self, context: &Context<Self>, command: Command) {
        match command {
            Command::Send(job) => {
                let job = *job;
                JobHandle::send(&mut self.worker, job, context.link().callback(Message::Worker));
            }
            Command::EndWorker => self.worker = None,
            Command::Keep(revision) => {
                let kept = shelf::keep(revision, &InBrowser);
                self.act(context, Action::Stored(kept));
            }
            Command::Withdraw(kept) => shelf::withdraw(&kept, &InBrowser),
            Command::List => self.act(context, Action::Listed(shelf::written(&InBrowser))),
            Command::Reread(listed) => {
                let latest = shelf::load(&listed.key, &InBrowser).unwrap_or(listed);
                self.act(context, Action::Take(latest));
            }
            Command::Navigate(navigation) => context.props().navigate.emit(navigation),
        }
    }
}

/// The browser's local storage.
struct InBrowser;

impl shelf::Storage for InBrowser {
    fn keys(&self, prefix: &str) -> Vec<String> {
        browser::stored_keys(prefix)
    }

    fn load(&self, key: &str) -> Option<String> {
        browser::load(key)
    }

    fn store(&self, key: &str, text: &str) -> bool {
        browser::store_work(key, text)
    }

    fn remove(&self, key: &str) {
        browser::remove(key);
    }

    fn unique_name(&self) -> String {
        browser::unique_name()
    }

    fn now(&self) -> u64 {
        browser::store::seconds_since_1970()
    }
}
