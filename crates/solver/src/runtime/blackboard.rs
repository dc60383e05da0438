//! Where agents leave messages for each other, as on the paper's Linda blackboard. It knows who is
//! waiting for what, and so whose turn can be next. Agents reach it through a [`Handle`].

use std::any::Any;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use dpop_asp::Clock;
use dpop_model::AgentId;

use super::clocks::Clocks;
use super::handle::Handle;
use super::mailbox::{Envelope, Mailbox};
use super::recorder::Recorder;
use super::schedule::Schedule;
use crate::trace::Stage;

/// The executor's side of the board.
pub(crate) struct Blackboard(Rc<RefCell<Board>>);

/// What the executor and all handles share.
pub(super) struct Board {
    /// Indexed by agent.
    pub mailboxes: Vec<Mailbox>,
    pub schedule: Schedule,
    pub recorder: Rc<RefCell<Recorder>>,
    clock: Clock,
    /// The real time up to which the running agent's logical clock has been advanced.
    counted_until: f64,
    /// The agents that wait until nobody else can act, which ends an *exchange*.
    pub in_lock_step: Vec<AgentId>,
    /// Whether the end of this exchange is also the end of a round.
    pub ends_round: bool,
    /// How many exchanges are over.
    pub exchange: u64,
    /// The agents that wait for a message or for silence.
    pub listening: BTreeSet<AgentId>,
    /// Whether no agent has anything left to do, unless a message comes.
    pub is_silent: bool,
    /// The memory that inboxes have taken since the budget was last told.
    unpaid: u64,
}

impl Board {
    /// Advances the running agent's computing time.
    pub(super) fn count_time(&mut self, agent: AgentId) {
        let now = (self.clock)();
        self.mailboxes[agent.0].clocks.milliseconds += now - self.counted_until;
        self.counted_until = now;
    }

    /// Puts a message into the receiver's inbox at once, and wakes the receiver if it waits.
    pub(super) fn deliver(&mut self, from: AgentId, to: AgentId, content: Box<dyn Any>) {
        let sender = &self.mailboxes[from.0];
        let mut sent_at = sender.clocks;
        // Cycles measure the algorithm itself, and not the making of its tree.
        if sender.stage != Stage::Arrange {
            sent_at.cycles += 1;
        }
        let receiver = &mut self.mailboxes[to.0];
        let places = receiver.inbox.capacity();
        let bytes = size_of::<Envelope>() + size_of_val(&*content);
        receiver.inbox.push_back(Envelope { from, sent_at, exchange: self.exchange, content });
        // An inbox never gives room back, so each new place is paid for once, as if it were filled.
        self.unpaid += ((receiver.inbox.capacity() - places) * bytes) as u64;
        if receiver.is_waiting {
            receiver.is_waiting = false;
            self.listening.remove(&to);
            self.make_ready(to);
        }
    }

    /// Puts an agent on the schedule.
    pub(super) fn make_ready(&mut self, agent: AgentId) {
        self.schedule.add(agent, self.mailboxes[agent.0].stage);
    }

    /// Nobody can act, so an exchange is over, or else the whole run.
    fn move_on(&mut self) {
        self.is_silent = self.in_lock_step.is_empty();
        self.exchange += 1;
        if self.ends_round {
            self.ends_round = false;
            self.recorder.borrow_mut().end_round();
        }
        let mut woken = std::mem::take(&mut self.in_lock_step);
        // Each exchange starts in the agents' own order, however the last one ended.
        woken.sort_unstable();
        woken.extend(std::mem::take(&mut self.listening));
        for agent in woken {
            self.make_ready(agent);
        }
    }
}

impl Blackboard {
    pub(crate) fn new(schedule: Schedule, clock: Clock, recorder: Rc<RefCell<Recorder>>) -> Self {
        let mailboxes = (0..schedule.agents()).map(|_| Mailbox::new()).collect();
        Self(Rc::new(RefCell::new(Board {
            mailboxes,
            schedule,
            recorder,
            clock,
            counted_until: 0.0,
            in_lock_step: Vec::new(),
            ends_round: false,
            exchange: 0,
            listening: BTreeSet::new(),
            is_silent: false,
            unpaid: 0,
        })))
    }

    pub(crate) fn handle(&self, agent: AgentId) -> Handle {
        Handle::new(agent, self.0.clone())
    }

    /// Who acts next. `None` ends the run.
    pub(super) fn begin_turn(&self) -> Option<AgentId> {
        let mut board = self.0.borrow_mut();
        board.counted_until = (board.clock)();
        if board.schedule.is_empty() {
            board.move_on();
        }
        let agent = board.schedule.take_next();
        board.recorder.borrow().begin_turn(agent);
        agent
    }

    pub(super) fn end_turn(&self, agent: AgentId) {
        self.0.borrow_mut().count_time(agent);
    }

    /// The real time at which the latest turn ended.
    pub(crate) fn now(&self) -> f64 {
        self.0.borrow().counted_until
    }

    /// The memory that messages and the trace have taken since this was last asked.
    pub(crate) fn take_unpaid(&self) -> u64 {
        let mut board = self.0.borrow_mut();
        let of_trace = std::mem::take(&mut board.recorder.borrow_mut().unpaid);
        of_trace + std::mem::take(&mut board.unpaid)
    }

    /// How many rounds have ended, the start included.
    pub(crate) fn rounds(&self) -> usize {
        self.0.borrow().recorder.borrow().round as usize
    }

    /// The latest reading of each clock among all agents.
    pub(crate) fn clocks(&self) -> Clocks {
        let mut latest = Clocks::default();
        for mailbox in &self.0.borrow().mailboxes {
            latest = latest.latest(mailbox.clocks);
        }
        latest
    }
}
