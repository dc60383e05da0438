//! A VALUE message, which picks one row of a table.

use std::rc::Rc;

use dpop_asp::ast::Statement;
use dpop_asp::{Relation, Value};
use dpop_model::vocabulary::fact;
use dpop_model::{Module, VarId};

use super::Dimension;

/// Decided values, as `solution(owner,variable,value)` facts. It is empty if there is no solution.
#[derive(Clone, Debug)]
pub struct ValueMessage {
    predicate: Rc<str>,
    decided: Vec<Decision>,
}

/// One `solution(owner,variable,value)` fact.
#[derive(Clone, Debug)]
struct Decision {
    id: VarId,
    owner: Value,
    variable: Value,
    value: Value,
}

impl Decision {
    fn new(column: &Dimension, value: Value) -> Self {
        let owner = column.owner_term.clone();
        Self { id: column.id, owner, variable: column.term.clone(), value }
    }

    /// What the atoms of `solution` say about the variable of `column`.
    fn find(column: &Dimension, solution: &Relation) -> Option<Self> {
        let known = [&column.owner_term, &column.term];
        let row = solution.rows_starting_with(|argument| known.get(argument).copied()).next()?;
        Some(Self::new(column, solution.value(row, 2).clone()))
    }

    fn fact(&self, predicate: &str) -> Statement {
        fact(predicate, [self.owner.clone(), self.variable.clone(), self.value.clone()])
    }
}

impl ValueMessage {
    /// The atoms of `solution` that concern `columns`.
    pub(crate) fn from_atoms(
        predicate: Rc<str>,
        columns: &[Dimension],
        solution: Option<&Relation>,
    ) -> Self {
        let decided = columns.iter().filter_map(|column| Decision::find(column, solution?));
        Self { predicate, decided: decided.collect() }
    }

    /// The message of an algorithm without ASP, which knows values by their `positions`.
    pub(crate) fn of(columns: &[Dimension], positions: Option<&[usize]>) -> Self {
        let decided = columns
            .iter()
            .zip(positions.unwrap_or_default())
            .map(|(column, &position)| Decision::new(column, column.domain.value(position)))
            .collect();
        Self { predicate: "solution".into(), decided }
    }

    /// The message for some of an agent's own variables, each with the position of its value.
    pub(crate) fn of_own(module: &Module, positions: &[(VarId, usize)]) -> Self {
        let mut decided = Vec::with_capacity(positions.len());
        for &(id, position) in positions {
            let variable = &module.variables[&id];
            decided.push(Decision {
                id,
                owner: module.agents[&module.agent].clone(),
                variable: variable.name.term.clone(),
                value: variable.domain.value(position),
            });
        }
        Self { predicate: "solution".into(), decided }
    }

    /// Each variable with its value.
    pub fn assignment(&self) -> impl Iterator<Item = (VarId, &Value)> {
        self.decided.iter().map(|decision| (decision.id, &decision.value))
    }

    /// Each variable with a copy of its value.
    pub fn to_vec(&self) -> Vec<(VarId, Value)> {
        self.assignment().map(|(id, value)| (id, value.clone())).collect()
    }

    /// Each variable with its value as people read it.
    pub(crate) fn values(&self) -> Vec<(VarId, String)> {
        self.assignment().map(|(id, value)| (id, value.plain())).collect()
    }

    /// The `solution` facts.
    pub fn facts(&self) -> Vec<Statement> {
        self.decided.iter().map(|decision| decision.fact(&self.predicate)).collect()
    }
}
