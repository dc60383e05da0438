//! The list of kept programs.

use dpop_layout::shorten;
use yew::prelude::*;

use super::shelf::{InBrowser, Kept, Storage};
use crate::browser;
use crate::widgets::{button, entry, note, on};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub programs: Vec<Kept>,
    pub on_open: Callback<Kept>,
}

/// A deleted program stays in the list until that is closed, so a slip can be taken back.
#[component]
pub(super) fn KeptPrograms(Props { programs, on_open }: &Props) -> Html {
    let deleted = use_state(Vec::<String>::new);
    let line = |kept: &Kept| {
        let is_deleted = deleted.contains(&kept.key);
        let toggle = Callback::from({
            let (deleted, kept) = (deleted.clone(), kept.clone());
            move |_| {
                let mut keys = (*deleted).clone();
                if !is_deleted {
                    InBrowser.remove(&kept.key);
                    keys.push(kept.key.clone());
                } else if kept.store(&InBrowser) {
                    keys.retain(|key| *key != kept.key);
                }
                deleted.set(keys);
            }
        });
        let chosen = kept.clone();
        let buttons = [
            button("Open", on(on_open, move || chosen.clone())),
            button(if is_deleted { "Restore" } else { "Delete" }, toggle),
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
    Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(" · ")
}
