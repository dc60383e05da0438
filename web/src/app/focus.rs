//! Keeps the keyboard's focus where keys do what the user expects.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, HtmlInputElement, MouseEvent};

use crate::browser;

/// A button that was clicked gives the focus up, so that Space plays and does not press it again.
/// In Draw's panel the focus stays in the panel, where Delete removes nothing.
pub(super) fn release_after_clicks() -> EventListener {
    EventListener::new(&browser::window(), "click", |event| {
        let is_button = |active: &Element| {
            active.matches(":is(button, [type=radio], [type=checkbox]):not(dialog *)") == Ok(true)
        };
        let by_pointer = event.unchecked_ref::<MouseEvent>().detail() > 0;
        let Some(button) =
            browser::document().active_element().filter(|it| by_pointer && is_button(it))
        else {
            return;
        };
        match button.closest(".draw .panel > .content") {
            Ok(Some(panel)) => focus_in_place(panel),
            _ => drop(button.unchecked_into::<HtmlElement>().blur()),
        }
    })
}

/// If the element that had the focus is gone, the panel that replaced it gets the focus.
pub(super) fn recover(earlier: Option<Element>) {
    let document = browser::document();
    let is_lost = earlier.is_some_and(|element| !element.is_connected())
        && document.active_element().as_ref() == document.body().as_deref();
    if let Some(panel) =
        document.query_selector(".panel > .content").ok().flatten().filter(|_| is_lost)
    {
        focus_in_place(panel);
    }
}

fn focus_in_place(element: Element) {
    let options = web_sys::FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.unchecked_into::<HtmlElement>().focus_with_options(&options);
}

/// A parameter's box reports what was typed only when it is left. This has the one in use do so now.
pub(super) fn commit_field() {
    let field = browser::document()
        .active_element()
        .and_then(|one| one.dyn_into::<HtmlInputElement>().ok());
    let is_changed = |field: &HtmlInputElement| {
        field.get_attribute("data-committed").is_some_and(|committed| committed != field.value())
    };
    if let Some((field, change)) = field.filter(is_changed).zip(Event::new("change").ok()) {
        change.init_event_with_bubbles("change", true);
        let _ = field.dispatch_event(&change);
    }
}
