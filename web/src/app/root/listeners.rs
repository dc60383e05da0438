//! What the root component hears from the window.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::html::Scope;
use yew::prelude::*;

use super::{App, Message};
use crate::app::state::{Action, Dispatch};
use crate::app::{focus, keys};
use crate::browser::{self, file_input, forms};

/// Each listens until it is dropped.
pub(super) fn listen(link: &Scope<App>, dispatch: &Dispatch) -> Vec<EventListener> {
    let mut listeners = vec![
        on_keys(link),
        on_window(link, "popstate", || Message::AddressChanged),
        // The old instance is still open then, and a half-typed parameter belongs to it.
        EventListener::new(&browser::window(), "popstate", |_| focus::commit_field()),
        on_window(link, "pagehide", || {
            focus::commit_field();
            Message::Leave
        }),
        on_window(link, "resize", || Message::Action(Action::SetPhone(browser::is_phone()))),
        on_window(link, "fullscreenchange", || {
            let is_full_screen = browser::document().fullscreen_element().is_some();
            Message::Action(Action::SetFullScreen(is_full_screen))
        }),
        focus::release_after_clicks(),
        forms::submit_on_clicks(),
    ];
    listeners.extend(file_input::listen(&dispatch.reform(Action::Receive)));
    listeners
}

fn on_window(link: &Scope<App>, kind: &'static str, message: fn() -> Message) -> EventListener {
    let link = link.clone();
    EventListener::new(&browser::window(), kind, move |_| link.send_message(message()))
}

fn on_keys(link: &Scope<App>) -> EventListener {
    let on_key = link.callback(Message::Key);
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&browser::window(), "keydown", options, move |event| {
        let event: &KeyboardEvent = event.unchecked_ref();
        if keys::claims(event) {
            on_key.emit(event.clone());
        }
    })
}
