//! The programs that this browser keeps. Nothing but the user deletes one.
//!
//! A key has a hash of the program that it began as, so opening that program again finds it. All
//! tabs share the storage, so each function here looks at it afresh before it changes anything.

use dpop_formats::{read_settings, write_settings};
use serde::{Deserialize, Serialize};

const PREFIX: &str = "dpop-explorer.scratchpad.";
const VERSION: u32 = 1;

/// Where the programs are kept. The tests have a storage of their own.
pub(super) trait Storage {
    fn keys(&self, prefix: &str) -> Vec<String>;
    fn load(&self, key: &str) -> Option<String>;
    /// Whether there was room for it.
    fn store(&self, key: &str, text: &str) -> bool;
    fn remove(&self, key: &str);
    /// A name that sorts after all earlier ones.
    fn unique_name(&self) -> String;
    /// Seconds since 1970.
    fn now(&self) -> u64;
}

/// A program as it is stored.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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

/// A program that is to be kept.
#[derive(Debug)]
pub(super) struct Revision {
    pub name: String,
    pub content: String,
    /// The [`origin_of`] the program that it began as.
    pub origin: String,
    /// What this tab last read of it from the storage, or wrote there.
    pub seen: Option<Kept>,
}

/// The part of a key that says which program was changed.
pub(super) fn origin_of(program: &str) -> String {
    format!("{:016x}", dpop_formats::stable_hash(program))
}

/// The program under `key`. One of a later version is left alone.
pub(super) fn load(key: &str, storage: &dyn Storage) -> Option<Kept> {
    let kept: Kept = read_settings(&storage.load(key)?).ok()?;
    if kept.version != VERSION {
        return None;
    }
    Some(Kept { key: key.to_owned(), ..kept })
}

/// The latest changes that were made to `original`, in any tab.
pub(super) fn latest(original: &str, storage: &dyn Storage) -> Option<Kept> {
    let prefix = format!("{PREFIX}{}", origin_of(original));
    newest_first(&prefix, storage).into_iter().next()
}

/// All that the user has written, in any tab, the newest first.
pub(super) fn written(storage: &dyn Storage) -> Vec<Kept> {
    let mut all = newest_first(PREFIX, storage);
    all.retain(|kept| !kept.is_unchanged());
    all
}

/// Stores a program, and returns `None` if there is no room. It writes over only what this tab has
/// seen. If another tab has changed that since, both are kept.
pub(super) fn keep(revision: Revision, storage: &dyn Storage) -> Option<Kept> {
    let Revision { name, content, origin, seen } = revision;
    let key = match seen {
        Some(seen) if has_same_content(&seen, storage) => seen.key,
        _ => format!("{PREFIX}{origin}.{}", storage.unique_name()),
    };
    let kept = Kept { key, version: VERSION, saved: storage.now(), name, content };
    let is_stored = storage.store(&kept.key, &write_settings(&kept));
    if is_stored { Some(kept) } else { None }
}

/// Removes what this tab has stored, unless another tab has written to it since.
pub(super) fn withdraw(kept: &Kept, storage: &dyn Storage) {
    if load(&kept.key, storage).as_ref() == Some(kept) {
        storage.remove(&kept.key);
    }
}

fn has_same_content(seen: &Kept, storage: &dyn Storage) -> bool {
    load(&seen.key, storage).is_some_and(|stored| stored.content == seen.content)
}

fn newest_first(prefix: &str, storage: &dyn Storage) -> Vec<Kept> {
    let mut all: Vec<Kept> =
        storage.keys(prefix).iter().filter_map(|key| load(key, storage)).collect();
    // Within one second, the keys give the order.
    all.sort_unstable_by(|a, b| b.saved.cmp(&a.saved).then_with(|| b.key.cmp(&a.key)));
    all
}
