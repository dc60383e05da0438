//! What the dialog for setting homework holds: first the plan, and then the link.

use std::rc::Rc;

use dpop_formats::Link;
use dpop_homework::{Homework, NO_EXAM, describe_scoring};
use dpop_tutor::group_digits;
use dpop_tutor::practice::Rules;
use yew::prelude::*;

use super::plan::Change;
use super::state::{Action, State};
use crate::browser::address;
use crate::homework::package::PackageButton;
use crate::widgets::form::{fault, field, field_with_example};
use crate::widgets::manual::{self, Topic};
use crate::widgets::{button, button_if, checkbox, copyable, disk_note, entry, note, on, once};

pub(super) fn view(state: &State, dispatch: &Callback<Action>) -> Html {
    match &state.made {
        Some(Ok(homework)) => result(homework, &state.status, dispatch),
        Some(Err(error)) => form(state, Some(error), dispatch),
        None => form(state, None, dispatch),
    }
}

fn form(state: &State, error: Option<&String>, dispatch: &Callback<Action>) -> Html {
    let plan = &state.plan;
    let on_change = dispatch.reform(Action::Change);
    let mut problems = Vec::new();
    for (line, (_, problem)) in plan.lines().iter().zip(plan.problems.clone()) {
        let remove = button("Remove", once(&on_change, move || Change::Remove(problem.clone())));
        problems.push(entry(line, remove));
    }
    let has_room = plan.problems.len() < Homework::MAX_PROBLEMS;
    html! {
        <>
            <p>{ "Each student gets their own numbers, from 0 to 9, on the same graph. What is forbidden stays forbidden. So that guessing does not pay, each choice is asked with the number behind it." }</p>
            { field("Title", &plan.title, on_change.reform(Change::Title)) }
            { field_with_example("Ask students for", &plan.name_prompt, Homework::NAME_PROMPT, on_change.reform(Change::NamePrompt)) }
            <div>{ for problems }</div>
            <div class="buttons small">
                { button_if(has_room, "Add another problem", on(dispatch, || Action::AddAnother)) }
                <span>{ "Open it in Practise, and come back here." }</span>
            </div>
            if let Some(are_asked) = plan.asks_for_facts() {
                { checkbox("Also ask for rows as ASP facts", are_asked, &on_change.reform(Change::AskForFacts)) }
            }
            { checkbox("Allow hints", !plan.forbids_hints, &on_change.reform(Change::AllowHints)) }
            <p class="note">{ format!("{} {NO_EXAM}", describe_scoring(Rules::Strict)) }</p>
            { fault(error) }
            if state.is_unstored {
                { note("The browser's storage is full or blocked, so this plan lasts only while you stay in Practise.") }
            }
            <div class="buttons">
                <button class="primary" onclick={on(dispatch, || Action::Make)}>{ "Make the link" }</button>
                if plan.last_link.is_some() {
                    { button("Show the last link", on(dispatch, || Action::ShowLast)) }
                }
                { manual::link(Topic::SettingHomework) }
            </div>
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
            <p>{ "Moodle, Canvas and Blackboard import SCORM 1.2 packages. The package has the whole page in it, and sends each score. Grade by score, and choose how many attempts there are: each has new numbers. It has been tried in no real course system, so try it as a student first." }</p>
            <div class="buttons small"><PackageButton homework={homework.clone()} /></div>
        </>
    }
}
