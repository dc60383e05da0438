//! Cuts an instance into what each agent knows: the paper's specification modules.

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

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
    /// All that it knows as ASP, with whatever the constraints' rules read. It may be left empty for
    /// an agent that has no rule to evaluate.
    pub statements: Rc<[Statement]>,
}

/// Roughly what a statement takes, with its name and arguments.
const STATEMENT_BYTES: u64 = 260;
/// A node of a `BTreeMap` has room for so many entries, and has at least about half as many.
const NODE_ENTRIES: usize = 11;

/// Roughly what a map takes. Even one entry takes a whole node.
fn map_bytes<Key, Item>(map: &BTreeMap<Key, Item>) -> u64 {
    let nodes = if map.len() <= NODE_ENTRIES { map.len().min(1) } else { 1 + map.len() / 6 };
    (nodes * NODE_ENTRIES * size_of::<(Key, Item)>()) as u64
}

impl Module {
    /// The module of an agent that has been told nothing yet.
    pub fn empty(agent: AgentId, objective: Objective) -> Self {
        Self {
            agent,
            objective,
            agents: BTreeMap::new(),
            variables: BTreeMap::new(),
            constraints: BTreeMap::new(),
            statements: Rc::default(),
        }
    }

    /// Roughly the memory that it takes. Tables are shared with the instance, and do not count.
    pub fn bytes(&self) -> u64 {
        let rules: usize =
            self.constraints.values().map(|constraint| constraint.rules().len()).sum();
        // A rule is held by its constraint and among the statements, and is longer than a fact.
        let statements = (self.statements.len() + 8 * rules) as u64 * STATEMENT_BYTES;
        statements
            + map_bytes(&self.agents)
            + map_bytes(&self.variables)
            + map_bytes(&self.constraints)
    }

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

    /// The module of each agent, made as it is asked for. Writing out the statements takes most of
    /// the time and memory, so without `needs_asp` only an agent that has rules gets them.
    pub fn modules(
        &self,
        graph: &ConstraintGraph,
        needs_asp: bool,
    ) -> impl Iterator<Item = Module> {
        let owned = self.variables_by_owner();
        let definitions = LazyCell::new(|| Definitions::new(self));
        let mut known = vec![Vec::new(); self.agents.len()];
        for id in self.constraint_ids() {
            for owner in self.owners(id) {
                known[owner.0].push(id);
            }
        }
        self.agent_ids().map(move |agent| {
            let mut module = self.module(agent, &owned[agent.0], &known[agent.0], graph);
            let has_rules = known[agent.0].iter().any(|&id| !self[id].rules().is_empty());
            if needs_asp || has_rules {
                module.statements = self.write_module(&module, &owned, &definitions).into();
            }
            module
        })
    }

    /// All that a module knows as ASP, whether or not its agent has it in that form.
    pub fn statements_of(&self, module: &Module) -> Vec<Statement> {
        self.write_module(module, &self.variables_by_owner(), &Definitions::new(self))
    }

    /// The module, without statements, of an agent with these variables and constraints.
    fn module(
        &self,
        agent: AgentId,
        own: &[VarId],
        constraints: &[ConstraintId],
        graph: &ConstraintGraph,
    ) -> Module {
        let mut module = Module::empty(agent, self.objective);
        for member in graph.neighbours(agent).into_iter().chain([agent]) {
            module.agents.insert(member, self[member].name.term.clone());
        }
        for &id in own.iter().chain(constraints.iter().flat_map(|&id| &self[id].scope)) {
            module.variables.entry(id).or_insert_with(|| self[id].clone());
        }
        module.constraints.extend(constraints.iter().map(|&id| (id, self[id].clone())));
        module
    }

    /// `owned` has the variables of each agent.
    fn write_module(
        &self,
        module: &Module,
        owned: &[Vec<VarId>],
        definitions: &Definitions,
    ) -> Vec<Statement> {
        let mut statements = self.introduce("agent", module.agent, &owned[module.agent.0]);
        for &neighbour in module.agents.keys().filter(|&&other| other != module.agent) {
            statements.extend(self.introduce("neighbor", neighbour, &owned[neighbour.0]));
        }
        let variables: BTreeSet<VarId> = inserted(module.variables.keys().copied());
        let constraints: Vec<ConstraintId> = module.constraints.keys().copied().collect();
        statements.extend(definitions.describe(variables, &constraints));
        statements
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
