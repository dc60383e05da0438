//! The address bar, and the entries of the browser's history.

use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};

use super::window;

/// The address bar from `#` on.
pub(crate) fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// Whether the page is to be shown inside another.
pub(crate) fn is_embedded() -> bool {
    query().split(['?', '&', '=']).any(|word| word == "embed")
}

/// The part of the address from `?` up to `#`.
fn query() -> String {
    window().location().search().unwrap_or_default()
}

/// Whether the page is a file on this computer, so that its address is of no use to others.
pub(crate) fn is_on_disk() -> bool {
    window().location().protocol().is_ok_and(|protocol| protocol == "file:")
}

/// The page's own address without its query, followed by `rest`.
pub(crate) fn with(rest: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}{rest}", address.split(['#', '?']).next().unwrap_or_default())
}

/// Sets the address bar, and the texts that its entry keeps. `is_new` starts another entry.
pub(crate) fn set(fragment: &str, kept: &[String], is_new: bool) {
    let address = with(&format!("{}{fragment}", query()));
    let state: Array = kept.iter().map(JsValue::from).collect();
    let Ok(history) = window().history() else { return };
    // A browser may refuse, in a sandboxed frame for one. The address then just stays as it is.
    let _ = if is_new {
        history.push_state_with_url(&state, "", Some(&address))
    } else {
        history.replace_state_with_url(&state, "", Some(&address))
    };
}

/// The texts that the current entry keeps.
pub(crate) fn kept() -> Vec<String> {
    let state = window().history().and_then(|history| history.state()?.dyn_into::<Array>());
    let Ok(texts) = state else { return Vec::new() };
    texts.iter().filter_map(|text| text.as_string()).collect()
}

/// Whether this tab was reloaded, and not opened, duplicated or gone back to.
pub(crate) fn was_reloaded() -> bool {
    let Some(performance) = window().performance() else { return false };
    let navigation = performance.get_entries_by_type("navigation").get(0);
    js_sys::Reflect::get(&navigation, &"type".into()).is_ok_and(|kind| kind == "reload")
}
