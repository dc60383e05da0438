//! The dialog with the list of lessons.

use std::rc::Rc;

use yew::prelude::*;

use super::Dispatch;
use super::action::{Action, Progress};
use super::file::File;
use super::state::State;
use crate::browser::file_input;
use crate::widgets::form::fault;
use crate::widgets::manual::{self, Topic};
use crate::widgets::{button, dialog, element, note, on};

pub(super) const DIALOG: &str = "lessons";
const ABOUT: &str = "Each takes a few minutes. It steers the page, which stays yours to explore. Your own drawing is kept: File → Recent drafts brings it back.";

pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let entries = state.files.iter().map(|file| entry(file, state.progress_in(file), dispatch));
    let content = html! {
        <>
            { note(ABOUT) }
            <ol class="lessons" aria-busy={state.is_preparing().to_string()}>{ for entries }</ol>
            { fault(state.error.as_ref()) }
            <div class="buttons small">
                { picker(dispatch) }
                { button("Save a template", on(dispatch, || Action::SaveTemplate)) }
                { manual::link(Topic::LessonFile) }
            </div>
        </>
    };
    dialog(DIALOG, "Lessons", content)
}

fn entry(file: &Rc<File>, progress: Progress, dispatch: &Dispatch) -> Html {
    let mark = if progress.bookmark > 0 {
        element("em", "", format!(" · at page {}", progress.bookmark.saturating_add(1)))
    } else if progress.is_finished {
        element("em", "", " ✓ finished")
    } else {
        Html::default()
    };
    let summary = match &file.lesson {
        Ok(lesson) => &lesson.summary,
        Err(_) => "This lesson has a fault. Choose it to see which.",
    };
    let chosen = file.clone();
    html! {
        <li>
            <button onclick={on(dispatch, move || Action::Take(chosen.clone()))}>
                <strong>{ file.title() }{ mark }</strong>
                { element("span", "", summary) }
            </button>
        </li>
    }
}

fn picker(dispatch: &Dispatch) -> Html {
    let dispatch = dispatch.clone();
    let on_files = Callback::from(move |files: Result<Vec<dpop_engine::File>, String>| {
        for file in files.unwrap_or_default() {
            dispatch.emit(Action::Take(File::read(&file.name, &file.bytes)));
        }
    });
    html! {
        <label>
            { "Try a lesson file of your own: " }
            <input type="file" accept=".toml" onchange={file_input::picked(&on_files)} />
        </label>
    }
}
