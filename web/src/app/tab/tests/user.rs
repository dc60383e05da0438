//! What a user can do to a tab, and see in it.

use std::collections::VecDeque;
use std::rc::Rc;

use dpop_engine::{Engine, Request};
use dpop_formats::{Draft, Field, Link, Mode};
use dpop_model::{ConstraintId, Instance, Options};

use super::browser::FakeBrowser;
use crate::app::state::{Action, Command, Look, State};
use crate::app::tab::Tab;
use crate::app::tab::host::Host;
use crate::draw::{self, Edit};
use crate::explore::{self, RunState};

pub(super) const TRIANGLE: &str = include_str!("../../../../../static/examples/triangle.lp");
pub(super) const FIRST: ConstraintId = ConstraintId(0);

pub(super) fn link_to(text: &str) -> String {
    Link::new(text.to_owned()).encode().unwrap()
}

/// A cell of the first constraint.
pub(super) fn cell(row: usize, column: usize) -> Field {
    Field::Cell(FIRST, (row, column))
}

fn engine() -> Engine {
    Engine::new(Rc::new(|| 0.0), Rc::new(|_| {}))
}

pub(super) struct User {
    pub browser: Rc<FakeBrowser>,
    pub tab: Tab,
    engine: Engine,
    requests: VecDeque<Request>,
    /// The text and the warnings of each file that was saved.
    pub saved: Vec<(String, String)>,
}

impl User {
    pub(super) fn of(text: &str) -> Self {
        Self::at_link(&link_to(text))
    }

    pub(super) fn at_link(link: &str) -> Self {
        Self::in_browser(Rc::new(FakeBrowser::at_address(link)))
    }

    pub(super) fn in_browser(browser: Rc<FakeBrowser>) -> Self {
        let state = State::new(Rc::new(|| 0.0), Look::default());
        let tab = Tab::new(state, browser.clone());
        let mut user =
            Self { browser, tab, engine: engine(), requests: VecDeque::new(), saved: Vec::new() };
        user.notice_address();
        user.wait();
        user
    }

    fn carry_out(&mut self, commands: Vec<Command>) {
        for command in commands {
            match command {
                Command::Send(request) => self.requests.push_back(request),
                Command::Restart => {
                    self.engine = engine();
                    self.requests.clear();
                }
                Command::Save(_, text, warnings) => self.saved.push((text, warnings)),
                Command::Deliver(export, _) => self.saved.push((export.text, export.warnings)),
                Command::BeginCopy | Command::OpenDialog(_) | Command::OpenHomework(_) => {}
            }
        }
    }

    fn notice_address(&mut self) {
        let commands = self.tab.follow_address();
        self.carry_out(commands);
    }

    /// Acts, without giving the worker time to answer.
    pub(super) fn start(&mut self, action: Action) {
        let commands = self.tab.act(action);
        self.carry_out(commands);
    }

    /// Lets the worker answer. The timer that keeps the work does not run out.
    pub(super) fn wait(&mut self) {
        while self.answer_one() {}
    }

    /// Returns whether the worker had anything to answer.
    pub(super) fn answer_one(&mut self) -> bool {
        let Some(request) = self.requests.pop_front() else { return false };
        let reply = self.engine.handle(request);
        self.start(Action::Reply(Box::new(reply)));
        true
    }

    pub(super) fn act(&mut self, action: Action) {
        self.start(action);
        self.wait();
    }

    pub(super) fn draw(&mut self, action: draw::Action) {
        self.act(Action::Draw(action));
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        self.draw(draw::Action::Edit(edit));
    }

    pub(super) fn half_type(&mut self, field: Field, text: &str) {
        self.start(Action::Draw(draw::Action::Type(field, text.to_owned())));
    }

    pub(super) fn enter(&mut self, field: Field, text: &str) {
        self.half_type(field, text);
        self.draw(draw::Action::Commit);
    }

    pub(super) fn type_text(&mut self, text: &str) {
        self.draw(draw::Action::TypeText(text.to_owned()));
        self.draw(draw::Action::Pause);
    }

    pub(super) fn choose(&mut self, change: impl FnOnce(&mut Options)) {
        let mut options = self.options().clone();
        change(&mut options);
        self.act(Action::Explore(explore::Action::SetOptions(options)));
    }

    /// The worker has not answered yet after this, nor after [`User::start_going`].
    pub(super) fn start_following(&mut self, link: &str) {
        self.browser.set_entry(link, &[], true);
        self.notice_address();
    }

    /// Back is -1, and Forward is 1.
    pub(super) fn start_going(&mut self, by: isize) {
        self.browser.at.update(|at| at.strict_add_signed(by));
        self.notice_address();
    }

    pub(super) fn follow(&mut self, link: &str) {
        self.start_following(link);
        self.wait();
    }

    pub(super) fn go(&mut self, by: isize) {
        self.start_going(by);
        self.wait();
    }

    pub(super) fn reload(&mut self) {
        // A browser may ignore what is done to the history while the page goes.
        let at = self.browser.at.get();
        let fragment = self.browser.fragment();
        let kept = self.browser.kept();
        self.tab.leave();
        if self.browser.at.get() == at {
            self.browser.set_entry(&fragment, &kept, false);
        }
        self.start_afresh();
    }

    /// Reloads a page that got no warning.
    pub(super) fn start_afresh(&mut self) {
        self.browser.was_reloaded.set(true);
        *self = Self::in_browser(self.browser.clone());
    }

    pub(super) fn instance(&self) -> &Instance {
        self.tab.state.draw.instance().unwrap()
    }

    pub(super) fn text(&self) -> &str {
        &self.tab.state.document().unwrap().text
    }

    pub(super) fn options(&self) -> &Options {
        &self.tab.state.explore.options
    }

    pub(super) fn shown(&self, field: &Field) -> String {
        self.tab.state.draw.shown(field).unwrap()
    }

    /// The first constraint's grid, with bars between its cells.
    pub(super) fn cells(&self) -> String {
        let (rows, columns) = dpop_formats::Sheet::new(self.instance(), FIRST).size();
        let mut texts = Vec::new();
        for row in 0..rows {
            for column in 0..columns {
                texts.push(self.shown(&cell(row, column)));
            }
        }
        texts.join("|")
    }

    pub(super) fn remark(&self) -> &str {
        self.tab.state.draw.editing.remark.as_ref().map_or("", |remark| &remark.text)
    }

    pub(super) fn notice(&self) -> &str {
        self.tab.state.notice.as_ref().map_or("", |notice| &notice.title)
    }

    /// The last step's words.
    pub(super) fn run(&mut self) -> String {
        self.act(Action::SetMode(Mode::Explore));
        match &self.tab.state.explore.run_state {
            RunState::Ready(run) => {
                let words = run.recording.narration.last().unwrap();
                format!("{} {}", words.headline, words.detail)
            }
            RunState::Failed(heading, details) => panic!("{heading} {details}"),
            _ => panic!("there is no run"),
        }
    }

    /// The oldest first.
    pub(super) fn drafts(&self) -> Vec<Draft> {
        let drafts = self.browser.storage.drafts.borrow();
        drafts.values().map(|text| Draft::decode(text).unwrap()).collect()
    }
}

#[track_caller]
pub(super) fn assert_has(text: impl AsRef<str>, part: &str) {
    assert!(text.as_ref().contains(part), "`{part}` is not in: {}", text.as_ref());
}
