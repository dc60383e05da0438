//! What the dialog for setting homework holds: first the plan, and then the link.

use std::rc::Rc;

use dpop_formats::Link;
use dpop_homework::{Homework, NO_EXAM, SCORING};
use dpop_tutor::group_digits;
use yew::prelude::*;

use super::plan::Plan;
use super::state::{Action, State};
use crate::browser::address;
use crate::homework::package::PackageButton;
use crate::widgets::form::{fault, field};
use crate::widgets::{button, button_if, checkbox, copyable, disk_note, entry, on};

pub(super) fn view(state: &State, dispatch: &Callback<Action>) -> Html {
    match &state.made {
        Some(Ok(homework)) => result(homework, &state.status, dispatch),
        Some(Err(error)) => form(&state.plan, Some(error), dispatch),
        None => form(&state.plan, None, dispatch),
    }
}

fn form(plan: &Plan, error: Option<&String>, dispatch: &Callback<Action>) -> Html {
    let mut problems = Vec::new();
    for (position, line) in plan.lines().iter().enumerate() {
        let remove = button("Remove", on(dispatch, move || Action::Remove(position)));
        problems.push(entry(line, remove));
    }
    let has_room = plan.problems.len() < Homework::MAX_PROBLEMS;
    html! {
        <>
            <p>{ "Each student gets their own numbers, from 0 to 9, on the same graph. What is forbidden stays forbidden." }</p>
            { field("Title", &plan.title, dispatch.reform(Action::TypeTitle)) }
            <div>{ for problems }</div>
            <div class="buttons small">
                { button_if(has_room, "Add another problem", on(dispatch, || Action::AddAnother)) }
                <span>{ "Open it in Practise, and come back here." }</span>
            </div>
            if let Some(are_asked) = plan.asks_for_facts() {
                { checkbox("Also ask for rows as ASP facts", are_asked, &dispatch.reform(Action::AskForFacts)) }
            }
            { checkbox("Allow hints", !plan.forbids_hints, &dispatch.reform(Action::AllowHints)) }
            <p class="note">{ format!("{SCORING} {NO_EXAM}") }</p>
            { fault(error) }
            <button class="primary" onclick={on(dispatch, || Action::Make)}>{ "Make the link" }</button>
        </>
    }
}

fn result(homework: &Rc<Homework>, status: &str, dispatch: &Callback<Action>) -> Html {
    let link = address::with(&homework.encode().unwrap_or_default());
    let saved_link = link.clone();
    let on_save = on(dispatch, move || Action::SaveLink(saved_link.clone()));
    let too_long = format!(
        "It has {} characters, which some mail and chat programs cut off. Its file opens in the page too.",
        group_digits(link.len())
    );
    html! {
        <>
            <p>{ "Give this link to the class, and keep it: you mark the hand-ins by dropping them on its page." }</p>
            { copyable("Link to the assignment", "Copy link", &link) }
            { disk_note() }
            if link.len() > Link::SAFE_LENGTH {
                <p class="caution">{ too_long }</p>
            }
            <div class="buttons small">
                <a href={link} target="_blank" rel="noopener">{ "Try it in a tab ↗" }</a>
                { button("Save the link as a file", on_save) }
                <span role="status">{ status }</span>
            </div>
            <h3>{ "In a course system" }</h3>
            <p>{ "Moodle, Canvas and Blackboard import SCORM 1.2 packages. The package has the whole page in it, and reports each score. It is tested against a SCORM runtime, but in no real course system, so try it as a student first." }</p>
            <div class="buttons small"><PackageButton homework={homework.clone()} /></div>
        </>
    }
}
