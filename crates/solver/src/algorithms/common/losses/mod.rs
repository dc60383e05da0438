//! What an agent's choices must lose, for branch and bound along a line of agents.
//!
//! Branch and bound needs costs that are never negative, because only then is part of a sum already
//! a bound. So a constraint's cost here is its *loss*: how far it falls short of an *ideal* that none
//! of its entries beats. That serves for maximizing and for negative numbers alike.
//!
//! A *choice* is the number of a combination of the agent's own values. `table` sets the losses
//! out for people.

pub(crate) mod table;

use dpop_asp::{Budget, Limit, MemoryReservation};
use dpop_model::{AgentId, ConstraintId, Objective, VarId};

use super::cells::{combination, reserve_cells};
use super::gain::{Axis, Gain, oriented};
use super::line::Order;
use super::partial::{Part, Partial};
use super::trie::{Node, Trie};
use crate::runtime::{Agent, AgentError};

/// Says what a loss is if each constraint's ideal is its best entry.
pub(crate) const FROM_THE_BEST: &str =
    "The search counts losses: how far each entry falls short of its constraint's best entry.";
/// Says what a loss is if costs that are never negative are left as they are.
pub(crate) const FROM_THE_BEST_OR_0: &str = "The search counts losses: how far each entry falls short of its constraint's best entry, or of 0 if that is better.";

pub(crate) type Loss = i64;
/// The loss of a forbidden combination. Losses are added with saturation, so it stays.
pub(crate) const INFINITE: Loss = Loss::MAX;

pub(crate) fn finite(loss: Loss) -> Option<Loss> {
    if loss == INFINITE { None } else { Some(loss) }
}

/// A choice with the least that it loses. Sorting puts the best first, and ties in domain order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rated {
    pub loss: Loss,
    pub choice: usize,
}

/// A variable, and its owner's rank in the line. Sorting follows the line.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ranked {
    rank: usize,
    id: VarId,
}

/// One of the agent's own variables, as a digit of the number of a choice.
struct Digit {
    /// How many choices in a row share one value of it.
    stride: usize,
    size: usize,
}

/// One of the agent's constraints. The variables of later agents are taken at their best.
struct Term {
    id: ConstraintId,
    /// Filed by the earlier agents' variables, and then by the agent's own.
    rows: Trie,
    /// The gain from which its losses are counted.
    ideal: Gain,
    earlier: Vec<Ranked>,
    own: Vec<Digit>,
    /// Whether no later agent has a say in it.
    is_last: bool,
}

impl Term {
    fn new(
        agent: &Agent,
        order: &Order,
        own_variables: &[VarId],
        id: ConstraintId,
        ideal: fn(Gain) -> Gain,
    ) -> Result<Self, Limit> {
        let Agent { module, budget, .. } = agent;
        let constraint = &module.constraints[&id];
        let own_rank = order.ranks[&module.agent];

        let mut scope = Vec::new();
        for id in constraint.variables() {
            scope.push(Ranked { rank: order.ranks[&module.variables[&id].owner], id });
        }
        scope.sort_unstable();
        let axes: Vec<Axis> =
            scope.iter().map(|ranked| (ranked.id, &module.variables[&ranked.id].domain)).collect();

        // The trie stops before the later agents' variables, so a leaf has the best that they allow.
        let depth = scope.iter().filter(|ranked| ranked.rank <= own_rank).count();
        let rows = Trie::of_constraint(constraint, &axes, depth, module.objective, budget)?;

        // The last variable is the lowest digit.
        let mut own = Vec::new();
        let mut stride = 1;
        for variable in own_variables.iter().rev() {
            let size = module.variables[variable].domain.size();
            if constraint.scope.contains(variable) {
                own.push(Digit { stride, size });
            }
            stride *= size;
        }
        own.reverse();

        Ok(Self {
            id,
            ideal: ideal(rows.best(Trie::ROOT)),
            rows,
            is_last: depth == scope.len(),
            earlier: scope.into_iter().filter(|ranked| ranked.rank < own_rank).collect(),
            own,
        })
    }

    /// Whether all earlier agents in it have chosen. Until then, one of them answers for it.
    fn is_due(&self, partial: &Partial) -> bool {
        self.earlier.last().is_none_or(|latest| latest.rank < partial.parts.len())
    }

    /// The rows that agree with the earlier agents' values. `None` if all such rows are forbidden.
    fn locate(&self, partial: &Partial) -> Option<Node> {
        let values = self.earlier.iter().map(|ranked| partial.position(ranked.rank, ranked.id));
        self.rows.follow(Trie::ROOT, values)
    }

