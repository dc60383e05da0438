//! How an algorithm explains a step of its own.

use std::any::Any;
use std::rc::Rc;

use dpop_asp::Value;
use dpop_model::{AgentId, Instance, VarId};
use rustc_hash::FxHashMap;

use super::{Block, Decision, Marking, Phrase, phrase};
use crate::trace::{Notebook, Operation, Step};

/// Why an agent did an operation. The agent notes the few numbers that it acted on, and they are
/// put into words only if someone looks.
pub(crate) trait Reason: Any {
    fn explain(&self, context: &Context) -> Explanation;

    /// The tables behind it. The first is the one that the words are about.
    fn work(&self, context: &Context) -> Vec<Block>;

    /// The same as numbers, if an exercise can ask about it.
    fn decision(&self, _context: &Context) -> Option<Decision> {
        None
    }

    /// Whether the values that `agent` takes in the end come from this step.
    fn decides(&self, _context: &Context, _agent: AgentId) -> bool {
        false
    }
}

/// The reason for each operation in a trace, by its position.
pub(crate) type Reasons = FxHashMap<usize, Box<dyn Reason>>;

/// All that a [`Reason`] may look at.
pub(crate) struct Context<'a> {
    pub instance: &'a Instance,
    /// The agent that acts in the step, and those that it sends a message to.
    pub agent: AgentId,
    pub to: &'a [AgentId],
    /// The name of the step's operation.
    pub operation: &'a str,
    /// The trace up to the step on screen, which may be a later one.
    pub steps: &'a [Step],
    pub reasons: &'a Reasons,
    pub notebooks: &'a [Rc<Notebook>],
}

impl Context<'_> {
    pub(crate) fn is(&self, operation: &Operation) -> bool {
        self.operation == operation.name
    }

    /// That of the agent that acts.
    pub(crate) fn notebook(&self) -> &Notebook {
        &self.notebooks[self.agent.0]
    }

    /// The reason for another step.
    pub(crate) fn reason<R: Reason>(&self, position: usize) -> Option<&R> {
        (&**self.reasons.get(&position)? as &dyn Any).downcast_ref()
    }

    /// The values at these positions of their domains.
    pub(crate) fn values<'v>(
        &self,
        positions: impl IntoIterator<Item = &'v (VarId, usize)>,
    ) -> Vec<(VarId, Value)> {
        positions.into_iter().map(|&(id, at)| (id, self.instance[id].domain.value(at))).collect()
    }
}

/// What there is to say about an operation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    /// One short sentence.
    pub headline: Phrase,
    /// The reason or the consequence.
    pub detail: Phrase,
    /// What the agent is doing, unless that is just sending its message.
    pub doing: Option<Phrase>,
    /// What the message carries, in a word or two.
    pub payload: Option<Phrase>,
    /// The values that the step is about, which the graph shows.
    pub values: Vec<(VarId, Value)>,
    /// The number that the search goes by, such as `bound 15`. It stays in view until another comes.
    pub standing: Option<Phrase>,
    /// What it leaves on the graph.
    pub markings: Vec<Marking>,
}

impl Explanation {
    pub(crate) fn new(headline: Phrase, detail: impl Into<Phrase>) -> Self {
        let (doing, payload, values, standing, markings) = Default::default();
        Self { headline, detail: detail.into(), doing, payload, values, standing, markings }
    }

    pub(crate) fn doing(self, doing: impl Into<Phrase>) -> Self {
        Self { doing: Some(doing.into()), ..self }
    }

    pub(crate) fn carrying(self, payload: impl Into<Phrase>) -> Self {
        Self { payload: Some(payload.into()), ..self }
    }

    /// `None` is infinite.
    pub(crate) fn bounded_by(self, bound: Option<i64>) -> Self {
        Self { standing: Some(phrase!("bound {bound}", bound = Phrase::loss(bound))), ..self }
    }

    pub(crate) fn marking(mut self, markings: impl IntoIterator<Item = Marking>) -> Self {
        self.markings.extend(markings);
        self
    }

    pub(crate) fn about(self, values: Vec<(VarId, Value)>) -> Self {
        Self { values, ..self }
    }
}
