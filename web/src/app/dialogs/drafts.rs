//! The list of drafts that this browser keeps.

use dpop_engine::Input;
use gloo_events::EventListener;
use yew::prelude::*;

use crate::app::state::{Action, Dispatch};
use crate::browser::{self, drafts};
use crate::widgets::{button, dialog, element, entry, maybe};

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
    // Each draft, and whether it was deleted since the list was opened.
    let listed = use_state(Vec::new);
    use_effect_with(listed.setter(), |listed| {
        let listed = listed.clone();
        let read = move |_: &_| {
            listed.set(drafts::all().into_iter().map(|(key, draft)| (key, draft, false)).collect())
        };
        let listener = EventListener::new(&browser::window(), REFRESH, read);
        move || drop(listener)
    });
    let line = |(at, (key, draft, is_deleted)): (usize, &(String, dpop_formats::Draft, bool))| {
        let date = browser::describe_time(draft.saved);
        let title = draft.heading();
        let unfinished = if draft.is_unfinished() { ", unfinished" } else { "" };
        let (all, key) = (listed.clone(), key.clone());
        let toggle = Callback::from(move |event: MouseEvent| {
            // It stays in the list until that is closed, so a slip can be taken back.
            event.prevent_default();
            let mut changed = (*all).clone();
            let (_, draft, is_deleted) = &mut changed[at];
            *is_deleted = !(*is_deleted && browser::store_work(&key, &draft.encode()));
            if *is_deleted {
                browser::remove(&key);
            }
            all.set(changed);
        });
        let all = listed.clone();
        let open = maybe(dispatch, move |_| {
            Some(Action::Open(Input::Draft(all.get(at)?.1.encode(), String::new())))
        });
        let buttons =
            [button("Open", open), button(if *is_deleted { "Restore" } else { "Delete" }, toggle)];
        entry(&format!("{title} · {date}{unfinished}"), Html::from_iter(buttons))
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
                { for listed.iter().enumerate().map(line) }
            </form>
        },
    )
}
