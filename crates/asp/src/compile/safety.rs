//! The safety check: every variable must get its values from somewhere.
//!
//! Positive atoms bind their variables. From those, equations, intervals and aggregate
//! assignments bind more, until nothing changes. A variable that is left over may still lie between
//! two numbers, as in `1 <= X, X <= 3`. Any other is unsafe.

use super::ranges::ranges;
use super::{Aggregate, Argument, Body, Condition, Expr, Pattern, Test, Var};
use crate::ast::{Comparison, Negation};
use crate::{Diagnostic, Span};

/// The variables of `body` and `wanted` that nothing binds. Also settles which aggregates assign.
pub(super) fn unsafe_variables(body: &mut Body, wanted: &[Var], count: usize) -> Vec<Var> {
    let mut bound = vec![false; count];
    for aggregate in &mut body.aggregates {
        aggregate.assigns = None;
    }
    let mut missing = bind_with_ranges(body, &[], wanted, &mut bound);
    // A global variable is reported once, and not again for each element that reads it.
    mark(missing.iter().copied(), &mut bound);
    for element in body.aggregates.iter_mut().flat_map(|aggregate| &mut aggregate.elements) {
        let tuple: Vec<Var> = element.tuple.iter().filter_map(Argument::variable).collect();
        // What one element binds is not bound in the next.
        let mut inside = bound.clone();
        missing.extend(bind_with_ranges(&mut element.body, &body.conditions, &tuple, &mut inside));
    }
    missing
}

pub(super) fn report(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("the variable `{name}` is unsafe: nothing gives it a value"), span)
        .help("use it in a positive atom of the body; a constant starts with a lower-case letter")
}

/// Gives unbound variables the intervals that the comparisons in `body` and `outer` imply.
fn bind_with_ranges(
    body: &mut Body,
    outer: &[Condition],
    wanted: &[Var],
    bound: &mut [bool],
) -> Vec<Var> {
    let mut missing = bind(body, wanted, bound);
    if missing.is_empty() || body.conditions.is_empty() {
        return missing;
    }
    let origin = body.conditions[0].origin;
    let ranges = ranges(body.conditions.iter().chain(outer).map(|condition| &condition.test));
    // One interval at a time, because equations may then bind the other variables.
    while let Some(&variable) = missing.iter().find(|variable| ranges.contains_key(variable)) {
        let [low, high] = ranges[&variable];
        let test =
            Test::Within { variable, low: Expr::Value(low.into()), high: Expr::Value(high.into()) };
        body.conditions.push(Condition { test, origin });
        missing = bind(body, wanted, bound);
    }
    missing
}

fn mark(variables: impl IntoIterator<Item = Var>, bound: &mut [bool]) {
    for variable in variables {
        bound[variable] = true;
    }
}

/// Marks all that `body` binds, and returns the variables that it or `wanted` needs besides.
fn bind(body: &mut Body, wanted: &[Var], bound: &mut [bool]) -> Vec<Var> {
    mark(body.atoms.iter().flat_map(Pattern::variables), bound);
    let mut waiting: Vec<&Test> = body.conditions.iter().map(|condition| &condition.test).collect();
    loop {
        let before = waiting.len();
        waiting.retain(|test| !resolve(test, bound));
        if waiting.len() < before {
            // A chain of equations written backwards is then settled in the next pass.
            waiting.reverse();
            continue;
        }
        if !assign_next(&mut body.aggregates, bound) {
            break;
        }
    }
    let mut used = wanted.to_vec();
    used.extend(waiting.iter().flat_map(|test| test.variables()));
    used.extend(body.negated.iter().chain(&body.doubly_negated).flat_map(Pattern::variables));
    used.extend(body.aggregates.iter().flat_map(Aggregate::needs));
    used.retain(|&variable| !bound[variable]);
    used.sort_unstable();
    used.dedup();
    used
}

/// Lets the first aggregate that can do so bind a variable. False if none can.
fn assign_next(aggregates: &mut [Aggregate], bound: &mut [bool]) -> bool {
    for aggregate in aggregates {
        if let Some(target) = assignable(aggregate, bound) {
            aggregate.assigns = Some(target);
            bound[target] = true;
            return true;
        }
    }
    false
}

/// The `U` of `U = #max{…}`, if that is the only variable that the aggregate still lacks.
fn assignable(aggregate: &Aggregate, bound: &[bool]) -> Option<Var> {
    if aggregate.negation != Negation::None || aggregate.inputs.iter().any(|&input| !bound[input]) {
        return None;
    }
    let unbound = |term: &Argument| term.variable().filter(|&variable| !bound[variable]);
    let mut equations =
        aggregate.guards.iter().filter(|(comparison, _)| *comparison == Comparison::Equal);
    let target = equations.find_map(|(_, term)| unbound(term))?;
    let mut lacking = aggregate.guards.iter().filter_map(|(_, term)| unbound(term));
    if lacking.all(|variable| variable == target) { Some(target) } else { None }
}

/// Whether `test` can run now. If so, all of its variables are bound afterwards.
fn resolve(test: &Test, bound: &mut [bool]) -> bool {
    let is_known = |expr: &Expr| {
        let mut are_all_bound = true;
        expr.visit(&mut |variable| are_all_bound &= bound[variable]);
        are_all_bound
    };
    let is_ready = match test {
        Test::Compare(left, Comparison::Equal, right) => {
            if is_known(left) {
                is_known(right) || is_solvable(right)
            } else {
                is_known(right) && is_solvable(left)
            }
        }
        Test::Compare(left, _, right) => is_known(left) && is_known(right),
        Test::Within { low, high, .. } => is_known(low) && is_known(high),
        Test::Compound { whole, parts, .. } => {
            bound[*whole] || parts.iter().filter_map(Argument::variable).all(|part| bound[part])
        }
    };
    if is_ready {
        test.visit(&mut |variable| bound[variable] = true);
    }
    is_ready
}

/// clingo solves a side of an equation only if it is linear in a single variable, as `2*X+1` is.
fn is_solvable(side: &Expr) -> bool {
    match side.variables()[..] {
        [only] => side.solve_for(only, Expr::Variable(only)).is_some(),
        _ => false,
    }
}
