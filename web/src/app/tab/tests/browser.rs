//! A browser's tab, with its history and its session, and the storage that all tabs share.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use crate::app::tab::host::{Host, Setting};

#[derive(Default)]
pub(super) struct Storage {
    pub drafts: RefCell<BTreeMap<String, String>>,
    pub is_full: Cell<bool>,
    keys_made: Cell<usize>,
}

#[derive(Clone, Default)]
pub(super) struct FakeBrowser {
    pub storage: Rc<Storage>,
    entries: RefCell<Vec<(String, Vec<String>)>>,
    pub at: Cell<usize>,
    session: RefCell<BTreeMap<String, String>>,
    pub was_reloaded: Cell<bool>,
}

impl FakeBrowser {
    pub(super) fn at_address(fragment: &str) -> Self {
        let entries = RefCell::new(vec![(fragment.to_owned(), Vec::new())]);
        Self { entries, ..Self::default() }
    }

    pub(super) fn entry_count(&self) -> usize {
        self.entries.borrow().len()
    }
}

impl Host for FakeBrowser {
    fn fragment(&self) -> String {
        self.entries.borrow()[self.at.get()].0.clone()
    }

    fn kept(&self) -> Vec<String> {
        self.entries.borrow()[self.at.get()].1.clone()
    }

    fn set_entry(&self, fragment: &str, kept: &[String], is_new: bool) {
        let mut entries = self.entries.borrow_mut();
        if is_new {
            self.at.set(self.at.get() + 1);
            entries.truncate(self.at.get());
            entries.push(Default::default());
        }
        entries[self.at.get()] = (fragment.to_owned(), kept.to_vec());
    }

    fn was_reloaded(&self) -> bool {
        self.was_reloaded.get()
    }

    fn hand_on(&self, name: &str, text: Option<&str>) {
        let mut session = self.session.borrow_mut();
        session.remove(name);
        if let Some(text) = text {
            session.insert(name.to_owned(), text.to_owned());
        }
    }

    fn take_handed_on(&self, name: &str) -> Option<String> {
        self.session.borrow_mut().remove(name).filter(|_| self.was_reloaded())
    }

    fn new_key(&self) -> String {
        self.storage.keys_made.update(|made| made + 1);
        format!("{:04}", self.storage.keys_made.get())
    }

    fn load_draft(&self, key: &str) -> Option<String> {
        self.storage.drafts.borrow().get(key).cloned()
    }

    fn store_draft(&self, key: &str, draft: &str) -> bool {
        if !self.storage.is_full.get() {
            self.storage.drafts.borrow_mut().insert(key.to_owned(), draft.to_owned());
        }
        !self.storage.is_full.get()
    }

    fn now(&self) -> f64 {
        0.0
    }

    fn setting(&self) -> Setting {
        Setting::default()
    }
}
