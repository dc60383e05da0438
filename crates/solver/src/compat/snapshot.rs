//! A snapshot's methods for the events and activities of 0.1.0.

use dpop_model::{AgentId, Algorithm};

use super::event::Event;
use crate::snapshot::{AgentStatus, Snapshot};

/// What an agent is doing, or waiting for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[deprecated(note = "use `AgentStatus`")]
pub enum Activity {
    /// The token has not reached it.
    Unvisited,
    /// It has the token.
    HoldingToken,
    /// This child has still to return the token.
    WaitingForToken(AgentId),
    /// These children have still to send their tables.
    WaitingForUtil(Vec<AgentId>),
    /// It has all that it needs for its table, but has not begun.
    ReadyForUtil,
    /// It is working on its table.
    Computing,
    /// These children have still to answer its ASK.
    WaitingForGood(Vec<AgentId>),
    /// It has been asked for a GOOD.
    Asked,
    /// It takes part in a search, and waits for whatever message comes next.
    Listening,
    /// Its parent has still to decide.
    WaitingForValue(AgentId),
    /// It has all that it needs to choose.
    ReadyToChoose,
    /// It has chosen, or found that it cannot.
    Done,
}

impl Snapshot {
    /// The state of `agents` agents after `events`.
    #[deprecated(note = "use `Snapshot::of`")]
    pub fn after(events: &[Event], agents: usize) -> Self {
        let mut snapshot = Self::of(&[], agents);
        events.iter().for_each(|event| snapshot.apply(event));
        snapshot
    }

    /// Moves on by one step.
    #[deprecated(note = "use `Snapshot::advance`")]
    pub fn apply(&mut self, event: &Event) {
        self.advance(&event.into());
    }

    /// The token's list of visited agents, if `event`, the last step so far, is about a token.
    #[deprecated(note = "use `Snapshot::token`")]
    pub fn visited(&self, event: &Event) -> Option<Vec<AgentId>> {
        self.token(&event.into())
    }

    /// What `agent` is doing. `neighbours` tells whether a root's search is over.
    #[deprecated(note = "use `Snapshot::status`")]
    pub fn activity(
        &self,
        agent: AgentId,
        neighbours: &[AgentId],
        algorithm: Algorithm,
    ) -> Activity {
        match self.status(agent, neighbours, algorithm) {
            AgentStatus::Unvisited => Activity::Unvisited,
            AgentStatus::HoldingToken => Activity::HoldingToken,
            AgentStatus::WaitingForToken(child) => Activity::WaitingForToken(child),
            AgentStatus::WaitingForUtil(children) => Activity::WaitingForUtil(children),
            AgentStatus::ReadyForUtil => Activity::ReadyForUtil,
            AgentStatus::Computing => Activity::Computing,
            AgentStatus::Listening => Activity::Listening,
            AgentStatus::WaitingForValue(parent) => Activity::WaitingForValue(parent),
            AgentStatus::ReadyToChoose => Activity::ReadyToChoose,
            AgentStatus::Done => Activity::Done,
            AgentStatus::WaitingForReply(_, children) => Activity::WaitingForGood(children),
            AgentStatus::Asked(_) => Activity::Asked,
        }
    }
}
