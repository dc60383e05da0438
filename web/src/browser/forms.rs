//! Submits forms in the browser's stead, which in a sandbox without `allow-forms` does nothing.
//! Enter in a form's field clicks its first button, so clicks are all there is to listen to.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

use crate::browser;

pub(crate) fn submit_on_clicks() -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&browser::window(), "click", options, |event| {
        if !event.default_prevented()
            && let Some(button) = browser::closest(event, "button:not([type=button])")
            && let Ok(Some(form)) = button.closest("form")
        {
            event.prevent_default();
            submit(&form);
        }
    })
}

fn submit(form: &Element) {
    if form.matches("[method=dialog]") == Ok(true) {
        if let Ok(Some(dialog)) = form.closest("dialog") {
            dialog.unchecked_ref::<web_sys::HtmlDialogElement>().close();
        }
    } else if let Ok(submission) = Event::new("submit") {
        submission.init_event_with_bubbles_and_cancelable("submit", true, true);
        let _ = form.dispatch_event(&submission);
    }
}
