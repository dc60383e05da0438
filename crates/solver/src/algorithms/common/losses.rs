//! What an agent's choices must lose, for branch and bound along a line of agents.
//!
//! Branch and bound needs costs that are never negative, because only then is part of a sum already
//! a bound. So a constraint's cost here is its *loss*: how far it falls short of an *ideal* that none
//! of its entries beats. That serves for maximizing and for negative numbers alike.

use std::rc::Rc;

use dpop_asp::MemoryReservation;
use dpop_model::{AgentId, ConstraintId, Objective, VarId};

use super::cells::{combination, reserve_cells};
use super::gain::{Axis, FORBIDDEN, Gain, oriented};
use super::line::Order;
use super::trie::{Node, Trie};
use crate::runtime::{Agent, AgentError};

/// The two kinds of ideal, in words.
pub(crate) const FROM_THE_BEST: &str =
    "The search counts losses: how far each entry falls short of its constraint's best entry.";
pub(crate) const FROM_THE_BEST_OR_0: &str = "The search counts losses: how far each entry falls short of its constraint's best entry, or of 0 if that is better.";

pub(crate) type Loss = i64;
/// The loss of a forbidden combination. Losses are added with saturation, so it stays.
pub(crate) const INFINITE: Loss = Loss::MAX;

pub(crate) fn finite(loss: Loss) -> Option<Loss> {
    (loss != INFINITE).then_some(loss)
}

/// One agent's part of a partial assignment.
#[derive(Debug)]
pub(crate) struct Assigned {
    /// The agent.
    pub agent: AgentId,
    /// Its variables, each with the position of its value in its domain.
    pub values: Vec<(VarId, usize)>,
    /// The loss of the constraints in which it is the last to choose.
    pub loss: i64,
}

impl Assigned {
    fn position(&self, variable: VarId) -> usize {
        let mut values = self.values.iter();
        values.find(|(id, _)| *id == variable).expect("an agent assigns all its variables").1
    }
}

/// The values of the first few agents in line.
pub(crate) type Partial = [Rc<Assigned>];

/// One of the agent's constraints. The variables of later agents are taken at their best.
struct Term {
    id: ConstraintId,
    /// Filed by the earlier agents' variables, and then by the agent's own.
    rows: Trie,
    /// The gain from which its losses are counted.
    ideal: Gain,
    /// The earlier agents' variables, each after its owner's rank.
    earlier: Vec<(usize, VarId)>,
    /// For each own variable: how many choices share a value of it in a row, and how many it has.
    own: Vec<(usize, usize)>,
    /// Whether no later agent has a say in it.
    is_last: bool,
}

impl Term {
    /// Whether all earlier agents in it have chosen. Until then, one of them answers for it.
    fn is_due(&self, partial: &Partial) -> bool {
        self.earlier.last().is_none_or(|&(rank, _)| rank < partial.len())
    }

    fn locate(&self, partial: &Partial) -> Option<Node> {
        self.rows
            .follow(Trie::ROOT, self.earlier.iter().map(|&(rank, id)| partial[rank].position(id)))
    }

    fn loss(&self, node: Option<Node>, choice: usize) -> Loss {
        let values = self.own.iter().map(|(stride, size)| choice / stride % size);
        let reached = node.and_then(|node| self.rows.follow(node, values));
        reached.map_or(INFINITE, |node| self.ideal - self.rows.best(node))
    }
}

/// An agent's constraints. A *choice* is the number of a combination of its own values.
pub(crate) struct Losses {
    agent: AgentId,
    own: Vec<VarId>,
    sizes: Vec<usize>,
    terms: Vec<Term>,
    /// For each choice, the loss of the constraints without an earlier agent.
    constant: Vec<Loss>,
    objective: Objective,
    _charge: MemoryReservation,
}

impl Losses {
    /// The losses of these of the agent's `constraints`. `ideal` gets the best gain of each.
    pub(crate) fn new(
        Agent { module, budget, .. }: &Agent,
        Order { ranks, .. }: &Order,
        constraints: impl IntoIterator<Item = ConstraintId>,
        ideal: impl Fn(Gain) -> Gain,
    ) -> Result<Self, AgentError> {
        let own = module.own_variables();
        let my_rank = ranks[&module.agent];
        let sizes: Vec<usize> = own.iter().map(|id| module.variables[id].domain.size()).collect();
        // Besides `constant`, the search keeps a list of choices, each with its loss.
        let (cells, _charge) = reserve_cells(sizes.iter().copied().chain([4]), budget)?;
        let mut terms = Vec::new();
        for id in constraints {
            let constraint = &module.constraints[&id];
            let ranked = |id: VarId| (ranks[&module.variables[&id].owner], id);
            let mut scope: Vec<_> = constraint.variables().into_iter().map(ranked).collect();
            scope.sort_unstable();
            let axes: Vec<Axis> =
                scope.iter().map(|(_, id)| (*id, &module.variables[id].domain)).collect();
            scope.retain(|&(rank, _)| rank <= my_rank);
            let rows =
                Trie::of_constraint(constraint, (&axes, scope.len()), module.objective, budget)?;
            let places = (0..own.len()).filter(|&at| constraint.scope.contains(&own[at]));
            let own = places.map(|at| (sizes[at + 1..].iter().product(), sizes[at])).collect();
            let is_last = scope.len() == axes.len();
            scope.retain(|&(rank, _)| rank < my_rank);
            terms.push(Term {
                id,
                ideal: ideal(rows.best(Trie::ROOT)),
                rows,
                earlier: scope,
                own,
                is_last,
            });
        }
        let mut constant = vec![0; cells / 4];
        for term in terms.iter().filter(|term| term.earlier.is_empty()) {
            budget.work(constant.len())?;
            add_term(term, Some(Trie::ROOT), &mut constant);
        }
        Ok(Self {
            agent: module.agent,
            own,
            sizes,
            terms,
            constant,
            objective: module.objective,
            _charge,
        })
    }

