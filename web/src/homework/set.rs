//! The dialog in which a lecturer makes an assignment of the open exercise, and of others before it.

use std::rc::Rc;

use dpop_engine::{HomeworkJob, HomeworkReply};
use dpop_formats::Link;
use dpop_homework::{Homework, NO_EXAM, Problem, SCORING};
use dpop_tutor::{group_digits, list};
use serde::{Deserialize, Serialize};
use yew::prelude::*;

use super::package::PackageButton;
use super::visit::remember;
use super::worker::{Answer, Worker};
use crate::browser::store::LocalStore;
use crate::browser::{self, address, download};
use crate::questions::Start;
use crate::widgets::form::{fault, field};
use crate::widgets::{button, button_if, checkbox, copyable, dialog, disk_note, element, entry};

const DIALOG: &str = "homework";
const NO_STORAGE: &str = "The browser's storage is full or blocked, so it cannot set these aside.";
/// The one assignment that is being put together, under the empty name.
const STORE: LocalStore = LocalStore("planned");

#[derive(Default, Serialize, Deserialize)]
struct Planned {
    title: String,
    forbids_hints: bool,
    /// Those that were set aside, each with the name of its instance.
    problems: Vec<(String, Problem)>,
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// The name of the open instance, and the exercise on it.
    pub name: String,
    pub start: Rc<Start>,
}

impl Props {
    fn problem(&self) -> Option<(String, Problem)> {
        let open = self.start.assignment.clone()?;
        Some((self.name.clone(), Problem::new(open.text, open.options, open.exercise)))
    }
}

pub(crate) enum Message {
    Open,
    Title(String),
    Hints(bool),
    Facts(bool),
    Remove(usize),
    /// Sets the problems aside, so that the lecturer can open another.
    AddAnother,
    Make,
    Answer(Answer),
    SaveLink(String),
}

#[derive(Default)]
pub(crate) struct SetHomework {
    planned: Planned,
    worker: Worker,
    made: Option<Result<Rc<Homework>, String>>,
    status: String,
}

impl Component for SetHomework {
    type Message = Message;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Planned { title, forbids_hints, problems } = &mut self.planned;
        match message {
            Message::Open => {
                let mut planned: Planned = STORE.load("").unwrap_or_default();
                let open = context.props().problem();
                planned.problems.extend(open.filter(|new| {
                    planned.problems.iter().all(|old| {
                        old.0 != new.0
                            || old.1.lp != new.1.lp
                            || describe(&old.1) != describe(&new.1)
                    })
                }));
                *self = Self { planned, ..Self::default() };
                browser::show_dialog(DIALOG);
            }
            Message::Title(text) => *title = text,
            Message::Hints(are_allowed) => *forbids_hints = !are_allowed,
            Message::Facts(are_asked) => {
                problems.iter_mut().for_each(|(_, problem)| problem.exercise.facts = are_asked)
            }
            Message::Remove(at) => {
                problems.remove(at);
                STORE.store("", &self.planned);
            }
            Message::AddAnother => match STORE.store("", &self.planned) {
                true => _ = browser::close_dialog(DIALOG),
                false => self.made = Some(Err(NO_STORAGE.to_owned())),
            },
            Message::Make => {
                let problems = problems.iter().map(|(_, problem)| problem.clone()).collect();
                let job = HomeworkJob::Set(title.clone(), !*forbids_hints, problems);
                self.worker.send(job, &context.link().callback(Message::Answer));
            }
            Message::Answer(Ok(HomeworkReply::Set(homework))) => {
                remember(&homework);
                STORE.store("", Planned::default());
                self.made = Some(Ok(Rc::new(homework)));
            }
            Message::Answer(answer) => self.made = answer.err().map(Err),
            Message::SaveLink(link) => {
                self.status = download::text("homework.link", &link).describe("homework.link")
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let content = match &self.made {
            Some(Ok(homework)) => self.result(context, homework),
            _ => self.form(context),
        };
        let has_exercise = context.props().start.assignment.is_some();
        html! {
            <>
                { button_if(has_exercise, "Homework…", context.link().callback(|_| Message::Open)) }
                { dialog(DIALOG, "Set as homework", content) }
            </>
        }
    }
}

impl SetHomework {
    fn form(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let Planned { title, forbids_hints, problems } = &self.planned;
        let problem = |(at, (name, problem)): (usize, &(String, Problem))| {
            let words = format!("{}. {name}: {}", at + 1, describe(problem));
            entry(&words, button("Remove", link.callback(move |_| Message::Remove(at))))
        };
        html! {
            <>
                <p>{ "Each student gets their own numbers, from 0 to 9, on the same graph. What is forbidden stays forbidden." }</p>
                { field("Title", title, link.callback(Message::Title)) }
                <div>{ for problems.iter().enumerate().map(problem) }</div>
                <div class="buttons small">
                    { button_if(problems.len() < Homework::MAX_PROBLEMS, "Add another problem", link.callback(|_| Message::AddAnother)) }
                    <span>{ "Open it in Practise, and come back here." }</span>
                </div>
                if problems.iter().any(|problem| has_tables(&problem)) {
                    { checkbox("Also ask for rows as ASP facts", problems.iter().filter(has_tables).any(|it| it.1.exercise.facts), &link.callback(Message::Facts)) }
                }
                { checkbox("Allow hints", !forbids_hints, &link.callback(Message::Hints)) }
                { element("p", "note", format!("{SCORING} {NO_EXAM}")) }
                { fault(self.made.as_ref().and_then(|made| made.as_ref().err())) }
                <button class="primary" onclick={link.callback(|_| Message::Make)}>{ "Make the link" }</button>
            </>
        }
    }

    fn result(&self, context: &Context<Self>, homework: &Rc<Homework>) -> Html {
        let link = address::with(&homework.encode().unwrap_or_default());
        let save = context.link().callback({
            let link = link.clone();
            move |_| Message::SaveLink(format!("{link}\n"))
        });
        let too_long = format!(
            "It has {} characters, which some mail and chat programs cut off. Its file opens in the page too.",
            group_digits(link.len())
        );
        html! {
            <>
                <p>{ "Give this link to the class, and keep it: you mark the hand-ins by dropping them on its page." }</p>
                { copyable("Link to the assignment", "Copy link", &link) }
                { disk_note() }
                { (link.len() > Link::SAFE_LENGTH).then(|| element("p", "caution", too_long)) }
                <div class="buttons small">
                    <a href={link} target="_blank" rel="noopener">{ "Try it in a tab ↗" }</a>
                    { button("Save the link as a file", save) }
                    <span role="status">{ &self.status }</span>
                </div>
                <h3>{ "In a course system" }</h3>
                <p>{ "Moodle, Canvas and Blackboard import SCORM 1.2 packages. The package has the whole page in it, and reports each score. It is tested against a SCORM runtime, but in no real course system, so try it as a student first." }</p>
                <div class="buttons small"><PackageButton homework={homework.clone()} /></div>
            </>
        }
    }
}

/// What is practised.
fn describe(problem @ Problem { exercise, .. }: &Problem) -> String {
    let phases =
        [("pseudo-tree", exercise.tree), ("UTIL", exercise.util), ("VALUE", exercise.value)];
    let ticked = phases.into_iter().filter(|phase| phase.1).map(|phase| phase.0.to_owned());
    match exercise.algorithm {
        Some(_) => problem.topic().to_owned(),
        None => format!("{} ({})", problem.topic(), list(ticked)),
    }
}

fn has_tables((_, Problem { exercise, .. }): &&(String, Problem)) -> bool {
    exercise.util && exercise.algorithm.is_none()
}
