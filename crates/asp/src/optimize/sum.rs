//! Sorts a body's conditions into the terms of its sum, and formulas that must hold. An equation
//! that only names a result, as `V = A + B` does, is written into the places that use it.

use super::formula::Formula;
use super::{Abort, Goal};
use crate::Value;
use crate::ast::{Comparison, Operator, Sign};
use crate::compile::{Body, Expr, Test, Var};
use crate::join::{Database, Selected};
use crate::relation::Dictionary;

/// Every variable that is left in it has an atom or an interval to take its values from.
#[derive(Default)]
pub(super) struct Sum {
    /// Each with its factor.
    pub terms: Vec<(i64, Expr)>,
    pub formulas: Vec<Formula>,
    /// The variables that are in no atom, but range over an interval.
    pub intervals: Vec<(Var, Dictionary)>,
}

/// What a variable stands for.
#[derive(Clone)]
enum Meaning<'a> {
    Unknown,
    Free,
    Fixed(&'a Value),
    Named { expr: &'a Expr, is_used: bool },
}

/// The most values of an interval, and the most names that one expression may be written out through.
const MAX_INTERVAL: u64 = 1 << 16;
const MAX_NAMES: usize = 64;

impl Sum {
    pub(super) fn new(
        body: &Body,
        selected: &Selected,
        goal: &Goal,
        database: &Database,
    ) -> Result<Self, Abort> {
        let mut meanings: Vec<_> = selected
            .fixed
            .iter()
            .map(|value| value.as_ref().map_or(Meaning::Unknown, Meaning::Fixed))
            .collect();
        for &(_, variable) in selected.atoms.iter().flat_map(|atom| &atom.columns) {
            meanings[variable] = Meaning::Free;
        }
        let mut sum = Self::default();
        let mut meanings = Meanings(meanings);
        let mut comparisons = Vec::new();
        for condition in &selected.conditions {
            match &condition.test {
                Test::Compare(left, comparison, right) => {
                    comparisons.push((left, *comparison, right))
                }
                Test::Within { variable, low, high } => {
                    sum.add_interval(*variable, [low, high], &mut meanings)?
                }
                Test::Compound { .. } => return Err(Abort::Unsuited),
            }
        }
        comparisons.retain(|&(left, comparison, right)| {
            comparison != Comparison::Equal
                || !(meanings.name(left, right) || meanings.name(right, left))
        });
        sum.add_terms(&goal.sum, &mut meanings)?;
        for (left, comparison, right) in comparisons {
            let left = meanings.write_out(left)?;
            let right = meanings.write_out(right)?;
            // Arithmetic gives integers. If it fails, that shows where it is defined.
            let is_idle = comparison == Comparison::NotEqual
                && matches!((&left, &right), (Expr::Sum(_), Expr::Value(Value::Inf | Value::Sup)))
                && matches!(&left, Expr::Sum(terms) if terms.iter().all(|(_, term)| sum.has_term(term)));
            sum.formulas.extend((!is_idle).then_some(Formula::Compare(left, comparison, right)));
        }
        for atom in &body.negated {
            let row = atom.arguments.iter().map(|cell| meanings.write_out(&cell.clone().into()));
            let relation = database.extent(atom.predicate).possible.clone();
            sum.formulas.push(Formula::Absent(relation, row.collect::<Result<_, _>>()?));
        }
        // A result that nothing uses must still be defined.
        for variable in 0..meanings.0.len() {
            if let Meaning::Named { expr, is_used: false } = meanings.0[variable] {
                let left = meanings.write_out(expr)?;
                let right = Expr::Value(Value::Inf);
                sum.formulas.push(Formula::Compare(left, Comparison::GreaterOrEqual, right));
            }
        }
        Ok(sum)
    }

    fn has_term(&self, term: &Expr) -> bool {
        self.terms.iter().any(|(_, other)| other == term)
    }

    fn add_interval(
        &mut self,
        variable: Var,
        ends: [&Expr; 2],
        meanings: &mut Meanings,
    ) -> Result<(), Abort> {
        let [Expr::Value(Value::Int(low)), Expr::Value(Value::Int(high))] = ends else {
            return Err(Abort::Unsuited);
        };
        if let Meaning::Unknown = meanings.0[variable] {
            if high.abs_diff(*low) > MAX_INTERVAL {
                return Err(Abort::Unsuited);
            }
            meanings.0[variable] = Meaning::Free;
            self.intervals.push((variable, (*low..=*high).map(Value::Int).collect()));
            return Ok(());
        }
        for (comparison, end) in
            [Comparison::GreaterOrEqual, Comparison::LessOrEqual].into_iter().zip(ends)
        {
            let variable = meanings.write_out(&Expr::Variable(variable))?;
            self.formulas.push(Formula::Compare(variable, comparison, end.clone()));
        }
        Ok(())
    }

    /// Takes `sum` apart, as far as it consists of additions and of multiplications by a number.
    fn add_terms<'a>(&mut self, sum: &'a Expr, meanings: &mut Meanings<'a>) -> Result<(), Abort> {
        let times = |a: i64, b: i64| a.checked_mul(b).ok_or(Abort::Unsuited);
        let mut pending = vec![(1, sum)];
        while let Some((factor, term)) = pending.pop() {
            match term {
                Expr::Sum(terms) => {
                    for (sign, term) in terms {
                        pending
                            .push((times(factor, if *sign == Sign::Plus { 1 } else { -1 })?, term));
                    }
                }
                Expr::Negate(term) => pending.push((times(factor, -1)?, term)),
                Expr::Binary(Operator::Multiply, sides)
                    if let [Expr::Value(Value::Int(by)), term]
                    | [term, Expr::Value(Value::Int(by))] = &**sides =>
                {
                    pending.push((times(factor, *by)?, term))
                }
                Expr::Variable(variable)
                    if let Meaning::Named { expr, is_used: false } = meanings.0[*variable] =>
                {
                    meanings.0[*variable] = Meaning::Named { expr, is_used: true };
                    pending.push((factor, expr));
                }
                _ => self.terms.push((factor, meanings.write_out(term)?)),
            }
        }
        Ok(())
    }
}

struct Meanings<'a>(Vec<Meaning<'a>>);

impl<'a> Meanings<'a> {
    /// Takes `name = expr` as the meaning of `name`, if that is a variable without one.
    fn name(&mut self, name: &Expr, expr: &'a Expr) -> bool {
        let Expr::Variable(variable) = *name else { return false };
        let is_new = matches!(self.0[variable], Meaning::Unknown);
        if is_new {
            self.0[variable] = Meaning::Named { expr, is_used: false };
        }
        is_new
    }

    /// `expr` with only free variables in it.
    fn write_out(&mut self, expr: &Expr) -> Result<Expr, Abort> {
        let mut written = expr.clone();
        let mut names = 0;
        let mut pending = vec![&mut written];
        while let Some(part) = pending.pop() {
            let Expr::Variable(variable) = *part else {
                pending.extend(part.operands_mut());
                continue;
            };
            match &mut self.0[variable] {
                Meaning::Free => {}
                Meaning::Fixed(value) => *part = Expr::Value((*value).clone()),
                Meaning::Named { expr, is_used } if names < MAX_NAMES => {
                    *part = (*expr).clone();
                    *is_used = true;
                    names += 1;
                    pending.push(part);
                }
                Meaning::Named { .. } | Meaning::Unknown => return Err(Abort::Unsuited),
            }
        }
        Ok(written)
    }
}
