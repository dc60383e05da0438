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

/// The most values of an interval.
const MAX_INTERVAL: u64 = 1 << 16;
/// The most names that one expression may be written out through. It also ends a circle of names.
const MAX_NAMES: usize = 64;

impl Sum {
    pub(super) fn new(
        body: &Body,
        selected: &Selected,
        goal: &Goal,
        database: &Database,
    ) -> Result<Self, Abort> {
        let mut sum = Self::default();
        let mut meanings = Meanings::new(selected);
        let mut comparisons = Vec::new();
        for condition in &selected.conditions {
            match &condition.test {
                Test::Compare(left, comparison, right) => {
                    comparisons.push((left, *comparison, right))
                }
                Test::Within { variable, low, high } => {
                    sum.add_interval(*variable, low, high, &mut meanings)?
                }
                Test::Compound { .. } => return Err(Abort::Unsuited),
            }
        }
        // An equation that gives a variable its meaning has nothing left to check.
        comparisons.retain(|&(left, comparison, right)| {
            comparison != Comparison::Equal
                || !(meanings.name(left, right) || meanings.name(right, left))
        });
        sum.add_terms(&goal.sum, &mut meanings)?;
        for (left, comparison, right) in comparisons {
            let left = meanings.write_out(left)?;
            let right = meanings.write_out(right)?;
            if !sum.implies(&left, comparison, &right) {
                sum.formulas.push(Formula::Compare(left, comparison, right));
            }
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

    /// Whether the comparison only says that some of the sum's terms do not add up to `#inf` or `#sup`.
    /// Arithmetic gives integers, and if a term fails, that shows when its costs are computed.
    fn implies(&self, left: &Expr, comparison: Comparison, right: &Expr) -> bool {
        let Expr::Sum(terms) = left else { return false };
        comparison == Comparison::NotEqual
            && matches!(right, Expr::Value(Value::Inf | Value::Sup))
            && terms.iter().all(|(_, term)| self.has_term(term))
    }

    fn has_term(&self, term: &Expr) -> bool {
        self.terms.iter().any(|(_, other)| other == term)
    }

    fn add_interval(
        &mut self,
        variable: Var,
        low: &Expr,
        high: &Expr,
        meanings: &mut Meanings,
    ) -> Result<(), Abort> {
        let Expr::Value(Value::Int(first)) = *low else { return Err(Abort::Unsuited) };
        let Expr::Value(Value::Int(last)) = *high else { return Err(Abort::Unsuited) };
        if let Meaning::Unknown = meanings.0[variable] {
            if last.abs_diff(first) > MAX_INTERVAL {
                return Err(Abort::Unsuited);
            }
            meanings.0[variable] = Meaning::Free;
            self.intervals.push((variable, (first..=last).map(Value::Int).collect()));
            return Ok(());
        }
        // The variable has its values from elsewhere, so the interval is just two comparisons.
        let value = meanings.write_out(&Expr::Variable(variable))?;
        self.formulas.push(Formula::Compare(
            value.clone(),
            Comparison::GreaterOrEqual,
            low.clone(),
        ));
        self.formulas.push(Formula::Compare(value, Comparison::LessOrEqual, high.clone()));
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
                        let sign = if *sign == Sign::Plus { 1 } else { -1 };
                        pending.push((times(factor, sign)?, term));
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
    /// The meanings that the body's atoms give.
    fn new(selected: &'a Selected) -> Self {
        let fixed = selected.fixed.iter().map(Option::as_ref);
        let mut meanings: Vec<_> =
            fixed.map(|value| value.map_or(Meaning::Unknown, Meaning::Fixed)).collect();
        for atom in &selected.atoms {
            for variable in atom.variables() {
                meanings[variable] = Meaning::Free;
            }
        }
        Self(meanings)
    }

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
