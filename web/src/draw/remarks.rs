//! What Draw has to say, on top of the canvas: each refused entry, and a word on the latest edit.

use dpop_formats::{Entry, Field};
use dpop_model::Instance;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::edit::Selection;
use super::state::State;
use super::{fields, unfinished};
use crate::widgets::{button, element, on, once};

pub(super) fn view(state: &State, instance: &Instance, dispatch: &Dispatch) -> Html {
    let entries = state.history.version().map_or(&[][..], |now| &now.entries);
    let refusals = entries.iter().rev().filter(|entry| !is_in_editor(entry, state));
    html! {
        <div class="remarks">
            <div id="refusals">
                { for refusals.map(|entry| refusal(entry, state, instance, dispatch)) }
            </div>
            if let Some(remark) = &state.editing.remark {
                <div class={classes!("remark", remark.is_refusal.then_some("refusal"))} role="alert">
                    <pre tabindex="0">{ &remark.text }</pre>
                    { element("div", "buttons small", button("Dismiss", on(dispatch, || Action::DismissRemark))) }
                </div>
            }
        </div>
    }
}

/// The editor of the selected rule shows its own errors.
fn is_in_editor(entry: &Entry, state: &State) -> bool {
    matches!(entry.field, Field::Rule(id) if state.editing.selection == Selection::Constraint(id))
}

/// It stays until the entry is mended or discarded.
fn refusal(entry: &Entry, state: &State, instance: &Instance, dispatch: &Dispatch) -> Html {
    let mut home = fields::home(&entry.field, instance);
    let is_in_view = match (&entry.field, &state.editing.several) {
        (Field::NewFormula, None) => !matches!(state.editing.selection, Selection::Constraint(_)),
        (Field::Formula(_), Some(selected)) => home == *selected,
        (_, several) => home == [state.editing.selection] && several.is_none(),
    };
    let is_alone = home.len() == 1;
    home.sort_unstable();
    home.dedup();
    let show = move || {
        if is_alone { Action::Select(home[0]) } else { Action::SelectSeveral(home.clone()) }
    };
    let field = entry.field.clone();
    html! {
        <div class="remark refusal" role="alert">
            <pre tabindex="0">{ unfinished::describe(entry, instance) }</pre>
            <div class="buttons small">
                if !is_in_view { { button("Show", on(dispatch, show)) } }
                { button("Discard", once(dispatch, move || Action::Discard(field.clone()))) }
            </div>
        </div>
    }
}
