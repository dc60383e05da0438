//! Problems in which there is nothing to optimize.

use dpop_asp::Value;
use dpop_asp::ast::{Head, Rule, Term};
use dpop_model::{Instance, Utilities};

/// Whether the instance has constraints, and each only allows or forbids: all their utilities are 0.
/// A rule that computes its utility counts as giving others too.
pub fn has_only_hard_constraints(instance: &Instance) -> bool {
    let forbidden = instance.objective.forbidden();
    let is_no_reward = |utility: &Value| *utility == Value::Int(0) || *utility == forbidden;
    !instance.constraints.is_empty()
        && instance.constraints.iter().all(|constraint| match &constraint.utilities {
            Utilities::Table(table) => table.column_values(0).iter().all(is_no_reward),
            Utilities::Rules(rules) => {
                rules.iter().all(|rule| stated_utility(rule).is_some_and(is_no_reward))
            }
        })
}

/// The utility in a rule's head, if it is written out.
fn stated_utility(rule: &Rule) -> Option<&Value> {
    let Head::Atom(atom) = &rule.head else { return None };
    let Term::Value(utility) = atom.arguments.first()? else { return None };
    Some(utility)
}
