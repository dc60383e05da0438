//! An agent's share of the problem, once it knows its place and has its children's tables.

use std::collections::BTreeMap;
use std::rc::Rc;

use dpop_asp::{Signature, Value};
use dpop_model::{AgentId, ConstraintId, Domain, Module, VarId};

use super::{Names, UtilMessage};
use crate::pseudo_tree::Place;

/// A variable as a column of a table: what a `table_info` fact says about it.
#[derive(Clone, Debug)]
pub(crate) struct Dimension {
    pub id: VarId,
    pub term: Value,
    pub domain: Domain,
    pub owner: AgentId,
    pub owner_term: Value,
    /// The owner's position on the visited list.
    owner_rank: usize,
}

pub(crate) struct LocalProblem {
    pub module: Rc<Module>,
    pub names: Names,
    pub place: Place,
    /// The table of each child, in the order of `place.children`.
    pub children: Vec<Rc<UtilMessage>>,
    /// The paper's R: the constraints in which this agent is the deepest.
    pub constraints: Vec<ConstraintId>,
    /// From the root downwards. The parent's variables thus come last, which is the order in
    /// which the parent groups the rows.
    pub separator: Vec<Dimension>,
    pub own: Vec<Dimension>,
}

impl LocalProblem {
    /// The paper's `compute_related_constraints` and `compute_separator`.
    pub(crate) fn new(
        module: Rc<Module>,
        names: Names,
        place: Place,
        received: Vec<(AgentId, Rc<UtilMessage>)>,
    ) -> Self {
        // Tables arrive in any order, which must not change the program.
        let received: BTreeMap<_, _> = received.into_iter().collect();
        let children: Vec<_> = place.children.iter().map(|child| received[child].clone()).collect();

        let is_above = |id: &VarId| place.ranks.contains_key(&module.variables[id].owner);
        let related = || {
            module
                .constraints
                .iter()
                .filter(|(_, constraint)| constraint.scope.iter().all(is_above))
        };
        let dimension = |id: VarId| {
            let dpop_model::Variable { name, owner, domain } = module.variables[&id].clone();
            let (owner_term, owner_rank) = (module.agents[&owner].clone(), place.ranks[&owner]);
            Dimension { id, term: name.term, domain, owner, owner_term, owner_rank }
        };
        let constrained =
            related().flat_map(|(_, constraint)| &constraint.scope).map(|&id| dimension(id));
        let inherited = children.iter().flat_map(|table| table.columns.iter().cloned());
        let separator: BTreeMap<_, _> = (constrained.chain(inherited))
            .filter(|column| column.owner != module.agent)
            .map(|column| ((column.owner_rank, column.id), column))
            .collect();

        let constraints = related().map(|(&id, _)| id).collect();
        let own = module.own_variables().into_iter().map(dimension).collect();
        Self {
            separator: separator.into_values().collect(),
            own,
            constraints,
            children,
            module,
            names,
            place,
        }
    }

    /// The agent's own term.
    pub(crate) fn agent(&self) -> &Value {
        &self.module.agents[&self.module.agent]
    }

    /// `table_max_a`, or `table_min_a`.
    pub(crate) fn table_signature(&self) -> Signature {
        let name = self.names.table(&self.module.objective.to_string());
        Signature::new(&name, 1 + self.separator.len())
    }
}
