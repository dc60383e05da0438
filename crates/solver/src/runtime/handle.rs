//! An agent's side of the blackboard: it sends, waits, takes turns and writes the trace.

use std::cell::RefCell;
use std::future::poll_fn;
use std::rc::Rc;
use std::task::Poll;

use dpop_model::AgentId;
use rustc_hash::FxHashMap;

use super::blackboard::Board;
use crate::explain::Reason;
use crate::trace::{Operation, Phase, StepKind};

/// Every message was sent before this exchange.
const ANY_EXCHANGE: u64 = u64::MAX;

/// All that an agent can do to the outside world.
pub(crate) struct Handle {
    pub me: AgentId,
    board: Rc<RefCell<Board>>,
}

/// Sending.
impl Handle {
    pub(super) fn new(me: AgentId, board: Rc<RefCell<Board>>) -> Self {
        Self { me, board }
    }

    /// The paper's `send_message`. It never blocks.
    pub(crate) fn send<Message: 'static>(&self, to: AgentId, message: Message) {
        let mut board = self.board.borrow_mut();
        board.count_time(self.me);
        board.deliver(self.me, to, Box::new(message));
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
        for &receiver in to {
            self.board.borrow_mut().deliver(self.me, receiver, Box::new(message.clone()));
        }
        self.note(operation, to, reason);
    }
}

/// Receiving.
impl Handle {
    /// The paper's `wait_message`: the oldest message of this type, and its sender.
    pub(crate) async fn receive<Message: 'static>(&self) -> (AgentId, Message) {
        loop {
            if let Some(received) = self.take_or_wait() {
                return received;
            }
            // Any message wakes the agent, even one of another type.
            end_turn().await;
        }
    }

    /// One message of this type from each of `senders`, in that order however they arrive.
    pub(crate) async fn receive_from_each<Message: 'static>(
        &self,
        senders: &[AgentId],
    ) -> Vec<Message> {
        let mut received = FxHashMap::default();
        for _ in senders {
            let (sender, message) = self.receive().await;
            received.insert(sender, message);
        }
        senders.iter().filter_map(|sender| received.remove(sender)).collect()
    }

    /// Waits for a message of this type, and takes it with all the others that have come, the
    /// oldest first.
    pub(crate) async fn receive_all<Message: 'static>(&self) -> Vec<(AgentId, Message)> {
        let first = self.receive().await;
        std::iter::once(first).chain(self.take_all(ANY_EXCHANGE)).collect()
    }

    /// Waits for messages of this type, and takes all that have come. Gives none once no agent has
    /// anything left to do, which no agent could tell by itself.
    pub(crate) async fn receive_until_silence<Message: 'static>(&self) -> Vec<(AgentId, Message)> {
        loop {
            let messages = self.take_all(ANY_EXCHANGE);
            if !messages.is_empty() || self.board.borrow().is_silent {
                return messages;
            }
            self.board.borrow_mut().mailboxes[self.me.0].is_waiting = true;
            self.board.borrow_mut().listening.insert(self.me);
            end_turn().await;
        }
    }

    /// Waits until all agents have sent what they have to. Gives the messages of this type that
    /// were sent until then, by sender, so that no schedule can change them.
    pub(crate) async fn next_exchange<Message: 'static>(&self) -> Vec<(AgentId, Message)> {
        self.board.borrow_mut().in_lock_step.push(self.me);
        end_turn().await;
        // Those who woke before this agent may have sent messages of the new exchange already.
        let exchange = self.board.borrow().exchange;
        let mut messages = self.take_all(exchange);
        messages.sort_by_key(|(sender, _)| *sender);
        messages
    }

    /// The oldest message of this type. If there is none, the agent counts as waiting.
    fn take_or_wait<Message: 'static>(&self) -> Option<(AgentId, Message)> {
        let mut board = self.board.borrow_mut();
        board.count_time(self.me);
        let mailbox = &mut board.mailboxes[self.me.0];
        let received = mailbox.take_oldest();
        if received.is_none() {
            mailbox.is_waiting = true;
        }
        received
    }

    fn take_all<Message: 'static>(&self, before_exchange: u64) -> Vec<(AgentId, Message)> {
        let mut board = self.board.borrow_mut();
        board.count_time(self.me);
        board.mailboxes[self.me.0].take_all(before_exchange)
    }
}

/// Taking turns.
impl Handle {
    /// Moves on to `phase`. On the default schedule, that waits until all have finished the stage
    /// before it.
    pub(crate) async fn begin(&self, phase: &Phase) {
        self.board.borrow_mut().mailboxes[self.me.0].stage = phase.stage;
        self.pause().await;
    }

    /// Lets everyone who is ready have a turn first.
    pub(crate) async fn pause(&self) {
        self.board.borrow_mut().make_ready(self.me);
        end_turn().await;
    }

    /// On a random schedule, other agents may have a turn now.
    pub(crate) async fn give_way(&self) {
        let is_random = self.board.borrow().schedule.is_random();
        if is_random {
            self.pause().await;
        }
    }

    /// Waits until all agents have ended the round.
    pub(crate) async fn next_round(&self) {
        self.board.borrow_mut().ends_round = true;
        self.board.borrow_mut().in_lock_step.push(self.me);
        end_turn().await;
    }
}

/// The trace and the measures.
impl Handle {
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

    /// Counts looks at cells of constraints.
    pub(crate) fn count_checks(&self, checks: u64) {
        let clocks = &mut self.board.borrow_mut().mailboxes[self.me.0].clocks;
        clocks.checks = Some(clocks.checks.unwrap_or(0).saturating_add(checks));
    }
}

/// Returns to the executor once. The agent goes on from here in its next turn.
async fn end_turn() {
    let mut has_ended = false;
    poll_fn(|_| {
        if has_ended {
            return Poll::Ready(());
        }
        has_ended = true;
        Poll::Pending
    })
    .await;
}
