//! The drafts of one tab.
//!
//! A tab writes only to drafts that it has made itself, so no tab overwrites another's work. Whatever
//! it opens, a draft included, gets a new one. Only Back, Forward and a reload go on with the same.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::host::Host;
use crate::app::state::SavedView;

/// A tab remembers the latest state of each thing that it has shown, up to this size.
const MAX_REMEMBERED: usize = 1_500_000;

pub(super) struct Drafts {
    host: Rc<dyn Host>,
    /// The key of each instance that has been opened, by its lineage.
    keys: FxHashMap<usize, String>,
    by_key: FxHashMap<String, Record>,
    /// The keys that this tab had before it was reloaded.
    inherited: Vec<String>,
    /// Whether the latest attempt to store one has failed.
    pub has_failed: bool,
}

struct Record {
    /// The fingerprint of the work as it was opened or last stored.
    fingerprint: u64,
    has_changed: bool,
    latest: Option<SavedView>,
}

impl Drafts {
    pub(super) fn new(host: Rc<dyn Host>) -> Self {
        let handed_on = host.take_handed_on("keys").unwrap_or_default();
        let inherited = handed_on.lines().map(str::to_owned).collect();
        Self {
            host,
            keys: FxHashMap::default(),
            by_key: FxHashMap::default(),
            inherited,
            has_failed: false,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    pub(super) fn knows(&self, work: &SavedView) -> bool {
        self.keys.contains_key(&work.lineage())
    }

    pub(super) fn owns(&self, key: &str) -> bool {
        self.by_key.contains_key(key) || self.inherited.iter().any(|own| own == key)
    }

    /// Tells a reload which drafts are this tab's own.
    pub(super) fn hand_on(&self) {
        let mut keys: Vec<_> = self.by_key.keys().chain(&self.inherited).cloned().collect();
        keys.sort_unstable();
        keys.dedup();
        self.host.hand_on("keys", Some(&keys.join("\n")));
    }

    /// Takes note of an instance that has just been opened. With a `key`, it goes on with that draft.
    pub(super) fn begin(&mut self, work: &SavedView, key: Option<String>) {
        let key = key.unwrap_or_else(|| self.host.new_key());
        self.keys.insert(work.lineage(), key.clone());
        let record = Record { fingerprint: work.fingerprint(), has_changed: false, latest: None };
        self.by_key.entry(key).or_insert(record);
    }

    /// Takes note of the work on screen. Returns whether it has its first change.
    pub(super) fn watch(&mut self, work: &SavedView) -> bool {
        let key = self.key_of(work).to_owned();
        let Some(record) = self.by_key.get_mut(&key) else { return false };
        record.latest = if work.size() <= MAX_REMEMBERED { Some(work.clone()) } else { None };
        let is_first =
            !record.has_changed && work.is_touched() && record.fingerprint != work.fingerprint();
        record.has_changed |= is_first;
        is_first
    }

    pub(super) fn key_of(&self, work: &SavedView) -> &str {
        self.keys.get(&work.lineage()).map_or("", String::as_str)
    }

    /// What the draft with this key was when it was last on screen.
    pub(super) fn latest(&self, key: &str) -> Option<&SavedView> {
        self.by_key.get(key)?.latest.as_ref()
    }

    /// Whether the work has a change that the storage lacks.
    pub(super) fn is_unstored(&self, work: &SavedView) -> bool {
        let record = self.by_key.get(self.key_of(work));
        record.is_some_and(|record| record.fingerprint != work.fingerprint())
    }

    /// Stores the work, if it has changed. An empty drawing leaves the draft as it was.
    pub(super) fn store(&mut self, work: &SavedView) {
        if !self.is_unstored(work) || work.is_empty() || self.host.setting().is_embedded {
            return;
        }
        let key = self.key_of(work).to_owned();
        let draft = work.draft(self.host.now());
        self.has_failed = !self.host.store_draft(&key, &draft.encode());
        if !self.has_failed
            && let Some(record) = self.by_key.get_mut(&key)
        {
            record.fingerprint = work.fingerprint();
        }
    }
}
