//! The instance's `.lp` text, which follows the drawing and is followed by it.

use std::rc::Rc;

use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::state::State;
use crate::document::Document;
use crate::widgets::manual::{self, Topic};
use crate::widgets::{Editor, button, element, on, renewed};

/// A longer text starts out folded away, because laying it out slows each edit down.
const MAX_OPEN: usize = 60_000;

pub(super) fn view(state: &State, document: &Document, dispatch: &Dispatch) -> Html {
    let typed = state.history.typed();
    let fault = typed.and_then(|typed| typed.fault.as_ref());
    let text: Rc<str> = match typed {
        Some(typed) => typed.text.clone(),
        None => document.text.as_str().into(),
    };
    // The place of an error in an earlier text means nothing in this one.
    let is_read = typed.is_some_and(|typed| typed.is_read);
    let error = if is_read { fault.and_then(|fault| fault.place) } else { None };
    renewed(html! {
        <Pane
            key={document.lineage}
            {text}
            {error}
            report={fault.map_or(&document.warnings, |fault| &fault.text).clone()}
            has_error={fault.is_some()}
            dispatch={dispatch.clone()}
        />
    })
}

#[derive(Properties, PartialEq)]
struct Props {
    text: Rc<str>,
    error: Option<(usize, usize)>,
    report: String,
    has_error: bool,
    dispatch: Dispatch,
}

#[component]
fn Pane(Props { text, error, report, has_error, dispatch }: &Props) -> Html {
    let open = use_state(|| text.len() <= MAX_OPEN);
    let is_open = *open;
    html! {
        <div class={classes!("source", is_open.then_some("open"))}>
            <div class="title">
                <button
                    class="fold"
                    aria-expanded={is_open.to_string()}
                    onclick={move |_| open.set(!is_open)}
                >
                    { "The same as text (.lp)" }
                </button>
                if is_open && !has_error { { manual::line(Topic::InstanceText) } }
                if *has_error {
                    { element("div", "buttons small", button("Revert the text", on(dispatch, || Action::RevertText))) }
                }
            </div>
            if is_open {
                <Editor
                    label="The instance as text"
                    text={text.clone()}
                    error={*error}
                    explanation="text-report"
                    on_input={dispatch.reform(Action::TypeText)}
                    on_leave={on(dispatch, || Action::Pause)}
                />
            }
            <div id="text-report" role="status">
                if !report.is_empty() {
                    <pre class={classes!("report", has_error.then_some("error"))} tabindex="0">
                        { report }
                    </pre>
                }
            </div>
        </div>
    }
}
