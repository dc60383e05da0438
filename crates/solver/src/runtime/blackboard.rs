//! Where agents leave messages for each other, as on the paper's Linda blackboard.
//! It also keeps each agent's logical `clocks`.

use std::any::Any;
use std::cell::RefCell;
use std::collections::{BTreeSet, VecDeque};
use std::future::poll_fn;
use std::rc::Rc;
use std::task::Poll;

use dpop_asp::Clock;
use dpop_model::AgentId;
use rustc_hash::FxHashMap;

use super::clocks::Clocks;
use super::recorder::Recorder;
use super::schedule::Schedule;
use crate::explain::Reason;
use crate::trace::{Operation, Phase, Stage, StepKind};

#[derive(Clone)]
pub(crate) struct Blackboard(Rc<RefCell<Board>>);

struct Board {
    mailboxes: Vec<Mailbox>,
    schedule: Schedule,
    recorder: Rc<RefCell<Recorder>>,
    clock: Clock,
    /// The real time up to which the running agent's logical clock has been advanced.
    counted_until: f64,
    /// The agents that wait until nobody else can act, and whether that ends a round.
    in_lock_step: Vec<AgentId>,
    ends_round: bool,
    /// How often that has happened.
    exchange: u64,
    /// The agents that wait for a message or for silence, and whether all have fallen silent.
    listening: BTreeSet<AgentId>,
    is_silent: bool,
}

/// One agent's part of the board.
struct Mailbox {
    inbox: VecDeque<Envelope>,
    waiting: bool,
    phase: Stage,
    clocks: Clocks,
}

struct Envelope {
    from: AgentId,
    sent_at: Clocks,
    exchange: u64,
    content: Box<dyn Any>,
}

impl Mailbox {
    /// The sender and the message.
    fn open<Message: 'static>(&mut self, envelope: Envelope) -> (AgentId, Message) {
        self.clocks = self.clocks.latest(envelope.sent_at);
        (envelope.from, *envelope.content.downcast().expect("the envelope was picked by its type"))
    }
}

impl Board {
    /// Advances the running agent's computing time.
    fn count_time(&mut self, agent: AgentId) {
        let now = (self.clock)();
        self.mailboxes[agent.0].clocks.milliseconds +=
            now - std::mem::replace(&mut self.counted_until, now);
    }

    /// Nobody can act, so an exchange is over, or else the whole run.
    fn move_on(&mut self) {
        self.is_silent = self.in_lock_step.is_empty();
        self.exchange += 1;
        if std::mem::take(&mut self.ends_round) {
            self.recorder.borrow_mut().end_round();
        }
        let mut woken = std::mem::take(&mut self.in_lock_step);
        woken.sort_unstable();
        woken.extend(std::mem::take(&mut self.listening));
        woken.into_iter().for_each(|agent| self.make_ready(agent));
    }

    fn make_ready(&mut self, agent: AgentId) {
        self.schedule.add(agent, self.mailboxes[agent.0].phase);
    }
}

impl Blackboard {
    pub(crate) fn new(schedule: Schedule, clock: Clock, recorder: Rc<RefCell<Recorder>>) -> Self {
        let mailbox = |_| Mailbox {
            inbox: VecDeque::new(),
            waiting: false,
            phase: Stage::Arrange,
            clocks: Clocks::default(),
        };
        let mailboxes = (0..schedule.agents()).map(mailbox).collect();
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
        })))
    }

    pub(crate) fn handle(&self, agent: AgentId) -> Handle {
        Handle { me: agent, board: self.0.clone() }
    }

    /// Who acts next.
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

    /// The clocks of whoever is furthest on.
    pub(crate) fn clocks(&self) -> Clocks {
        self.0
            .borrow()
            .mailboxes
            .iter()
            .map(|mailbox| mailbox.clocks)
            .fold(Clocks::default(), Clocks::latest)
    }
}

/// All that an agent can do to the outside world.
pub(crate) struct Handle {
    pub me: AgentId,
    board: Rc<RefCell<Board>>,
}

