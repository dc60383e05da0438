//! The list of kept programs.

use dpop_layout::shorten;
use yew::prelude::*;

use super::Dispatch;
use super::action::Action;
use super::shelf::Kept;
use crate::browser;
use crate::widgets::{Deletion, button, entry, note, on};

const MAX_HEADING: usize = 40;

pub(super) fn view(programs: &[Kept], dispatch: &Dispatch) -> Html {
    html! {
        <section aria-label="Kept programs" tabindex="0">
            if programs.is_empty() {
                { note("There is none yet. Whatever you write is kept here, in this browser.") }
            }
            { for programs.iter().map(|kept| line(kept, dispatch)) }
        </section>
    }
}

fn line(kept: &Kept, dispatch: &Dispatch) -> Html {
    let chosen = kept.clone();
    let buttons = html! {
        <>
            { button("Open", on(dispatch, move || Action::Choose(chosen.clone()))) }
            <Deletion stored_as={kept.key.clone()} />
        </>
    };
    entry(&describe(kept), buttons)
}

fn describe(kept: &Kept) -> String {
    let first_line = kept.content.trim().lines().next().unwrap_or_default();
    let mut parts = vec![
        shorten(first_line, MAX_HEADING),
        kept.name.clone(),
        browser::describe_time(kept.saved),
    ];
    parts.retain(|part| !part.is_empty());
    parts.join(" · ")
}
