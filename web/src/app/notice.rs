//! An error or a warning below the header, or a passing word on top of the page.

use yew::prelude::*;

use super::state::{Action, Dispatch, Notice};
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
