//! Drafts in the browser's storage. Each has a key of its own, so tabs never write over each other.

use dpop_formats::Draft;

use super::{storage, stored_keys};

const PREFIX: &str = "dpop-explorer.draft.";

pub(crate) fn new_key() -> String {
    format!("{PREFIX}{}-{}", js_sys::Date::now() as u64, (js_sys::Math::random() * 1e9) as u32)
}

/// Whether there was room for it.
pub(crate) fn store(key: &str, draft: &str) -> bool {
    storage().and_then(|storage| storage.set_item(key, draft)).is_ok()
}

pub(crate) fn load(key: &str) -> Option<String> {
    storage().ok()?.get_item(key).ok()?
}

pub(crate) fn remove(key: &str) {
    let _ = storage().and_then(|storage| storage.remove_item(key));
}

/// Each draft with its key, the newest first. Those of a later version are left alone.
pub(crate) fn all() -> Vec<(String, Draft)> {
    let read = |key: String| Draft::decode(&load(&key)?).map(|draft| (key, draft));
    let mut drafts: Vec<_> = stored_keys(PREFIX).into_iter().filter_map(read).collect();
    drafts.sort_by_key(|(_, draft)| std::cmp::Reverse(draft.saved));
    drafts
}