    /// The steps of work in [`Losses::under`].
    pub(crate) fn effort(&self) -> usize {
        self.constant.len().saturating_mul(1 + self.terms.len())
    }

    /// The constraint checks in [`Losses::under`].
    pub(crate) fn checks(&self, partial: &Partial) -> u64 {
        let due = self.terms.iter().filter(|term| !term.earlier.is_empty() && term.is_due(partial));
        self.constant.len() as u64 * due.count() as u64
    }

    /// The least that each choice loses under `partial`.
    pub(crate) fn under(&self, partial: &Partial) -> Vec<Loss> {
        let mut losses = self.constant.clone();
        for term in
            self.terms.iter().filter(|term| !term.earlier.is_empty() && term.is_due(partial))
        {
            add_term(term, term.locate(partial), &mut losses);
        }
        losses
    }

    /// The agent's part after an allowed `choice`, and the total of the constraints that it settles.
    pub(crate) fn assign(&self, partial: &Partial, choice: usize) -> (Assigned, i64) {
        let settled = || self.terms.iter().filter(|term| term.is_last);
        let loss: Loss = settled().map(|term| term.loss(term.locate(partial), choice)).sum();
        let ideal: i64 = settled().map(|term| term.ideal).sum();
        let assigned = Assigned { agent: self.agent, values: self.values(choice), loss };
        (assigned, oriented(self.objective, ideal - loss))
    }

    fn values(&self, choice: usize) -> Vec<(VarId, usize)> {
        self.own.iter().copied().zip(combination(&self.sizes, choice)).collect()
    }
}

fn add_term(term: &Term, node: Option<Node>, losses: &mut [Loss]) {
    for (choice, loss) in losses.iter_mut().enumerate().filter(|(_, loss)| **loss != INFINITE) {
        *loss = loss.saturating_add(term.loss(node, choice));
    }
}

/// What an agent's choices lose, constraint by constraint.
#[derive(Clone, Debug)]
pub(crate) struct LossTable {
    /// The constraints that it answers for, each with its ideal, unless it forbids everything.
    pub constraints: Vec<(ConstraintId, Option<i64>)>,
    /// The choices that were asked for.
    pub rows: Vec<LossRow>,
    /// How many choices it has in all.
    pub total: usize,
}

/// One choice in a [`LossTable`]. A loss that is `None` is infinite.
#[derive(Clone, Debug)]
pub(crate) struct LossRow {
    /// The agent's variables, each with the position of its value in its domain.
    pub values: Vec<(VarId, usize)>,
    /// The least loss of each constraint.
    pub terms: Vec<Option<i64>>,
    /// Their sum.
    pub sum: Option<i64>,
}

impl Losses {
    /// The `most` best choices under `partial`, the best first.
    pub(crate) fn best_table(&self, partial: &Partial, most: usize) -> LossTable {
        let mut choices: Vec<(Loss, usize)> = self.under(partial).into_iter().zip(0..).collect();
        choices.sort_unstable();
        self.table(partial, choices.into_iter().take(most).map(|(_, choice)| choice))
    }

    /// These `choices` under `partial`.
    pub(crate) fn table(
        &self,
        partial: &Partial,
        choices: impl Iterator<Item = usize>,
    ) -> LossTable {
        let due = || self.terms.iter().filter(|term| term.is_due(partial));
        let row = |choice: usize| {
            let terms: Vec<_> =
                due().map(|term| finite(term.loss(term.locate(partial), choice))).collect();
            LossRow { values: self.values(choice), sum: terms.iter().copied().sum(), terms }
        };
        let ideal = |term: &Term| {
            let allows_some = term.rows.best(Trie::ROOT) != FORBIDDEN;
            (term.id, allows_some.then(|| oriented(self.objective, term.ideal)))
        };
        let constraints = due().map(ideal).collect();
        let total = self.constant.len();
        LossTable { constraints, rows: choices.map(row).collect(), total }
    }
}
