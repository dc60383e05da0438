//! The partial assignment that branch and bound passes along a line of agents. SyncBB's paper calls
//! it the path, and AFB's the current partial assignment, or CPA.

use std::rc::Rc;

use dpop_asp::{Budget, Limit, MemoryReservation, Value};
use dpop_model::{AgentId, VarId};

use super::local_work::assignment;
use super::losses::Loss;
use super::pseudo_tree::Place;
use crate::explain::{Context, Phrase, phrase};
use crate::runtime::Agent;
use crate::table::ValueMessage;
use crate::trace::{Line, Phase};

/// The values of the first few agents in line. With those of all agents, it is a solution.
#[derive(Default)]
pub(crate) struct Partial {
    /// One for each of those agents, in the order of the line.
    pub parts: Vec<Rc<Part>>,
    /// The loss of the constraints among those agents.
    pub loss: Loss,
    /// The total of the same constraints, in the instance's own numbers.
    pub utility: i64,
    /// AFB's time stamp, which has a count for each part. SyncBB leaves it empty: with one message
    /// under way at a time, none can be out of date.
    pub stamp: Vec<u64>,
    /// Each agent in a long line holds one, with a part for all those before it.
    _charge: Option<MemoryReservation>,
}

/// What one agent has added to a [`Partial`].
pub(crate) struct Part {
    pub agent: AgentId,
    /// Its variables, each with the position of its value in its domain.
    pub values: Vec<(VarId, usize)>,
    /// The loss of the constraints in which it is the last to choose.
    pub loss: Loss,
}

impl Partial {
    /// A copy with the next agent's `part`, whose constraints add `utility`. It has no time stamp.
    pub(super) fn extended(
        &self,
        part: Part,
        utility: i64,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let loss = self.loss + part.loss;
        let mut parts = Vec::with_capacity(self.parts.len() + 1);
        parts.extend_from_slice(&self.parts);
        parts.push(Rc::new(part));
        let _charge = Some(budget.charge(self.bytes() as u64)?);
        Ok(Self { parts, loss, utility: self.utility + utility, stamp: Vec::new(), _charge })
    }

    /// Roughly the memory of its lists. The parts themselves are shared, all but the last.
    pub(crate) fn bytes(&self) -> usize {
        2 * size_of::<Self>() + size_of_val(&self.parts[..]) + size_of_val(&self.stamp[..])
    }

    /// The position of the value of `variable`, whose owner has this `rank` in the line.
    pub(super) fn position(&self, rank: usize, variable: VarId) -> usize {
        let found = self.parts[rank].values.iter().find(|(id, _)| *id == variable);
        let (_, position) = found.expect("an agent assigns all its variables");
        *position
    }

    pub(crate) fn part_of(&self, agent: AgentId) -> Option<&Rc<Part>> {
        self.parts.iter().find(|part| part.agent == agent)
    }

    /// Every variable that has a value, with the position of that value.
    pub(crate) fn positions(&self) -> impl Iterator<Item = &(VarId, usize)> {
        self.parts.iter().flat_map(|part| &part.values)
    }
}

/// The pseudocode of [`take_best`].
pub(crate) const TAKE_BEST: Line = Line::new("take its values from the best solution", &["choose"]);

/// Notes the best solution that the agent knows of. Call it with each new one, since a limit may end
/// the run between any two turns: unlike half a table, half a search has something to show.
pub(crate) fn note_best(agent: &Agent, best: Option<&Rc<Partial>>) {
    agent.notebook.search.best_known.replace(best.cloned());
}

/// Runs the phase `end` of a finished search, in which the agent takes its part of the `best`
/// solution, or no values if there is none.
pub(crate) async fn take_best(agent: &Agent, place: &Place, end: &Phase, best: Option<&Partial>) {
    agent.board.begin(end).await;
    if place.parent.is_none() {
        agent.notebook.verdict.get_or_init(|| best.map(|best| best.utility));
    }
    let own_part = best.and_then(|best| best.part_of(agent.board.me));
    let positions = own_part.map_or(&[][..], |part| &part.values);
    let ties = usize::from(own_part.is_some());
    agent.choose(ValueMessage::of_own(&agent.module, positions), ties).await;
}

impl Context<'_> {
    pub(crate) fn values_in(&self, partial: &Partial) -> Vec<(VarId, Value)> {
        self.values(partial.positions())
    }

    /// All values of a partial assignment, such as `x1 = 0 and x2 = 1`.
    pub(crate) fn describe(&self, partial: &Partial) -> Phrase {
        assignment(self.values_in(partial))
    }

    /// The values that the last agent has added, such as `x2 = 1`.
    pub(crate) fn describe_last(&self, partial: &Partial) -> Phrase {
        let values = partial.parts.last().map(|last| self.values(&last.values));
        Phrase::Assignment(values.unwrap_or_default())
    }

    /// The total of a solution, such as `a total cost of 12`.
    pub(crate) fn describe_total(&self, solution: &Partial) -> Phrase {
        // Each component of the graph has a line of its own.
        let is_part = solution.parts.len() < self.instance.agents.len();
        phrase!(
            "a total {noun} of {total}{scope}",
            noun = self.instance.objective.noun(),
            total = Phrase::Utility(solution.utility),
            scope = phrase!(" for its part of the graph").only_if(is_part),
        )
    }
}
