//! Changes to an instance that keep it valid. An edit that fails changes nothing.

use dpop_asp::ast::Atom;
use dpop_asp::{Budget, Relation, Value};
use rustc_hash::FxHashMap;

use crate::{
    Agent, AgentId, Constraint, ConstraintId, Decimal, Domain, Instance, MAX_DOMAIN, Name, Namer,
    Objective, Utilities, VarId, Variable,
};

/// An edit never creates a table with more cells than this.
const MAX_CELLS: usize = 100_000;

/// Why a value or an edit was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// A domain with no value.
    #[error("a domain needs at least one value, as in `0..3` or `red, green`")]
    EmptyDomain,
    /// A domain beyond the limit.
    #[error("a domain may have at most {MAX_DOMAIN} values")]
    DomainTooLarge,
    /// A range whose ends are not rising integers.
    #[error("`{0}` is not a range: write two whole numbers, the smaller first, as in `0..3`")]
    BadRange(String),
    /// A table too large to be filled in.
    #[error("the table of {0} would have more than {MAX_CELLS} cells")]
    TableTooLarge(String),
    /// A utility that cannot be held exactly.
    #[error("utilities must fit in 64 bits, with at most {} decimal places", Decimal::MAX_PLACES)]
    UtilityOutOfRange,
    /// An edit that would need rules to be rewritten.
    #[error("{0} is defined by rules, which this edit cannot rewrite")]
    DefinedByRules(String),
}

