//! What can be known of a frame around the page. No API lists the flags of its sandbox.

use wasm_bindgen::JsValue;

use super::{address, document, window};

/// Whether the page is inside another, with or without its menus.
pub(crate) fn is_inside() -> bool {
    window().parent().ok().flatten().is_some_and(|parent| parent != window())
}

/// Whether a sandbox lacks `allow-same-origin`, which makes the page a stranger to its own site.
pub(crate) fn hides_origin() -> bool {
    window().origin() == "null" && !address::is_on_disk()
}

/// A tab that a sandboxed frame has opened may be in that sandbox too.
pub(super) fn may_be_sandboxed() -> bool {
    let referrer = document().referrer();
    let is_from_page = referrer.split('?').next() == Some(&address::with(""));
    is_inside() || hides_origin() || is_from_page
}

/// Whether the browser allowed it. With `noopener`, it would not tell.
pub(crate) fn open_tab(address: &str) -> bool {
    let Ok(Some(tab)) = window().open_with_url_and_target(address, "_blank") else { return false };
    let _ = tab.set_opener(&JsValue::NULL);
    true
}
