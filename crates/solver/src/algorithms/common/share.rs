//! An agent's share of the problem, once it knows its place and what its children depend on.

use dpop_asp::Limit;
use dpop_model::{ConstraintId, Module, VarId};

use super::pseudo_tree::Place;
use crate::runtime::Agent;
use crate::table::{Dimension, Source};

/// Roughly what a variable of a separator takes, with its copies in the agent's join and messages.
const COLUMN_BYTES: u64 = 4 * size_of::<Dimension>() as u64;

/// What an agent answers for, and which variables that depends on.
pub(crate) struct Share {
    /// The paper's R: the constraints in which this agent is the deepest.
    pub constraints: Vec<ConstraintId>,
    /// From the root downwards. The parent's variables thus come last, which is the order in
    /// which the parent groups the rows.
    pub separator: Vec<Dimension>,
    /// The variables that it decides.
    pub own: Vec<Dimension>,
    /// What the agent adds up: its constraints, then its children's tables.
    pub sources: Vec<Source>,
}

impl Share {
    /// The paper's `compute_separator`. `inherited` has the separator of each child.
    pub(crate) fn new(
        agent: &Agent,
        place: &Place,
        inherited: &[&[Dimension]],
    ) -> Result<Self, Limit> {
        let Agent { module, budget, .. } = agent;
        let constraints = related_constraints(module, place);
        let mut separator = Vec::new();
        for id in &constraints {
            let scope = &module.constraints[id].scope;
            separator.extend(scope.iter().map(|&id| column_for(id, module, place)));
        }
        separator.extend(inherited.concat());
        separator.retain(|column| column.owner != module.agent);
        separator.sort_by_key(|column| (column.owner_rank, column.id));
        separator.dedup_by_key(|column| column.id);
        separator.shrink_to_fit();
        // A deep tree on a large graph has thousands of separators with thousands of variables each.
        budget.keep(COLUMN_BYTES * separator.len() as u64)?;

        let mut sources: Vec<_> = constraints.iter().copied().map(Source::Constraint).collect();
        sources.extend(place.children.iter().copied().map(Source::Child));
        let own = module.own_variables().iter().map(|&id| column_for(id, module, place)).collect();
        Ok(Self { constraints, separator, own, sources })
    }
}

/// The paper's `compute_related_constraints`: those in which this agent is the deepest.
pub(crate) fn related_constraints(module: &Module, place: &Place) -> Vec<ConstraintId> {
    let mut related = Vec::new();
    for (&id, constraint) in &module.constraints {
        // Only the agent itself and its neighbours above it have a rank.
        let has_rank = |id: &VarId| place.ranks.contains_key(&module.variables[id].owner);
        if constraint.scope.iter().all(has_rank) {
            related.push(id);
        }
    }
    related
}

/// A variable of the agent itself, or of a neighbour above it.
fn column_for(id: VarId, module: &Module, place: &Place) -> Dimension {
    let variable = &module.variables[&id];
    Dimension {
        id,
        term: variable.name.term.clone(),
        domain: variable.domain.clone(),
        owner: variable.owner,
        owner_term: module.agents[&variable.owner].clone(),
        owner_rank: place.ranks[&variable.owner],
    }
}
