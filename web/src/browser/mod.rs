//! The Web APIs that the page uses, behind plain functions.

pub(crate) mod address;
pub(crate) mod client;
pub(crate) mod clipboard;
pub(crate) mod download;
pub(crate) mod drafts;
pub(crate) mod failure;
pub(crate) mod file_input;
pub(crate) mod forms;
pub(crate) mod frame;
pub(crate) mod job;
mod message;
pub(crate) mod panic;
pub(crate) mod picture;
pub(crate) mod reload;
pub(crate) mod scorm;
pub(crate) mod site;
pub(crate) mod store;
pub(crate) mod worker;

use std::sync::Once;

use dpop_engine::File;
use wasm_bindgen::{JsCast, JsValue, UnwrapThrowExt};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Document, Element, Event, FileList, HtmlDialogElement, KeyboardEvent, Window};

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
    let style =
        document().document_element().and_then(|root| window().get_computed_style(&root).ok()?);
    let number = |name: &str| {
        let text = style.as_ref()?.get_property_value(name).ok()?;
        Some(js_sys::parse_float(&text)).filter(|number| number.is_normal())
    };
    number(variable).unwrap_or(1.0) * number("font-size").unwrap_or(16.0)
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

/// Opens the dialog with this `id`, unless it is open.
pub(crate) fn show_dialog(id: &str) {
    let dialog = document().get_element_by_id(id);
    let _ = dialog.map(|dialog| dialog.unchecked_into::<HtmlDialogElement>().show_modal());
}

pub(crate) fn is_dialog_open(id: &str) -> bool {
    document().get_element_by_id(id).is_some_and(|dialog| dialog.has_attribute("open"))
}

/// Closes the dialog with this `id`. Returns whether it was open.
pub(crate) fn close_dialog(id: &str) -> bool {
    let dialog = document().get_element_by_id(id).map(JsCast::unchecked_into::<HtmlDialogElement>);
    dialog.filter(HtmlDialogElement::open).inspect(HtmlDialogElement::close).is_some()
}

/// An `Err` if the browser blocks it.
fn storage() -> Result<web_sys::Storage, JsValue> {
    window().local_storage()?.ok_or(JsValue::NULL)
}

/// Stores something that the user has made. Returns whether there was room for it.
pub(crate) fn store_work(key: &str, text: &str) -> bool {
    static ASK: Once = Once::new();
    // Firefox puts the question to the user, so it waits until there is something to keep.
    ASK.call_once(ask_to_keep_storage);
    storage().and_then(|storage| storage.set_item(key, text)).is_ok()
}

/// Asks the browser not to clear the storage when it is short of room. It may refuse.
fn ask_to_keep_storage() {
    // Only a secure page has a storage manager.
    if window().is_secure_context()
        && let Ok(answer) = window().navigator().storage().persist()
    {
        wasm_bindgen_futures::spawn_local(async { drop(JsFuture::from(answer).await) });
    }
}

pub(crate) fn load(key: &str) -> Option<String> {
    storage().ok()?.get_item(key).ok()?
}

pub(crate) fn remove(key: &str) {
    let _ = storage().and_then(|storage| storage.remove_item(key));
}

/// A text that no other tab or visit will come up with, and that sorts by time.
pub(crate) fn unique_name() -> String {
    format!("{}-{}", js_sys::Date::now() as u64, (js_sys::Math::random() * 1e9) as u32)
}

pub(crate) fn stored_keys(prefix: &str) -> Vec<String> {
    let Ok(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    keys.filter(|key| key.starts_with(prefix)).collect()
}

const LOOK_KEY: &str = "dpop-explorer.look";

/// The root element's classes on the last visit.
pub(crate) fn stored_look() -> String {
    load(LOOK_KEY).unwrap_or_default()
}

/// Gives the root element these classes, now and on later visits if the browser allows.
pub(crate) fn set_look(classes: &str) {
    document().document_element().iter().for_each(|root| root.set_class_name(classes));
    let _ = storage().map(|storage| storage.set_item(LOOK_KEY, classes));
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
    match (is_wanted, document().fullscreen_element()) {
        (true, None) if document().fullscreen_enabled() => {
            drop(document().document_element().map(|root| root.request_fullscreen()))
        }
        (false, Some(_)) => document().exit_fullscreen(),
        _ => {}
    }
}

/// Reads files, each only just past the size limit, which is enough for it to be refused.
pub(crate) fn read_files(
    list: &FileList,
) -> impl Future<Output = Result<Vec<File>, String>> + use<> {
    let chosen: Vec<web_sys::File> =
        (0..list.length()).filter_map(|index| list.get(index)).collect();
    async move {
        let mut files = Vec::new();
        for file in chosen {
            let unreadable = |_| format!("error: the browser cannot read {}", file.name());
            let start = file
                .slice_with_i32_and_i32(0, dpop_formats::MAX_INPUT as i32 + 1)
                .map_err(unreadable)?;
            let buffer = JsFuture::from(start.array_buffer()).await.map_err(unreadable)?;
            let content = js_sys::Uint8Array::new(&buffer);
            let mut bytes = Vec::new();
            bytes.try_reserve_exact(content.length() as usize).map_err(|_| {
                format!("error: the browser refused the memory to read {}", file.name())
            })?;
            bytes.resize(content.length() as usize, 0);
            content.copy_to(&mut bytes);
            files.push(File::new(file.name(), bytes));
        }
        Ok(files)
    }
}
