//! An error or a warning below the header, or a passing word on top of the page.

use dpop_formats::Mode;
use yew::prelude::*;

use super::state::{Action, Dispatch, Notice, State};
use crate::widgets::{button, on};

pub(super) fn view(notice: &Notice, dispatch: &Dispatch) -> Html {
    if notice.is_passing() {
        return html! { <p class="toast" role="status">{ &notice.title }</p> };
    }
    html! {
        <section
            class={classes!("notice", notice.is_error().then_some("error"))}
            role={if notice.is_error() { "alert" } else { "status" }}
        >
            <div><strong>{ &notice.title }</strong><pre tabindex="0">{ &notice.text }</pre></div>
            { button("Dismiss", on(dispatch, || Action::Notify(None))) }
        </section>
    }
}

/// Stays above the other modes for as long as they work on less than Draw shows.
pub(super) fn left_out(state: &State, dispatch: &Dispatch) -> Html {
    let thing = match state.mode {
        Mode::Draw => return Html::default(),
        Mode::Explore => "run",
        Mode::Practise => "exercise",
        Mode::Compare => "comparison",
    };
    let Some(left_out) = state.draw.left_out() else { return Html::default() };
    // Nothing is solved before the text has been read.
    if left_out.is_unread() {
        return Html::default();
    }
    html! {
        <section class="notice error left-out" role="alert">
            <div>
                <strong>{ left_out.heading(thing) }</strong>
                <pre tabindex="0">{ &left_out.details }</pre>
            </div>
            { button("Mend it", on(dispatch, || Action::SetMode(Mode::Draw))) }
        </section>
    }
}
