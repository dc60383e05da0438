//! Keeps what is on screen: as a link in the address bar, in the entry of the browser's history,
//! and as a draft once it has been changed.
//!
//! An entry cannot be changed after it has been left, so its copy of the work may lack the last
//! edit. It therefore also names its draft from the moment that it opens, and the way back leads to
//! the latest state of that.

use std::rc::Rc;

use dpop_engine::{FIRST_STORY, Input};
use dpop_formats::{Link, read_settings, write_settings};

use super::drafts::Drafts;
use super::host::Host;
use crate::app::state::{Notice, SavedView};

/// Larger instances are not kept in the address bar, because compressing them takes a while.
const MAX_IN_ADDRESS: usize = 200_000;
/// Browsers limit what an entry of their history keeps.
const MAX_IN_HISTORY: usize = 1_500_000;
/// An entry's last text, if its copy is newer than the stored draft.
const UNSTORED: &str = "unstored";

/// An entry of the browser's history.
struct Entry {
    /// The address from `#` on.
    fragment: String,
    /// The texts that the browser keeps with it: the draft's key, a copy of the draft, and a link
    /// that says how to show it. Until the entry is first written, it has only the key.
    kept: Vec<String>,
}

impl Entry {
    /// The form in which it is handed on across a reload: a pair in JSON.
    fn encode(&self) -> String {
        write_settings(&(&self.fragment, &self.kept))
    }

    fn decode(text: &str) -> Option<Self> {
        let (fragment, kept) = read_settings(text).ok()?;
        Some(Self { fragment, kept })
    }
}

/// Whether the texts that an entry keeps include a copy of the work, and not just the draft's key.
pub(crate) fn has_copy(kept: &[String]) -> bool {
    kept.len() > 1
}

/// What an entry stands for.
struct Destination {
    input: Input,
    /// The key of its draft, if that is this tab's own.
    key: Option<String>,
}

pub(super) struct Keeper {
    host: Rc<dyn Host>,
    drafts: Drafts,
    shown: Option<SavedView>,
    /// What another instance has replaced, until its entry is written.
    replaced: Option<SavedView>,
    /// Set while what the address stands for is being opened. The entry is then not that of `shown`.
    arrival: Option<Arrival>,
    /// Whether the entry lacks something that the user has done.
    pub is_outdated: bool,
    /// Whether any entry has been written. Until then, the address is as it came.
    has_written: bool,
    has_warned: bool,
}

struct Arrival {
    /// The key of this tab's draft that it goes on with.
    key: Option<String>,
}

impl Keeper {
    pub(super) fn new(host: Rc<dyn Host>) -> Self {
        Self {
            drafts: Drafts::new(host.clone()),
            host,
            shown: None,
            replaced: None,
            arrival: None,
            is_outdated: false,
            has_written: false,
            has_warned: false,
        }
    }

    pub(super) fn is_following_address(&self) -> bool {
        self.arrival.is_some()
    }

    /// The browser has gone to another entry, so nothing may be written to the current one.
    pub(super) fn leave_entry(&mut self) {
        self.replaced = None;
        self.arrival = Some(Arrival { key: None });
    }

    /// What the current entry of the browser's history stands for, which is to be opened.
    pub(super) fn follow_address(&mut self) -> Input {
        // A page that was left and restored from the browser's cache finds its own, which is stale.
        if let Some(unwritten) = self.host.take_handed_on("entry")
            && self.drafts.is_empty()
            && let Some(entry) = Entry::decode(&unwritten)
        {
            self.host.set_entry(&entry.fragment, &entry.kept, false);
        }
        let Destination { input, key } =
            self.left_before_reload().unwrap_or_else(|| self.addressed());
        self.arrival = Some(Arrival { key });
        input
    }

    /// The opening has ended, or another has taken its place.
    pub(super) fn stop_following(&mut self) {
        self.arrival = None;
    }

    /// Takes note of what is on screen after an action. It keeps at once what cannot wait: a first
    /// change, and an instance that another replaces.
    pub(super) fn note(&mut self, now: SavedView, is_about_to_show: bool) {
        if !self.drafts.knows(&now) {
            let key = self.arrival.as_mut().and_then(|arrival| arrival.key.take());
            self.drafts.begin(&now, key);
            if self.is_following_address() {
                self.name_draft_in_entry(&now);
            }
        }
        let is_first_change = self.drafts.watch(&now);
        if let Some(earlier) = self.shown.take()
            && earlier.lineage() != now.lineage()
        {
            self.drafts.store(&earlier);
            if !self.is_following_address() {
                // There is room for only one to wait, so the one before gets its entry at once.
                if self.replaced.is_some() {
                    self.write(&earlier);
                }
                // It keeps its entry, so the browser's Back button returns to it.
                self.replaced = Some(earlier);
            }
        }
        self.shown = Some(now);
        // A new address keeps the browser busy for as long as a short run takes, so it waits for that.
        if is_first_change || (self.replaced.is_some() && !is_about_to_show) {
            self.keep();
        }
    }

    /// The user may change an option and leave before the entry is written. The address stays as it came.
    fn name_draft_in_entry(&self, work: &SavedView) {
        let key = self.drafts.key_of(work);
        let mut kept = self.host.kept();
        match kept.first_mut() {
            Some(named) if named == key => return,
            Some(named) => key.clone_into(named),
            None => kept.push(key.to_owned()),
        }
        self.host.set_entry(&self.host.fragment(), &kept, false);
    }

