//! The list of drafts that this browser keeps.

use dpop_engine::Input;
use dpop_formats::Draft;
use gloo_events::EventListener;
use yew::prelude::*;

use crate::app::state::{Action, Dispatch};
use crate::browser::{self, drafts};
use crate::widgets::{Deletion, button, dialog, element, entry, on, renewed};

/// Sent to the window when the list is about to be shown. Other tabs change it at any time.
const REFRESH: &str = "dpop-drafts";

pub(crate) fn show() {
    let _ = web_sys::Event::new(REFRESH).map(|event| browser::window().dispatch_event(&event));
    browser::show_dialog("drafts");
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub dispatch: Dispatch,
}

#[component]
pub(crate) fn Drafts(Props { dispatch }: &Props) -> Html {
    // The drafts, and when the list was read. A new list has no Restore buttons.
    let read = use_state(|| (Vec::<(String, Draft)>::new(), 0.0));
    use_effect_with(read.setter(), |read| {
        let read = read.clone();
        let refresh = move |_: &_| read.set((drafts::all(), browser::now()));
        let listener = EventListener::new(&browser::window(), REFRESH, refresh);
        move || drop(listener)
    });
    let (listed, read_at) = &*read;
    let line = |(key, draft): &(String, Draft)| {
        let date = browser::describe_time(draft.saved);
        let unfinished = if draft.is_unfinished() { ", unfinished" } else { "" };
        let stored_as = key.clone();
        let as_listed = draft.clone();
        let open = on(dispatch, move || {
            let latest = browser::load(&stored_as).unwrap_or_else(|| as_listed.encode());
            Action::Open(Input::Draft(latest, String::new()))
        });
        let deletion =
            html! { <Deletion key={format!("{key} {read_at}")} stored_as={key.clone()} /> };
        let buttons = Html::from_iter([button("Open", open), renewed(deletion)]);
        entry(&format!("{} · {date}{unfinished}", draft.heading()), buttons)
    };
    let about = match listed.is_empty() {
        true => "There is none yet. Whatever you change is kept here, in this browser.",
        false => {
            "These are kept in this browser. Changing one makes a new draft, and leaves the old as it was."
        }
    };
    dialog(
        "drafts",
        "Recent drafts",
        html! {
            <form method="dialog">
                { element("p", "note", about) }
                { for listed.iter().map(line) }
            </form>
        },
    )
}
