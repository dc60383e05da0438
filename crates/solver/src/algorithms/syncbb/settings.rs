//! What is the same for all agents of a run.

use dpop_asp::Value;
use dpop_model::{Constraint, Instance, Objective, Options, Utilities};

use crate::algorithms::common::losses::Rated;
use crate::parameter::{Allowed, Parameter};

pub(super) const VALUE_ORDER: Parameter = Parameter {
    name: "value-order",
    about: "Whether an agent tries its values in the order of their domain, or the cheapest first.",
    allowed: Allowed::Words(&["domain", "best-first"]),
    default: "domain",
};

#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub best_first: bool,
    /// Whether the instance minimizes costs that are never negative, so that every loss is just a
    /// cost. It changes only the words.
    pub plain_costs: bool,
}

impl Settings {
    pub(super) fn new(instance: &Instance, options: &Options) -> Self {
        Self {
            best_first: VALUE_ORDER.value(&options.parameters) == "best-first",
            plain_costs: instance.objective == Objective::Min
                && !instance.constraints.iter().any(has_negative_entry),
        }
    }

    /// Puts `choices`, which come in domain order, in the order in which they are tried.
    pub(super) fn in_order(self, mut choices: Vec<Rated>) -> Vec<Rated> {
        if self.best_first {
            choices.sort_unstable();
        }
        choices
    }

    /// The word for what the search minimizes.
    pub(super) fn noun(self) -> &'static str {
        if self.plain_costs { "cost" } else { "loss" }
    }
}

fn has_negative_entry(constraint: &Constraint) -> bool {
    let Utilities::Table(table) = &constraint.utilities else {
        unreachable!("rules are expanded before the agents start")
    };
    table.column_values(0).iter().filter_map(Value::as_int).any(i64::is_negative)
}
