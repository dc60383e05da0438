//! Rules in the flat form that the join runs.
//!
//! An atom's arguments are only variables and values. Everything else moves into a condition on
//! a new variable: `p(X+1, f(Y))` becomes `p(A,B), A = X+1, B = f(Y)`.

use std::ops::Range;
use std::rc::Rc;

use super::{Expr, PredicateId, Var};
use crate::ast::{Comparison, Fold, Negation};
use crate::{Relation, Span, Value};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Argument {
    Variable(Var),
    Value(Value),
}

/// An atom with flat arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pattern {
    pub predicate: PredicateId,
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub test: Test,
    /// The statement that it was written in.
    pub origin: usize,
}

/// A test can be checked once its variables are bound, and most can bind one instead.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    Compare(Expr, Comparison, Expr),
    /// `variable = low..high`
    Within {
        variable: Var,
        low: Expr,
        high: Expr,
    },
    /// `whole = name(parts)`
    Compound {
        whole: Var,
        name: Rc<str>,
        parts: Vec<Argument>,
    },
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Body {
    pub atoms: Vec<Pattern>,
    pub negated: Vec<Pattern>,
    /// The atoms under `not not`. Only those that depend on the clause's head stay here; for any
    /// other, `not not a` means `a`.
    pub doubly_negated: Vec<Pattern>,
    pub conditions: Vec<Condition>,
    pub aggregates: Vec<Aggregate>,
}

#[derive(Clone, Debug)]
pub(crate) struct Aggregate {
    pub negation: Negation,
    pub kind: AggregateKind,
    /// Whether it reads a predicate that depends on its clause's head.
    pub is_recursive: bool,
    pub fold: Fold,
    pub elements: Vec<Element>,
    pub guards: Vec<(Comparison, Argument)>,
    /// The rule's variables that the elements read.
    pub inputs: Vec<Var>,
    /// The variable that takes the result, as `U` does in `U = #max{…}` if nothing else binds it.
    pub assigns: Option<Var>,
    pub span: Span,
    pub origin: usize,
}

/// What an aggregate was written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AggregateKind {
    Aggregate,
    /// `l : c` in a body, as `#sum{ -1,X : c; 1,X : c, l } >= 0` over the variables `X` of `c`.
    Conditional,
    /// The head of a disjunctive rule, as the count that must be at least 1.
    Disjunction,
}

#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub tuple: Vec<Argument>,
    pub body: Body,
    /// The part of `body` that was written before the colon of a conditional literal or disjunct.
    pub literal: Option<Body>,
}

#[derive(Clone, Debug)]
pub(crate) struct Clause {
    /// `None` for an integrity constraint.
    pub head: Option<Pattern>,
    /// Whether the head may hold, rather than must.
    pub choice: bool,
    pub body: Body,
    /// How many variables it has.
    pub variables: usize,
    /// The statement that it came from.
    pub origin: usize,
}

impl Argument {
    pub(crate) fn variable(&self) -> Option<Var> {
        match self {
            Self::Variable(variable) => Some(*variable),
            Self::Value(_) => None,
        }
    }

    pub(crate) fn value(&self) -> Option<&Value> {
        match self {
            Self::Value(value) => Some(value),
            Self::Variable(_) => None,
        }
    }

    pub(crate) fn rename(&mut self, rename: &impl Fn(Var) -> Var) {
        if let Self::Variable(variable) = self {
            *variable = rename(*variable);
        }
    }
}

impl From<Argument> for Expr {
    fn from(argument: Argument) -> Self {
        match argument {
            Argument::Variable(variable) => Self::Variable(variable),
            Argument::Value(value) => Self::Value(value),
        }
    }
}

impl Pattern {
    /// The rows of `relation` that start with its leading values.
    pub(crate) fn rows_in(&self, relation: &Relation) -> Range<usize> {
        relation.rows_starting_with(|column| self.arguments[column].value())
    }

    pub(crate) fn variables(&self) -> impl Iterator<Item = Var> {
        self.arguments.iter().filter_map(Argument::variable)
    }
}

impl Test {
    /// Its variables, each as often as it occurs.
    pub(crate) fn variables(&self) -> Vec<Var> {
        let mut variables = Vec::new();
        self.visit(&mut |variable| variables.push(variable));
        variables
    }

    /// Calls `visitor` on each of those.
    pub(crate) fn visit(&self, visitor: &mut impl FnMut(Var)) {
        match self {
            Self::Compare(left, _, right) => {
                left.visit(visitor);
                right.visit(visitor);
            }
            Self::Within { variable, low, high } => {
                visitor(*variable);
                low.visit(visitor);
                high.visit(visitor);
            }
            Self::Compound { whole, parts, .. } => {
                for variable in parts.iter().filter_map(Argument::variable) {
                    visitor(variable);
                }
                visitor(*whole);
            }
        }
    }

    pub(crate) fn rename(&mut self, rename: &impl Fn(Var) -> Var) {
        match self {
            Self::Compare(left, _, right) => {
                left.rename(rename);
                right.rename(rename);
            }
            Self::Within { variable, low, high } => {
                *variable = rename(*variable);
                low.rename(rename);
                high.rename(rename);
            }
            Self::Compound { whole, parts, .. } => {
                *whole = rename(*whole);
                for part in parts {
                    part.rename(rename);
                }
            }
        }
    }
}

impl Clause {
    /// Its variables outside the braces of aggregates, each as often as it occurs.
    pub(crate) fn occurring_variables(&self) -> impl Iterator<Item = Var> {
        let body = &self.body;
        let in_atoms = body.literals().chain(&self.head).flat_map(Pattern::variables);
        let in_conditions = body.conditions.iter().flat_map(|condition| condition.test.variables());
        let in_aggregates = body.aggregates.iter().flat_map(Aggregate::needs);
        in_atoms.chain(in_conditions).chain(in_aggregates)
    }
}

impl Aggregate {
    /// The variables that must be bound before it can be evaluated.
    pub(crate) fn needs(&self) -> impl Iterator<Item = Var> {
        let bounds = self.guards.iter().filter_map(|(_, bound)| bound.variable());
        self.inputs.iter().copied().chain(bounds.filter(|&bound| Some(bound) != self.assigns))
    }

    /// Every atom inside its braces.
    pub(crate) fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.elements.iter().flat_map(|element| element.body.literals())
    }
}

impl Body {
    /// Adds all parts of `other`.
    pub(crate) fn extend(&mut self, other: Self) {
        self.atoms.extend(other.atoms);
        self.negated.extend(other.negated);
        self.doubly_negated.extend(other.doubly_negated);
        self.conditions.extend(other.conditions);
        self.aggregates.extend(other.aggregates);
    }

    /// The positive and negated atoms, outside aggregates.
    pub(crate) fn literals(&self) -> impl Iterator<Item = &Pattern> {
        self.atoms.iter().chain(&self.negated).chain(&self.doubly_negated)
    }

    /// Every atom, inside aggregates too.
    pub(crate) fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.literals().chain(self.aggregates.iter().flat_map(Aggregate::patterns))
    }
}
