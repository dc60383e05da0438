//! What a user can do to the scratchpad of one tab, and see in it.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use dpop_engine::Job;

use crate::browser::job::replies_to;
use crate::scratchpad::action::{Action, Command};
use crate::scratchpad::shelf::{self, Kept, Storage};
use crate::scratchpad::state::State;
use crate::workspace::Navigation;

#[derive(Default)]
pub(super) struct Memory {
    pub entries: RefCell<BTreeMap<String, String>>,
    pub is_full: Cell<bool>,
    names: Cell<u32>,
}

impl Storage for Memory {
    fn keys(&self, prefix: &str) -> Vec<String> {
        self.entries.borrow().keys().filter(|key| key.starts_with(prefix)).cloned().collect()
    }

    fn load(&self, key: &str) -> Option<String> {
        self.entries.borrow().get(key).cloned()
    }

    fn store(&self, key: &str, text: &str) -> bool {
        if self.is_full.get() {
            return false;
        }
        self.entries.borrow_mut().insert(key.to_owned(), text.to_owned());
        true
    }

    fn remove(&self, key: &str) {
        self.entries.borrow_mut().remove(key);
    }

    fn unique_name(&self) -> String {
        self.names.update(|names| names + 1);
        format!("{:04}", self.names.get())
    }

    /// Everything happens within one second, which is the hardest case for the order.
    fn now(&self) -> u64 {
        1_800_000_000
    }
}

pub(super) struct User {
    pub state: State,
    storage: Rc<Memory>,
    /// What the worker has still to do.
    pub jobs: VecDeque<Job>,
    /// The latest that the page was asked for.
    pub navigation: Option<Navigation>,
}

impl User {
    /// Opens a program in a new tab. The user's own has an empty `original`.
    pub(super) fn open(original: &str, storage: &Rc<Memory>) -> Self {
        let mut user = Self {
            state: State::default(),
            storage: storage.clone(),
            jobs: VecDeque::new(),
            navigation: None,
        };
        user.turn_to(original);
        user
    }

    /// Opens another program in the same tab.
    pub(super) fn turn_to(&mut self, original: &str) {
        self.act(Action::Open {
            name: "program.lp".to_owned(),
            original: original.to_owned(),
            latest: shelf::latest(original, &*self.storage),
        });
    }

    /// Acts, without giving the worker time to answer.
    pub(super) fn start(&mut self, action: Action) {
        for command in self.state.update(action) {
            let storage = &*self.storage;
            match command {
                Command::Send(job) => self.jobs.push_back(*job),
                Command::EndWorker => self.jobs.clear(),
                Command::Keep(revision) => {
                    self.start(Action::Stored(shelf::keep(revision, storage)));
                }
                Command::Withdraw(kept) => shelf::withdraw(&kept, storage),
                Command::List => self.start(Action::Listed(shelf::written(storage))),
                Command::Reread(listed) => {
                    self.start(Action::Take(shelf::load(&listed.key, storage).unwrap_or(listed)));
                }
                Command::Navigate(navigation) => self.navigation = Some(navigation),
            }
        }
    }

    pub(super) fn act(&mut self, action: Action) {
        self.start(action);
        while let Some(job) = self.jobs.pop_front() {
            for reply in replies_to(job) {
                self.start(Action::Reply(reply));
            }
        }
    }

    pub(super) fn type_text(&mut self, text: &str) {
        self.start(Action::Type(text.to_owned()));
    }

    pub(super) fn run(&mut self, text: &str) {
        self.type_text(text);
        self.act(Action::Run);
    }

    pub(super) fn text(&self) -> &str {
        &self.state.sheet.as_ref().unwrap().text
    }

    /// Has a look at the list of kept programs, and closes it again.
    pub(super) fn list(&mut self) -> Vec<Kept> {
        self.start(Action::ToggleList);
        let programs = self.state.listed.clone().unwrap();
        self.start(Action::ToggleList);
        programs
    }

    /// The texts in that list.
    pub(super) fn listed(&mut self) -> Vec<String> {
        self.list().into_iter().map(|kept| kept.content).collect()
    }
}
