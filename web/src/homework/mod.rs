//! Homework: setting it from Practise, and the page of an assignment, on which it is done and marked.

mod action;
mod course;
mod marking;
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

use std::cell::RefCell;
use std::rc::Rc;

use dpop_engine::JobReply;
use dpop_homework::PACKAGED;
use gloo_events::{EventListener, EventListenerOptions};
use yew::prelude::*;

use crate::browser::scorm::{WindowApi, on_leaving};
use crate::browser::store::{LocalStore, on_other_tab};
use crate::browser::{self, address, download, file_input, forms, site};
use crate::questions;
use action::{Action, Arrival, Command};
use course::Session;
pub(crate) use set::SetHomework;
use state::State;
pub(crate) use visit::{Visit, concerns};
use worker::Worker;

/// Who was last doing each assignment in this browser.
const STUDENTS: LocalStore = LocalStore("student");
/// What each of them has done.
const WORK: LocalStore = LocalStore("homework");

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub visit: Rc<Visit>,
    /// Hears whether the page has marks that leaving it would lose.
    pub on_unsaved: Callback<bool>,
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
    fragment: String,
    session: Option<Rc<RefCell<Session>>>,
    /// While there are unsaved marks, it has the browser ask before the tab is closed or reloaded.
    guard: Option<EventListener>,
    listeners: Vec<EventListener>,
}

impl Component for HomeworkPage {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        browser::set_look(&browser::stored_look());
        let link = context.link();
        let dispatch = link.callback(Message::Action);
        let visit = &context.props().visit;
        let mut page = Self {
            state: State::new(&visit.fragment),
            worker: Worker::new(dispatch.reform(Action::Answer)),
            questions: questions::Handles::new(link.callback(Message::QuestionsReply)),
            fragment: visit.fragment.clone(),
            session: None,
            guard: None,
            listeners: listen(&dispatch),
        };
        let arrival = match WindowApi::find().filter(|_| is_packaged()) {
            Some(api) => page.join_course(api, &dispatch),
            None => {
                page.listeners.extend(listen_outside_course(&dispatch));
                Arrival::Link { files: visit.files.clone(), student: student_in_tab() }
            }
        };
        page.act(Action::SetPhone(browser::is_phone()));
        page.act(Action::Arrive(arrival));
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

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        self.questions.rendered();
        let is_unsaved = self.state.has_unsaved_marks();
        if is_unsaved != self.guard.is_some() {
            self.guard = is_unsaved.then(ask_before_unloading);
            context.props().on_unsaved.emit(is_unsaved);
        }
    }
}

impl HomeworkPage {
    fn join_course(&mut self, api: WindowApi, dispatch: &Callback<Action>) -> Arrival {
        let new_attempt = (js_sys::Math::random() * f64::from(u32::MAX)) as u32;
        let Some((session, launch)) = Session::begin(Box::new(api.clone()), new_attempt) else {
            return Arrival::CourseEnded;
        };
        let session = Rc::new(RefCell::new(session));
        self.session = Some(session.clone());
        // This page alone may only be reloading, and could not begin a finished session again. So
        // while there is work left, the session lasts as long as the course system's own page.
        let closing = session.clone();
        self.listeners.push(api.on_closing(move || closing.borrow_mut().finish()));
        self.listeners.push(on_leaving(&browser::window(), move || {
            let is_complete = session.borrow().is_complete();
            if is_complete {
                session.borrow_mut().finish();
            }
        }));
        self.listeners
            .push(on_window("online", dispatch, || Action::Sitting(sitting::Action::SendAgain)));
        Arrival::Course(launch)
    }

    fn act(&mut self, action: Action) {
        for command in self.state.update(action) {
            self.perform(command);
        }
    }

    fn perform(&mut self, command: Command) {
        match command {
            Command::LoadLastStudent(id) => {
                let name = STUDENTS.load::<Option<String>>(&id).flatten();
                self.act(Action::LastStudentLoaded(name));
            }
            Command::StoreLastStudent(id, name) => {
                STUDENTS.store(&id, name);
            }
            Command::KeepInTab(student) => {
                address::set(&address::fragment(), &tab_entry(student), false);
            }
            Command::RestoreAddress(student) => {
                address::set(&self.fragment, &tab_entry(student), true);
            }
            Command::LoadKnown(id) => self.act(Action::KnownLoaded(visit::is_known(&id))),
            Command::Remember(homework) => visit::remember(&homework),
            Command::LoadWork(purpose, key) => {
                self.act(Action::Sitting(sitting::Action::Loaded(purpose, WORK.load(&key))));
            }
            Command::StoreWork(key, kept) => {
                let had_room = WORK.store(&key, kept);
                self.act(Action::Sitting(sitting::Action::Stored(had_room)));
            }
            Command::Report(report) => {
                let is_sent = self.session.as_ref().is_some_and(|it| it.borrow().report(&report));
                self.act(Action::Sitting(sitting::Action::Reported(is_sent)));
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

/// What an entry of the tab's history keeps. The explorer's entries keep other texts.
fn tab_entry(student: Option<String>) -> Vec<String> {
    student.map_or(Vec::new(), |name| vec![STUDENTS.0.to_owned(), name])
}

fn student_in_tab() -> Option<String> {
    match &address::kept()[..] {
        [kind, name] if kind == STUDENTS.0 => Some(name.clone()),
        _ => None,
    }
}

fn on_window(
    kind: &'static str,
    dispatch: &Callback<Action>,
    action: fn() -> Action,
) -> EventListener {
    let dispatch = dispatch.clone();
    EventListener::new(&browser::window(), kind, move |_| dispatch.emit(action()))
}

fn listen(dispatch: &Callback<Action>) -> Vec<EventListener> {
    let on_store = dispatch.reform(|()| Action::Sitting(sitting::Action::StoreChanged));
    vec![
        forms::submit_on_clicks(),
        on_window("resize", dispatch, || Action::SetPhone(browser::is_phone())),
        on_other_tab(move || on_store.emit(())),
        // A page that Back has restored has missed what other tabs did meanwhile.
        on_window("pageshow", dispatch, || Action::Sitting(sitting::Action::StoreChanged)),
    ]
}

/// Only outside a course system are there hand-ins to mark, and names to type.
fn listen_outside_course(dispatch: &Callback<Action>) -> Vec<EventListener> {
    let mut listeners = Vec::from(file_input::listen(&dispatch.reform(Action::Receive)));
    listeners.push(on_window("popstate", dispatch, || Action::Navigate(student_in_tab())));
    listeners
}

fn ask_before_unloading() -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(
        &browser::window(),
        "beforeunload",
        options,
        Event::prevent_default,
    )
}
