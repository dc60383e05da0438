//! An agent's share of the problem, once it knows its place and what its children depend on.

use dpop_model::{ConstraintId, Module, VarId};

use super::pseudo_tree::Place;
use crate::table::{Dimension, Source};

pub(crate) struct Share {
    /// The paper's R: the constraints in which this agent is the deepest.
    pub constraints: Vec<ConstraintId>,
    /// From the root downwards. The parent's variables thus come last, which is the order in
    /// which the parent groups the rows.
    pub separator: Vec<Dimension>,
    pub own: Vec<Dimension>,
    /// What the agent adds up: its constraints, then its children's tables.
    pub sources: Vec<Source>,
}

impl Share {
    /// The paper's `compute_related_constraints` and `compute_separator`. `inherited` has the
    /// separator of each child.
    pub(crate) fn new(module: &Module, place: &Place, inherited: &[&[Dimension]]) -> Self {
        let is_above = |id: &VarId| place.ranks.contains_key(&module.variables[id].owner);
        let related = || {
            module
                .constraints
                .iter()
                .filter(|(_, constraint)| constraint.scope.iter().all(is_above))
        };
        let dimension = |id: VarId| {
            let dpop_model::Variable { name, owner, domain, .. } = module.variables[&id].clone();
            let owner_term = module.agents[&owner].clone();
            let owner_rank = place.ranks[&owner];
            Dimension { id, term: name.term, domain, owner, owner_term, owner_rank }
        };
        let constrained =
            related().flat_map(|(_, constraint)| &constraint.scope).map(|&id| dimension(id));
        let mut separator: Vec<Dimension> = constrained.chain(inherited.concat()).collect();
        separator.retain(|column| column.owner != module.agent);
        separator.sort_by_key(|column| (column.owner_rank, column.id));
        separator.dedup_by_key(|column| column.id);
        let constraints: Vec<_> = related().map(|(&id, _)| id).collect();
        let children = place.children.iter().copied().map(Source::Child);
        Self {
            sources: constraints.iter().copied().map(Source::Constraint).chain(children).collect(),
            constraints,
            separator,
            own: module.own_variables().into_iter().map(dimension).collect(),
        }
    }
}
