//! Homework: setting it from Practise, and the page of an assignment, on which it is done and marked.

mod action;
mod marks;
mod package;
mod set;
mod sitting;
mod state;
#[cfg(test)]
mod tests;
mod view;
mod visit;
mod welcome;
mod worker;

use std::rc::Rc;

use dpop_engine::JobReply;
use dpop_homework::PACKAGED;
use gloo_events::EventListener;
use yew::prelude::*;

use crate::browser::scorm::CourseSystem;
use crate::browser::store::{LocalStore, on_other_tab};
use crate::browser::{self, download, file_input, forms, site};
use crate::questions;
use action::{Action, Command};
pub(crate) use set::SetHomework;
use state::State;
pub(crate) use visit::{Visit, concerns};
use worker::Worker;

/// Who is doing each assignment in this browser.
const STUDENTS: LocalStore = LocalStore("student");
/// What each of them has done.
const WORK: LocalStore = LocalStore("homework");

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub visit: Rc<Visit>,
}

pub(crate) enum Message {
    Action(Action),
    /// From the worker that marks the answers, with `None` if it has died.
    QuestionsReply(Option<JobReply>),
}

pub(crate) struct HomeworkPage {
    state: State,
    worker: Worker,
    questions: questions::Handles,
    course: Option<CourseSystem>,
    _listeners: Vec<EventListener>,
}

impl Component for HomeworkPage {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        browser::set_look(&browser::stored_look());
        let link = context.link();
        let dispatch = link.callback(Message::Action);
        let visit = &context.props().visit;
        let course = if is_packaged() { CourseSystem::connect() } else { None };
        let learner = course.as_ref().map(CourseSystem::learner);
        let mut page = Self {
            state: State::new(&visit.fragment),
            worker: Worker::new(dispatch.reform(Action::Answer)),
            questions: questions::Handles::new(link.callback(Message::QuestionsReply)),
            _listeners: listen(course.clone(), &dispatch),
            course,
        };
        page.act(Action::SetPhone(browser::is_phone()));
        page.act(Action::Arrive(visit.files.clone(), learner));
        page
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Action(action) => self.act(action),
            Message::QuestionsReply(reply) => {
                if let Some(action) = self.questions.receive(reply) {
                    self.act(Action::Sitting(sitting::Action::Questions(action)));
                }
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        view::view(&self.state, &self.questions.root, &context.link().callback(Message::Action))
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        self.questions.rendered();
    }
}

impl HomeworkPage {
    fn act(&mut self, action: Action) {
        for command in self.state.update(action) {
            self.perform(command);
        }
    }

    fn perform(&mut self, command: Command) {
        match command {
            Command::LoadStudent(id) => {
                let name = STUDENTS.load::<Option<String>>(&id).flatten();
                self.act(Action::StudentLoaded(name));
            }
            Command::StoreStudent(id, name) => {
                STUDENTS.store(&id, name);
            }
            Command::LoadKnown(id) => self.act(Action::KnownLoaded(visit::is_known(&id))),
            Command::Remember(homework) => visit::remember(&homework),
            Command::LoadWork(purpose, key) => {
                self.act(Action::Sitting(sitting::Action::Loaded(purpose, WORK.load(&key))));
            }
            Command::StoreWork(key, kept) => {
                let had_room = WORK.store(&key, kept);
                self.act(Action::Sitting(sitting::Action::Saved(had_room)));
            }
            Command::LoadSuspended => {
                let Some(course) = &self.course else { return };
                let suspended = course.suspended();
                self.act(Action::Sitting(sitting::Action::SuspendedLoaded(suspended)));
            }
            Command::Report { suspended, percent } => {
                let Some(course) = &self.course else { return };
                let is_taken = course.report(&suspended, percent);
                self.act(Action::Sitting(sitting::Action::Saved(is_taken)));
            }
            Command::Questions(command) => self.questions.perform(command),
            Command::Send(job) => self.worker.send(*job),
            Command::EndWorkers => {
                self.worker.end();
                self.questions.perform(questions::Command::EndWorker);
            }
            Command::Download(name, text) => {
                let outcome = download::text(&name, &text);
                self.act(Action::Downloaded(name, outcome));
            }
        }
    }
}

/// Whether the page is part of a SCORM package, and so has no explorer and no tools for a lecturer.
fn is_packaged() -> bool {
    site::meta(PACKAGED).is_some()
}

fn listen(course: Option<CourseSystem>, dispatch: &Callback<Action>) -> Vec<EventListener> {
    let window = browser::window();
    let on_resize = dispatch.reform(|()| Action::SetPhone(browser::is_phone()));
    let on_store = dispatch.reform(|()| Action::Sitting(sitting::Action::StoreChanged));
    let mut listeners = vec![
        forms::submit_on_clicks(),
        EventListener::new(&window, "resize", move |_| on_resize.emit(())),
        on_other_tab(move || on_store.emit(())),
    ];
    match course {
        Some(course) => {
            listeners.push(EventListener::new(&window, "pagehide", move |_| course.finish()));
        }
        // Only outside a course system are there hand-ins to mark.
        None => listeners.extend(file_input::listen(&dispatch.reform(Action::Receive))),
    }
    listeners
}
