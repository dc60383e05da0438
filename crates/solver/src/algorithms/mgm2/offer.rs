//! An offer, and the best joint move in it.

use std::rc::Rc;

use dpop_asp::{Error, MemoryReservation};
use dpop_model::{AgentId, VarId};

use crate::algorithms::common::cells::{combination, reserve_cells};
use crate::algorithms::common::local::{Positions, Score, first_best};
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
    choices: usize,
    /// One for each *row*, which is the number of a combination of the variables.
    pub gains: Vec<Score>,
    _charge: MemoryReservation,
}

/// A joint move.
#[derive(Clone)]
pub(super) struct Deal {
    pub offer: Rc<Offer>,
    /// Its row in the offer.
    pub row: usize,
    /// The receiver's choice.
    pub choice: usize,
    /// What the receiver gains on the constraints that the offerer is not in.
    pub rest: Score,
}

/// What a committed agent has agreed to.
#[derive(Clone)]
pub(super) struct Pair {
    pub partner: AgentId,
    /// Its own part of the deal.
    pub choice: usize,
    pub deal: Deal,
}

impl Offer {
    pub(super) fn new(
        me: &Searcher,
        to: AgentId,
        prospects: &Prospects,
    ) -> Result<Self, AgentError> {
        let local = &me.local;
        let module = &me.agent.module;
        let shared = local.shared_with(to);
        let mut theirs: Vec<VarId> = Vec::new();
        for term in shared.clone() {
            let scope = module.constraints[&term.id].scope.iter();
            theirs.extend(scope.filter(|id| module.variables[id].owner == to));
        }
        theirs.sort_unstable();
        theirs.dedup();
        let variables = [&theirs[..], &local.own].concat();
        let sizes: Vec<usize> =
            variables.iter().map(|id| module.variables[id].domain.size()).collect();
        // A score takes as much room as two cells.
        let (_, charge) = reserve_cells(sizes.iter().copied().chain([2]), &me.agent.budget)?;

        let their_sizes = &sizes[..theirs.len()];
        let present_score = prospects.scores[prospects.choice];
        let mut view = prospects.view.clone();
        let unshared = unshared_scores(me, to, prospects)?;
        let mut gains = Vec::with_capacity(sizes.iter().product());
        for their_move in 0..their_sizes.iter().product() {
            me.agent.check(local.checks())?;
            let values: Vec<_> =
                theirs.iter().copied().zip(combination(their_sizes, their_move)).collect();
            local.see(&mut view, &values);
            let scores = local.scores(shared.clone(), &view, &me.agent)?;
            for (&score, &rest) in scores.iter().zip(&unshared) {
                gains.push(score + rest - present_score);
            }
        }
        let from = module.agent;
        Ok(Self { from, variables, sizes, choices: local.choices, gains, _charge: charge })
    }

    pub(super) fn values(&self, row: usize) -> Positions {
        self.variables.iter().copied().zip(combination(&self.sizes, row)).collect()
    }

    /// The best joint move for each of the receiver's choices.
    pub(super) fn deals(
        self: &Rc<Self>,
        me: &Searcher,
        prospects: &Prospects,
    ) -> Result<Vec<Deal>, Error> {
        let local = &me.local;
        // The offerer has counted the constraints that the two share.
        let scores = unshared_scores(me, self.from, prospects)?;
        let mut deals = Vec::with_capacity(local.choices);
        for choice in 0..local.choices {
            let first = self.first_row_with(&local.values(choice));
            let row = first + first_best(&self.gains[first..first + self.choices]);
            let rest = scores[choice] - scores[prospects.choice];
            deals.push(Deal { offer: self.clone(), row, choice, rest });
        }
        Ok(deals)
    }

    /// The first row in which the receiver has these `values`. The offerer's variables vary fastest,
    /// so the rows of its other choices come right after.
    fn first_row_with(&self, values: &[(VarId, usize)]) -> usize {
        let mut row = 0;
        for (variable, size) in self.variables.iter().zip(&self.sizes) {
            let found = values.iter().find(|(id, _)| id == variable);
            row = row * size + found.map_or(0, |&(_, position)| position);
        }
        row
    }
}

/// For each of its choices, the sum of an agent's constraints that `other` is not in. Taking the
/// few shared ones off the whole spares a hub a pass over all its constraints for each offer.
fn unshared_scores(
    me: &Searcher,
    other: AgentId,
    prospects: &Prospects,
) -> Result<Vec<Score>, Error> {
    let shared = me.local.scores(me.local.shared_with(other), &prospects.view, &me.agent)?;
    Ok(prospects.scores.iter().zip(shared).map(|(&whole, shared)| whole - shared).collect())
}

impl Deal {
    /// By how much the move improves the total.
    pub(super) fn gain(&self) -> Score {
        self.offer.gains[self.row] + self.rest
    }

    pub(super) fn offerers_choice(&self) -> usize {
        self.row % self.offer.choices
    }
}
