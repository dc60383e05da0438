//! What a sitting puts around its questions: where the student is, and how the work is handed in.

use dpop_homework::{describe_points, describe_scoring};
use dpop_tutor::practice::Summary;
use yew::prelude::*;

use super::state::{Action, State};
use crate::homework::course::LaunchPurpose;
use crate::questions::{Questions, scores};
use crate::widgets::form::fault;
use crate::widgets::{CopyButton, button, element, note, on, once};

const NOT_SENT: &str = "Your latest answers could not be sent. Check the connection, and save the hand-in before you leave.";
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
            if state.launched_for != Some(LaunchPurpose::Trial) && !is_at_end(state) {
                <div class="buttons small">{ button("Save work so far", on(dispatch, || Action::SaveHandIn)) }</div>
            }
        </>
    };
    let remarks = remarks(state, dispatch);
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

fn is_at_end(state: &State) -> bool {
    state.questions.is_finished() && !state.has_next_problem()
}

/// All that the student should know about how their work is kept.
fn remarks(state: &State, dispatch: &Callback<Action>) -> Html {
    let occasion = match state.launched_for {
        Some(LaunchPurpose::Trial) => Some(
            "This is a preview, with numbers of its own. Nothing is sent, and it does not count.",
        ),
        Some(LaunchPurpose::Review) => {
            Some("This is a review. Nothing is sent, and your score stays as it is.")
        }
        Some(LaunchPurpose::Credit) | None => None,
    };
    html! {
        <div class="remarks">
            if state.error.is_some() {
                { fault(state.error.as_ref()) }
            }
            { occasion.map(|text| element("p", "caution", text)) }
            if state.is_unsent {
                <div class="caution">{ NOT_SENT }{ " " }{ send_again(dispatch) }</div>
            }
            if state.is_unstored && state.launched_for.is_none() {
                { note(NOT_STORED) }
            }
            if state.launched_for.is_some() && !state.kept.has_moves() {
                { note(describe_scoring(state.homework.rules())) }
            }
            if state.kept.earlier.is_some() && !state.kept.has_moves() {
                <div class="buttons small">{ button("Save the hand-in of your last attempt", on(dispatch, || Action::SaveEarlier)) }</div>
            }
            if !is_at_end(state) {
                <p role="status">{ &state.status }</p>
            }
        </div>
    }
}

fn send_again(dispatch: &Callback<Action>) -> Html {
    button("Send again", on(dispatch, || Action::SendAgain))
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
                <button class="primary" onclick={once(dispatch, || Action::NextProblem)}>{ "Next problem" }</button>
            </div>
        };
    }
    let Some(mark) = state.final_mark() else { return note("Adding up…") };
    html! {
        <>
            <p class="total">{ format!("Your total is {}.", describe_points(mark.score)) }</p>
            if state.launched_for != Some(LaunchPurpose::Trial) {
                { hand_in(state, dispatch) }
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
    let is_sent = state.is_for_credit() && !state.is_unsent;
    let advice = if is_sent {
        "That has been sent to the course system, which does not confirm it. Keep the hand-in as proof, and look for the score in your grades."
    } else if state.launched_for.is_some() {
        "Keep the hand-in as proof of this score."
    } else {
        "Nothing has been sent yet. Save the file or copy its text, and hand that in."
    };
    html! {
        <div class="hand-in">
            <p>{ advice }</p>
            <div class="buttons">
                <button class="primary" onclick={on(dispatch, || Action::SaveHandIn)}>{ "Save the hand-in" }</button>
                <CopyButton label="Copy as text" text={text.clone()} />
                if is_sent {
                    { send_again(dispatch) }
                }
            </div>
            <p role="status">{ &state.status }</p>
            <textarea readonly=true rows="3" aria-label="The hand-in" value={text} />
        </div>
    }
}
