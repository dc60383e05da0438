//! One tab of the browser: the page's state, and the keeping of its work. It needs no DOM.

mod drafts;
mod host;
mod keeper;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::rc::Rc;

use dpop_engine::Request;

use super::state::{Action, Command, State};
use crate::document::Document;
use crate::draw;
pub(super) use host::Browser;
use host::Host;
use keeper::Keeper;
pub(super) use keeper::has_copy;

pub(super) struct Tab {
    pub state: State,
    /// It is shared with [`Tab::rescuer`].
    keeper: Rc<RefCell<Keeper>>,
    host: Rc<dyn Host>,
    /// Whether the entry that is being opened has been shown before, and is no link just followed.
    is_returning: bool,
    /// The instance to which the browser's Back or Forward last led.
    pub returned_to: Option<Rc<Document>>,
}

impl Tab {
    pub(super) fn new(state: State, host: Rc<dyn Host>) -> Self {
        let keeper = Rc::new(RefCell::new(Keeper::new(host.clone())));
        Self { state, keeper, host, is_returning: false, returned_to: None }
    }

    pub(super) fn act(&mut self, action: Action) -> Vec<Command> {
        // The commit is a step of its own, so that it is kept with the document that it changes.
        let mut commands = if action.ends_typing() { self.commit() } else { Vec::new() };
        commands.extend(self.step(action, false));
        commands
    }

    /// Opens what the address stands for: at the start, and after Back, Forward or a link.
    pub(super) fn follow_address(&mut self) -> Vec<Command> {
        self.is_returning = !self.host.kept().is_empty();
        // The old entry has been left, so the commit must not be written to the new one.
        self.keeper.borrow_mut().leave_entry();
        let mut commands = self.commit();
        let input = self.keeper.borrow_mut().follow_address();
        commands.extend(self.step(Action::Open(input), true));
        commands
    }

    /// Whether [`Tab::keep`] is to be called once the user pauses.
    pub(super) fn is_outdated(&self) -> bool {
        self.keeper.borrow().is_outdated
    }

    /// Returns whether there is a new notice.
    pub(super) fn keep(&mut self) -> bool {
        if self.is_outdated() {
            self.keeper.borrow_mut().keep();
        }
        self.warn_of_storage()
    }

    /// The page is being closed, reloaded or left for another site.
    pub(super) fn leave(&mut self) -> Vec<Command> {
        let commands = self.commit();
        self.keeper.borrow_mut().leave();
        commands
    }

    /// Something else has taken the page, and the address.
    pub(super) fn close(&mut self) {
        self.keeper.borrow_mut().store();
    }

    /// What keeps the work after a panic. It does not touch the state, which may be half changed.
    pub(super) fn rescuer(&self) -> impl Fn() + 'static {
        let keeper = Rc::downgrade(&self.keeper);
        move || {
            if let Some(keeper) = keeper.upgrade()
                && let Ok(mut keeper) = keeper.try_borrow_mut()
            {
                keeper.leave();
            }
        }
    }

    fn commit(&mut self) -> Vec<Command> {
        if self.state.draw.typing.is_none() {
            return Vec::new();
        }
        let commands = self.state.update(Action::Draw(draw::Action::Commit));
        self.keeper.borrow_mut().is_outdated = true;
        self.note();
        commands
    }

    fn step(&mut self, action: Action, is_by_address: bool) -> Vec<Command> {
        let is_reply = matches!(action, Action::Reply(_));
        let is_new = matches!(action, Action::Draw(draw::Action::New));
        let lineage = self.state.document().map(|document| document.lineage);
        let commands = self.state.update(action);

        let mut keeper = self.keeper.borrow_mut();
        // What the user opens takes the place of what the address was about to bring.
        let opens = |command: &Command| matches!(command, Command::Send(Request::Open(_)));
        if is_new || (!is_by_address && commands.iter().any(opens)) {
            keeper.stop_following();
        }
        let was_following = keeper.is_following_address();
        // A first visit leaves the address as it came, until the user does something.
        let is_by_user = !is_reply && !was_following;
        keeper.is_outdated |= is_by_user || self.state.draw.history.undoable().is_some();
        drop(keeper);
        self.note();

        if was_following && !self.state.is_opening() {
            self.keeper.borrow_mut().stop_following();
            let arrived = self.state.document().filter(|now| Some(now.lineage) != lineage);
            // The first instance of a visit is no return to anything.
            if lineage.is_some() && arrived.is_some() {
                self.returned_to = if self.is_returning { arrived.cloned() } else { None };
            }
        }
        commands
    }

    fn note(&mut self) {
        if let Some(now) = self.state.saved_view() {
            self.keeper.borrow_mut().note(now, self.state.is_about_to_show());
        }
        self.warn_of_storage();
    }

    /// Returns whether there is a new notice.
    fn warn_of_storage(&mut self) -> bool {
        let Some(notice) = self.keeper.borrow_mut().take_notice() else { return false };
        self.state.notice = Some(notice);
        true
    }
}
