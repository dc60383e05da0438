//! The dialog in which a lecturer makes an assignment of the open exercise, and of others before it.

mod plan;
mod state;
#[cfg(test)]
mod tests;
mod view;

use std::rc::Rc;

use dpop_engine::Assignment;
use yew::prelude::*;

use super::visit::remember;
use super::worker::Worker;
use crate::browser::store::LocalStore;
use crate::browser::{self, download};
use crate::widgets::{button_if, dialog, maybe};
use state::{Action, Command, State};

const DIALOG: &str = "homework";
const STORE: LocalStore = LocalStore("planned");
/// Only one assignment is put together at a time, so its key says nothing.
const KEY: &str = "";

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// The name of the open instance.
    pub name: String,
    /// The exercise on it, or `None` if there is nothing to practise on.
    pub assignment: Option<Rc<Assignment>>,
}

pub(crate) struct SetHomework {
    state: State,
    worker: Worker,
}

impl Component for SetHomework {
    type Message = Action;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let worker = Worker::new(context.link().callback(Action::Answer));
        Self { state: State::default(), worker }
    }

    fn update(&mut self, _: &Context<Self>, action: Action) -> bool {
        self.act(action);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let dispatch = context.link().callback(|action: Action| action);
        let name = context.props().name.clone();
        let assignment = context.props().assignment.clone();
        let has_exercise = assignment.is_some();
        let onclick =
            maybe(&dispatch, move |_| Some(Action::Open(name.clone(), assignment.clone()?)));
        html! {
            <>
                { button_if(has_exercise, "Homework…", onclick) }
                { dialog(DIALOG, "Set as homework", view::view(&self.state, &dispatch)) }
            </>
        }
    }
}

impl SetHomework {
    fn act(&mut self, action: Action) {
        for command in self.state.update(action) {
            self.perform(command);
        }
    }

    fn perform(&mut self, command: Command) {
        match command {
            Command::Load(change) => self.act(Action::Loaded(STORE.load(KEY), change)),
            Command::Store(plan) => self.act(Action::Stored(STORE.store(KEY, plan))),
            Command::Remember(homework) => remember(&homework),
            Command::Send(job) => self.worker.send(*job),
            Command::EndWorker => self.worker.end(),
            Command::ShowDialog => browser::show_dialog(DIALOG),
            Command::CloseDialog => {
                browser::close_dialog(DIALOG);
            }
            Command::Download(name, text) => {
                let outcome = download::text(&name, &text);
                self.act(Action::Downloaded(name, outcome));
            }
        }
    }
}