    /// The least loss of `choice` among the rows that [`Term::locate`] has found.
    fn loss(&self, located: Option<Node>, choice: usize) -> Loss {
        let values = self.own.iter().map(|digit| choice / digit.stride % digit.size);
        match located.and_then(|node| self.rows.follow(node, values)) {
            Some(leaf) => self.ideal - self.rows.best(leaf),
            None => INFINITE,
        }
    }

    /// Adds its loss to that of each choice.
    fn add_to(&self, losses: &mut [Loss], located: Option<Node>) {
        for (choice, loss) in losses.iter_mut().enumerate() {
            if *loss != INFINITE {
                *loss = loss.saturating_add(self.loss(located, choice));
            }
        }
    }
}

/// The constraints that an agent counts, ready to be read under any partial assignment.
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
    /// `ideal` turns a constraint's best gain into the gain that its losses are counted from.
    pub(crate) fn new(
        agent: &Agent,
        order: &Order,
        constraints: impl IntoIterator<Item = ConstraintId>,
        ideal: fn(Gain) -> Gain,
    ) -> Result<Self, AgentError> {
        /// Besides `constant`, the search keeps a list of choices, each with its loss.
        const CELLS_FOR_A_CHOICE: usize = 4;
        /// Roughly what a term takes besides its rows.
        const TERM_BYTES: u64 = 400;

        let Agent { module, budget, .. } = agent;
        let own = module.own_variables();
        let sizes: Vec<usize> = own.iter().map(|id| module.variables[id].domain.size()).collect();
        let (cells, mut charge) =
            reserve_cells(sizes.iter().copied().chain([CELLS_FOR_A_CHOICE]), budget)?;

        let mut terms = Vec::new();
        for id in constraints {
            charge.grow(TERM_BYTES)?;
            terms.push(Term::new(agent, order, &own, id, ideal)?);
        }
        let mut constant = vec![0; cells / CELLS_FOR_A_CHOICE];
        for term in terms.iter().filter(|term| term.earlier.is_empty()) {
            budget.work(constant.len())?;
            term.add_to(&mut constant, Some(Trie::ROOT));
        }
        Ok(Self {
            agent: module.agent,
            own,
            sizes,
            terms,
            constant,
            objective: module.objective,
            _charge: charge,
        })
    }

    /// The steps of work in [`Losses::under`].
    pub(crate) fn effort(&self) -> usize {
        self.constant.len().saturating_mul(1 + self.terms.len())
    }

    /// The constraint checks in [`Losses::under`].
    pub(crate) fn checks(&self, partial: &Partial) -> u64 {
        self.constant.len() as u64 * self.depending_on(partial).count() as u64
    }

    /// The least that each choice loses under `partial`.
    pub(crate) fn under(&self, partial: &Partial) -> Vec<Loss> {
        let mut losses = self.constant.clone();
        for term in self.depending_on(partial) {
            term.add_to(&mut losses, term.locate(partial));
        }
        losses
    }

    /// All choices in domain order, each with the least that it loses under `partial`.
    pub(crate) fn rate(&self, partial: &Partial) -> Vec<Rated> {
        let losses = self.under(partial).into_iter();
        losses.enumerate().map(|(choice, loss)| Rated { loss, choice }).collect()
    }

    /// Adds an allowed `choice` to the values of all earlier agents.
    pub(crate) fn extend(
        &self,
        partial: &Partial,
        choice: usize,
        budget: &Budget,
    ) -> Result<Partial, Limit> {
        let mut loss = 0;
        let mut ideal = 0;
        // The other constraints enter the sum when their last agent chooses.
        for term in self.terms.iter().filter(|term| term.is_last) {
            loss += term.loss(term.locate(partial), choice);
            ideal += term.ideal;
        }
        let part = Part { agent: self.agent, values: self.values(choice), loss };
        partial.extended(part, oriented(self.objective, ideal - loss), budget)
    }

    /// The terms that are due under `partial`, and are not in `constant` already.
    fn depending_on(&self, partial: &Partial) -> impl Iterator<Item = &Term> {
        self.terms.iter().filter(|term| !term.earlier.is_empty() && term.is_due(partial))
    }

    fn values(&self, choice: usize) -> Vec<(VarId, usize)> {
        self.own.iter().copied().zip(combination(&self.sizes, choice)).collect()
    }
}
