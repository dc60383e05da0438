//! Changes to the shape of an instance that keep it valid. An edit that fails changes nothing.

use dpop_asp::Value;
use dpop_asp::ast::{Atom, Rule};

use crate::cells::{Cells, combinations, table};
use crate::{
    Agent, AgentId, Constraint, ConstraintId, Domain, EditError, Instance, Name, Namer, VarId,
    Variable,
};

impl Instance {
    /// Adds an agent that owns one new variable with the values 0 and 1.
    pub fn add_agent(&mut self, position: (i32, i32)) -> AgentId {
        let name = self.numbered_name("a");
        self.agents.push(Agent { name, position: Some(position) });
        let agent = AgentId(self.agents.len() - 1);
        self.add_variable(agent);
        agent
    }

    /// Gives `owner` a new variable with the values 0 and 1.
    pub fn add_variable(&mut self, owner: AgentId) -> VarId {
        let domain = Domain::interval(0, 1).expect("two values are a valid domain");
        self.variables.push(Variable::new(self.numbered_name("x"), owner, domain));
        VarId(self.variables.len() - 1)
    }

    /// Adds a table over `scope` in which every combination has the utility 0.
    ///
    /// # Errors
    /// If the table would be too large to fill in.
    pub fn add_constraint(&mut self, scope: Vec<VarId>) -> Result<ConstraintId, EditError> {
        let name = self.constraint_name(&scope);
        let cells = combinations(self.domains(&scope), &name)?.map(|values| (values, 0)).collect();
        let utilities = table(scope.len(), cells);
        self.constraints.push(Constraint::new(name, scope, utilities));
        Ok(ConstraintId(self.constraints.len() - 1))
    }

    /// Adds a constraint that forbids everything until it is given utilities. Its domains may have
    /// any size.
    pub fn add_empty_constraint(&mut self, scope: Vec<VarId>) -> ConstraintId {
        let name = self.constraint_name(&scope);
        let utilities = table(scope.len(), Cells::default());
        self.constraints.push(Constraint::new(name, scope, utilities));
        ConstraintId(self.constraints.len() - 1)
    }

    /// Puts a constraint on other variables, and leaves it without utilities. A name that was made
    /// from its variables is made anew.
    ///
    /// # Errors
    /// If another rule reads the constraint.
    pub fn set_scope(&mut self, id: ConstraintId, scope: Vec<VarId>) -> Result<(), EditError> {
        let old = &self[id];
        let signature = old.signature();
        let mut read = self.rules().flat_map(Rule::reads).flat_map(Atom::signatures);
        if read.any(|other| other == signature) {
            return Err(EditError::ScopeIsRead(old.name.to_string()));
        }
        drop(read);
        let is_made_up = old.name.to_string() == self.name_after(&old.scope);
        let name = if is_made_up { self.constraint_name(&scope) } else { old.name.clone() };
        let utilities = table(scope.len(), Cells::default());
        self.constraints[id.0] = Constraint::new(name, scope, utilities);
        Ok(())
    }

    /// A free name for a new constraint.
    fn constraint_name(&self, scope: &[VarId]) -> Name {
        Name::from(Value::constant(&self.namer().identifier(&self.name_after(scope))))
    }

    /// `x_pref` for one variable, and `x_cons_y` for several.
    fn name_after(&self, scope: &[VarId]) -> String {
        let names: Vec<String> = scope.iter().map(|&id| self[id].name.term.plain()).collect();
        if let [only] = &names[..] { format!("{only}_pref") } else { names.join("_cons_") }
    }

    /// Removes an agent with its variables and their constraints. Later ids move down.
    pub fn remove_agent(&mut self, agent: AgentId) {
        for variable in self.variable_ids().rev() {
            if self[variable].owner == agent {
                self.remove_variable(variable);
            }
        }
        self.agents.remove(agent.0);
        for variable in &mut self.variables {
            if variable.owner > agent {
                variable.owner.0 -= 1;
            }
        }
    }

    /// Removes a variable with its constraints. Later ids move down.
    pub fn remove_variable(&mut self, variable: VarId) {
        self.constraints.retain(|constraint| !constraint.scope.contains(&variable));
        self.variables.remove(variable.0);
        for id in self.constraints.iter_mut().flat_map(|constraint| &mut constraint.scope) {
            if *id > variable {
                id.0 -= 1;
            }
        }
    }

    /// Changes a domain. Tables keep the utilities that still apply, and new combinations get 0
    /// unless the table's pattern forbids them. An initial value goes if the domain lacks it.
    ///
    /// # Errors
    /// If a table would become too large to fill in.
    pub fn set_domain(&mut self, variable: VarId, domain: Domain) -> Result<(), EditError> {
        let mut edited = self.clone();
        let changed = &mut edited.variables[variable.0];
        changed.initial_value.take_if(|value| domain.position(value).is_none());
        changed.domain = domain;
        for id in self.constraint_ids().filter(|&id| self[id].scope.contains(&variable)) {
            let Some(before) = self.cells(id) else { continue };
            let Constraint { name, scope, .. } = &self[id];
            let pattern = self.pattern(id);
            let mut cells = Cells::default();
            for values in combinations(edited.domains(scope), name)? {
                if pattern.is_some_and(|pattern| !pattern.allows(&values)) {
                    continue;
                }
                // An old combination without a utility was forbidden, and stays so.
                if let Some(&utility) = before.get(&values) {
                    cells.insert(values, utility);
                } else if self.is_new_combination(scope, &values, variable) {
                    cells.insert(values, 0);
                }
            }
            edited.store(id, cells);
            // The new cells may not show the pattern, as when the domains have nothing in common.
            edited.constraints[id.0].pattern = pattern;
        }
        *self = edited;
        Ok(())
    }

    /// Whether `values`, one for each of `scope`, give `variable` a value that its domain lacks.
    fn is_new_combination(&self, scope: &[VarId], values: &[Value], variable: VarId) -> bool {
        let domain = &self[variable].domain;
        scope
            .iter()
            .zip(values)
            .any(|(&id, value)| id == variable && domain.position(value).is_none())
    }

    /// The domain of each variable in `scope`.
    pub fn domains(&self, scope: &[VarId]) -> Vec<Domain> {
        scope.iter().map(|&id| self[id].domain.clone()).collect()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &Name> {
        let agents = self.agents.iter().map(|agent| &agent.name);
        let variables = self.variables.iter().map(|variable| &variable.name);
        let constraints = self.constraints.iter().map(|constraint| &constraint.name);
        agents.chain(variables).chain(constraints)
    }

    /// A namer that avoids every name in use.
    pub(crate) fn namer(&self) -> Namer {
        let mut namer = Namer::avoiding_vocabulary();
        for name in self.names() {
            namer.reserve(&name.term.to_string());
            namer.reserve(&name.to_string());
        }
        for atom in self.rules().flat_map(Rule::atoms) {
            namer.reserve(&atom.name);
        }
        namer
    }

    /// The first of `a1`, `a2`, … that is free.
    fn numbered_name(&self, prefix: &str) -> Name {
        let mut namer = self.namer();
        // A name that is taken gets another term, and so needs a label.
        let mut candidates = (1..).map(|number| namer.name(&format!("{prefix}{number}")));
        candidates.find(|name| name.label.is_none()).expect("only finitely many names are in use")
    }
}
