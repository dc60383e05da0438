//! The marks of a class.

use std::rc::Rc;

use dpop_engine::{File, HomeworkJob, HomeworkReply};
use dpop_homework::{ClassMarks, Homework, NO_EXAM, SCORING, Table};
use dpop_tutor::count;
use yew::prelude::*;

use super::visit::remember;
use super::worker::Worker;
use crate::browser::download;
use crate::browser::file_input::{self, OnFiles};
use crate::widgets::form::fault;
use crate::widgets::{button, element};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub homework: Rc<Homework>,
    pub files: Rc<[File]>,
    pub on_files: OnFiles,
}

pub(super) fn picker(label: &str, on_files: &OnFiles) -> Html {
    html! { <label>{ label }<input type="file" multiple=true onchange={file_input::picked(on_files)} /></label> }
}

#[component]
pub(super) fn Marks(Props { homework, files, on_files }: &Props) -> Html {
    let answer = use_state(|| None);
    let outcome = use_state(String::new);
    use_effect_with((homework.clone(), files.clone()), {
        let answer = answer.setter();
        move |(homework, files)| {
            remember(homework);
            answer.set(None);
            let mut worker = Worker::default();
            let job = HomeworkJob::Mark((**homework).clone(), files.to_vec());
            worker.send(job, &Callback::from(move |new| answer.set(Some(new))));
            move || drop(worker)
        }
    });
    let content = match &*answer {
        Some(Ok(HomeworkReply::Marked(marks))) => {
            // The byte-order mark tells spreadsheets that it is UTF-8.
            let csv = format!("\u{feff}{}", marks.csv());
            let said = outcome.setter();
            let save = Callback::from(move |_| {
                said.set(download::text("marks.csv", &csv).describe("marks.csv"))
            });
            let buttons = html! {
                <div class="buttons small">
                    { marks.summary().map(|_| button("Save as CSV", save)) }
                    { picker("Add hand-ins: ", on_files) }
                    <span role="status">{ outcome.as_str() }</span>
                </div>
            };
            results(marks, buttons)
        }
        Some(other) => fault(other.as_ref().err()),
        None => {
            html! { <p role="status">{ format!("Marking {}…", count(files.len(), "file")) }</p> }
        }
    };
    html! { <main class="homework marks" tabindex="0"><h2>{ format!("Marks for {}", homework.title) }</h2>{ content }</main> }
}

fn results(marks: &ClassMarks, buttons: Html) -> Html {
    let refused = marks.refused();
    html! {
        <>
            { element("p", "total", marks.summary().unwrap_or("No hand-in could be marked.".to_owned())) }
            { buttons }
            { element("p", "note", "The page does not keep these marks, so save them. A student's numbers can change how many questions they get, so compare the percentages.") }
            if !refused.is_empty() {
                <section class="caution" aria-label="Not marked">
                    <h3>{ format!("{} not marked", refused.len()) }</h3>
                    <ul tabindex="0">{ for refused.iter().map(|cause| element("li", "", cause.as_str())) }</ul>
                </section>
            }
            { table("The mistakes that the class made most", marks.mistakes()) }
            { table("The problems", marks.problems()) }
            { table("The students", marks.marks()) }
            { element("p", "note", format!("Each mark comes from replaying the answers. {SCORING} {NO_EXAM}")) }
        </>
    }
}

/// Nothing, if it has no rows.
fn table(title: &'static str, rows: Table) -> Option<Html> {
    let [columns, rows @ ..] = &rows[..] else { return None };
    let row = |cells: &Vec<String>| {
        element(
            "tr",
            "",
            cells.iter().map(|cell| element("td", "", cell.as_str())).collect::<Html>(),
        )
    };
    (!rows.is_empty()).then(|| html! {
        <section aria-label={title}>
            <h3>{ title }</h3>
            <div class="scroller" tabindex="0">
                <table>
                    <thead><tr>{ for columns.iter().map(|name| html! { <th scope="col">{ name }</th> }) }</tr></thead>
                    <tbody>{ for rows.iter().map(row) }</tbody>
                </table>
            </div>
        </section>
    })
}
