//! The total after each round. No agent knows it: an observer looks it up in the instance.

use std::cmp::Reverse;
use std::rc::Rc;

use dpop_asp::{Budget, Error, Value};
use dpop_model::{ConstraintId, Instance, Module, VarId};

use crate::algorithms::{FORBIDDEN, Matrix, OnDemand, oriented};
use crate::runtime::AgentError;
use crate::trace::Notebook;

/// How the assignment of a run with rounds went on.
#[derive(Default)]
pub struct History {
    rounds: Vec<Round>,
    /// The positions of all variables' values, round after round.
    positions: Vec<u32>,
    /// The first round with the fewest violations, and among those the best total.
    closest: Option<usize>,
    /// One for each constraint.
    tables: Vec<Observed>,
}

/// A constraint as the observer holds it.
enum Observed {
    Matrix {
        matrix: Matrix,
        /// Its worst gain, if it has a better one too.
        worst: Option<i64>,
    },
    OnDemand(Box<OnDemand>),
}

impl Observed {
    /// `module` is that of some agent in the constraint.
    fn new(module: &Module, id: ConstraintId, budget: &Budget) -> Result<Self, AgentError> {
        if let Some(constraint) = OnDemand::new(module, id, budget)? {
            return Ok(Self::OnDemand(Box::new(constraint)));
        }
        let matrix = Matrix::over(module, id, budget)?;
        let least = matrix.cells.iter().copied().min();
        let most = matrix.cells.iter().copied().max();
        let worst = if least == most { None } else { least };
        Ok(Self::Matrix { matrix, worst })
    }

    /// Its cell, when all variables have the values at these `positions`.
    fn gain(&self, positions: &[u32], budget: &Budget) -> Result<i64, Error> {
        let position = |id: VarId| positions[id.0] as usize;
        match self {
            Self::Matrix { matrix, .. } => Ok(matrix.at(position)),
            Self::OnDemand(constraint) => Ok(constraint.cells(&[], position, budget)?.gains[0]),
        }
    }

    fn is_worst(&self, gain: i64) -> bool {
        matches!(*self, Self::Matrix { worst: Some(worst), .. } if gain == worst)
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
    /// Adds the round that has just ended, from the values that the agents have noted. `owned` has
    /// the variables of each.
    pub(crate) fn observe(
        &mut self,
        instance: &Instance,
        notebooks: &[Rc<Notebook>],
        owned: &[Vec<VarId>],
        budget: &Budget,
    ) -> Result<(), AgentError> {
        for id in instance.constraint_ids().skip(self.tables.len()) {
            let owner = instance[instance[id].scope[0]].owner;
            self.tables.push(Observed::new(notebooks[owner.0].module(), id, budget)?);
        }
        let mut positions = vec![0; instance.variables.len()];
        for (notebook, own) in notebooks.iter().zip(owned) {
            for (id, &position) in own.iter().zip(&*notebook.rounds.held.borrow()) {
                positions[id.0] = position as u32;
            }
        }
        // A list keeps up to as much room again free for growing.
        budget.keep(2 * (size_of_val(&positions[..]) + size_of::<Round>()) as u64)?;
        budget.work(positions.len() + self.tables.len())?;

        let mut round = Round { sum: 0, violations: 0 };
        for table in &self.tables {
            match table.gain(&positions, budget)? {
                FORBIDDEN => round.violations += 1,
                gain => round.sum += oriented(instance.objective, gain),
            }
        }
        let merit =
            |round: Round| (Reverse(round.violations), oriented(instance.objective, round.sum));
        if self.closest.is_none_or(|closest| merit(round) > merit(self.rounds[closest])) {
            self.closest = Some(self.rounds.len());
        }
        self.rounds.push(round);
        self.positions.extend(positions);
        Ok(())
    }

    /// The cell of each constraint after a round.
    fn gains(&self, round: usize, instance: &Instance) -> impl Iterator<Item = i64> {
        let positions = &self.positions[round * instance.variables.len()..];
        let budget = Budget::unlimited();
        self.tables
            .iter()
            .map(move |table| table.gain(positions, &budget).expect("it was read before"))
    }

    /// The start, and then each round.
    pub fn rounds(&self) -> &[Round] {
        &self.rounds
    }

    /// The first round with the best allowed assignment.
    pub fn best(&self) -> Option<usize> {
        self.closest.filter(|&round| self.rounds[round].violations == 0)
    }

    /// If no round has an allowed assignment: the first with the fewest violations, and among those,
    /// with the best total of the rest.
    pub fn closest_forbidden(&self) -> Option<usize> {
        self.closest.filter(|&round| self.rounds[round].violations > 0)
    }

    /// The last round in which a value has changed, or 0 if none has.
    pub fn last_change(&self, instance: &Instance) -> usize {
        let count = instance.variables.len();
        let after = |round: usize| &self.positions[round * count..][..count];
        (1..self.rounds.len()).rfind(|&round| after(round) != after(round - 1)).unwrap_or(0)
    }

    /// The constraints that forbid the values after a round.
    pub fn violated(&self, round: usize, instance: &Instance) -> Vec<ConstraintId> {
        let terms = self.terms(round, instance).into_iter();
        terms.filter(|(_, term)| term.is_none()).map(|(id, _)| id).collect()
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

    /// The constraints that forbid the values after a round, or are on two variables and give them
    /// the worst that they have.
    pub fn clashes(&self, round: usize, instance: &Instance) -> Vec<ConstraintId> {
        let mut clashes = Vec::new();
        for (id, gain) in instance.constraint_ids().zip(self.gains(round, instance)) {
            let is_on_two = instance[id].variables().len() == 2;
            if gain == FORBIDDEN || (is_on_two && self.tables[id.0].is_worst(gain)) {
                clashes.push(id);
            }
        }
        clashes
    }
}
