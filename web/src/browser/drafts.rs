//! Drafts in the browser's storage. Each has a key of its own, so tabs never write over each other.

use dpop_formats::Draft;

use super::{load, stored_keys, unique_name};

const PREFIX: &str = "dpop-explorer.draft.";

pub(crate) fn new_key() -> String {
    format!("{PREFIX}{}", unique_name())
}

/// Each draft with its key, the newest first. Those of a later version are left alone.
pub(crate) fn all() -> Vec<(String, Draft)> {
    let mut drafts = Vec::new();
    for key in stored_keys(PREFIX) {
        if let Some(text) = load(&key)
            && let Some(draft) = Draft::decode(&text)
        {
            drafts.push((key, draft));
        }
    }
    drafts.sort_by_key(|(key, draft)| std::cmp::Reverse((draft.saved, key.clone())));
    drafts
}
