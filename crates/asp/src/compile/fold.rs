//! Folds `#max` and `#min` into the rules that feed them. In
//!
//! ```text
//! best(U,X) :- row(_,X), U = #max{ V : row(V,X) }.
//! ```
//!
//! nobody can tell whether `row` holds anything but the greatest `V` of each `X`, provided that
//! `row` is neither shown nor read elsewhere. So only those rows are kept, and the rule becomes
//! `best(U,X) :- row(U,X).` The full join is never stored.

use super::{Aggregate, Argument, Clause, Element, Pattern, Predicates, Var};
use crate::ast::Fold;
use crate::relation::KeepBest;

pub(super) fn fold_extrema(predicates: &mut Predicates, clauses: &mut [Clause]) {
    for clause in clauses {
        for index in (0..clause.body.aggregates.len()).rev() {
            let aggregate = &clause.body.aggregates[index];
            let Some(Extremum { result, pattern, column }) = plain_extremum(aggregate) else {
                continue;
            };
            let id = pattern.predicate;
            let predicate = &predicates[id];
            // The two uses are the one in the aggregate and the witness beside it.
            if predicate.uses != 2
                || predicate.open
                || predicate.recursive
                || predicates.is_shown(id)
            {
                continue;
            }
            let Some(witness) = find_witness(clause, pattern, column) else { continue };
            predicates[id].keep = Some(KeepBest { column, fold: aggregate.fold });
            clause.body.atoms[witness].arguments[column] = Argument::Variable(result);
            clause.body.aggregates.remove(index);
        }
    }
}

/// `U = #max{ V : p(…,V,…) }`, with no other local variable.
struct Extremum<'a> {
    /// `U`
    result: Var,
    /// `p(…,V,…)`
    pattern: &'a Pattern,
    /// Where `V` stands in the pattern.
    column: usize,
}

fn plain_extremum(aggregate: &Aggregate) -> Option<Extremum<'_>> {
    if !matches!(aggregate.fold, Fold::Max | Fold::Min) || aggregate.guards.len() != 1 {
        return None;
    }
    let [Element { tuple, body, .. }] = &aggregate.elements[..] else { return None };
    let [weight] = &tuple[..] else { return None };
    let [pattern] = &body.atoms[..] else { return None };
    if body.literals().count() != 1 || !body.conditions.is_empty() {
        return None;
    }
    let locals: Vec<Var> =
        pattern.variables().filter(|variable| !aggregate.inputs.contains(variable)).collect();
    if locals != [weight.variable()?] {
        return None;
    }
    let column = pattern.arguments.iter().position(|argument| argument == weight)?;
    Some(Extremum { result: aggregate.assigns?, pattern, column })
}

/// The position of the body atom that equals `pattern` except in `column`, where it has a variable
/// that nothing else uses.
fn find_witness(clause: &Clause, pattern: &Pattern, column: usize) -> Option<usize> {
    let position = clause.body.atoms.iter().position(|atom| atom.predicate == pattern.predicate)?;
    let arguments = &clause.body.atoms[position].arguments;
    let ignored = arguments[column].variable()?;
    let is_alike = (0..arguments.len())
        .all(|other| other == column || arguments[other] == pattern.arguments[other]);
    let occurrences = clause.occurring_variables().filter(|&variable| variable == ignored).count();
    if is_alike && occurrences == 1 { Some(position) } else { None }
}
