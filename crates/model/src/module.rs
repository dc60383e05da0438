//! Cuts an instance into what each agent knows: the paper's specification modules.

use std::collections::{BTreeMap, BTreeSet};

use dpop_asp::Value;
use dpop_asp::ast::Statement;

use crate::definitions::Definitions;
use crate::vocabulary::fact;
use crate::{
    AgentId, Constraint, ConstraintGraph, ConstraintId, Instance, Objective, VarId, Variable,
    inserted,
};

/// All that one agent knows when the run begins.
#[derive(Clone, Debug)]
pub struct Module {
    /// The agent itself.
    pub agent: AgentId,
    /// The direction of optimization.
    pub objective: Objective,
    /// The terms of itself and its neighbours.
    pub agents: BTreeMap<AgentId, Value>,
    /// Its own variables, and those that share a constraint with them.
    pub variables: BTreeMap<VarId, Variable>,
    /// The constraints on its variables.
    pub constraints: BTreeMap<ConstraintId, Constraint>,
    /// All that it knows as ASP, with whatever the constraints' rules read.
    pub statements: Vec<Statement>,
}

impl Module {
    /// The variables that the agent decides.
    pub fn own_variables(&self) -> Vec<VarId> {
        let own = self.variables.iter().filter(|(_, variable)| variable.owner == self.agent);
        own.map(|(&id, _)| id).collect()
    }
}

impl Instance {
    /// All variables and constraints as ASP, with whatever the constraints' rules read.
    pub fn statements(&self) -> Vec<Statement> {
        let constraints: Vec<_> = self.constraint_ids().collect();
        Definitions::new(self).describe(self.variable_ids().collect(), &constraints)
    }

    /// The module of each agent.
    pub fn modules(&self, graph: &ConstraintGraph) -> Vec<Module> {
        let owned = self.variables_by_owner();
        let definitions = Definitions::new(self);
        let mut known = vec![Vec::new(); self.agents.len()];
        for id in self.constraint_ids() {
            for owner in self.owners(id) {
                known[owner.0].push(id);
            }
        }

        let mut modules = Vec::with_capacity(self.agents.len());
        for agent in self.agent_ids() {
            let constraints = &known[agent.0];
            let mut variables: BTreeSet<VarId> = inserted(owned[agent.0].iter().copied());
            for &id in constraints {
                variables.extend(&self[id].scope);
            }

            let mut agents = BTreeMap::new();
            agents.insert(agent, self[agent].name.term.clone());
            let mut statements = self.introduce("agent", agent, &owned[agent.0]);
            for neighbour in graph.neighbours(agent) {
                agents.insert(neighbour, self[neighbour].name.term.clone());
                statements.extend(self.introduce("neighbor", neighbour, &owned[neighbour.0]));
            }
            statements.extend(definitions.describe(variables.clone(), constraints));

            modules.push(Module {
                agent,
                objective: self.objective,
                agents,
                variables: inserted(variables.into_iter().map(|id| (id, self[id].clone()))),
                constraints: inserted(constraints.iter().map(|&id| (id, self[id].clone()))),
                statements,
            });
        }
        modules
    }

    /// `role(agent).`, and `owner(agent,x).` for each of its variables.
    fn introduce(&self, role: &str, agent: AgentId, variables: &[VarId]) -> Vec<Statement> {
        let term = &self[agent].name.term;
        let mut facts = vec![fact(role, [term.clone()])];
        for &id in variables {
            facts.push(fact("owner", [term.clone(), self[id].name.term.clone()]));
        }
        facts
    }
}
