//! An offer, and the best joint move in it.

use std::rc::Rc;

use dpop_asp::MemoryReservation;
use dpop_model::{AgentId, VarId};

use crate::algorithms::common::cells::{combination, reserve_cells};
use crate::algorithms::common::local::{Local, Positions, Score};
use crate::algorithms::common::local_search::{Prospects, Searcher};
use crate::runtime::AgentError;

/// What the offerer would gain from each combination of its own variables and those of the receiver
/// that it knows. All are offered: one that costs the offerer something may still pay for the two.
pub(super) struct Offer {
    pub from: AgentId,
    /// The receiver's variables, and then the offerer's.
    variables: Vec<VarId>,
    sizes: Vec<usize>,
    /// How many choices the offerer has.
    pub choices: usize,
    pub gains: Vec<Score>,
    _charge: MemoryReservation,
}

/// A joint move.
#[derive(Clone)]
pub(super) struct Deal {
    pub offer: Rc<Offer>,
    /// Its position in the offer, and the receiver's choice.
    pub row: usize,
    pub choice: usize,
    /// What the receiver gains on the constraints that the offerer is not in.
    pub rest: Score,
}

impl Offer {
    pub(super) fn new(
        me: &Searcher,
        to: AgentId,
        prospects: &Prospects,
    ) -> Result<Self, AgentError> {
        let local = &me.local;
        let module = &me.agent.module;
        let theirs: Vec<VarId> =
            local.known.iter().copied().filter(|id| module.variables[id].owner == to).collect();
        let variables = [&theirs[..], &local.own].concat();
        let sizes: Vec<usize> =
            variables.iter().map(|id| module.variables[id].domain.size()).collect();
        let (cells, _charge) = reserve_cells(sizes.iter().copied().chain([2]), &me.agent.budget)?;
        let mut view = prospects.view.clone();
        let mut gains = Vec::new();
        for row in 0..cells / 2 / local.choices {
            me.agent.check(local.choices * local.terms.len())?;
            local.see(
                &mut view,
                &theirs
                    .iter()
                    .copied()
                    .zip(combination(&sizes[..theirs.len()], row))
                    .collect::<Vec<_>>(),
            );
            gains.extend(
                local
                    .scores(&local.terms, &view)
                    .into_iter()
                    .map(|score| score - prospects.scores[prospects.choice]),
            );
        }
        Ok(Self { from: module.agent, variables, sizes, choices: local.choices, gains, _charge })
    }

    pub(super) fn values(&self, row: usize) -> Positions {
        self.variables.iter().copied().zip(combination(&self.sizes, row)).collect()
    }

    /// The best joint move for each of the receiver's choices.
    pub(super) fn deals(self: &Rc<Self>, local: &Local, prospects: &Prospects) -> Vec<Deal> {
        // The offerer has counted the constraints that the two share.
        let unshared = local.terms.iter().filter(|term| !term.others.contains(&self.from));
        let scores = local.scores(unshared, &prospects.view);
        let deal = |choice: usize| {
            let own = local.values(choice);
            let position =
                |id: &VarId| own.iter().find(|(other, _)| other == id).map_or(0, |&(_, at)| at);
            let first = self
                .variables
                .iter()
                .zip(&self.sizes)
                .fold(0, |row, (id, size)| row * size + position(id));
            let row = (first..first + self.choices)
                .rev()
                .max_by_key(|&row| self.gains[row])
                .unwrap_or(first);
            Deal {
                offer: self.clone(),
                row,
                choice,
                rest: scores[choice] - scores[prospects.choice],
            }
        };
        (0..local.choices).map(deal).collect()
    }
}

impl Deal {
    pub(super) fn gain(&self) -> Score {
        self.offer.gains[self.row] + self.rest
    }

    pub(super) fn offerers_choice(&self) -> usize {
        self.row % self.offer.choices
    }
}