impl Handle {
    /// The paper's `send_message`. It never blocks.
    pub(crate) fn send<Message: 'static>(&self, to: AgentId, message: Message) {
        self.board.borrow_mut().count_time(self.me);
        self.deliver(to, Box::new(message));
    }

    /// Sends the same message to each of `to`, as one of the algorithm's own steps.
    pub(crate) fn tell<Message: Clone + 'static, R: Reason>(
        &self,
        operation: &Operation,
        to: &[AgentId],
        message: &Message,
        reason: impl FnOnce() -> R,
    ) {
        self.board.borrow_mut().count_time(self.me);
        to.iter().for_each(|&other| self.deliver(other, Box::new(message.clone())));
        self.note(operation, to, reason);
    }

    /// Counts looks at cells of constraints.
    pub(crate) fn count_checks(&self, checks: u64) {
        let clocks = &mut self.board.borrow_mut().mailboxes[self.me.0].clocks;
        clocks.checks = Some(clocks.checks.unwrap_or(0).saturating_add(checks));
    }

    fn deliver(&self, to: AgentId, content: Box<dyn Any>) {
        let mut board = self.board.borrow_mut();
        let Mailbox { clocks: mut sent_at, phase, .. } = board.mailboxes[self.me.0];
        sent_at.cycles += u64::from(phase != Stage::Arrange);
        let envelope = Envelope { from: self.me, sent_at, exchange: board.exchange, content };
        board.mailboxes[to.0].inbox.push_back(envelope);
        if std::mem::take(&mut board.mailboxes[to.0].waiting) {
            board.listening.remove(&to);
            board.make_ready(to);
        }
    }

    /// The paper's `wait_message`: the oldest message of this type, and its sender.
    pub(crate) async fn receive<Message: 'static>(&self) -> (AgentId, Message) {
        poll_fn(|_| {
            let mut board = self.board.borrow_mut();
            board.count_time(self.me);
            let mailbox = &mut board.mailboxes[self.me.0];
            let found = mailbox.inbox.iter().position(|envelope| envelope.content.is::<Message>());
            let Some(envelope) = found.and_then(|at| mailbox.inbox.remove(at)) else {
                mailbox.waiting = true;
                return Poll::Pending;
            };
            Poll::Ready(mailbox.open(envelope))
        })
        .await
    }

    /// One message of this type from each of `senders`, in that order however they arrive.
    pub(crate) async fn receive_from_each<Message: 'static>(
        &self,
        senders: &[AgentId],
    ) -> Vec<Message> {
        let mut received = FxHashMap::default();
        for _ in senders {
            received.extend([self.receive().await]);
        }
        senders.iter().filter_map(|sender| received.remove(sender)).collect()
    }

    /// Adds a step to the trace. On a random schedule, other agents may then have a turn.
    pub(crate) async fn step(&self, kind: StepKind) {
        self.board.borrow().recorder.borrow_mut().step(kind);
        self.give_way().await;
    }

    /// Adds one of the algorithm's own steps to the trace, in which a message went to each of `to`.
    /// `reason` is called only if the trace has room for it.
    pub(crate) fn note<R: Reason>(
        &self,
        operation: &Operation,
        to: &[AgentId],
        reason: impl FnOnce() -> R,
    ) {
        self.board.borrow().recorder.borrow_mut().operation(self.me, operation, to, reason);
    }

    /// Whether the trace still has room for such a step.
    pub(crate) fn writes(&self, operation: &Operation) -> bool {
        self.board.borrow().recorder.borrow().writes(operation)
    }

    /// Counts the content of a message that [`Handle::note`] knows only by its kind.
    pub(crate) fn weigh(&self, rows: usize, size: u64) {
        self.board.borrow().recorder.borrow_mut().metrics.count_rows(rows, size);
    }

    /// On a random schedule, other agents may have a turn now.
    pub(crate) async fn give_way(&self) {
        let random = self.board.borrow().schedule.is_random();
        if random {
            self.pause().await;
        }
    }

    /// Moves on to `phase`. On the default schedule, that waits until all have finished the last.
    pub(crate) async fn begin(&self, phase: &Phase) {
        let phase = phase.stage;
        self.board.borrow_mut().mailboxes[self.me.0].phase = phase;
        self.pause().await;
    }

    /// Lets everyone who is ready have a turn first.
    pub(crate) async fn pause(&self) {
        self.board.borrow_mut().make_ready(self.me);
        end_turn().await;
    }
}

/// The ways to wait for several messages.
impl Handle {
    /// Waits for a message of this type, and takes it with all the others that have come, the
    /// oldest first.
    pub(crate) async fn receive_all<Message: 'static>(&self) -> Vec<(AgentId, Message)> {
        let first = self.receive().await;
        [first].into_iter().chain(self.take_waiting(u64::MAX)).collect()
    }

    /// The same, but gives none once no agent has anything left to do. No agent could tell that
    /// itself.
    pub(crate) async fn receive_until_silence<Message: 'static>(&self) -> Vec<(AgentId, Message)> {
        loop {
            let messages = self.take_waiting(u64::MAX);
            if !messages.is_empty() || self.board.borrow().is_silent {
                return messages;
            }
            self.board.borrow_mut().mailboxes[self.me.0].waiting = true;
            self.board.borrow_mut().listening.insert(self.me);
            end_turn().await;
        }
    }

    /// Waits until all agents have sent what they have to. Gives the messages of this type that
    /// were sent until then, by sender, so that no schedule can change them.
    pub(crate) async fn next_exchange<Message: 'static>(&self) -> Vec<(AgentId, Message)> {
        self.board.borrow_mut().in_lock_step.push(self.me);
        end_turn().await;
        let exchange = self.board.borrow().exchange;
        let mut messages = self.take_waiting(exchange);
        messages.sort_by_key(|(sender, _)| *sender);
        messages
    }

    /// Waits until all agents have ended the round.
    pub(crate) async fn next_round(&self) {
        self.board.borrow_mut().ends_round = true;
        self.board.borrow_mut().in_lock_step.push(self.me);
        end_turn().await;
    }

    fn take_waiting<Message: 'static>(&self, before_exchange: u64) -> Vec<(AgentId, Message)> {
        let mut board = self.board.borrow_mut();
        board.count_time(self.me);
        let mailbox = &mut board.mailboxes[self.me.0];
        let mut messages = Vec::new();
        for _ in 0..mailbox.inbox.len() {
            let Some(envelope) = mailbox.inbox.pop_front() else { break };
            if envelope.exchange < before_exchange && envelope.content.is::<Message>() {
                messages.push(mailbox.open(envelope));
            } else {
                mailbox.inbox.push_back(envelope);
            }
        }
        messages
    }
}

/// Returns to the scheduler once.
async fn end_turn() {
    let mut has_ended = false;
    poll_fn(
        |_| if std::mem::replace(&mut has_ended, true) { Poll::Ready(()) } else { Poll::Pending },
    )
    .await;
}