/// A table as a map from combinations to utilities. Forbidden ones are absent.
type Cells = FxHashMap<Vec<Value>, i64>;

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
        self.variables.push(Variable { name: self.numbered_name("x"), owner, domain });
        VarId(self.variables.len() - 1)
    }

    /// Adds a table over `scope` in which every combination has the utility 0.
    ///
    /// # Errors
    /// If the table would be too large to fill in.
    pub fn add_constraint(&mut self, scope: Vec<VarId>) -> Result<ConstraintId, EditError> {
        let names: Vec<String> = scope.iter().map(|&id| self[id].name.term.plain()).collect();
        let wanted =
            if let [only] = &names[..] { format!("{only}_pref") } else { names.join("_cons_") };
        let name = Name::from(Value::constant(&self.namer().identifier(&wanted)));
        let cells = combinations(self.domains(&scope), &name)?.map(|values| (values, 0)).collect();
        let utilities = table(scope.len(), cells);
        self.constraints.push(Constraint { name, scope, utilities });
        Ok(ConstraintId(self.constraints.len() - 1))
    }

    /// Removes an agent with its variables and their constraints. Later ids move down.
    pub fn remove_agent(&mut self, agent: AgentId) {
        for variable in self.variable_ids().rev() {
            if self[variable].owner == agent {
                self.remove_variable(variable);
            }
        }
        self.agents.remove(agent.0);
        self.variables
            .iter_mut()
            .filter(|variable| variable.owner > agent)
            .for_each(|v| v.owner.0 -= 1);
    }

    /// Removes a variable with its constraints. Later ids move down.
    pub fn remove_variable(&mut self, variable: VarId) {
        self.constraints.retain(|constraint| !constraint.scope.contains(&variable));
        self.variables.remove(variable.0);
        let scopes = self.constraints.iter_mut().flat_map(|constraint| &mut constraint.scope);
        scopes.filter(|id| **id > variable).for_each(|id| id.0 -= 1);
    }

    /// Changes a domain. Tables keep the utilities that still apply, and new combinations get 0.
    ///
    /// # Errors
    /// If a table would become too large to fill in.
    pub fn set_domain(&mut self, variable: VarId, domain: Domain) -> Result<(), EditError> {
        let mut edited = self.clone();
        let old = std::mem::replace(&mut edited.variables[variable.0].domain, domain);
        for id in self.constraint_ids().filter(|&id| self[id].scope.contains(&variable)) {
            let (Some(before), Constraint { name, scope, .. }) = (self.cells(id), &self[id]) else {
                continue;
            };
            let cell = |values: Vec<Value>| {
                let is_new = scope
                    .iter()
                    .zip(&values)
                    .any(|(&id, v)| id == variable && old.position(v).is_none());
                let utility = before.get(&values).copied().or(is_new.then_some(0))?;
                Some((values, utility))
            };
            let cells = combinations(edited.domains(scope), name)?.filter_map(cell).collect();
            edited.constraints[id.0].utilities = table(scope.len(), cells);
        }
        *self = edited;
        Ok(())
    }

    /// The utility of each allowed combination of a table. `None` for a rule.
    pub fn cells(&self, constraint: ConstraintId) -> Option<FxHashMap<Vec<Value>, i64>> {
        let Utilities::Table(table) = &self[constraint].utilities else { return None };
        Some(table.rows().filter_map(|row| Some((row[1..].to_vec(), row[0].as_int()?))).collect())
    }

    /// Sets one cell of a table; `None` forbids it. The instance gains decimals if it needs them.
    ///
    /// # Errors
    /// If the number cannot be held exactly, or rules would have to change.
    pub fn set_utility(
        &mut self,
        constraint: ConstraintId,
        values: Vec<Value>,
        utility: Option<Decimal>,
    ) -> Result<(), EditError> {
        let mut edited = self.clone();
        edited.widen_decimals(utility.map_or(0, Decimal::places))?;
        let by_rules = || EditError::DefinedByRules(self[constraint].name.to_string());
        let mut cells = edited.cells(constraint).ok_or_else(by_rules)?;
        match utility {
            None => cells.remove(&values),
            Some(utility) => {
                let exact = utility.scaled(edited.decimals).filter(|_| !utility.was_rounded());
                cells.insert(values, exact.ok_or(EditError::UtilityOutOfRange)?)
            }
        };
        edited.constraints[constraint.0].utilities = table(self[constraint].scope.len(), cells);
        *self = edited;
        Ok(())
    }

    /// Changes the direction of optimization. What a table forbids stays forbidden.
    pub fn set_objective(&mut self, objective: Objective) {
        self.objective = objective;
        for id in self.constraint_ids() {
            if let Some(cells) = self.cells(id) {
                self.constraints[id.0].utilities = table(self[id].scope.len(), cells);
            }
        }
    }

    fn widen_decimals(&mut self, places: u32) -> Result<(), EditError> {
        if places <= self.decimals {
            return Ok(());
        }
        let factor = 10i64.pow(places - self.decimals);
        for id in self.constraint_ids() {
            let mut cells = self
                .cells(id)
                .ok_or_else(|| EditError::DefinedByRules(self[id].name.to_string()))?;
            for utility in cells.values_mut() {
                *utility = utility.checked_mul(factor).ok_or(EditError::UtilityOutOfRange)?;
            }
            self.constraints[id.0].utilities = table(self[id].scope.len(), cells);
        }
        self.decimals = places;
        Ok(())
    }

    /// The domain of each variable in `scope`.
    pub fn domains(&self, scope: &[VarId]) -> Vec<Domain> {
        scope.iter().map(|&id| self[id].domain.clone()).collect()
    }

    /// A namer that avoids every name in use.
    fn namer(&self) -> Namer {
        let mut namer = Namer::avoiding_vocabulary();
        let names = (self.agents.iter().map(|agent| &agent.name))
            .chain(self.variables.iter().map(|variable| &variable.name))
            .chain(self.constraints.iter().map(|constraint| &constraint.name));
        for name in names {
            namer.reserve(&name.term.to_string());
            namer.reserve(&name.to_string());
        }
        let helpers = self.helpers.iter().flat_map(|rule| rule.derives());
        helpers.for_each(|Atom { name, .. }| namer.reserve(name));
        namer
    }

    /// The first of `a1`, `a2`, … that is free.
    fn numbered_name(&self, prefix: &str) -> Name {
        let mut namer = self.namer();
        let mut candidates = (1..).map(|number| namer.name(&format!("{prefix}{number}")));
        candidates.find(|name| name.label.is_none()).expect("only finitely many names are in use")
    }
}

fn combinations(
    domains: Vec<Domain>,
    name: &Name,
) -> Result<impl Iterator<Item = Vec<Value>> + use<>, EditError> {
    if Domain::count_combinations(&domains) > MAX_CELLS {
        return Err(EditError::TableTooLarge(name.to_string()));
    }
    Ok(Domain::combinations(domains))
}

pub(crate) fn table(columns: usize, cells: Cells) -> Utilities {
    let rows =
        cells.into_iter().map(|(values, utility)| [vec![Value::Int(utility)], values].concat());
    let relation = Relation::from_rows(1 + columns, rows, &Budget::unlimited());
    Utilities::Table(relation.expect("the cells are in memory already"))
}
