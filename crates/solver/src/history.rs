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
    /// One for each constraint.
    tables: Vec<Observed>,
}

/// A constraint as the observer holds it.
struct Observed {
    matrix: Matrix,
    /// Its worst gain, if it has a better one too.
    worst: Option<i64>,
}

impl Observed {
    fn new(matrix: Matrix) -> Self {
        let least = matrix.cells.iter().copied().min();
        let most = matrix.cells.iter().copied().max();
        let worst = if least == most { None } else { least };
        Self { matrix, worst }
    }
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
        if self.violations == 0 { Some(self.sum) } else { None }
    }
}

impl History {
    /// From the values that the agents have noted, for as many rounds as all of them got through.
    pub(crate) fn observe(
        instance: &Instance,
        notebooks: &[Rc<Notebook>],
    ) -> Result<Self, AgentError> {
        let mut history = Self::default();
        let owned = instance.variables_by_owner();
        let rounds = complete_rounds(notebooks, &owned);
        if rounds == 0 {
            return Ok(history);
        }
        // The agents have had room for these tables, and a run at its time limit still has a history.
        let budget = Budget::unlimited();
        for constraint in &instance.constraints {
            let matrix =
                Matrix::over(constraint, &|id| &instance[id].domain, instance.objective, &budget)?;
            history.tables.push(Observed::new(matrix));
        }

        let width = instance.variables.len();
        history.positions = vec![0; rounds * width];
        for (notebook, own) in notebooks.iter().zip(&owned) {
            let held = notebook.rounds.held.borrow();
            for round in 0..rounds {
                for (index, id) in own.iter().enumerate() {
                    history.positions[round * width + id.0] = held[round * own.len() + index];
                }
            }
        }
        history.add_up(rounds, instance);
        Ok(history)
    }

    /// Works out the total of each round, and which round is the best.
    fn add_up(&mut self, rounds: usize, instance: &Instance) {
        let mut best_gain = None;
        for round in 0..rounds {
            let mut sum = 0;
            let mut violations = 0;
            for gain in self.gains(round, instance) {
                if gain == FORBIDDEN {
                    violations += 1;
                } else {
                    sum += gain;
                }
            }
            self.rounds.push(Round { sum: oriented(instance.objective, sum), violations });
            if violations == 0 && best_gain.is_none_or(|best| sum > best) {
                best_gain = Some(sum);
                self.best = Some(round);
            }
        }
    }

    /// The cell of each constraint after a round.
    fn gains(&self, round: usize, instance: &Instance) -> impl Iterator<Item = i64> {
        let positions = &self.positions[round * instance.variables.len()..];
        self.tables.iter().map(|table| table.matrix.at(|id| positions[id.0] as usize))
    }

    /// The start, and then each round.
    pub fn rounds(&self) -> &[Round] {
        &self.rounds
    }

    /// The first round with the best allowed assignment.
    pub fn best(&self) -> Option<usize> {
        self.best
    }

    /// The value of each variable after a round. Round 0 is the start.
    pub fn values(&self, round: usize, instance: &Instance) -> Vec<(VarId, Value)> {
        let positions = self.positions.iter().skip(round * instance.variables.len());
        instance
            .variable_ids()
            .zip(positions)
            .map(|(id, &position)| (id, instance[id].domain.value(position as usize)))
            .collect()
    }

    /// What each constraint gives the values after a round. `None` is forbidden.
    pub fn terms(&self, round: usize, instance: &Instance) -> Vec<(ConstraintId, Option<i64>)> {
        let mut terms = Vec::new();
        for (id, gain) in instance.constraint_ids().zip(self.gains(round, instance)) {
            let term =
                if gain == FORBIDDEN { None } else { Some(oriented(instance.objective, gain)) };
            terms.push((id, term));
        }
        terms
    }

    /// The constraints that forbid the values after a round, or give them the worst that they have.
    pub fn clashes(&self, round: usize, instance: &Instance) -> Vec<ConstraintId> {
        let mut clashes = Vec::new();
        for (id, gain) in instance.constraint_ids().zip(self.gains(round, instance)) {
            if gain == FORBIDDEN || Some(gain) == self.tables[id.0].worst {
                clashes.push(id);
            }
        }
        clashes
    }
}

/// For how many rounds all agents have noted the values of the variables that they have `owned`.
fn complete_rounds(notebooks: &[Rc<Notebook>], owned: &[Vec<VarId>]) -> usize {
    let owners = notebooks.iter().zip(owned).filter(|(_, own)| !own.is_empty());
    let noted = owners.map(|(notebook, own)| notebook.rounds.held.borrow().len() / own.len());
    noted.min().unwrap_or(0)
}
