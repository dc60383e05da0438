//! The Web APIs that the page uses, behind plain functions.

pub(crate) mod address;
pub(crate) mod client;
pub(crate) mod clipboard;
pub(crate) mod download;
pub(crate) mod drafts;
pub(crate) mod failure;
pub(crate) mod file_input;
mod folders;
pub(crate) mod forms;
pub(crate) mod frame;
pub(crate) mod job;
mod message;
pub(crate) mod panic;
pub(crate) mod picture;
pub(crate) mod reload;
pub(crate) mod scorm;
pub(crate) mod site;
mod storage;
pub(crate) mod store;
pub(crate) mod worker;

use wasm_bindgen::{JsCast, JsValue, UnwrapThrowExt};
use web_sys::{Document, Element, Event, HtmlDialogElement, KeyboardEvent, Window};

use storage::storage;
pub(crate) use storage::{
    load, remove, set_look, store_work, stored_keys, stored_look, unique_name,
};

pub(crate) fn window() -> Window {
    web_sys::window().expect_throw("only the page asks for its window")
}

pub(crate) fn document() -> Document {
    window().document().expect_throw("a window has a document")
}

/// The element with this `id` in `index.html`, into which the application is drawn.
pub(crate) fn root(id: &str) -> Element {
    document().get_element_by_id(id).expect_throw("index.html has it")
}

/// Milliseconds since the page was opened.
pub(crate) fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

/// The date and time of so many `seconds` since 1970.
pub(crate) fn describe_time(seconds: u64) -> String {
    let date = js_sys::Date::new(&JsValue::from(seconds as f64 * 1000.0));
    date.to_locale_string("en-GB", &JsValue::UNDEFINED).into()
}

/// In pixels, the value of a CSS variable that the root element gives in `rem`.
pub(crate) fn length(variable: &str) -> f64 {
    let rems = root_number(variable).unwrap_or(1.0);
    let pixels_per_rem = root_number("font-size").unwrap_or(16.0);
    rems * pixels_per_rem
}

/// The number in a CSS property of the root element, without its unit. Zero counts as none.
fn root_number(property: &str) -> Option<f64> {
    let root = document().document_element()?;
    let style = window().get_computed_style(&root).ok()??;
    let number = js_sys::parse_float(&style.get_property_value(property).ok()?);
    if number.is_normal() { Some(number) } else { None }
}

/// The element that an event is aimed at, or the nearest around it that matches `selector`.
pub(crate) fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// Whether none of Ctrl, Meta and Alt is held.
pub(crate) fn is_plain(event: &KeyboardEvent) -> bool {
    !(event.ctrl_key() || event.meta_key() || event.alt_key())
}

/// Scrolls as little as it takes to show `element`.
pub(crate) fn scroll_into_view(element: &Element) {
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_block(web_sys::ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

fn dialog(id: &str) -> Option<HtmlDialogElement> {
    Some(document().get_element_by_id(id)?.unchecked_into())
}

/// Opens the dialog with this `id`, unless it is open.
pub(crate) fn show_dialog(id: &str) {
    if let Some(dialog) = dialog(id) {
        let _ = dialog.show_modal();
    }
}

pub(crate) fn is_dialog_open(id: &str) -> bool {
    dialog(id).is_some_and(|dialog| dialog.has_attribute("open"))
}

/// Closes the dialog with this `id`. Returns whether it was open.
pub(crate) fn close_dialog(id: &str) -> bool {
    let Some(dialog) = dialog(id) else { return false };
    let was_open = dialog.open();
    if was_open {
        dialog.close();
    }
    was_open
}

fn matches(media: &str) -> bool {
    window().match_media(media).ok().flatten().is_some_and(|query| query.matches())
}

pub(crate) fn has_mouse() -> bool {
    matches("(pointer: fine)")
}

/// The word for what this user's pointer does.
pub(crate) fn click_or_tap() -> &'static str {
    if matches("(pointer: coarse)") { "Tap" } else { "Click" }
}

/// Whether the window is as small as a phone's. `phone.css` has the same query.
pub(crate) fn is_phone() -> bool {
    matches("(max-width: 700px), (max-height: 500px)")
}

/// Some browsers and most frames cannot. The page then still hides its own menus.
pub(crate) fn set_full_screen(is_wanted: bool) {
    let document = document();
    let is_full_screen = document.fullscreen_element().is_some();
    if is_wanted && !is_full_screen && document.fullscreen_enabled() {
        if let Some(root) = document.document_element() {
            let _ = root.request_fullscreen();
        }
    } else if !is_wanted && is_full_screen {
        document.exit_fullscreen();
    }
}
