//! Puts an instance together, piece by piece.

use dpop_asp::ast::Statement;

use super::{SeededRng, name};
use crate::cells::table;
use crate::{Agent, AgentId, Constraint, Domain, Instance, Objective, Utilities, VarId, Variable};

pub(super) struct Writer(pub Instance);

impl Writer {
    pub(super) fn new(title: String, objective: Objective) -> Self {
        Self(Instance { title: Some(title), objective, ..Instance::default() })
    }

    pub(super) fn agent(&mut self, text: &str) {
        self.0.agents.push(Agent { name: name(text), position: None });
    }

    /// Adds a table that gives each value of `variable` a number from 0 to 9.
    pub(super) fn preference(&mut self, text: &str, variable: VarId, rng: &mut SeededRng) {
        let cells =
            self.0[variable].domain.values().map(|value| (vec![value], rng.below(10) as i64));
        let utilities = table(1, cells.collect());
        self.0.constraints.push(Constraint::new(name(text), vec![variable], utilities));
    }

    /// Adds a variable to the latest agent.
    pub(super) fn variable(&mut self, text: &str, domain: &Domain) -> VarId {
        let owner = AgentId(self.0.agents.len() - 1);
        self.0.variables.push(Variable::new(name(text), owner, domain.clone()));
        VarId(self.0.variables.len() - 1)
    }

    /// Adds `text(cost,X1,X2,…) :- value(first,X1), value(second,X2), …, condition.`
    pub(super) fn rule(
        &mut self,
        text: &str,
        scope: Vec<VarId>,
        cost: &str,
        condition: Option<&str>,
    ) {
        let columns: Vec<String> = (1..=scope.len()).map(|column| format!("X{column}")).collect();
        let values = scope
            .iter()
            .zip(&columns)
            .map(|(&id, column)| format!("value({},{column})", self.0[id].name));
        let body: Vec<String> = values.chain(condition.map(str::to_owned)).collect();
        let program = dpop_asp::parse(
            &format!("{text}({cost},{}) :- {}.", columns.join(","), body.join(", ")),
            dpop_asp::Sources::GENERATED,
        );
        let statements = program.expect("the template is valid ASP").statements.into_iter();
        let rules = statements.filter_map(|statement| {
            if let Statement::Rule(rule) = statement { Some(rule) } else { None }
        });
        self.0.constraints.push(Constraint::new(
            name(text),
            scope,
            Utilities::Rules(rules.collect()),
        ));
    }
}
