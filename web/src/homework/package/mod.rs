//! The button that saves an assignment as a SCORM package.

mod state;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use dpop_homework::Homework;
use yew::prelude::*;

use super::worker::Worker;
use crate::browser::{download, site};
use crate::widgets::button;
use state::{Action, Command, State};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub homework: Rc<Homework>,
}

pub(super) struct PackageButton {
    state: State,
    worker: Worker,
}

impl Component for PackageButton {
    type Message = Action;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let worker = Worker::new(context.link().callback(Action::Answer));
        Self { state: State::default(), worker }
    }

    fn update(&mut self, context: &Context<Self>, action: Action) -> bool {
        for command in self.state.update(action) {
            self.perform(context, command);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let homework = context.props().homework.clone();
        let onclick = context.link().callback(move |_| Action::Pack(homework.clone()));
        html! {
            <>
                { button("Save as a SCORM package", onclick) }
                <span role="status">{ &self.state.status }</span>
            </>
        }
    }
}

impl PackageButton {
    fn perform(&mut self, context: &Context<Self>, command: Command) {
        let link = context.link();
        match command {
            Command::CopySite => link.send_future(async { Action::SiteCopied(site::copy().await) }),
            Command::Start(job) => {
                self.worker.end();
                self.worker.send(*job);
            }
            Command::Download(zip) => {
                let outcome = download::bytes(&zip.name, &zip.bytes);
                link.send_message(Action::Downloaded(zip.name, outcome));
            }
        }
    }
}
