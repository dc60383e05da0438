//! What a user can do to Compare and see in it, with as much of a page around it as that needs.

use std::collections::VecDeque;
use std::rc::Rc;

use dpop_engine::{Content, Example, JobReply, Results};
use dpop_model::{Algorithm, Contender};

use crate::browser::job::replies_to;
use crate::compare::action::{Action, Command, Shell};
use crate::compare::form::Edit;
use crate::compare::state::State;
use crate::document::Document;
use crate::workspace::Navigation;

const MEMORY: u64 = 64 << 20;

pub(super) fn example(file: &str) -> &'static str {
    Example::named(file).unwrap().text
}

pub(super) struct User {
    pub state: State,
    pub shell: Shell,
    /// What the worker has still to report.
    replies: VecDeque<JobReply>,
    /// How many workers have been started for runs.
    pub starts: usize,
    /// All that the page was asked for, except to keep the settings.
    pub navigations: Vec<Navigation>,
}

impl User {
    /// In Compare, with no instance open.
    pub(super) fn new() -> Self {
        let mut user = Self {
            state: State::new(),
            shell: Shell { is_shown: true, memory: MEMORY, ..Shell::default() },
            replies: VecDeque::new(),
            starts: 0,
            navigations: Vec::new(),
        };
        user.notice_shell();
        user
    }

    /// With all the results for this example.
    pub(super) fn of(file: &str) -> Self {
        let mut user = Self::new();
        user.open(file, example(file));
        user.wait();
        user
    }

    /// Acts, without giving the runs time to finish.
    pub(super) fn start(&mut self, action: Action) {
        for command in self.state.update(action) {
            match command {
                Command::StartRuns(job) => {
                    self.starts += 1;
                    self.replies = replies_to(job).into();
                }
                Command::EndRuns => self.replies.clear(),
                Command::StartGenerating(job) => {
                    for reply in replies_to(job) {
                        self.start(Action::Generated(reply));
                    }
                }
                Command::EndGenerating => {}
                Command::Navigate(Navigation::Settings(_, settings)) => {
                    self.shell.settings = Some(settings);
                }
                Command::Navigate(navigation) => self.navigations.push(navigation),
            }
        }
    }

    /// Tells Compare how the page stands.
    pub(super) fn notice_shell(&mut self) {
        self.start(Action::Follow(self.shell.clone()));
    }

    /// Lets so many runs finish.
    pub(super) fn wait_for(&mut self, runs: usize) {
        for _ in 0..runs {
            let reply = self.replies.pop_front().expect("the worker has more to report");
            self.start(Action::Reply(reply));
        }
    }

    pub(super) fn wait(&mut self) {
        while !self.replies.is_empty() {
            self.wait_for(1);
        }
    }

    /// Acts, has the page echo the settings, and lets the runs finish.
    pub(super) fn act(&mut self, action: Action) {
        let before = self.shell.settings.clone();
        self.start(action);
        if self.shell.settings != before {
            self.notice_shell();
        }
        self.wait();
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        self.act(Action::Edit(edit));
    }

    pub(super) fn tick_only(&mut self, algorithms: &[Algorithm]) {
        for &algorithm in algorithms {
            self.edit(Edit::Contender(Contender::of(algorithm), true));
        }
        for contender in Contender::all() {
            if !algorithms.iter().any(|&algorithm| Contender::of(algorithm) == contender) {
                self.edit(Edit::Contender(contender, false));
            }
        }
    }

    /// Opens an instance. No run has finished yet after this.
    pub(super) fn open(&mut self, name: &str, text: &str) {
        let content = Content { text: text.to_owned(), ..Content::default() };
        self.shell.document = Some(Rc::new(Document::new(name.to_owned(), content)));
        self.notice_shell();
    }

    /// Comes to Compare, or leaves it for another mode.
    pub(super) fn set_shown(&mut self, is_shown: bool) {
        self.shell.is_shown = is_shown;
        self.notice_shell();
    }

    pub(super) fn follow_link(&mut self, settings: &str) {
        self.shell.settings = Some(settings.to_owned());
        self.notice_shell();
        self.wait();
    }

    pub(super) fn results(&self) -> &Results {
        self.state.shown.results.as_ref().unwrap()
    }

    pub(super) fn cells(&self) -> Vec<Vec<String>> {
        let (report, _) = self.results().table();
        report.rows
    }

    /// Each row of the table, with spaces between its cells.
    pub(super) fn rows(&self) -> Vec<String> {
        self.cells().iter().map(|cells| cells.join(" ").trim().to_owned()).collect()
    }

    pub(super) fn error(&self) -> &str {
        self.state.error.as_deref().unwrap_or_default()
    }
}
