//! Exercises, bookmarks and the like in the browser's storage. Each thing is filed under a hash of
//! what it is about, and of each kind only the latest few stay.

use dpop_formats::{read_settings, stable_hash, write_settings};
use gloo_events::EventListener;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

use super::{storage, stored_keys, window};

const VERSION: u32 = 1;
const MAX_OF_A_KIND: usize = 100;

/// One kind of thing, such as `exercise`.
#[derive(Clone, Copy)]
pub(crate) struct LocalStore(pub &'static str);

#[derive(Serialize, Deserialize)]
struct Entry<T> {
    version: u32,
    /// Seconds since 1970.
    saved: u64,
    content: T,
}

impl LocalStore {
    fn prefix(self) -> String {
        format!("dpop-explorer.{}.", self.0)
    }

    fn key(self, about: &str) -> String {
        format!("{}{:016x}", self.prefix(), stable_hash(about))
    }

    pub(crate) fn load<T: DeserializeOwned>(self, about: &str) -> Option<T> {
        read(&self.key(about)).map(|entry| entry.content)
    }

    pub(crate) fn all<T: DeserializeOwned>(self) -> Vec<T> {
        self.keys().iter().filter_map(|key| read(key)).map(|entry| entry.content).collect()
    }

    /// Stores `content`, and returns whether there was room for it.
    pub(crate) fn store(self, about: &str, content: impl Serialize) -> bool {
        if storage().is_err() {
            return false;
        }
        let entry = Entry { version: VERSION, saved: seconds_since_1970(), content };
        let is_stored = super::store_work(&self.key(about), &write_settings(&entry));
        self.make_room();
        is_stored
    }

    /// Removes the oldest entry, if there are too many.
    fn make_room(self) {
        let keys = self.keys();
        if keys.len() <= MAX_OF_A_KIND {
            return;
        }
        let mut dated = Vec::new();
        for key in keys {
            if let Some(entry) = read::<IgnoredAny>(&key) {
                dated.push((entry.saved, key));
            }
        }
        if let Some((_, oldest)) = dated.iter().min() {
            super::remove(oldest);
        }
    }

    pub(crate) fn remove(self, about: &str) {
        super::remove(&self.key(about));
    }

    fn keys(self) -> Vec<String> {
        stored_keys(&self.prefix())
    }
}

pub(crate) fn seconds_since_1970() -> u64 {
    (js_sys::Date::now() / 1000.0) as u64
}

/// Calls `listener` whenever another tab has written to the storage.
pub(crate) fn on_other_tab(listener: impl Fn() + 'static) -> EventListener {
    EventListener::new(&window(), "storage", move |_| listener())
}

/// The entry under `key`. One of a later version is left alone.
fn read<T: DeserializeOwned>(key: &str) -> Option<Entry<T>> {
    let entry: Entry<T> = read_settings(&super::load(key)?).ok()?;
    if entry.version == VERSION { Some(entry) } else { None }
}
