//! The total after each round. No agent knows it: an observer looks it up in the instance.

use std::rc::Rc;

use dpop_asp::{Budget, Value};
use dpop_model::{ConstraintId, Instance, VarId};

use crate::algorithms::{FORBIDDEN, Matrix, oriented};
use crate::runtime::AgentError;
use crate::trace::Notebook;

/// How the assignment of a run with rounds went on.
#[derive(Default)]
pub struct History {
    rounds: Vec<Round>,
    /// The positions of all variables' values, round after round.
    positions: Vec<u32>,
    best: Option<usize>,
    /// The worst gain of each constraint that has a better one too.
    tables: Vec<(Matrix, Option<i64>)>,
}

/// The assignment after one round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Round {
    /// The total of the constraints that allow it.
    pub sum: i64,
    /// How many do not.
    pub violations: usize,
}

impl Round {
    /// The total, unless the assignment is forbidden.
    pub fn total(self) -> Option<i64> {
        (self.violations == 0).then_some(self.sum)
    }
}

impl History {
    /// From the values that the agents have noted, for as many rounds as all of them got through.
    pub(crate) fn observe(
        instance: &Instance,
        notebooks: &[Rc<Notebook>],
    ) -> Result<Self, AgentError> {
        // The agents have had room for these tables, and a run at its time limit still has a history.
        let budget = Budget::unlimited();
        let mut history = Self::default();
        let owned = instance.variables_by_owner();
        let noted = notebooks.iter().zip(&owned).filter_map(|(notebook, own)| {
            notebook.rounds.held.borrow().len().checked_div(own.len())
        });
        let rounds = noted.min().unwrap_or(0);
        let width = instance.variables.len();
        for constraint in instance.constraints.iter().filter(|_| rounds > 0) {
            let table =
                Matrix::over(constraint, &|id| &instance[id].domain, instance.objective, &budget)?;
            let worst = table
                .cells
                .iter()
                .copied()
                .min()
                .filter(|&worst| table.cells.iter().any(|&cell| cell > worst));
            history.tables.push((table, worst));
        }
        history.positions = vec![0; rounds * width];
        for (notebook, own) in notebooks.iter().zip(&owned) {
            for (at, &position) in
                notebook.rounds.held.borrow().iter().enumerate().take(rounds * own.len())
            {
                history.positions[at / own.len() * width + own[at % own.len()].0] = position;
            }
        }
        let mut best = None;
        for round in 0..rounds {
            let gains = history.gains(round, instance);
            let (gain, violations) = gains.fold((0, 0), |(sum, violations), gain| {
                if gain == FORBIDDEN { (sum, violations + 1) } else { (sum + gain, violations) }
            });
            history.rounds.push(Round { sum: oriented(instance.objective, gain), violations });
            if violations == 0 && best < Some(gain) {
                best = Some(gain);
                history.best = Some(round);
            }
        }
        Ok(history)
    }

    /// The cell of each constraint after a round.
    fn gains(&self, round: usize, instance: &Instance) -> impl Iterator<Item = i64> {
        let positions = &self.positions[round * instance.variables.len()..];
        self.tables.iter().map(|(table, _)| table.at(|id| positions[id.0] as usize))
    }

    /// The start, and then each round.
    pub fn rounds(&self) -> &[Round] {
        &self.rounds
    }

    /// The first of those with the best allowed assignment.
    pub fn best(&self) -> Option<usize> {
        self.best
    }

    /// The value of each variable after a round. Round 0 is the start.
    pub fn values(&self, round: usize, instance: &Instance) -> Vec<(VarId, Value)> {
        let positions = self.positions.iter().skip(round * instance.variables.len());
        instance
            .variable_ids()
            .zip(positions)
            .map(|(id, &at)| (id, instance[id].domain.value(at as usize)))
            .collect()
    }

    /// What each constraint gives the values after a round. `None` is forbidden.
    pub fn terms(&self, round: usize, instance: &Instance) -> Vec<(ConstraintId, Option<i64>)> {
        let gains = self.gains(round, instance);
        let term = |gain: i64| (gain != FORBIDDEN).then(|| oriented(instance.objective, gain));
        instance.constraint_ids().zip(gains.map(term)).collect()
    }

    /// The constraints that forbid the values after a round, or give them the worst that they have.
    pub fn clashes(&self, round: usize, instance: &Instance) -> Vec<ConstraintId> {
        let cells = self.gains(round, instance).zip(&self.tables);
        let clashes = cells.map(|(gain, (_, worst))| gain == FORBIDDEN || Some(gain) == *worst);
        instance.constraint_ids().zip(clashes).filter(|pair| pair.1).map(|pair| pair.0).collect()
    }
}
