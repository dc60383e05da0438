//! Builds an agent's part of the factor graph.

use std::collections::BTreeMap;
use std::rc::Rc;

use dpop_model::{ConstraintId, Module, SeededRng, VarId};

use super::nodes::{Edge, Factor, Variable};
use super::number::Number;
use super::table::Table;
use crate::runtime::{Agent, AgentError};

/// The nodes that one agent runs. Each list is in ascending order.
pub(super) struct Nodes {
    pub variables: Vec<Variable>,
    /// The factors whose first variable is its own.
    pub factors: Vec<Factor>,
}

/// The constraints that make one factor, and their variables in ascending order.
struct Group {
    scope: Vec<VarId>,
    constraints: Vec<ConstraintId>,
}

impl Nodes {
    pub(super) fn new(
        agent: &Agent,
        luck: &mut SeededRng,
        most_liking: f64,
    ) -> Result<Self, AgentError> {
        let module = &agent.module;
        let mut variables = Vec::new();
        for id in module.own_variables() {
            let size = module.variables[&id].domain.size();
            let likings = (0..size).map(|_| random_liking(luck, most_liking)).collect();
            variables.push(Variable { id, likings, edges: Vec::new() });
        }

        let mut factors = Vec::new();
        for group in group_by_scope(module) {
            let host = module.variables[&group.scope[0]].owner;
            for &id in &group.scope {
                if let Ok(place) = variables.binary_search_by_key(&id, |variable| variable.id) {
                    let size = module.variables[&id].domain.size();
                    variables[place].edges.push(Edge::new(id, group.constraints[0], host, size));
                }
            }
            if host == module.agent {
                factors.push(factor_of(agent, group)?);
            }
        }
        Ok(Self { variables, factors })
    }

    /// The edges of all its nodes.
    pub(super) fn edges(&self) -> impl Iterator<Item = &Edge> {
        let of_variables = self.variables.iter().flat_map(|variable| &variable.edges);
        of_variables.chain(self.factors.iter().flat_map(|factor| &factor.edges))
    }
}

/// A number with no gain, and a liking from 0 up to `most`.
fn random_liking(luck: &mut SeededRng, most: f64) -> Number {
    const STEPS: usize = 1 << 30;
    Number { gain: 0.0, liking: most * luck.below(STEPS) as f64 / STEPS as f64 }
}

/// The groups come in the order of their first constraints.
fn group_by_scope(module: &Module) -> Vec<Group> {
    let mut by_scope: BTreeMap<Vec<VarId>, Vec<ConstraintId>> = BTreeMap::new();
    for (&id, constraint) in &module.constraints {
        let mut scope = constraint.variables();
        scope.sort_unstable();
        by_scope.entry(scope).or_default().push(id);
    }
    let mut groups: Vec<Group> =
        by_scope.into_iter().map(|(scope, constraints)| Group { scope, constraints }).collect();
    groups.sort_by_key(|group| group.constraints[0]);
    groups
}

fn factor_of(agent: &Agent, Group { scope, constraints }: Group) -> Result<Factor, AgentError> {
    let table = Table::new(&agent.module, &constraints, &agent.budget)?;
    let mut edges = Vec::new();
    for id in scope {
        let variable = &agent.module.variables[&id];
        edges.push(Edge::new(id, constraints[0], variable.owner, variable.domain.size()));
    }
    Ok(Factor { constraints: constraints.into(), table: Rc::new(table), edges })
}
