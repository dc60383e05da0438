//! The marks of a class.

use dpop_homework::{ClassMarks, Homework, NO_EXAM, SCORING, Table};
use dpop_tutor::count;
use yew::prelude::*;

use super::action::Action;
use super::state::Marking;
use crate::browser::file_input;
use crate::widgets::form::fault;
use crate::widgets::{button, element, on};

pub(super) fn view(homework: &Homework, marking: &Marking, dispatch: &Callback<Action>) -> Html {
    let content = match &marking.marks {
        Some(Ok(marks)) => results(marks, &marking.status, dispatch),
        Some(Err(error)) => fault(Some(error)),
        None => {
            let files = count(marking.files.len(), "file");
            html! { <p role="status">{ format!("Marking {files}…") }</p> }
        }
    };
    html! {
        <main class="homework marks" tabindex="0">
            <h2>{ format!("Marks for {}", homework.title) }</h2>
            { content }
        </main>
    }
}

/// The control with which hand-ins are picked from the disk.
pub(super) fn picker(label: &str, dispatch: &Callback<Action>) -> Html {
    let onchange = file_input::picked(&dispatch.reform(Action::Receive));
    html! { <label>{ label }<input type="file" multiple=true {onchange} /></label> }
}

fn results(marks: &ClassMarks, status: &str, dispatch: &Callback<Action>) -> Html {
    let summary = marks.summary();
    let refused = marks.refused();
    html! {
        <>
            <p class="total">{ summary.as_deref().unwrap_or("No hand-in could be marked.") }</p>
            <div class="buttons small">
                if summary.is_some() {
                    { button("Save as CSV", on(dispatch, || Action::SaveMarks)) }
                }
                { picker("Add hand-ins: ", dispatch) }
                <span role="status">{ status }</span>
            </div>
            <p class="note">{ "The page does not keep these marks, so save them. A student's numbers can change how many questions they get, so compare the percentages." }</p>
            if !refused.is_empty() {
                <section class="caution" aria-label="Not marked">
                    <h3>{ format!("{} not marked", refused.len()) }</h3>
                    <ul tabindex="0">{ for refused.iter().map(|cause| element("li", "", cause.as_str())) }</ul>
                </section>
            }
            { table("The mistakes that the class made most", marks.mistakes()) }
            { table("The problems", marks.problems()) }
            { table("The students", marks.marks()) }
            <p class="note">{ format!("Each mark comes from replaying the answers. {SCORING} {NO_EXAM}") }</p>
        </>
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
