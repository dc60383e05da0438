//! One agent's part of the blackboard. A message is picked by its Rust type, as Linda picks one by
//! a pattern.

use std::any::{Any, TypeId};
use std::collections::VecDeque;

use dpop_model::AgentId;

use super::clocks::Clocks;
use crate::trace::Stage;

pub(super) struct Mailbox {
    /// The oldest first.
    pub inbox: VecDeque<Envelope>,
    /// So many envelopes at the front of the inbox have no message of the type `sought`. Without
    /// this, a hub would look through them again for each message that it takes.
    passed_over: usize,
    /// The type of message that was asked for last.
    sought: TypeId,
    /// Whether the agent is off the schedule until some message comes.
    pub is_waiting: bool,
    pub stage: Stage,
    pub clocks: Clocks,
}

pub(super) struct Envelope {
    pub from: AgentId,
    /// The sender's clocks.
    pub sent_at: Clocks,
    /// The number of the exchange in which it was sent.
    pub exchange: u64,
    pub content: Box<dyn Any>,
}

impl Mailbox {
    pub(super) fn new() -> Self {
        Self {
            inbox: VecDeque::new(),
            passed_over: 0,
            sought: TypeId::of::<()>(),
            is_waiting: false,
            stage: Stage::Arrange,
            clocks: Clocks::default(),
        }
    }

    /// The oldest message of this type, and its sender.
    pub(super) fn take_oldest<Message: 'static>(&mut self) -> Option<(AgentId, Message)> {
        if self.sought != TypeId::of::<Message>() {
            self.sought = TypeId::of::<Message>();
            self.passed_over = 0;
        }
        while !self.inbox.get(self.passed_over)?.content.is::<Message>() {
            self.passed_over += 1;
        }
        let envelope = self.inbox.remove(self.passed_over)?;
        Some(self.open(envelope))
    }

    /// All messages of this type that were sent before an exchange, the oldest first.
    pub(super) fn take_all<Message: 'static>(
        &mut self,
        before_exchange: u64,
    ) -> Vec<(AgentId, Message)> {
        let mut messages = Vec::new();
        self.passed_over = 0;
        // Each envelope leaves the front once, so those that go to the back keep their order.
        for _ in 0..self.inbox.len() {
            let Some(envelope) = self.inbox.pop_front() else { break };
            if envelope.exchange < before_exchange && envelope.content.is::<Message>() {
                messages.push(self.open(envelope));
            } else {
                self.inbox.push_back(envelope);
            }
        }
        messages
    }

    /// The sender and the message. The reader's clocks catch up with the sender's.
    fn open<Message: 'static>(&mut self, envelope: Envelope) -> (AgentId, Message) {
        self.clocks = self.clocks.latest(envelope.sent_at);
        let message = envelope.content.downcast().expect("the envelope was picked by its type");
        (envelope.from, *message)
    }
}
