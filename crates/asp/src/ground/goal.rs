//! Finds the sum in a clause, and tells which of its terms had best be great, and which small.

use super::Grounder;
use crate::ast::{Comparison, Fold, Sign};
use crate::compile::{Clause, Expr, Pattern, Test, Var};
use crate::optimize::Goal;

impl Grounder<'_> {
    /// What is best in a clause: the total that its predicate keeps, or else one that a deferred atom adds to,
    /// or else a sum whose total is given.
    pub(super) fn goal(&self, index: usize) -> Option<Goal> {
        let clause = &self.compiled.clauses[index];
        if !clause.body.aggregates.is_empty() || !clause.body.doubly_negated.is_empty() {
            return None;
        }
        let head = clause.head.as_ref()?;
        let (total, fold) = self.total_and_extremum(clause, head)?;
        if let Some(Equation { sum, .. }) = total.equation
            && total.is_in_atom(clause)
        {
            return Some(Goal { sum: sum.clone(), fold, total: total.variable, is_given: true });
        }
        if head.variables().filter(|&variable| variable == total.variable).count() != 1 {
            return None;
        }
        let sum = Expr::Variable(total.variable);
        Some(Goal { sum, fold, total: total.variable, is_given: false })
    }

    fn total_and_extremum<'a>(
        &self,
        clause: &'a Clause,
        head: &Pattern,
    ) -> Option<(Total<'a>, Fold)> {
        if let Some(keep) = self.compiled.predicates[head.predicate].keep {
            return Some((Total::alone(head.arguments[keep.column].variable()?), keep.fold));
        }
        if let Some((term, fold)) = self.first_deferred_term(clause) {
            let has_term = |total: &Total| total.variable != term && total.sign_of(term).is_some();
            let total = equations(clause).find(has_term).unwrap_or(Total::alone(term));
            let sign = total.sign_of(term)?;
            return Some((total, turned(fold, sign)));
        }
        let given = equations(clause).find(|total| total.is_sum() && total.is_in_atom(clause))?;
        Some((given, Fold::Max))
    }

    /// The variable in which the first deferred atom of a clause has its extremum, and which that is.
    fn first_deferred_term(&self, clause: &Clause) -> Option<(Var, Fold)> {
        clause.body.atoms.iter().find_map(|atom| {
            let deferred = self.deferred.get(&atom.predicate)?;
            Some((atom.arguments[deferred.column].variable()?, deferred.fold))
        })
    }
}

/// A variable, and the equation that makes it a sum, if there is one.
pub(super) struct Total<'a> {
    pub variable: Var,
    pub equation: Option<Equation<'a>>,
}

/// A condition that has a total alone on one side.
#[derive(Clone, Copy)]
pub(super) struct Equation<'a> {
    /// Its position among the clause's conditions.
    pub position: usize,
    /// Its other side.
    pub sum: &'a Expr,
}

/// Each equation that has a variable alone on one side.
fn equations(clause: &Clause) -> impl Iterator<Item = Total<'_>> {
    let mut totals = Vec::new();
    for (position, condition) in clause.body.conditions.iter().enumerate() {
        let Test::Compare(left, Comparison::Equal, right) = &condition.test else { continue };
        for (side, sum) in [(left, right), (right, left)] {
            if let Expr::Variable(variable) = *side {
                totals.push(Total { variable, equation: Some(Equation { position, sum }) });
            }
        }
    }
    totals.into_iter()
}

impl<'a> Total<'a> {
    /// `variable`, with the first equation that `clause` has for it.
    pub(super) fn of(variable: Var, clause: &'a Clause) -> Self {
        equations(clause).find(|total| total.variable == variable).unwrap_or(Self::alone(variable))
    }

    fn alone(variable: Var) -> Self {
        Self { variable, equation: None }
    }

    fn is_sum(&self) -> bool {
        self.equation.is_some_and(|equation| matches!(equation.sum, Expr::Sum(_)))
    }

    /// Whether it grows with `term` or against it. `None` unless `term` is itself or a term of its sum.
    pub(super) fn sign_of(&self, term: Var) -> Option<Sign> {
        match self.equation {
            Some(equation) => sign_in(equation.sum, term),
            None if term == self.variable => Some(Sign::Plus),
            None => None,
        }
    }

    pub(super) fn is_in_atom(&self, clause: &Clause) -> bool {
        clause.body.atoms.iter().flat_map(Pattern::variables).any(|other| other == self.variable)
    }
}

/// Whether `sum` adds or subtracts `term`, if it does either.
fn sign_in(sum: &Expr, term: Var) -> Option<Sign> {
    let times = |a: Sign, b: Sign| if a == b { Sign::Plus } else { Sign::Minus };
    match sum {
        Expr::Variable(variable) if *variable == term => Some(Sign::Plus),
        Expr::Negate(operand) => Some(times(Sign::Minus, sign_in(operand, term)?)),
        Expr::Sum(terms) => {
            terms.iter().find_map(|(sign, part)| Some(times(*sign, sign_in(part, term)?)))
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
    let mut counts = vec![0; clause.variables];
    for variable in clause.occurring_variables() {
        counts[variable] += 1;
    }
    counts
}
