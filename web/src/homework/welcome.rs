//! The first page of an assignment: its rules, the student's name, and the lecturer's tools.

use std::rc::Rc;

use dpop_homework::{HandIn, Homework, NO_EXAM, PACKAGED, SCORING, identity};
use dpop_tutor::count;
use yew::prelude::*;

use super::marks::picker;
use super::package::PackageButton;
use crate::browser::file_input::OnFiles;
use crate::browser::site;
use crate::widgets::form::{fault, field};
use crate::widgets::{element, note};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub homework: Rc<Homework>,
    pub on_begin: Callback<String>,
    pub on_files: OnFiles,
}

#[component]
pub(super) fn Welcome(Props { homework, on_begin, on_files }: &Props) -> Html {
    let name = use_state(String::new);
    let error = use_state(|| None::<String>);
    let onsubmit = {
        let name = name.trim().to_owned();
        let error = error.setter();
        let on_begin = on_begin.clone();
        move |event: SubmitEvent| {
            event.prevent_default();
            match name.chars().count() {
                1..=HandIn::MAX_NAME if !identity(&name).is_empty() => on_begin.emit(name.clone()),
                _ => error.set(Some(format!(
                    "Type your name or number, in at most {} characters.",
                    HandIn::MAX_NAME
                ))),
            }
        }
    };
    let hints = if homework.hints { "You may ask for hints." } else { "There are no hints." };
    let problems = count(homework.problems.len(), "problem");
    let setter = name.setter();
    html! {
        <main class="homework">
            <h2>{ &homework.title }</h2>
            <p>{ format!("This homework has {problems}. You play the agents, on numbers of your own, which follow from your name. {hints}") }</p>
            <p>{ SCORING }</p>
            <form {onsubmit}>
                { field("Your name or number", &name, Callback::from(move |text| setter.set(text))) }
                <button class="primary">{ "Begin" }</button>
            </form>
            { fault(error.as_ref()) }
            { note("This browser keeps your progress, and nothing is sent anywhere. At the end you save a small file, and hand that in.") }
            { element("p", "note", NO_EXAM) }
            if site::meta(PACKAGED).is_none() {
                <section aria-label="For the lecturer">
                    <h3>{ "For the lecturer" }</h3>
                    { note("To mark the class, drop its hand-ins or a zip of them on this page, or paste their text.") }
                    <div class="buttons small">
                        { picker("Mark hand-ins: ", on_files) }
                        <PackageButton homework={homework.clone()} />
                    </div>
                </section>
            }
        </main>
    }
}
