//! A constraint that is given as a formula: an XCSP expression, or some Python.
//!
//! A formula becomes ASP rules if it is integer arithmetic and comparisons (`rules`). Any other is
//! worked out for each combination (`evaluate`), within a limit that all of a file's formulas share.

mod containers;
mod evaluate;
mod expand;
mod functions;
mod item;
mod numbers;
mod rules;
mod typed;

use dpop_asp::{Value, is_identifier};
use dpop_model::Variable;

pub(crate) use expand::{Definition, Expander};
pub(crate) use functions::Function;
pub(crate) use item::{Item, Kind};
pub(crate) use numbers::cost;
pub(crate) use typed::{Effort, Findings, Tabulation};

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Item(Item),
    /// A column of the constraint.
    Slot(usize),
    /// A name that the formula assigns to, or loops over.
    Local(usize),
    /// `a + b - c`, from the left. It is flat however long it is.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    /// `a < b <= c`
    Compare(Box<Expr>, Vec<(Relation, Expr)>),
    /// `and` and `or`, which stop at the first operand that decides.
    All(Vec<Expr>),
    Any(Vec<Expr>),
    /// The result of the first condition that holds, or else the last.
    Cases(Vec<(Expr, Expr)>, Box<Expr>),
    Call(Function, Vec<Expr>),
    /// `[a, b]`, `(a, b)` or `{a, b}`. Each item of a dictionary is a pair.
    Container(Kind, Vec<Expr>),
    /// `[a for b in c if d]`, and the like in other brackets.
    Comprehension(Kind, Box<Expr>, Vec<Loop>),
}

/// `for target in source if filter`
#[derive(Clone, Debug)]
pub(crate) struct Loop {
    pub target: Target,
    pub source: Expr,
    pub filters: Vec<Expr>,
}

/// What can be given a value.
#[derive(Clone, Debug)]
pub(crate) enum Target {
    Slot(usize),
    Local(usize),
    /// `a, b`
    Several(Vec<Target>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Power,
    /// Python's `/`, `//` and `%`.
    Divide,
    FloorDivide,
    FloorRemainder,
    /// XCSP's `div`, which rounds towards zero, and `mod`, which is never negative.
    Quotient,
    Remainder,
    /// `&`, `|` and `^`, on sets or on the bits of integers.
    Intersection,
    Union,
    SymmetricDifference,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    NotIn,
}

#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Return(Expr),
    Assign(Target, Expr),
    /// The block of the first condition that holds.
    If(Vec<(Expr, Vec<Statement>)>),
}

pub(crate) struct Formula {
    pub body: Vec<Statement>,
    /// The name of each local.
    pub locals: Vec<String>,
    /// About how many steps it takes to work it out once, without its loops and containers.
    pub size: usize,
    pub origin: Origin,
}

/// Where a formula was written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// It has only integers.
    Xcsp,
    Pydcop,
    /// In Draw, or in a `formula` fact.
    Typed,
}

/// A variable that a formula reads.
pub(crate) struct Column<'a> {
    variable: &'a Variable,
    /// What each of its values is to the formula. Integers need no list.
    items: Option<&'a [Item]>,
}

impl<'a> Column<'a> {
    pub(crate) fn new(variable: &'a Variable, items: Option<&'a [Item]>) -> Self {
        Self { variable, items }
    }

    pub(crate) fn item(&self, position: usize) -> Item {
        match self.items {
            Some(items) => items[position].clone(),
            None => Item::Int(self.variable.domain.value(position).as_int().unwrap_or(0)),
        }
    }
}

impl Expr {
    pub(crate) fn binary(self, operator: Operator, right: Self) -> Self {
        Self::Chain(Box::new(self), vec![(operator, right)])
    }

    pub(crate) fn compared(self, relation: Relation, right: Self) -> Self {
        Self::Compare(Box::new(self), vec![(relation, right)])
    }
}

/// A string as a value of a domain: a constant if it can be one.
pub(crate) fn text_value(text: &str) -> Value {
    if is_identifier(text) { Value::constant(text) } else { Value::text(text) }
}
