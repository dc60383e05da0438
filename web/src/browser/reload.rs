//! What a tab hands on to itself across a reload.

use super::{address, window};

fn key(name: &str) -> String {
    format!("dpop-explorer.{name}")
}

/// `None` hands on nothing.
pub(crate) fn hand_on(name: &str, text: Option<&str>) {
    let Ok(Some(storage)) = window().session_storage() else { return };
    let _ = storage.remove_item(&key(name));
    if let Some(text) = text {
        let _ = storage.set_item(&key(name), text);
    }
}

/// What was handed on, once. A tab that was duplicated or sent elsewhere gets nothing.
pub(crate) fn take(name: &str) -> Option<String> {
    let storage = window().session_storage().ok()??;
    let text = storage.get_item(&key(name)).ok()?;
    hand_on(name, None);
    if address::was_reloaded() { text } else { None }
}
