//! The marks of a class.

use dpop_homework::{Conflict, NO_EXAM, Roster, Table, describe_scoring};
use dpop_tutor::count;
use yew::prelude::*;

use super::state::{self, State};
use crate::browser::file_input;
use crate::homework::action::Action;
use crate::widgets::form::fault;
use crate::widgets::manual::{self, Topic};
use crate::widgets::{button, element, on};

pub(in crate::homework) fn view(state: &State, dispatch: &Callback<Action>) -> Html {
    let content = match state.roster() {
        Some(Ok(roster)) => results(state, &roster, dispatch),
        Some(Err(error)) => fault(Some(error)),
        None => {
            let files = count(state.files.len(), "file");
            html! { <p role="status">{ format!("Marking {files}…") }</p> }
        }
    };
    html! {
        <main class="homework marks" tabindex="0">
            <div role="alert" class="asking">{ state.is_asking.then(|| question(dispatch)) }</div>
            <h2>{ format!("Marks for {}", state.homework.title) }</h2>
            { content }
        </main>
    }
}

/// The controls with which hand-ins are picked from the disk. `verb` says what they are for.
pub(in crate::homework) fn pickers(verb: &str, dispatch: &Callback<Action>) -> Html {
    let onchange = file_input::picked(&dispatch.reform(Action::Receive));
    html! {
        <>
            <label class="file-picker">{ format!("{verb} hand-ins…") }<input type="file" multiple=true onchange={onchange.clone()} /></label>
            <label class="file-picker">{ format!("{verb} a folder…") }<input type="file" webkitdirectory=true {onchange} /></label>
        </>
    }
}

fn question(dispatch: &Callback<Action>) -> Html {
    html! {
        <div class="caution">
            <p>{ "These marks are not saved, and the page does not keep them." }</p>
            <div class="buttons small">
                { button("Save them", on(dispatch, || Action::Marking(state::Action::Save))) }
                { button("Drop them", on(dispatch, || Action::DiscardMarks)) }
                { button("Stay here", on(dispatch, || Action::Marking(state::Action::Stay))) }
            </div>
        </div>
    }
}

fn results(state: &State, roster: &Roster, dispatch: &Callback<Action>) -> Html {
    let summary = roster.summary();
    let refused = &roster.refused;
    let on_marking = dispatch.reform(Action::Marking);
    let scoring = describe_scoring(state.homework.rules());
    html! {
        <>
            <p class="total">{ summary.as_deref().unwrap_or("No hand-in could be marked.") }</p>
            <div class="buttons small">
                if summary.is_some() {
                    <button class="primary" onclick={on(&on_marking, || state::Action::Save)}>{ "Save as CSV" }</button>
                }
                { pickers("Add", dispatch) }
                { manual::link(Topic::Marking) }
                if summary.is_some() {
                    <span role="status">{ state.describe_saving() }</span>
                }
            </div>
            <p class="note">{ "The CSV has a row for every submission. A student's numbers can change how many questions they get, so compare the percentages." }</p>
            if !roster.conflicts.is_empty() {
                <section class="caution" aria-label="Conflicts">
                    <h3>{ "Which hand-in counts?" }</h3>
                    <p>{ "Neither continues the other. If they are two students', each should keep its mark." }</p>
                    { for (0..).zip(&roster.conflicts).map(|(number, it)| conflict(number, it, &on_marking)) }
                </section>
            }
            if !refused.is_empty() {
                <section class="caution" aria-label="Not marked">
                    <h3>{ format!("{} not marked", refused.len()) }</h3>
                    <ul tabindex="0">{ for refused.iter().map(|cause| element("li", "", cause.as_str())) }</ul>
                </section>
            }
            { table("Notes", roster.notes()) }
            { table("The mistakes that the class made most", roster.mistakes()) }
            { table("The problems", roster.problems()) }
            { table("The students", roster.marks()) }
            <p class="note">{ format!("Each mark comes from replaying the answers. {scoring} {NO_EXAM}") }</p>
        </>
    }
}

fn conflict(number: usize, conflict: &Conflict, dispatch: &Callback<state::Action>) -> Html {
    let first = conflict.rivals[0].file.clone();
    let keep_all = on(dispatch, move || state::Action::KeepAll(first.clone()));
    let mut choices = vec![choice(number, "Each keeps its mark", conflict.is_open(), keep_all)];
    for rival in &conflict.rivals {
        let file = rival.file.clone();
        let onchange = on(dispatch, move || state::Action::Choose(file.clone()));
        let label = format!("{}: {}", rival.file, rival.description);
        choices.push(choice(number, &label, rival.is_chosen, onchange));
    }
    html! { <fieldset><legend>{ &conflict.submitter }</legend>{ for choices }</fieldset> }
}

/// A radio button of the conflict that has this `number`.
fn choice(number: usize, label: &str, checked: bool, onchange: Callback<Event>) -> Html {
    html! {
        <label class="check">
            <input type="radio" name={format!("conflict {number}")} {checked} {onchange} />
            { label }
        </label>
    }
}

/// A table under its heading, or `None` if it has no rows.
fn table(title: &'static str, table: Table) -> Option<Html> {
    let (columns, rows) = table.split_first()?;
    if rows.is_empty() {
        return None;
    }
    Some(html! {
        <section aria-label={title}>
            <h3>{ title }</h3>
            <div class="scroller" tabindex="0">
                <table>
                    <thead><tr>{ for columns.iter().map(|name| html! { <th scope="col">{ name }</th> }) }</tr></thead>
                    <tbody>{ for rows.iter().map(|cells| row(cells)) }</tbody>
                </table>
            </div>
        </section>
    })
}

fn row(cells: &[String]) -> Html {
    html! { <tr>{ for cells.iter().map(|cell| element("td", "", cell.as_str())) }</tr> }
}
