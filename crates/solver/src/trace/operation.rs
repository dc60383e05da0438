//! How an algorithm declares a step of its own.

use std::borrow::Cow;

use dpop_model::AgentId;

use super::StepKind;

/// A kind of step that an algorithm has of its own.
pub(crate) struct Operation {
    /// Its word in a step's key and in the pseudocode. Links store it, so it never changes.
    pub name: &'static str,
    /// The kind of message that it sends.
    pub message: Option<&'static str>,
    /// The kind of message that the receivers then owe.
    pub reply: Option<&'static str>,
    /// Whether it is in the trace however long the run, which suits what an agent does just once.
    pub is_milestone: bool,
}

impl Operation {
    /// An operation that sends nothing.
    pub(crate) const fn local(name: &'static str) -> Self {
        Self { name, message: None, reply: None, is_milestone: false }
    }

    /// An operation that sends this kind of message.
    pub(crate) const fn sending(name: &'static str, message: &'static str) -> Self {
        Self { message: Some(message), ..Self::local(name) }
    }

    pub(crate) const fn answered_by(self, reply: &'static str) -> Self {
        Self { reply: Some(reply), ..self }
    }

    pub(crate) const fn milestone(self) -> Self {
        Self { is_milestone: true, ..self }
    }

    /// The step in which `agent` does it for the `number`-th time.
    pub(crate) fn step(&self, agent: AgentId, to: &[AgentId], number: usize) -> StepKind {
        StepKind::Operation {
            name: Cow::from(self.name),
            message: self.message.map(Cow::from),
            reply: self.reply.map(Cow::from),
            agent,
            to: to.to_vec(),
            number,
        }
    }
}
