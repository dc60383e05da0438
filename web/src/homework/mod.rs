//! Homework: setting it from Practise, and the page of an assignment, on which it is done and marked.

mod ending;
mod marks;
mod package;
mod set;
mod sitting;
mod visit;
mod welcome;
mod worker;

use std::rc::Rc;

use dpop_engine::File;
use dpop_homework::{HandIn, Homework, PACKAGED, identity};
use gloo_events::EventListener;
use yew::prelude::*;

use crate::browser::scorm::CourseSystem;
use crate::browser::store::LocalStore;
use crate::browser::{self, address, file_input, forms, site};
use crate::widgets::form::fault;
use crate::widgets::{Tooltip, button, element};
use marks::Marks;
pub(crate) use set::SetHomework;
use sitting::Sitting;
pub(crate) use visit::{Visit, concerns};
use welcome::Welcome;

/// Who is doing each assignment in this browser.
const STUDENTS: LocalStore = LocalStore("student");

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub visit: Rc<Visit>,
}

pub(crate) enum Message {
    /// A student begins, or with `None` makes way for another.
    Student(Option<String>),
    Files(Result<Vec<File>, String>),
    CloseMarks,
    Resized,
}

pub(crate) struct HomeworkPage {
    homework: Result<Rc<Homework>, String>,
    /// The name that seeds the numbers, and the one that is shown.
    student: Option<(String, String)>,
    course: Option<CourseSystem>,
    /// The hand-ins so far. While there are any, their marks are shown.
    files: Rc<[File]>,
    error: Option<String>,
    _listeners: Vec<EventListener>,
}

impl Component for HomeworkPage {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        browser::set_look(&browser::stored_look());
        let link = context.link().clone();
        let visit = &context.props().visit;
        let homework = Homework::decode(&visit.fragment).map(Rc::new);
        let course = site::meta(PACKAGED).and_then(|_| CourseSystem::connect());
        let mut listeners = vec![forms::submit_on_clicks()];
        let student = match course.clone() {
            Some(course) => {
                let (id, name) = course.learner();
                listeners.push(EventListener::new(&browser::window(), "pagehide", move |_| {
                    course.finish()
                }));
                let known = [&id, &name].into_iter().find(|it| !identity(it).is_empty());
                Some((
                    known.map_or("learner".to_owned(), |it| {
                        it.chars().take(HandIn::MAX_NAME).collect()
                    }),
                    name.clone(),
                ))
            }
            None => {
                listeners.extend(file_input::listen(&link.callback(Message::Files)));
                let name = homework
                    .as_ref()
                    .ok()
                    .and_then(|it| STUDENTS.load::<Option<String>>(&it.id)?);
                name.map(|name| (name.clone(), name))
            }
        };
        listeners.push(EventListener::new(&browser::window(), "resize", move |_| {
            link.send_message(Message::Resized)
        }));
        Self {
            homework,
            student,
            course,
            files: visit.files.clone().into(),
            error: None,
            _listeners: listeners,
        }
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        let Ok(homework) = &self.homework else { return false };
        match message {
            Message::Student(name) => {
                STUDENTS.store(&homework.id, &name);
                self.student = name.map(|name| (name.clone(), name));
            }
            Message::Files(Ok(mut files)) => {
                // A stray paste must not take a student from their question.
                let is_stray = |file: &File| {
                    file.name == file_input::PASTED && HandIn::all_in(&file.bytes).is_empty()
                };
                files.retain(|file| !is_stray(file) && !self.files.contains(file));
                files.sort_by(|a, b| a.name.cmp(&b.name));
                self.files = self.files.iter().cloned().chain(files).collect();
                self.error = None;
            }
            Message::Files(Err(error)) => self.error = Some(error),
            Message::CloseMarks => self.files = Rc::default(),
            Message::Resized => {}
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let is_marking = !self.files.is_empty();
        let on_files = link.callback(Message::Files);
        let main = match (self.homework.clone(), self.student.clone()) {
            (Err(cause), _) => {
                let words = Html::from_iter([
                    element("h2", "", "This assignment could not be opened"),
                    fault(Some(&cause)),
                ]);
                element("main", "homework", words)
            }
            (Ok(homework), _) if is_marking => {
                html! { <Marks {homework} files={self.files.clone()} {on_files} /> }
            }
            (Ok(homework), Some((student, _))) => html! {
                <Sitting {homework} {student} course={self.course.clone()} is_phone={browser::is_phone()} />
            },
            (Ok(homework), None) => html! {
                <Welcome {homework} on_begin={link.callback(|name| Message::Student(Some(name)))} {on_files} />
            },
        };
        let is_lecturer = self.homework.as_deref().is_ok_and(visit::is_known);
        let leave = if is_lecturer { "Back to marking" } else { "Change name" };
        let way_out = match &self.student {
            _ if is_marking => button("Close the marks", link.callback(|_| Message::CloseMarks)),
            Some((_, name)) if self.course.is_some() => element("span", "student", name.as_str()),
            Some((_, name)) => Html::from_iter([
                element("span", "student", name.as_str()),
                button(leave, link.callback(|_| Message::Student(None))),
            ]),
            None if site::meta(PACKAGED).is_some() => Html::default(),
            None => html! { <a href={address::with("")}>{ "Open the explorer" }</a> },
        };
        html! {
            <div class="app">
                <header class="header embedded">
                    <h1>{ "DPOP Explorer" }</h1>
                    <div class="group small">{ way_out }</div>
                </header>
                <div class="notices">{ fault(self.error.as_ref()) }</div>
                { main }
                <Tooltip />
            </div>
        }
    }
}
