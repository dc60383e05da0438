//! Aggregates: numbers that are computed from a set.

use super::{Atom, Comparison, Conditional, Fold, Guard, Literal, Term};
use crate::Span;

/// A number computed from a set, and the bounds that it must meet.
#[derive(Clone, Debug)]
pub struct Aggregate {
    /// What is computed, and from what.
    pub elements: Elements,
    /// At most two bounds.
    pub guards: Vec<Guard>,
    /// Where it was written.
    pub span: Span,
}

/// The part of an aggregate between its bounds.
#[derive(Clone, Debug)]
pub enum Elements {
    /// `{ a; b }` counts the literals that hold.
    Literals(Vec<Conditional>),
    /// `#sum{ W,K : condition }` folds a set of tuples.
    Tuples(AggregateFunction, Vec<Element>),
}

/// The word before the braces of an aggregate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AggregateFunction {
    /// `#count`, `#sum`, `#min` or `#max`
    Fold(Fold),
    /// `#sum+`, which leaves out negative weights.
    PositiveSum,
}

/// `tuple : condition` in a body, and `tuple : chosen : condition` in a head.
#[derive(Clone, Debug)]
pub struct Element {
    /// What goes into the set. Its first term is the weight.
    pub tuple: Vec<Term>,
    /// In a head, the literal that may be chosen.
    pub chosen: Option<Literal>,
    /// The literals that must hold for the tuple to be in the set.
    pub condition: Vec<Literal>,
}

impl Aggregate {
    /// `{ atom }`, which in a head chooses instances of the atom, and in a body counts them.
    pub fn braces(atom: Atom) -> Self {
        let element = Conditional { literal: Literal::positive(atom), condition: Vec::new() };
        Self { elements: Elements::Literals(vec![element]), guards: Vec::new(), span: Span::NONE }
    }

    /// An aggregate such as `#max{ weight : condition }`.
    pub fn fold(fold: Fold, weight: Term, condition: Literal) -> Self {
        let element = Element { tuple: vec![weight], chosen: None, condition: vec![condition] };
        let elements = Elements::Tuples(AggregateFunction::Fold(fold), vec![element]);
        Self { elements, guards: Vec::new(), span: Span::NONE }
    }

    /// Adds a bound, which is read with the aggregate on the left. A lower bound comes first.
    #[must_use]
    pub fn with_guard(mut self, comparison: Comparison, bound: Term) -> Self {
        self.guards.push(Guard { comparison, bound });
        self
    }
}
