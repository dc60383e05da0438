//! What stands in the graph's place while there is no run.

use dpop_asp::format_bytes;
use dpop_solver::{Progress, descriptor};
use dpop_tutor::{count, group_digits};
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::state::{RunState, STOPPED, State};
use super::wide;
use crate::document::Document;
use crate::widgets::{button, element, on};

pub(super) fn view(state: &State, document: Option<&Document>, dispatch: &Dispatch) -> Html {
    html! {
        <div class="placeholder">
            if let Some(document) = document { { reason(state, document, dispatch) } }
            if can_try_first(state) { { button("Try it yourself first", on(dispatch, || Action::TryFirst)) } }
            { wide::view(state, dispatch) }
        </div>
    }
}

/// Whether the run is long or has been stopped. Only a local search's own run knows where it starts.
fn can_try_first(state: &State) -> bool {
    let is_slow =
        matches!(state.run_state, RunState::Solving(Some(_)) | RunState::Failed(STOPPED, _));
    is_slow && !descriptor(state.options.algorithm).has_start()
}

/// Why there is no run, and what can be done about that.
fn reason(state: &State, document: &Document, dispatch: &Dispatch) -> Html {
    if document.is_blank() {
        return html! {
            <>
                <strong>{ "There is nothing to solve yet." }</strong>
                { button("Draw some agents", on(dispatch, || Action::Draw)) }
            </>
        };
    }
    match &state.run_state {
        RunState::Failed(heading, details) => html! {
            <>
                <strong role="alert">{ *heading }</strong>
                { element("pre", "", details.as_str()) }
                { button("Solve again", on(dispatch, || Action::Retry)) }
            </>
        },
        RunState::Solving(progress) => solving(progress.as_ref(), dispatch),
        RunState::Wanted | RunState::Postponed | RunState::Ready(_) => solving(None, dispatch),
    }
}

fn solving(progress: Option<&Progress>, dispatch: &Dispatch) -> Html {
    // The bar runs by itself until there is a share to show.
    let share = progress.filter(|progress| progress.tables > 0);
    html! {
        <div class="solving">
            <strong role="status">{ "Solving…" }</strong>
            <progress
                aria-label="Tables done"
                max={share.map(|progress| progress.agents.to_string())}
                value={share.map(|progress| progress.tables.to_string())}
            />
            { element("p", "note", progress.map(describe).unwrap_or_default()) }
            { button("Stop", on(dispatch, || Action::Stop)) }
        </div>
    }
}

fn describe(progress: &Progress) -> String {
    let memory = format_bytes(progress.memory);
    if progress.messages > 0 {
        let messages = count(progress.messages, "message");
        return format!("Searching: {messages} so far. Memory: {memory}.");
    }
    let work = match &progress.working {
        Some(name) => format!("{name} is computing its table. "),
        None => String::new(),
    };
    let done = group_digits(progress.tables);
    let all = count(progress.agents, "table");
    let rows = group_digits(progress.rows);
    format!("{work}Done: {done} of {all}, with {rows} rows. Memory: {memory}.")
}
