//! What a sitting puts around its questions: where the student is, and how the work is handed in.

use dpop_homework::describe_points;
use dpop_tutor::practice::Summary;
use yew::prelude::*;

use super::state::{Action, State};
use crate::questions::{Questions, scores};
use crate::widgets::form::fault;
use crate::widgets::{CopyButton, element, note, on};

const NOT_TAKEN: &str =
    "The course system has not taken your latest answers. Check the connection before you leave.";
const NOT_STORED: &str =
    "The browser's storage is full or blocked, so a reload will start this homework again.";

pub(in crate::homework) fn view(
    state: &State,
    is_phone: bool,
    root: &NodeRef,
    dispatch: &Callback<Action>,
) -> Html {
    if state.problems.is_empty() {
        let content = match &state.error {
            Some(error) => fault(Some(error)),
            None => note("Preparing your numbers…"),
        };
        return element("main", "homework", content);
    }
    let toolbar = html! {
        <>
            <strong class="assignment">{ &state.homework.title }</strong>
            <span>{ describe_place(state) }</span>
        </>
    };
    let remarks = html! {
        <>
            if state.error.is_some() {
                { fault(state.error.as_ref()) }
            }
            if state.is_unsaved {
                { note(if state.has_course { NOT_TAKEN } else { NOT_STORED }) }
            }
        </>
    };
    let way_on = way_on(state, dispatch);
    html! {
        <Questions
            state={state.questions.clone()}
            root={root.clone()}
            magnification=1.0
            {is_phone}
            {toolbar}
            {remarks}
            closing={Callback::from(move |summary| closing(summary, way_on.clone()))}
            on_action={dispatch.reform(Action::Questions)}
        />
    }
}

/// Such as `Problem 2 of 5: SyncBB`.
fn describe_place(state: &State) -> String {
    let topic = state.problems[state.current].topic();
    match state.problems.len() {
        1 => topic.to_owned(),
        count => format!("Problem {} of {count}: {topic}", state.current + 1),
    }
}

/// What follows the last question of a problem.
fn closing(summary: Summary, way_on: Html) -> Html {
    html! {
        <div class="closing">
            <p>{ summary.result }</p>
            { way_on }
            { scores("This problem", &[summary.scores]) }
        </div>
    }
}

/// The way to the next problem, or after the last, the total and how it is handed in.
fn way_on(state: &State, dispatch: &Callback<Action>) -> Html {
    if state.has_next_problem() {
        return html! {
            <div class="buttons">
                <button class="primary" onclick={on(dispatch, || Action::NextProblem)}>{ "Next problem" }</button>
            </div>
        };
    }
    let Some(mark) = state.final_mark() else { return note("Adding up…") };
    html! {
        <>
            <p class="total">{ format!("Your total is {}.", describe_points(mark.score)) }</p>
            if !state.has_course {
                { hand_in(state, dispatch) }
            } else if !state.is_unsaved {
                <p>{ "The course system has it, and there is nothing to hand in." }</p>
            }
        </>
    }
}

/// The hand-in, as a file and as text.
fn hand_in(state: &State, dispatch: &Callback<Action>) -> Html {
    let text = match state.hand_in().encode() {
        Ok(text) => text,
        Err(error) => return fault(Some(&error)),
    };
    html! {
        <div class="hand-in">
            <p>{ "Nothing has been sent yet. Save the file or copy its text, and hand that in." }</p>
            <div class="buttons">
                <button class="primary" onclick={on(dispatch, || Action::SaveHandIn)}>{ "Save the hand-in" }</button>
                <CopyButton label="Copy as text" text={text.clone()} />
            </div>
            <p role="status">{ &state.status }</p>
            <textarea readonly=true rows="3" aria-label="The hand-in" value={text} />
        </div>
    }
}
