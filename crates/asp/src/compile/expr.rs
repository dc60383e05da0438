//! Arithmetic, as clingo does it but in checked 64 bits.

use super::Var;
use crate::Value;
use crate::ast::{Comparison, Operator, Sign, Term};
use crate::error::Stop;

/// A term over numbered variables, without intervals, pools or function terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Expr {
    Value(Value),
    Variable(Var),
    Negate(Box<Expr>),
    Absolute(Box<Expr>),
    Sum(Vec<(Sign, Expr)>),
    Binary(Operator, Box<[Expr; 2]>),
    /// Division that is undefined if it leaves a remainder. It undoes a multiplication.
    DivideExactly(Box<Expr>, i64),
    /// 1 if both sides are defined and compare so, and otherwise 0.
    Holds(Comparison, Box<[Expr; 2]>),
}

/// `None` is the result of an undefined operation, such as `1/0` or `a+1`.
type Evaluated<T> = Result<Option<T>, Stop>;

impl Expr {
    #[inline]
    pub(crate) fn evaluate<'a>(&self, bound: &impl Fn(Var) -> &'a Value) -> Evaluated<Value> {
        match self {
            Self::Value(value) => Ok(Some(value.clone())),
            Self::Variable(variable) => Ok(Some(bound(*variable).clone())),
            Self::Negate(operand) => operand.negate(bound),
            _ => Ok(self.integer(bound)?.map(Value::Int)),
        }
    }

    fn negate<'a>(&self, bound: &impl Fn(Var) -> &'a Value) -> Evaluated<Value> {
        match self.evaluate(bound)? {
            Some(Value::Int(number)) => Ok(checked(number.checked_neg())?.map(Value::Int)),
            Some(Value::Function(function)) => Ok(Some(function.negated())),
            _ => Ok(None),
        }
    }

    #[inline]
    pub(crate) fn integer<'a>(&self, bound: &impl Fn(Var) -> &'a Value) -> Evaluated<i64> {
        match self {
            Self::Value(value) => Ok(value.as_int()),
            Self::Variable(variable) => Ok(bound(*variable).as_int()),
            _ => self.calculate(bound),
        }
    }

    fn calculate<'a>(&self, bound: &impl Fn(Var) -> &'a Value) -> Evaluated<i64> {
        match self {
            Self::Value(_) | Self::Variable(_) => self.integer(bound),
            Self::Negate(operand) => unary(operand.integer(bound)?, i64::checked_neg),
            Self::Absolute(operand) => unary(operand.integer(bound)?, i64::checked_abs),
            Self::Sum(terms) => {
                // Only the whole sum has to fit in 64 bits.
                let mut sum = 0i128;
                for (sign, term) in terms {
                    let Some(number) = term.integer(bound)? else { return Ok(None) };
                    match sign {
                        Sign::Plus => sum += i128::from(number),
                        Sign::Minus => sum -= i128::from(number),
                    }
                }
                checked(i64::try_from(sum).ok())
            }
            Self::Binary(operator, sides) => {
                match (sides[0].integer(bound)?, sides[1].integer(bound)?) {
                    (Some(left), Some(right)) => apply(*operator, left, right),
                    _ => Ok(None),
                }
            }
            Self::Holds(comparison, sides) => {
                let sides = sides[0].evaluate(bound)?.zip(sides[1].evaluate(bound)?);
                Ok(Some(sides.is_some_and(|(a, b)| comparison.accepts(a.cmp(&b))).into()))
            }
            Self::DivideExactly(operand, divisor) => match operand.integer(bound)? {
                Some(number) if number.wrapping_rem(*divisor) == 0 => {
                    checked(number.checked_div(*divisor))
                }
                _ => Ok(None),
            },
        }
    }

    pub(crate) fn operands(&self) -> Vec<&Expr> {
        match self {
            Self::Value(_) | Self::Variable(_) => Vec::new(),
            Self::Negate(operand) | Self::Absolute(operand) | Self::DivideExactly(operand, _) => {
                vec![operand]
            }
            Self::Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
            Self::Binary(_, sides) | Self::Holds(_, sides) => sides.iter().collect(),
        }
    }

    pub(crate) fn operands_mut(&mut self) -> Vec<&mut Expr> {
        match self {
            Self::Value(_) | Self::Variable(_) => Vec::new(),
            Self::Negate(operand) | Self::Absolute(operand) | Self::DivideExactly(operand, _) => {
                vec![operand]
            }
            Self::Sum(terms) => terms.iter_mut().map(|(_, term)| term).collect(),
            Self::Binary(_, sides) | Self::Holds(_, sides) => sides.iter_mut().collect(),
        }
    }

    /// Its variables, each as often as it occurs.
    pub(crate) fn variables(&self) -> Vec<Var> {
        let mut variables = Vec::new();
        self.visit(&mut |variable| variables.push(variable));
        variables
    }

    /// Calls `visitor` on each variable, as often as it occurs.
    pub(crate) fn visit(&self, visitor: &mut impl FnMut(Var)) {
        match self {
            Self::Value(_) => {}
            Self::Variable(variable) => visitor(*variable),
            Self::Negate(operand) | Self::Absolute(operand) | Self::DivideExactly(operand, _) => {
                operand.visit(visitor);
            }
            Self::Sum(terms) => {
                for (_, term) in terms {
                    term.visit(visitor);
                }
            }
            Self::Binary(_, sides) | Self::Holds(_, sides) => {
                sides[0].visit(visitor);
                sides[1].visit(visitor);
            }
        }
    }

    pub(crate) fn rename(&mut self, rename: &impl Fn(Var) -> Var) {
        match self {
            Self::Value(_) => {}
            Self::Variable(variable) => *variable = rename(*variable),
            Self::Negate(operand) | Self::Absolute(operand) | Self::DivideExactly(operand, _) => {
                operand.rename(rename);
            }
            Self::Sum(terms) => {
                for (_, term) in terms {
                    term.rename(rename);
                }
            }
            Self::Binary(_, sides) | Self::Holds(_, sides) => {
                sides[0].rename(rename);
                sides[1].rename(rename);
            }
        }
    }

    /// Replaces an operation on plain values by its result, if it has one.
    pub(crate) fn folded(self) -> Self {
        let is_value = |operand: &&Expr| matches!(operand, Self::Value(_));
        if matches!(self, Self::Variable(_)) || !self.operands().iter().all(is_value) {
            return self;
        }
        // An undefined or overflowing operation stays, to be reported if its rule ever applies.
        match self.evaluate_ground() {
            Ok(Some(value)) => Self::Value(value),
            Ok(None) | Err(_) => self,
        }
    }

    /// The value of an expression that has no variables.
    fn evaluate_ground(&self) -> Evaluated<Value> {
        self.evaluate(&|_| &Value::Inf)
    }

    /// Solves `self = target` for `variable`, which must occur in `self` just once. That works
    /// through sums, negation and multiplication by a number: `2*X + Y = Z` gives `(Z - Y)/2`.
    pub(crate) fn solve_for(&self, variable: Var, target: Expr) -> Option<Expr> {
        match self {
            Self::Variable(this) if *this == variable => Some(target),
            Self::Negate(operand) => operand.solve_for(variable, Self::Negate(Box::new(target))),
            Self::Sum(terms) => {
                let position =
                    terms.iter().position(|(_, term)| term.variables().contains(&variable))?;
                let (sign, term) = &terms[position];
                // `X + A = T` gives `T - A`, and `-X + A = T` gives `-T + A`.
                let mut moved = vec![(*sign, target)];
                for (index, (other_sign, other)) in terms.iter().enumerate() {
                    if index != position {
                        let moved_sign = if other_sign == sign { Sign::Minus } else { Sign::Plus };
                        moved.push((moved_sign, other.clone()));
                    }
                }
                term.solve_for(variable, Self::Sum(moved))
            }
            Self::Binary(Operator::Multiply, sides) => match &**sides {
                [Self::Value(Value::Int(factor)), term]
                | [term, Self::Value(Value::Int(factor))]
                    if *factor != 0 =>
                {
                    term.solve_for(variable, Self::DivideExactly(Box::new(target), *factor))
                }
                _ => None,
            },
            _ => None,
        }
    }
}

