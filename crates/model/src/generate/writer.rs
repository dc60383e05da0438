//! Puts an instance together, piece by piece.

use dpop_asp::Sources;

use super::{SeededRng, name};
use crate::cells::table;
use crate::{Agent, AgentId, Constraint, Domain, Instance, Objective, Utilities, VarId, Variable};

pub(super) struct Writer {
    instance: Instance,
}

impl Writer {
    pub(super) fn new(title: String, objective: Objective) -> Self {
        Self { instance: Instance { title: Some(title), objective, ..Instance::default() } }
    }

    pub(super) fn finish(self) -> Instance {
        self.instance
    }

    pub(super) fn agent(&mut self, text: &str) {
        self.instance.agents.push(Agent { name: name(text), position: None });
    }

    /// Adds a table that gives each value of `variable` a number from 0 to 9.
    pub(super) fn preference(&mut self, text: &str, variable: VarId, rng: &mut SeededRng) {
        let cells = self.instance[variable]
            .domain
            .values()
            .map(|value| (vec![value], rng.below(10) as i64));
        let utilities = table(1, cells.collect());
        self.instance.constraints.push(Constraint::new(name(text), vec![variable], utilities));
    }

    /// Adds a variable to the latest agent.
    pub(super) fn variable(&mut self, text: &str, domain: &Domain) -> VarId {
        let owner = AgentId(self.instance.agents.len() - 1);
        self.instance.variables.push(Variable::new(name(text), owner, domain.clone()));
        VarId(self.instance.variables.len() - 1)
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
        let mut body = Vec::new();
        for (&id, column) in scope.iter().zip(&columns) {
            body.push(format!("value({},{column})", self.instance[id].name));
        }
        if let Some(condition) = condition {
            body.push(condition.to_owned());
        }
        let rule = format!("{text}({cost},{}) :- {}.", columns.join(","), body.join(", "));
        let program =
            dpop_asp::parse(&rule, Sources::GENERATED).expect("the template is valid ASP");
        let utilities = Utilities::Rules(program.into_rules());
        self.instance.constraints.push(Constraint::new(name(text), scope, utilities));
    }
}
