//! The scratchpad's dialog: its buttons, the program, and the answer sets.

use yew::prelude::*;

use super::action::Action;
use super::sheet::Sheet;
use super::state::State;
use super::{Dispatch, list};
use crate::widgets::manual::{self, Topic};
use crate::widgets::{Editor, button, button_if, code, dialog, element, maybe, note, on, toggle};

const REPORT: &str = "scratchpad-report";

pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let Some(sheet) = &state.sheet else { return Html::default() };
    let is_just_replaced = state.is_just_replaced;
    let onkeydown = maybe(dispatch, move |event| shortcut(&event, is_just_replaced));
    let content = html! {
        <div class="pad" {onkeydown}>
            { introduction(state, sheet) }
            { buttons(state, sheet, dispatch) }
            <div class="panes">
                <Editor
                    label="The program"
                    text={sheet.text.clone()}
                    error={state.place_of_fault()}
                    explanation={REPORT}
                    on_input={dispatch.reform(Action::Type)}
                    on_leave={Callback::noop()}
                />
                if let Some(programs) = &state.listed {
                    { list::view(programs, dispatch) }
                }
                { answer_sets(state) }
            </div>
        </div>
    };
    dialog("scratchpad", "Scratchpad", content)
}

/// The action of a key, which the browser is then kept from handling.
fn shortcut(event: &KeyboardEvent, is_just_replaced: bool) -> Option<Action> {
    if !event.ctrl_key() && !event.meta_key() {
        return None;
    }
    let action = match event.key().as_str() {
        "Enter" => Action::Run,
        // The browser's own undo knows only what was typed.
        "z" if is_just_replaced => Action::Undo,
        _ => return None,
    };
    event.prevent_default();
    Some(action)
}

fn introduction(state: &State, sheet: &Sheet) -> Html {
    let origin = if sheet.original.is_empty() {
        "Write any ASP program here, as for clingo.".to_owned()
    } else {
        format!("This is a copy of {}, so the run stays as it is.", sheet.name)
    };
    let keeping = if state.is_storage_full {
        "The browser cannot keep your changes, so download them."
    } else {
        "Your changes are kept in this browser."
    };
    note(&format!("{origin} {keeping} Ctrl+Enter runs it."))
}

fn buttons(state: &State, sheet: &Sheet, dispatch: &Dispatch) -> Html {
    let reset = if sheet.original.is_empty() { "Clear" } else { "Back to the original" };
    html! {
        <div class="buttons">
            <button class="primary" onclick={on(dispatch, || Action::Run)}>{ "Run" }</button>
            { button_if(state.is_running, "Stop", on(dispatch, || Action::Stop)) }
            { button_if(sheet.text != sheet.original, reset, on(dispatch, || Action::StartAgain)) }
            { button_if(state.can_undo(), "Undo", on(dispatch, || Action::Undo)) }
            { toggle("Kept programs", state.listed.is_some(), on(dispatch, || Action::ToggleList)) }
            { button("Download", on(dispatch, || Action::Download)) }
            { manual::link(Topic::Language) }
        </div>
    }
}

fn answer_sets(state: &State) -> Html {
    let evaluation = &state.evaluation;
    let mut answers = Vec::new();
    for (index, atoms) in evaluation.answers.iter().enumerate() {
        answers.push(element("h3", "", format!("Answer set {}", index + 1)));
        answers.push(code(atoms));
    }
    html! {
        <section
            hidden={state.listed.is_some()}
            aria-label="Answer sets"
            aria-busy={state.is_running.to_string()}
            tabindex="0"
        >
            <div id={REPORT} role="status">
                { element("strong", "", state.status()) }
                if let Some(fault) = &evaluation.fault {
                    { element("pre", "fault", fault.text.as_str()) }
                }
                if !evaluation.warnings.is_empty() {
                    { element("pre", "fault warning", evaluation.warnings.as_str()) }
                }
            </div>
            { for answers }
        </section>
    }
}
