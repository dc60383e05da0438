//! Finds the sum in a clause, and tells which of its terms had best be great, and which small.

use super::Grounder;
use crate::ast::{Comparison, Fold, Sign};
use crate::compile::{Aggregate, Clause, Expr, Pattern, Test, Var};
use crate::optimize::Goal;

impl Grounder {
    /// What is best in a clause: the total that its predicate keeps, or else one that a deferred atom adds to,
    /// or else a sum whose total is given.
    pub(super) fn goal(&self, at: usize) -> Option<Goal> {
        let clause = &self.compiled.clauses[at];
        let is_plain = clause.body.aggregates.is_empty() && clause.body.doubly_negated.is_empty();
        let head = clause.head.as_ref().filter(|_| is_plain)?;
        let times_in_head =
            |total: &Total| head.variables().filter(|&other| other == total.variable).count();
        let (total, fold) = if let Some(keep) = self.compiled.predicates[head.predicate].keep {
            (Total { variable: head.arguments[keep.column].variable()?, equation: None }, keep.fold)
        } else if let Some((term, fold)) = clause.body.atoms.iter().find_map(|atom| {
            let deferred = self.deferred.get(&atom.predicate)?;
            Some((atom.arguments[deferred.column].variable()?, deferred.fold))
        }) {
            let is_sum = |total: &Total| total.variable != term && total.sign_of(term).is_some();
            let total =
                equations(clause).find(is_sum).unwrap_or(Total { variable: term, equation: None });
            let sign = total.sign_of(term)?;
            (total, turned(fold, sign))
        } else {
            let is_sum = |total: &Total| matches!(total.equation, Some((_, Expr::Sum(_))));
            (equations(clause).find(|total| is_sum(total) && total.is_in_atom(clause))?, Fold::Max)
        };
        match total.equation.filter(|_| total.is_in_atom(clause)) {
            Some((_, sum)) => {
                Some(Goal { sum: sum.clone(), fold, total: total.variable, is_given: true })
            }
            None if times_in_head(&total) == 1 => Some(Goal {
                sum: Expr::Variable(total.variable),
                fold,
                total: total.variable,
                is_given: false,
            }),
            None => None,
        }
    }
}

/// The variable `total`, and the equation that makes it a sum, if there is one.
pub(super) struct Total<'a> {
    pub variable: Var,
    /// The position of the condition, and its other side.
    pub equation: Option<(usize, &'a Expr)>,
}

/// Each equation that has a variable alone on one side.
fn equations(clause: &Clause) -> impl Iterator<Item = Total<'_>> {
    let sides = clause.body.conditions.iter().enumerate().flat_map(|(at, condition)| {
        match &condition.test {
            Test::Compare(left, Comparison::Equal, right) => {
                vec![(at, left, right), (at, right, left)]
            }
            _ => Vec::new(),
        }
    });
    sides.filter_map(|(at, name, sum)| match *name {
        Expr::Variable(variable) => Some(Total { variable, equation: Some((at, sum)) }),
        _ => None,
    })
}

impl<'a> Total<'a> {
    pub(super) fn of(variable: Var, clause: &'a Clause) -> Self {
        equations(clause)
            .find(|total| total.variable == variable)
            .unwrap_or(Self { variable, equation: None })
    }

    /// Whether it grows with `term` or against it. `None` unless `term` is itself or a term of its sum.
    pub(super) fn sign_of(&self, term: Var) -> Option<Sign> {
        match self.equation {
            Some((_, sum)) => sign_in(sum, term),
            None => (term == self.variable).then_some(Sign::Plus),
        }
    }

    pub(super) fn is_in_atom(&self, clause: &Clause) -> bool {
        clause.body.atoms.iter().flat_map(Pattern::variables).any(|other| other == self.variable)
    }
}

fn sign_in(sum: &Expr, term: Var) -> Option<Sign> {
    let times = |a: Sign, b: Sign| if a == b { Sign::Plus } else { Sign::Minus };
    match sum {
        Expr::Variable(variable) if *variable == term => Some(Sign::Plus),
        Expr::Negate(operand) => Some(times(Sign::Minus, sign_in(operand, term)?)),
        Expr::Sum(terms) => {
            terms.iter().find_map(|(sign, one)| Some(times(*sign, sign_in(one, term)?)))
        }
        _ => None,
    }
}

/// The extremum of a term that gives its sum the extremum `fold`, or the other way round.
pub(super) fn turned(fold: Fold, sign: Sign) -> Fold {
    match (fold, sign) {
        (Fold::Max, Sign::Minus) => Fold::Min,
        (Fold::Min, Sign::Minus) => Fold::Max,
        _ => fold,
    }
}

/// How often each variable occurs in a clause.
pub(super) fn occurrences(clause: &Clause) -> Vec<usize> {
    let body = &clause.body;
    let mut counts = vec![0; clause.variables];
    (body.literals().chain(&clause.head).flat_map(Pattern::variables))
        .chain(body.conditions.iter().flat_map(|condition| condition.test.variables()))
        .chain(body.aggregates.iter().flat_map(Aggregate::needs))
        .for_each(|variable| counts[variable] += 1);
    counts
}
