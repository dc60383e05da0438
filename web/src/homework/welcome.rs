//! The first page of an assignment: its rules, the student's name, and the lecturer's tools.

use std::rc::Rc;

use dpop_homework::{Homework, NO_EXAM, describe_scoring};
use dpop_tutor::count;
use yew::prelude::*;

use super::action::Action;
use super::is_packaged;
use super::marking::pickers;
use super::package::PackageButton;
use super::state::Welcome;
use crate::widgets::form::{fault, field, submitting};
use crate::widgets::manual::{self, Topic};
use crate::widgets::{button, note, on};

pub(super) fn view(homework: &Rc<Homework>, form: &Welcome, dispatch: &Callback<Action>) -> Html {
    let hints = if homework.hints { "You may ask for hints." } else { "There are no hints." };
    let name_prompt = homework.name_prompt.as_deref().unwrap_or(Homework::NAME_PROMPT);
    let problems = count(homework.problems.len(), "problem");
    html! {
        <main class="homework">
            <h2>{ &homework.title }</h2>
            <p>{ format!("This homework has {problems}. You play the agents, on numbers of your own, which follow from what you type here. {hints}") }</p>
            <p>{ describe_scoring(homework.rules()) }</p>
            <form onsubmit={submitting(dispatch, || Action::Begin)}>
                { field(name_prompt, &form.typed_name, dispatch.reform(Action::TypeName)) }
                <button class="primary">{ "Begin" }</button>
            </form>
            { fault(form.error.as_ref()) }
            if let Some(name) = &form.last_student {
                <div class="buttons small">
                    { button(&format!("Continue as {name}"), on(dispatch, || Action::Continue)) }
                </div>
            }
            { note("This browser keeps your progress, and nothing is sent anywhere. At the end you save a small file, and hand that in.") }
            <p class="note">{ NO_EXAM }</p>
            { manual::line(Topic::DoingHomework) }
            if !is_packaged() {
                { lecturer_tools(homework, dispatch) }
            }
        </main>
    }
}

fn lecturer_tools(homework: &Rc<Homework>, dispatch: &Callback<Action>) -> Html {
    html! {
        <section aria-label="For the lecturer">
            <h3>{ "For the lecturer" }</h3>
            { note("To mark the class, drop its hand-ins, or a zip or folder of them, on this page, or paste their text.") }
            <div class="buttons small">
                { pickers("Mark", dispatch) }
                <PackageButton homework={homework.clone()} />
                { manual::link(Topic::Marking) }
            </div>
        </section>
    }
}
