//! The safety check: every variable must get its values from somewhere.
//!
//! Positive atoms bind their variables. From those, equations, intervals and aggregate
//! assignments bind more, until nothing changes. A variable that is left over may still lie between
//! two numbers, as in `1 <= X, X <= 3`. Any other is unsafe.

use super::ranges::ranges;
use super::{Body, Condition, Expr, Pattern, Test, Var};
use crate::ast::{Comparison, Negation};
use crate::{Diagnostic, Span};

/// The variables of `body` and `wanted` that nothing binds. Also settles which aggregates assign.
pub(super) fn unsafe_variables(body: &mut Body, wanted: &[Var], count: usize) -> Vec<Var> {
    let mut bound = vec![false; count];
    body.aggregates.iter_mut().for_each(|aggregate| aggregate.assigns = None);
    let mut missing = bind_with_ranges(body, &[], wanted, &mut bound);
    // A global variable is reported once, and not again for each element that reads it.
    missing.iter().for_each(|&variable| bound[variable] = true);
    for element in body.aggregates.iter_mut().flat_map(|aggregate| &mut aggregate.elements) {
        let tuple: Vec<Var> = element.tuple.iter().filter_map(|term| term.variable()).collect();
        missing.extend(bind_with_ranges(
            &mut element.body,
            &body.conditions,
            &tuple,
            &mut bound.clone(),
        ));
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
    let Some(origin) =
        body.conditions.first().map(|first| first.origin).filter(|_| !missing.is_empty())
    else {
        return missing;
    };
    let ranges = ranges(body.conditions.iter().chain(outer).map(|condition| &condition.test));
    while let Some((&variable, &ends)) = missing.iter().find_map(|one| ranges.get_key_value(one)) {
        let [low, high] = ends.map(|end| Expr::Value(end.into()));
        body.conditions.push(Condition { test: Test::Within { variable, low, high }, origin });
        missing = bind(body, wanted, bound);
    }
    missing
}

fn bind(body: &mut Body, wanted: &[Var], bound: &mut [bool]) -> Vec<Var> {
    body.atoms.iter().flat_map(Pattern::variables).for_each(|variable| bound[variable] = true);
    let mut waiting: Vec<&Test> = body.conditions.iter().map(|condition| &condition.test).collect();
    loop {
        let before = waiting.len();
        waiting.retain(|test| !resolve(test, bound));
        if waiting.len() < before {
            // A chain of equations written backwards is then settled in the next pass.
            waiting.reverse();
            continue;
        }
        let assignment = body.aggregates.iter_mut().find_map(|aggregate| {
            let ready = aggregate.negation == Negation::None
                && aggregate.inputs.iter().all(|&input| bound[input]);
            let open = |bound_term: &super::Argument| bound_term.variable().filter(|&v| !bound[v]);
            let target = (aggregate.guards.iter()).find_map(|(comparison, term)| {
                open(term).filter(|_| *comparison == Comparison::Equal)
            })?;
            let alone =
                aggregate.guards.iter().all(|(_, term)| open(term).is_none_or(|v| v == target));
            (ready && alone).then_some((aggregate, target))
        });
        let Some((aggregate, target)) = assignment else { break };
        aggregate.assigns = Some(target);
        bound[target] = true;
    }
    let mut used = wanted.to_vec();
    used.extend(waiting.iter().flat_map(|test| test.variables()));
    used.extend(body.negated.iter().chain(&body.doubly_negated).flat_map(Pattern::variables));
    used.extend(body.aggregates.iter().flat_map(|aggregate| aggregate.needs()));
    used.retain(|&variable| !bound[variable]);
    used.sort_unstable();
    used.dedup();
    used
}

/// Whether `test` can run now. If so, all of its variables are bound afterwards.
fn resolve(test: &Test, bound: &mut [bool]) -> bool {
    let known = |expr: &Expr| expr.variables().iter().all(|&variable| bound[variable]);
    // clingo solves a side only if it is linear in a single variable, as `2*X+1` is.
    let solvable = |side: &Expr| match side.variables()[..] {
        [only] => side.solve_for(only, Expr::Variable(only)).is_some(),
        _ => false,
    };
    let ready = match test {
        Test::Compare(left, Comparison::Equal, right) => {
            known(left) && (known(right) || solvable(right)) || known(right) && solvable(left)
        }
        Test::Compare(left, _, right) => known(left) && known(right),
        Test::Within { low, high, .. } => known(low) && known(high),
        Test::Compound { whole, parts, .. } => {
            bound[*whole] || parts.iter().filter_map(|part| part.variable()).all(|part| bound[part])
        }
    };
    if ready {
        test.variables().into_iter().for_each(|variable| bound[variable] = true);
    }
    ready
}
