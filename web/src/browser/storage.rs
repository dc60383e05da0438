//! The browser's local storage, which all tabs share. It may be full or blocked at any time.

use std::sync::Once;

use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Storage;

use super::{document, window};

const LOOK_KEY: &str = "dpop-explorer.look";

/// An `Err` if the browser blocks it.
pub(super) fn storage() -> Result<Storage, JsValue> {
    window().local_storage()?.ok_or(JsValue::NULL)
}

/// Stores something that the user has made. Returns whether there was room for it.
pub(crate) fn store_work(key: &str, text: &str) -> bool {
    static ASK: Once = Once::new();
    // Firefox puts the question to the user, so it waits until there is something to keep.
    ASK.call_once(ask_to_keep_storage);
    storage().is_ok_and(|storage| storage.set_item(key, text).is_ok())
}

/// Asks the browser not to clear the storage when it is short of room. It may refuse.
fn ask_to_keep_storage() {
    // Only a secure page has a storage manager.
    if window().is_secure_context()
        && let Ok(answer) = window().navigator().storage().persist()
    {
        // A promise that fails while nobody waits for it counts as an error of the page.
        spawn_local(async { drop(JsFuture::from(answer).await) });
    }
}

pub(crate) fn load(key: &str) -> Option<String> {
    storage().ok()?.get_item(key).ok()?
}

pub(crate) fn remove(key: &str) {
    if let Ok(storage) = storage() {
        let _ = storage.remove_item(key);
    }
}

/// A text that no other tab or visit will come up with, and that sorts by time.
pub(crate) fn unique_name() -> String {
    let time = js_sys::Date::now() as u64;
    let random = (js_sys::Math::random() * 1e9) as u32;
    format!("{time}-{random}")
}

pub(crate) fn stored_keys(prefix: &str) -> Vec<String> {
    let Ok(storage) = storage() else { return Vec::new() };
    let mut keys = Vec::new();
    for index in 0..storage.length().unwrap_or(0) {
        if let Ok(Some(key)) = storage.key(index)
            && key.starts_with(prefix)
        {
            keys.push(key);
        }
    }
    keys
}

/// The root element's classes on the last visit.
pub(crate) fn stored_look() -> String {
    load(LOOK_KEY).unwrap_or_default()
}

/// Gives the root element these classes, now and on later visits if the browser allows.
pub(crate) fn set_look(classes: &str) {
    if let Some(root) = document().document_element() {
        root.set_class_name(classes);
    }
    if let Ok(storage) = storage() {
        let _ = storage.set_item(LOOK_KEY, classes);
    }
}
