//! What is done between the agents' turns, whatever the algorithm: their work and memory are booked,
//! the clock is looked at, and each round is observed.

use std::rc::Rc;

use dpop_asp::Budget;
use dpop_model::{AgentId, Instance, VarId};

use crate::history::History;
use crate::runtime::{AgentError, Blackboard, Supervisor};
use crate::trace::Notebook;

/// The limits are looked at after a turn if so many milliseconds have passed. Many short turns may
/// take long together, although none of them charges much work.
const CHECK_MILLISECONDS: f64 = 20.0;

pub(super) struct Books<'a> {
    instance: &'a Instance,
    notebooks: &'a [Rc<Notebook>],
    board: &'a Blackboard,
    budget: &'a Budget,
    /// The variables of each agent, if there are rounds to observe.
    observed: Option<Vec<Vec<VarId>>>,
    pub history: History,
    /// The steps of work that are booked to some agent, or were nobody's.
    counted: u64,
    checked_at: f64,
}

impl<'a> Books<'a> {
    pub(super) fn new(
        instance: &'a Instance,
        has_rounds: bool,
        notebooks: &'a [Rc<Notebook>],
        board: &'a Blackboard,
        budget: &'a Budget,
    ) -> Self {
        let is_observed = has_rounds && !instance.variables.is_empty();
        Self {
            instance,
            notebooks,
            board,
            budget,
            observed: if is_observed { Some(instance.variables_by_owner()) } else { None },
            history: History::default(),
            counted: budget.work_done(),
            checked_at: 0.0,
        }
    }
}

impl Supervisor for Books<'_> {
    fn before_turn(&mut self) -> Result<(), AgentError> {
        if let Some(owned) = &self.observed
            && self.history.rounds().len() < self.board.rounds()
        {
            self.history.observe(self.instance, self.notebooks, owned, self.budget)?;
            self.counted = self.budget.work_done();
        }
        Ok(())
    }

    fn after_turn(&mut self, agent: AgentId) -> Result<(), AgentError> {
        // All agents share one budget, so what it has gained in a turn is that agent's work.
        let done = self.budget.work_done();
        self.notebooks[agent.0].work.update(|work| work + done - self.counted);
        self.counted = done;

        self.budget.keep(self.board.take_unpaid())?;
        if self.board.now() - self.checked_at > CHECK_MILLISECONDS {
            self.checked_at = self.board.now();
            self.budget.check_time()?;
        }
        Ok(())
    }
}
