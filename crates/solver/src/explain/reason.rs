//! How an algorithm explains a step of its own.

use std::any::Any;
use std::rc::Rc;

use dpop_asp::Value;
use dpop_model::{AgentId, Instance, VarId};
use rustc_hash::FxHashMap;

use super::{Block, Decision, Explanation};
use crate::trace::{Notebook, Operation, Step};

/// Why an agent did an operation. The agent notes the few numbers that it acted on, and they are
/// put into words only if someone looks.
pub(crate) trait Reason: Any {
    /// The words for the step, and what the graph shows of it.
    fn explain(&self, context: &Context) -> Explanation;

    /// The tables behind the step. The first is the one that the words are about.
    fn work(&self, context: &Context) -> Vec<Block>;

    /// Roughly the memory of its lists, and of what only it keeps in use.
    fn bytes(&self) -> usize {
        0
    }

    /// The numbers behind the step, if an exercise can ask about it.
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
    /// The agent that acts in the step.
    pub agent: AgentId,
    /// The agents that it sends a message to.
    pub to: &'a [AgentId],
    /// The name of the step's operation.
    pub operation: &'a str,
    /// The trace up to the step on screen, which may be a later one.
    pub steps: &'a [Step],
    pub reasons: &'a Reasons,
    pub notebooks: &'a [Rc<Notebook>],
}

impl Context<'_> {
    /// Whether the step is this `operation`.
    pub(crate) fn is(&self, operation: &Operation) -> bool {
        self.operation == operation.name
    }

    /// The notebook of the agent that acts.
    pub(crate) fn notebook(&self) -> &Notebook {
        &self.notebooks[self.agent.0]
    }

    /// The reason for the step at `position`, if it has one of the type `R`.
    pub(crate) fn reason<R: Reason>(&self, position: usize) -> Option<&R> {
        let reason: &dyn Any = self.reasons.get(&position)?.as_ref();
        reason.downcast_ref()
    }

    /// The values at these positions of their domains.
    pub(crate) fn values<'v>(
        &self,
        positions: impl IntoIterator<Item = &'v (VarId, usize)>,
    ) -> Vec<(VarId, Value)> {
        let mut values = Vec::new();
        for &(id, position) in positions {
            values.push((id, self.instance[id].domain.value(position)));
        }
        values
    }
}
