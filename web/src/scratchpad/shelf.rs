//! The programs that this browser keeps. Nothing but the user deletes one.
//!
//! A key has a hash of the program that it began as, so opening that program again finds it.

use dpop_formats::{read_settings, write_settings};
use serde::{Deserialize, Serialize};

use crate::browser;

const PREFIX: &str = "dpop-explorer.scratchpad.";
const VERSION: u32 = 1;

/// Where they are kept. The tests have a storage of their own.
pub(super) trait Storage {
    fn keys(&self, prefix: &str) -> Vec<String>;
    fn load(&self, key: &str) -> Option<String>;
    /// Whether there was room for it.
    fn store(&self, key: &str, text: &str) -> bool;
    fn remove(&self, key: &str);
    /// One that sorts after all earlier ones.
    fn unique_name(&self) -> String;
    /// Seconds since 1970.
    fn now(&self) -> u64;
}

pub(super) struct InBrowser;

impl Storage for InBrowser {
    fn keys(&self, prefix: &str) -> Vec<String> {
        browser::stored_keys(prefix)
    }

    fn load(&self, key: &str) -> Option<String> {
        browser::load(key)
    }

    fn store(&self, key: &str, text: &str) -> bool {
        browser::store_work(key, text)
    }

    fn remove(&self, key: &str) {
        browser::remove(key);
    }

    fn unique_name(&self) -> String {
        browser::unique_name()
    }

    fn now(&self) -> u64 {
        (js_sys::Date::now() / 1000.0) as u64
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Kept {
    #[serde(skip)]
    pub key: String,
    version: u32,
    /// Seconds since 1970.
    pub saved: u64,
    /// A file name. Programs that an earlier release has kept have none.
    #[serde(default)]
    pub name: String,
    pub content: String,
}

impl Kept {
    pub(super) fn new(key: String, name: &str, content: &str, saved: u64) -> Self {
        Self { key, version: VERSION, saved, name: name.to_owned(), content: content.to_owned() }
    }

    /// One of a later version is left alone.
    pub(super) fn load(key: &str, storage: &dyn Storage) -> Option<Self> {
        let kept: Self = read_settings(&storage.load(key)?).ok()?;
        (kept.version == VERSION).then(|| Self { key: key.to_owned(), ..kept })
    }

    pub(super) fn store(&self, storage: &dyn Storage) -> bool {
        storage.store(&self.key, &write_settings(self))
    }

    /// The [`origin_of`] the program that it began as.
    pub(super) fn origin(&self) -> &str {
        let rest = self.key.strip_prefix(PREFIX).unwrap_or_default();
        rest.split('.').next().unwrap_or_default()
    }

    /// Whether it holds nothing of the user's, and only says that they have started again.
    pub(super) fn is_unchanged(&self) -> bool {
        self.content.trim().is_empty() || origin_of(&self.content) == self.origin()
    }
}

pub(super) fn origin_of(program: &str) -> String {
    format!("{:016x}", dpop_formats::stable_hash(program))
}

pub(super) fn new_key(origin: &str, storage: &dyn Storage) -> String {
    format!("{PREFIX}{origin}.{}", storage.unique_name())
}

/// Those whose origin starts with `origin`, the newest first.
pub(super) fn kept(origin: &str, storage: &dyn Storage) -> Vec<Kept> {
    let keys = storage.keys(&format!("{PREFIX}{origin}"));
    let mut all: Vec<Kept> = keys.iter().filter_map(|key| Kept::load(key, storage)).collect();
    all.sort_unstable_by(|a, b| (b.saved, &b.key).cmp(&(a.saved, &a.key)));
    all
}
