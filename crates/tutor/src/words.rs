//! Small pieces of English.

use dpop_asp::Value;
use dpop_model::{AgentId, ConstraintId, Instance, VarId};
use dpop_solver::best_adjective;

/// A longer list ends in "and 12 more".
const MAX_LISTED: usize = 6;

/// From here on, a number is written as a power of ten.
pub(crate) const ASTRONOMICAL: f64 = 1e15;

/// `1234567` as `1,234,567`.
pub fn group_digits(number: impl ToString) -> String {
    let mut digits = number.to_string();
    let mut ungrouped = digits.len();
    while ungrouped > 3 {
        ungrouped -= 3;
        digits.insert(ungrouped, ',');
    }
    digits
}

/// `1 row` or `2,000 rows`.
pub fn count(number: impl ToString, noun: &str) -> String {
    let digits = group_digits(number);
    if digits == "1" { format!("1 {noun}") } else { format!("{digits} {noun}s") }
}

/// Like [`count`], for a number that may be astronomical: `about 6.1 × 10^21 rows`.
pub fn large_count(number: f64, noun: &str) -> String {
    if number < ASTRONOMICAL {
        count(number as u64, noun)
    } else if number < 1e300 {
        let scientific = format!("{number:.1e}").replace('e', " × 10^");
        format!("about {scientific} {noun}s")
    } else {
        format!("over 10^300 {noun}s")
    }
}

/// `a`, `a and b`, or `a, b and c`. A long list is cut short.
pub fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(MAX_LISTED).collect();
    let rest = items.count();
    if rest > 0 {
        // The count takes the last item's place.
        shown.pop();
        shown.push(format!("{} more", group_digits(rest + 1)));
    }
    join_with_and(shown)
}

/// Like [`list`], but with every item, however many they are.
pub(crate) fn join_with_and(mut items: Vec<String>) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

pub(crate) fn agents(instance: &Instance, agents: &[AgentId]) -> String {
    list(agents.iter().map(|&id| instance[id].name.to_string()))
}

pub(crate) fn variables(instance: &Instance, variables: &[VarId]) -> String {
    list(variables.iter().map(|&id| instance[id].name.to_string()))
}

pub(crate) fn constraints(instance: &Instance, constraints: &[ConstraintId]) -> String {
    list(constraints.iter().map(|&id| instance[id].name.to_string()))
}

/// `x1 = 1 and x2 = 0`
pub fn assignment(instance: &Instance, assigned: &[(VarId, Value)]) -> String {
    list(assigned.iter().map(|(id, value)| format!("{} = {}", instance[*id].name, value.plain())))
}

/// `With x1 = 1, `, or nothing if nothing is given.
pub(crate) fn given(instance: &Instance, assigned: &[(VarId, Value)]) -> String {
    if assigned.is_empty() {
        String::new()
    } else {
        format!("With {}, ", assignment(instance, assigned))
    }
}

/// What the problem seeks: `highest utility` or `lowest cost`.
pub(crate) fn goal(instance: &Instance) -> String {
    format!("{} {}", best_adjective(instance), instance.objective.noun())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_and_counts_read_as_english() {
        let numbers = |last: usize| list((1..=last).map(|number| number.to_string()));
        assert_eq!(
            [0, 1, 2, 6, 7].map(numbers),
            ["", "1", "1 and 2", "1, 2, 3, 4, 5 and 6", "1, 2, 3, 4, 5 and 2 more"]
        );
        assert_eq!(
            [0, 1, 1_002_003].map(|rows| count(rows, "row")),
            ["0 rows", "1 row", "1,002,003 rows"]
        );
    }
}