    pub(super) fn keep(&mut self) {
        self.store();
        if let Some(work) = self.work_of_entry().cloned() {
            self.write(&work);
        }
    }

    /// The work on screen, unless the current entry is that of something still being opened.
    fn work_of_entry(&self) -> Option<&SavedView> {
        if self.is_following_address() { None } else { self.shown.as_ref() }
    }

    /// Sees to the draft alone.
    pub(super) fn store(&mut self) {
        if let Some(work) = &self.shown {
            self.drafts.store(work);
        }
    }

    /// As the page goes, its entry may no longer be changed. A reload is told which draft has the
    /// latest work, and what the entry should be.
    pub(super) fn leave(&mut self) {
        self.store();
        self.drafts.hand_on();
        if self.is_outdated {
            self.keep();
        }
        let mut draft = None;
        let mut entry = None;
        if let Some(work) = self.work_of_entry() {
            if !self.drafts.is_unstored(work) {
                draft = Some(format!("{}\n{}", self.drafts.key_of(work), work.view()));
            }
            // A reload ignores what was written after it had begun, so even a written entry is handed on.
            // The frames of one course page would get each other's entries.
            if self.has_written && !self.host.setting().is_in_frame {
                entry = Some(self.entry(work).encode());
            }
        }
        self.host.hand_on("draft", draft.as_deref());
        self.host.hand_on("entry", entry.as_deref());
    }

    /// What the user must be told, once, when a draft could not be stored.
    pub(super) fn take_notice(&mut self) -> Option<Notice> {
        let was_told = self.has_warned;
        self.has_warned = self.drafts.has_failed;
        if was_told || !self.drafts.has_failed {
            return None;
        }
        let advice = if self.host.setting().hides_origin {
            "This frame's sandbox lacks “allow-same-origin”. The page still works: use File → Save or Share to keep your work."
        } else {
            "The browser's storage is full or blocked. The page still works: use File → Save to keep your work, or delete some drafts."
        };
        Notice::error("This draft could not be stored.", advice)
    }

    /// The draft that was on screen before a reload, if this page has shown nothing yet.
    fn left_before_reload(&self) -> Option<Destination> {
        let left = self.host.take_handed_on("draft")?;
        if !self.drafts.is_empty() {
            return None;
        }
        let (key, view) = left.split_once('\n')?;
        let draft = self.host.load_draft(key)?;
        Some(Destination { input: Input::Draft(draft, view.to_owned()), key: Some(key.to_owned()) })
    }

    /// What the current entry stands for.
    fn addressed(&self) -> Destination {
        let fragment = self.host.fragment();
        let kept = self.host.kept();
        // What this tab remembers is never older than the storage or the entry's copy.
        if let Some(key) = kept.first()
            && let Some(latest) = self.drafts.latest(key)
        {
            let input = Input::Draft(latest.draft(0.0).encode(), latest.view());
            return Destination { input, key: Some(key.clone()) };
        }
        let [key, copy, view, marks @ ..] = &kept[..] else {
            let input = if Link::occurs_in(&fragment) {
                Input::Link(fragment)
            } else {
                FIRST_STORY.input()
            };
            return Destination { input, key: None };
        };
        let is_copy_newer = marks.iter().any(|mark| mark == UNSTORED);
        let draft = match self.host.load_draft(key) {
            Some(stored) if !is_copy_newer => stored,
            _ => copy.clone(),
        };
        let is_own = self.drafts.owns(key) || (self.drafts.is_empty() && self.host.was_reloaded());
        // A duplicated tab has the other's entry, and must not claim its draft after a reload.
        if !is_own {
            self.host.set_entry(&fragment, &[String::new(), draft.clone(), view.clone()], false);
        }
        let key = if is_own && !key.is_empty() { Some(key.clone()) } else { None };
        Destination { input: Input::Draft(draft, view.clone()), key }
    }

    /// Writes the entry of `work`. If that has replaced something, it gets an entry of its own.
    fn write(&mut self, work: &SavedView) {
        let replaced = self.replaced.take();
        if let Some(earlier) = &replaced {
            let Entry { fragment, kept } = self.entry(earlier);
            self.host.set_entry(&fragment, &kept, false);
        }
        let Entry { fragment, kept } = self.entry(work);
        self.host.set_entry(&fragment, &kept, replaced.is_some());
        self.is_outdated = false;
        self.has_written = true;
    }

    fn entry(&self, work: &SavedView) -> Entry {
        let fragment = match work.shareable() {
            Some(content) if content.document.text.len() <= MAX_IN_ADDRESS => {
                content.link("").unwrap_or_default()
            }
            _ => String::new(),
        };
        if work.size() > MAX_IN_HISTORY {
            return Entry { fragment, kept: Vec::new() };
        }
        let key = self.drafts.key_of(work).to_owned();
        let mut kept = vec![key, work.draft(0.0).encode(), work.view()];
        if self.drafts.is_unstored(work) {
            kept.push(UNSTORED.to_owned());
        }
        Entry { fragment, kept }
    }
}
