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
    if let Ok(event) = web_sys::Event::new(REFRESH) {
        let _ = browser::window().dispatch_event(&event);
    }
    browser::show_dialog("drafts");
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub dispatch: Dispatch,
}

#[derive(Default)]
struct Listing {
    /// Each draft with its key.
    drafts: Vec<(String, Draft)>,
    /// When the storage was read, in milliseconds since the page was opened.
    read_at: f64,
}

#[component]
pub(crate) fn Drafts(Props { dispatch }: &Props) -> Html {
    let listing = use_state(Listing::default);
    use_effect_with(listing.setter(), |listing| {
        let listing = listing.clone();
        let listener = EventListener::new(&browser::window(), REFRESH, move |_| {
            listing.set(Listing { drafts: drafts::all(), read_at: browser::now() });
        });
        move || drop(listener)
    });
    let about = if listing.drafts.is_empty() {
        "There is none yet. Whatever you change is kept here, in this browser."
    } else {
        "These are kept in this browser. Changing one makes a new draft, and leaves the old as it was."
    };
    let lines =
        listing.drafts.iter().map(|(key, draft)| line(key, draft, listing.read_at, dispatch));
    let content = html! {
        <form method="dialog">
            { element("p", "note", about) }
            { for lines }
        </form>
    };
    dialog("drafts", "Recent drafts", content)
}

fn line(key: &str, draft: &Draft, read_at: f64, dispatch: &Dispatch) -> Html {
    let date = browser::describe_time(draft.saved);
    let unfinished = if draft.is_unfinished() { ", unfinished" } else { "" };
    let stored_as = key.to_owned();
    let as_listed = draft.clone();
    let open = on(dispatch, move || {
        // Another tab may have changed or deleted it since the list was read.
        let latest = browser::load(&stored_as).unwrap_or_else(|| as_listed.encode());
        Action::Open(Input::Draft(latest, String::new()))
    });
    // The time is part of the key, so that a new list has no Restore buttons.
    let deletion =
        html! { <Deletion key={format!("{key} {read_at}")} stored_as={key.to_owned()} /> };
    let buttons = html! { <>{ button("Open", open) }{ renewed(deletion) }</> };
    entry(&format!("{} · {date}{unfinished}", draft.heading()), buttons)
}
