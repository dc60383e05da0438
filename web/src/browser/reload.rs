//! What a tab hands on to itself across a reload.

use super::{address, window};

fn key(name: &str) -> String {
    format!("dpop-explorer.{name}")
}

/// `None` hands on nothing.
pub(crate) fn hand_on(name: &str, text: Option<&str>) {
    let Ok(Some(storage)) = window().session_storage() else { return };
    let _ = storage.remove_item(&key(name));
    let _ = text.map(|text| storage.set_item(&key(name), text));
}

/// What was handed on, once. A tab that was duplicated or sent elsewhere gets nothing.
pub(crate) fn take(name: &str) -> Option<String> {
    let text = window().session_storage().ok()??.get_item(&key(name)).ok()?;
    hand_on(name, None);
    text.filter(|_| address::was_reloaded())
}
