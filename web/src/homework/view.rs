//! The page of an assignment: its header, and the screen that the state names.

use yew::prelude::*;

use super::action::Action;
use super::state::{Screen, State};
use super::{is_packaged, marking, sitting, welcome};
use crate::browser::address;
use crate::widgets::form::fault;
use crate::widgets::manual::{self, Topic};
use crate::widgets::{Tooltip, button, on, renewed};

/// `root` is for the questions, if there are any.
pub(super) fn view(state: &State, root: &NodeRef, dispatch: &Callback<Action>) -> Html {
    html! {
        <div class="app">
            <header class="header embedded">
                <h1>{ "DPOP Explorer" }</h1>
                <div class="group small">{ way_out(state, dispatch) }</div>
            </header>
            <div class="notices">{ fault(state.error.as_ref()) }</div>
            { screen(state, root, dispatch) }
            <Tooltip />
        </div>
    }
}

fn screen(state: &State, root: &NodeRef, dispatch: &Callback<Action>) -> Html {
    let homework = match &state.homework {
        Ok(homework) => homework,
        Err(cause) => {
            return html! {
                <main class="homework">
                    <h2>{ "This assignment could not be opened" }</h2>
                    { fault(Some(cause)) }
                </main>
            };
        }
    };
    match &state.screen {
        Screen::Welcome(form) => afresh("welcome", welcome::view(homework, form, dispatch)),
        Screen::Sitting(sitting) => {
            let dispatch = dispatch.reform(Action::Sitting);
            afresh("sitting", sitting::view(sitting, state.is_phone, root, &dispatch))
        }
        Screen::Marking(state) => afresh("marking", marking::view(state, dispatch)),
    }
}

/// Each screen gets elements of its own, so that none inherits the focus or the scrolling of another.
fn afresh(key: &'static str, screen: Html) -> Html {
    renewed(html! { <key={key}>{ screen }</> })
}

/// Who is at work, and the way to leave this screen.
fn way_out(state: &State, dispatch: &Callback<Action>) -> Html {
    if let Screen::Marking(_) = state.screen {
        return button("Close the marks", on(dispatch, || Action::CloseMarks));
    }
    if let Some(launch) = &state.launch {
        // A course system skips the first screen, which has this link otherwise.
        return html! {
            <>
                <span class="student">{ &launch.name }</span>
                { manual::link(Topic::DoingHomework) }
            </>
        };
    }
    let Some(student) = &state.student else {
        if is_packaged() {
            return Html::default();
        }
        return html! { <a href={address::with("")}>{ "Open the explorer" }</a> };
    };
    let leave = if state.is_lecturer { "Back to marking" } else { "Change name" };
    html! {
        <>
            <span class="student">{ student }</span>
            { button(leave, on(dispatch, || Action::Leave)) }
        </>
    }
}
