//! Cuts an instance into what each agent knows: the paper's specification modules.

use std::collections::{BTreeMap, BTreeSet};

use dpop_asp::ast::{Atom, Rule, Statement};
use dpop_asp::{Signature, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::vocabulary::{
    declare_constraint, declare_variable, define_constraint, fact, scope_facts,
};
use crate::{
    AgentId, Constraint, ConstraintGraph, ConstraintId, Instance, Objective, VarId, Variable,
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
    /// The same knowledge as ASP, with whatever the constraints' rules read.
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
            self.owners(id).into_iter().for_each(|owner| known[owner.0].push(id));
        }
        let module = |agent: AgentId| {
            let constraints = &known[agent.0];
            let neighbours = graph.neighbours(agent);
            let scopes = constraints.iter().flat_map(|&id| &self[id].scope);
            let variables: BTreeSet<VarId> = inserted(owned[agent.0].iter().chain(scopes).copied());
            let term = |agent: AgentId| self[agent].name.term.clone();
            let mut statements = Vec::new();
            for &other in [agent].iter().chain(&neighbours) {
                statements
                    .push(fact(if other == agent { "agent" } else { "neighbor" }, [term(other)]));
                let owns = |&id: &VarId| fact("owner", [term(other), self[id].name.term.clone()]);
                statements.extend(owned[other.0].iter().map(owns));
            }
            statements.extend(definitions.describe(variables.clone(), constraints));
            Module {
                agent,
                objective: self.objective,
                agents: inserted(neighbours.into_iter().chain([agent]).map(|id| (id, term(id)))),
                variables: inserted(variables.into_iter().map(|id| (id, self[id].clone()))),
                constraints: inserted(constraints.iter().map(|&id| (id, self[id].clone()))),
                statements,
            }
        };
        self.agent_ids().map(module).collect()
    }
}

/// Like `collect`, which for a B-tree brings a sorting routine for each type into the page's download.
pub(crate) fn inserted<T, Tree: Default + Extend<T>>(items: impl IntoIterator<Item = T>) -> Tree {
    let mut tree = Tree::default();
    tree.extend(items);
    tree
}

/// Finds what rules read.
pub(crate) struct Definitions<'a> {
    instance: &'a Instance,
    variables: FxHashMap<&'a Value, VarId>,
    constraints: FxHashMap<Signature, ConstraintId>,
    /// Positions in `instance.helpers`.
    helpers: FxHashMap<Signature, Vec<usize>>,
}

impl<'a> Definitions<'a> {
    pub(crate) fn new(instance: &'a Instance) -> Self {
        let mut helpers: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (index, rule) in instance.helpers.iter().enumerate() {
            for signature in rule.derives().into_iter().flat_map(Atom::signatures) {
                helpers.entry(signature).or_default().push(index);
            }
        }
        Self {
            instance,
            variables: instance.variable_ids().map(|id| (&instance[id].name.term, id)).collect(),
            constraints: instance
                .constraint_ids()
                .map(|id| (instance[id].signature(), id))
                .collect(),
            helpers,
        }
    }

    /// The statements for these variables and constraints, and for all that their rules read.
    pub(crate) fn describe(
        &self,
        mut variables: BTreeSet<VarId>,
        constraints: &[ConstraintId],
    ) -> Vec<Statement> {
        let instance = self.instance;
        let mut defined: BTreeSet<ConstraintId> = inserted(constraints.iter().copied());
        let mut helpers = BTreeSet::new();
        let mut read = FxHashSet::default();
        let mut pending: Vec<&Rule> =
            constraints.iter().flat_map(|&id| instance[id].rules()).collect();
        while let Some(rule) = pending.pop() {
            for atom in rule.reads() {
                for (signature, arguments) in atom.signatures().zip(atom.argument_lists()) {
                    if let ("value", [name, _]) = (&*signature.name, &arguments[..])
                        && let Some(name) = name.value()
                    {
                        variables.extend(self.variables.get(&name));
                    } else if read.insert(signature.clone()) {
                        let other =
                            self.constraints.get(&signature).filter(|&&id| defined.insert(id));
                        pending.extend(other.into_iter().flat_map(|&id| instance[id].rules()));
                        let new = self.helpers.get(&signature).into_iter().flatten();
                        pending.extend(
                            new.filter(|&&at| helpers.insert(at)).map(|&at| &instance.helpers[at]),
                        );
                    }
                }
            }
        }
        let reads = |name: &str, arity: usize| read.contains(&Signature::new(name, arity));
        if reads("value", 2) || reads("variable", 1) {
            variables.extend(instance.variable_ids());
        }
        let mut statements: Vec<_> =
            variables.iter().flat_map(|&id| declare_variable(&instance[id])).collect();
        for &id in &defined {
            statements.extend(declare_constraint(instance, &instance[id]));
            statements.extend(define_constraint(&instance[id]));
        }
        if reads("constraint", 1) {
            statements.extend(
                instance.constraints.iter().map(|c| fact("constraint", [c.name.term.clone()])),
            );
        }
        for arity in [2, 3].into_iter().filter(|&arity| reads("scope", arity)) {
            statements.extend(
                instance.constraints.iter().flat_map(|c| scope_facts(instance, c, arity == 3)),
            );
        }
        statements
            .extend(helpers.into_iter().map(|at| Statement::Rule(instance.helpers[at].clone())));
        statements
    }
}
