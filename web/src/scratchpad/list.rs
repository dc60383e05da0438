//! The list of kept programs.

use dpop_layout::shorten;
use yew::prelude::*;

use super::shelf::{InBrowser, Kept};
use crate::browser;
use crate::widgets::{Deletion, button, entry, note, on};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub programs: Vec<Kept>,
    pub on_open: Callback<Kept>,
}

#[component]
pub(super) fn KeptPrograms(Props { programs, on_open }: &Props) -> Html {
    let line = |kept: &Kept| {
        let as_listed = kept.clone();
        let latest = move || Kept::load(&as_listed.key, &InBrowser).unwrap_or(as_listed.clone());
        let buttons = [
            button("Open", on(on_open, latest)),
            html! { <Deletion stored_as={kept.key.clone()} /> },
        ];
        entry(&describe(kept), Html::from_iter(buttons))
    };
    html! {
        <section aria-label="Kept programs" tabindex="0">
            if programs.is_empty() { { note("There is none yet. Whatever you write is kept here, in this browser.") } }
            { for programs.iter().map(line) }
        </section>
    }
}

fn describe(kept: &Kept) -> String {
    let first_line = kept.content.trim().lines().next().unwrap_or_default();
    let parts = [shorten(first_line, 40), kept.name.clone(), browser::describe_time(kept.saved)];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
}
