//! Terms: the arguments of atoms, and the sides of comparisons.

use std::rc::Rc;

use crate::{Span, Value};

/// A term as written.
#[derive(Clone, Debug)]
pub enum Term {
    /// A number, constant or string.
    Value(Value),
    /// A variable. Each `_` is a different one.
    Variable(Rc<str>, Span),
    /// `f(a,b)`, or a tuple if the name is empty.
    Function(Rc<str>, Vec<Term>),
    /// `-x`
    Negate(Box<Term>),
    /// `|x|`
    Absolute(Box<Term>),
    /// `a + b - c`, flat however long it is. The first sign is always `Plus`.
    Sum(Vec<(Sign, Term)>),
    /// `a * b` and the like.
    Binary(Operator, Box<[Term; 2]>),
    /// `low..high`
    Interval(Box<[Term; 2]>),
    /// `(a;b)`
    Pool(Vec<Term>),
}

/// Whether a term of a sum is added or subtracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    /// `+`
    Plus,
    /// `-`
    Minus,
}

/// The arithmetic operators that bind tighter than a sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    /// `*`
    Multiply,
    /// `/`, which rounds towards zero.
    Divide,
    /// `\`, which takes the sign of its left side.
    Remainder,
    /// `**`
    Power,
}

impl Term {
    /// The variable `name`, for a generated rule.
    pub fn variable(name: &str) -> Self {
        Self::Variable(name.into(), Span::NONE)
    }

    /// A number.
    pub fn integer(number: i64) -> Self {
        Self::Value(Value::Int(number))
    }

    /// `low..high`
    pub fn interval(low: Term, high: Term) -> Self {
        Self::Interval(Box::new([low, high]))
    }

    /// `(a,b)`
    pub fn tuple(terms: Vec<Term>) -> Self {
        Self::Function("".into(), terms)
    }

    /// `a + b + c`. The sum of one term is that term, and the sum of none is 0.
    pub fn sum(terms: &[Term]) -> Self {
        match terms {
            [] => Self::integer(0),
            [only] => only.clone(),
            _ => Self::Sum(terms.iter().map(|term| (Sign::Plus, term.clone())).collect()),
        }
    }
}

impl From<Value> for Term {
    fn from(value: Value) -> Self {
        Self::Value(value)
    }
}
