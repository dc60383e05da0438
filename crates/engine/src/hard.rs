//! Which constraints forbid something, for the marks on the graph.

use dpop_asp::{Budget, Clock};
use dpop_model::{ConstraintId, Domain, Instance, Utilities};

/// A larger graph is seen from too far for marks.
const MAX_CONSTRAINTS: usize = 500;
/// A constraint that allows its first so many combinations is not looked into any further.
const MAX_COMBINATIONS: usize = 20_000;
const MEMORY: u64 = 16 << 20;
const SECONDS: f64 = 0.25;

/// The constraints that are found to forbid a combination.
pub fn hard_constraints(instance: &Instance, clock: &Clock) -> Vec<ConstraintId> {
    if instance.constraints.len() > MAX_CONSTRAINTS {
        return Vec::new();
    }
    let budget = Budget::new(MEMORY, Some((SECONDS, clock.clone())));
    instance.constraint_ids().filter(|&id| is_hard(instance, id, &budget) == Some(true)).collect()
}

/// `None` if the budget runs out, or the constraint's rules fail.
fn is_hard(instance: &Instance, id: ConstraintId, budget: &Budget) -> Option<bool> {
    if let Utilities::Table(table) = &instance[id].utilities
        && table.len() < instance.count_cells(id)
    {
        return Some(true);
    }
    // So much work makes the budget look at its clock.
    budget.work(1 << 16).ok()?;
    let lookup = instance.lookup(id, budget).ok()?;
    let variables = instance[id].variables();
    for values in Domain::combinations(instance.domains(&variables)).take(MAX_COMBINATIONS) {
        let assignment: Vec<_> = variables.iter().copied().zip(values).collect();
        budget.work(variables.len()).ok()?;
        if lookup.utility(&assignment, budget).ok()?.is_none() {
            return Some(true);
        }
    }
    Some(false)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_a_marked_and_an_underived_cell_make_a_constraint_hard() {
        let text = "variable(x). value(x,0..1). constraint(a;b;c;d;e;f). scope((a;b;c;d;e;f),x).
            a(1,0). a(2,1). b(1,0). c(1,0). c(#inf,1). d(1,0). d(1,7).
            e(X,X) :- value(x,X). f(X,X) :- value(x,X), X > 0.";
        let instance = dpop_formats::read_text("test.lp", text).unwrap().instance;
        let clock: Clock = std::rc::Rc::new(|| 0.0);
        let names =
            hard_constraints(&instance, &clock).into_iter().map(|id| instance[id].name.to_string());
        assert_eq!(names.collect::<String>(), "bcdf");
    }
}
