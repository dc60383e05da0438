//! Keeps the keyboard's focus where keys do what the user expects.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, HtmlInputElement, MouseEvent};

use crate::browser;

/// A button that was clicked gives the focus up, so that Space plays and does not press it again.
/// So does a slider for a bound, so that the arrows step.
/// In Draw's panel the focus stays in the panel, where Delete removes nothing.
pub(super) fn release_after_clicks() -> EventListener {
    EventListener::new(&browser::window(), "click", |event| {
        // A key that presses a button makes a click too, whose count is zero.
        let is_by_pointer = event.unchecked_ref::<MouseEvent>().detail() > 0;
        if is_by_pointer
            && let Some(active) = browser::document().active_element()
            && is_button(&active)
        {
            release(active);
        }
    })
}

fn is_button(element: &Element) -> bool {
    element.matches(":is(button, [type=radio], [type=checkbox], .bound input):not(dialog *)")
        == Ok(true)
}

fn release(button: Element) {
    if let Ok(Some(panel)) = button.closest(".draw .panel > .content") {
        focus_in_place(panel);
    } else {
        let _ = button.unchecked_into::<HtmlElement>().blur();
    }
}

/// If the element that had the focus is gone, the panel that replaced it gets the focus.
pub(super) fn recover(earlier: Option<Element>) {
    let document = browser::document();
    let is_lost = earlier.is_some_and(|element| !element.is_connected())
        && document.active_element().as_ref() == document.body().as_deref();
    if is_lost && let Ok(Some(panel)) = document.query_selector(".panel > .content") {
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
    let Some(active) = browser::document().active_element() else { return };
    let Ok(field) = active.dyn_into::<HtmlInputElement>() else { return };
    let Some(committed) = field.get_attribute("data-committed") else { return };
    if committed != field.value()
        && let Ok(change) = Event::new("change")
    {
        change.init_event_with_bubbles("change", true);
        let _ = field.dispatch_event(&change);
    }
}