#[inline]
fn checked(result: Option<i64>) -> Evaluated<i64> {
    match result {
        Some(_) => Ok(result),
        None => Err(Stop::Overflow),
    }
}

#[inline]
fn unary(operand: Option<i64>, operation: impl Fn(i64) -> Option<i64>) -> Evaluated<i64> {
    match operand {
        Some(number) => checked(operation(number)),
        None => Ok(None),
    }
}

fn apply(operator: Operator, left: i64, right: i64) -> Evaluated<i64> {
    match operator {
        Operator::Multiply => checked(left.checked_mul(right)),
        Operator::Divide | Operator::Remainder if right == 0 => Ok(None),
        Operator::Divide => checked(left.checked_div(right)),
        Operator::Remainder => Ok(Some(left.wrapping_rem(right))),
        // As in clingo, a negative power is 0, and that of 0 is undefined.
        Operator::Power if right < 0 => Ok(if left == 0 { None } else { Some(0) }),
        // Beyond 64 only 0, 1 and -1 do not overflow, and for those only the parity matters.
        Operator::Power => checked(left.checked_pow(right.min(64 + right % 2) as u32)),
    }
}

impl Term {
    /// What it stands for, if it has no variable and stands for just one value, as `x(1)` does.
    pub fn value(&self) -> Option<Value> {
        ground_value(self).ok().flatten()
    }
}

/// The one value of a term. `None` if it has a variable, pool, interval or undefined operation.
pub(crate) fn ground_value(term: &Term) -> Evaluated<Value> {
    let expr = match term {
        Term::Value(value) => return Ok(Some(value.clone())),
        Term::Variable(..) | Term::Interval(_) | Term::Pool(_) => return Ok(None),
        Term::Function(name, arguments) => {
            let values: Evaluated<Vec<Value>> = arguments.iter().map(ground_value).collect();
            return Ok(values?.map(|values| Value::function(name.clone(), values)));
        }
        Term::Negate(operand) => {
            let Some(value) = ground_value(operand)? else { return Ok(None) };
            Expr::Negate(Box::new(Expr::Value(value)))
        }
        Term::Absolute(operand) => {
            let Some(value) = ground_value(operand)? else { return Ok(None) };
            Expr::Absolute(Box::new(Expr::Value(value)))
        }
        Term::Sum(terms) => {
            let mut values = Vec::new();
            for (sign, term) in terms {
                let Some(value) = ground_value(term)? else { return Ok(None) };
                values.push((*sign, Expr::Value(value)));
            }
            Expr::Sum(values)
        }
        Term::Binary(operator, sides) => {
            let left = ground_value(&sides[0])?;
            let right = ground_value(&sides[1])?;
            let Some((left, right)) = left.zip(right) else { return Ok(None) };
            Expr::Binary(*operator, Box::new([Expr::Value(left), Expr::Value(right)]))
        }
    };
    expr.evaluate_ground()
}
