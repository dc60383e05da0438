//! What a user can do to the lessons and see in them, in a browser that is made of plain values.

use std::collections::BTreeMap;
use std::rc::Rc;

use dpop_engine::Job;
use dpop_formats::Link;

use crate::browser::job::replies_to;
use crate::lessons::action::{Action, Command, Progress};
use crate::lessons::file::{File, names_in};
use crate::lessons::state::State;
use crate::lessons::taken::Taken;
use crate::workspace::Navigation;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Focus {
    Heading,
    Opener,
}

/// What outlives a visit.
#[derive(Clone, Default)]
pub(super) struct Storage {
    pub progress: BTreeMap<String, Progress>,
    pub left_open: Option<Rc<File>>,
}

#[derive(Default)]
pub(super) struct User {
    pub state: State,
    pub storage: Storage,
    pub is_offline: bool,
    pub is_list_open: bool,
    pub focus: Option<Focus>,
    /// The latest that the page around the lesson was asked for.
    pub navigation: Option<Navigation>,
    handed_on: Option<String>,
    job: Option<Job>,
}

fn fetch(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../static/lessons/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn fetch_list() -> Vec<Rc<File>> {
    let names = names_in(&fetch("index.txt")).unwrap();
    names.iter().map(|name| File::read(name, &fetch(name))).collect()
}

impl User {
    /// On a first visit, at the start of the lesson with this title.
    pub(super) fn taking(title: &str) -> Self {
        let mut user = Self::default();
        user.choose(title);
        user
    }

    /// Acts, without giving the worker time to answer.
    pub(super) fn start(&mut self, action: Action) {
        for command in self.state.update(action) {
            self.perform(command);
        }
    }

    fn perform(&mut self, command: Command) {
        match command {
            Command::FetchList(wanted) => {
                let files = if self.is_offline { None } else { Some(fetch_list()) };
                self.start(Action::Listed { files, wanted });
            }
            Command::StartJob(job) => self.job = Some(*job),
            Command::EndJob => self.job = None,
            Command::LoadProgress(titles) => {
                let mut progress = self.storage.progress.clone();
                progress.retain(|title, _| titles.contains(title));
                self.start(Action::ProgressLoaded(progress));
            }
            Command::StoreBookmark { title, page } => {
                self.storage.progress.entry(title).or_default().bookmark = page;
            }
            Command::StoreFinished { title } => {
                self.storage.progress.entry(title).or_default().is_finished = true;
            }
            Command::LoadLeftOpen => {
                if let Some(file) = self.storage.left_open.clone() {
                    self.start(Action::Take(file));
                }
            }
            Command::StoreLeftOpen(file) => self.storage.left_open = Some(file),
            Command::ForgetLeftOpen => self.storage.left_open = None,
            Command::HandOn(text) => self.handed_on = text,
            Command::ShowList => self.is_list_open = true,
            Command::CloseList => self.is_list_open = false,
            Command::FocusHeading => self.focus = Some(Focus::Heading),
            Command::FocusOpener => self.focus = Some(Focus::Opener),
            Command::ScrollToTop => {}
            Command::Navigate(navigation) => self.navigation = Some(navigation),
        }
    }

    pub(super) fn act(&mut self, action: Action) {
        self.start(action);
        if let Some(job) = self.job.take() {
            for reply in replies_to(job) {
                self.start(Action::Reply(reply));
            }
        }
    }

    pub(super) fn open_list(&mut self) {
        self.is_list_open = true;
        self.act(Action::Open(None));
    }

    /// Opens the list, and takes the lesson with this title.
    pub(super) fn choose(&mut self, title: &str) {
        self.open_list();
        self.act(Action::Take(self.listed(title)));
    }

    pub(super) fn go_on(&mut self, pages: usize) {
        for _ in 0..pages {
            self.act(Action::GoOn);
        }
    }

    pub(super) fn go_to_question(&mut self) {
        while self.taken().page().question.is_none() {
            self.act(Action::GoOn);
        }
    }

    /// Whether the answer is accepted.
    pub(super) fn answer(&mut self, text: &str) -> bool {
        self.act(Action::Answer(text.to_owned()));
        self.act(Action::Check);
        self.taken().verdict.unwrap()
    }

    /// Leaves the site, and comes back in a new tab.
    pub(super) fn visit_again(&mut self) {
        *self = Self { storage: self.storage.clone(), ..Self::default() };
    }

    pub(super) fn reload(&mut self) {
        let handed_on = self.handed_on.take();
        self.visit_again();
        if let Some(handed_on) = handed_on {
            self.act(Action::Resume(handed_on));
        }
    }

    pub(super) fn listed(&self, title: &str) -> Rc<File> {
        self.state.files.iter().find(|file| file.title() == title).unwrap().clone()
    }

    /// What the list says of the lesson with this title.
    pub(super) fn progress_in(&self, title: &str) -> Progress {
        self.state.progress_in(&self.listed(title))
    }

    pub(super) fn taken(&self) -> &Taken {
        self.state.taken.as_ref().expect("a lesson is open")
    }

    /// The lesson's title, and the user's place in it.
    pub(super) fn heading(&self) -> String {
        let taken = self.taken();
        format!("{} · {} of {}", taken.file.title(), taken.position + 1, taken.pages.len())
    }

    /// What the page around the lesson has just been set to.
    pub(super) fn steered_to(&mut self) -> Link {
        match self.navigation.take() {
            Some(Navigation::Show(view, _)) => *view,
            other => panic!("the page was not steered, but got {other:?}"),
        }
    }

    pub(super) fn error(&self) -> &str {
        self.state.error.as_deref().unwrap_or_default()
    }
}
