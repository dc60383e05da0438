//! Atoms, and the literals that are made of them.

use std::cmp::Ordering;
use std::rc::Rc;

use super::{Aggregate, Term};
use crate::Span;

/// A predicate: its name and its number of arguments. Classical negation is part of the name.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Signature {
    /// For example `p` or `-p`.
    pub name: Rc<str>,
    /// The number of arguments.
    pub arity: usize,
}

/// `p(a,b)`, or with a pool, `p(a,b;c,d)`.
#[derive(Clone, Debug)]
pub struct Atom {
    /// The predicate's name.
    pub name: Rc<str>,
    /// The arguments.
    pub arguments: Vec<Term>,
    /// Further argument lists, written after `;`.
    pub alternatives: Vec<Vec<Term>>,
    /// Where it was written.
    pub span: Span,
}

/// Something that holds or does not, such as `not p(X)` or `X < Y`.
#[derive(Clone, Debug)]
pub struct Literal {
    /// How many times `not` stands before the formula.
    pub negation: Negation,
    /// What is asserted or negated.
    pub formula: Formula,
    /// Where it was written.
    pub span: Span,
}

/// What stands before a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Negation {
    /// Nothing.
    None,
    /// `not a` holds if `a` is not derived.
    Not,
    /// `not not a` holds if `a` does, but does not need `a` to be derived first.
    NotNot,
}

/// A literal without its negation.
#[derive(Clone, Debug)]
pub enum Formula {
    /// `p(X)`
    Atom(Atom),
    /// `X < Y`, or a chain such as `1 <= X <= 3`: the first term, and each link after it.
    Comparison(Term, Vec<Guard>),
    /// `#true` or `#false`
    Truth(bool),
    /// `U = #max{ … }` or `1 { … } 1`
    Aggregate(Box<Aggregate>),
}

/// One of the things that a rule's body asks for.
#[derive(Clone, Debug)]
pub enum BodyLiteral {
    /// `p(X)`
    Plain(Literal),
    /// `p(X) : q(X)`
    Conditional(Implication),
}

/// `literal : condition` in a body. The literal must hold wherever the condition does.
#[derive(Clone, Debug)]
pub struct Implication {
    /// One as written. Writing out its pools gives several, of which any will do.
    pub alternatives: Vec<Literal>,
    /// The literals after the colon.
    pub condition: Vec<Literal>,
    /// Where it was written.
    pub span: Span,
}

/// `literal : condition`, in a disjunction or inside braces.
#[derive(Clone, Debug)]
pub struct Conditional {
    /// What is chosen or counted.
    pub literal: Literal,
    /// The literals that pick the instances of it.
    pub condition: Vec<Literal>,
}

/// The right half of a comparison, such as `<= 3`. On its left is an aggregate or the term before
/// it in a chain, so the lower bound of `1 { … }` is kept as `>= 1`.
#[derive(Clone, Debug)]
pub struct Guard {
    /// How the left side must compare with the bound.
    pub comparison: Comparison,
    /// The right side.
    pub bound: Term,
}

/// A relation between two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// `=` or `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
}

impl Signature {
    /// The predicate `name/arity`.
    pub fn new(name: &str, arity: usize) -> Self {
        Self { name: name.into(), arity }
    }
}

impl Atom {
    /// `name(arguments)`, for a generated rule.
    pub fn new(name: &str, arguments: impl IntoIterator<Item = Term>) -> Self {
        let arguments = arguments.into_iter().collect();
        Self { name: name.into(), arguments, alternatives: Vec::new(), span: Span::NONE }
    }

    /// Every argument list: one, unless the atom is a pool.
    pub fn argument_lists(&self) -> impl Iterator<Item = &Vec<Term>> {
        std::iter::once(&self.arguments).chain(&self.alternatives)
    }

    /// Every argument list, to be edited.
    pub fn argument_lists_mut(&mut self) -> impl Iterator<Item = &mut Vec<Term>> {
        std::iter::once(&mut self.arguments).chain(&mut self.alternatives)
    }

    /// The predicate of each argument list.
    pub fn signatures(&self) -> impl Iterator<Item = Signature> {
        self.argument_lists().map(|list| Signature { name: self.name.clone(), arity: list.len() })
    }
}

impl Literal {
    /// The literal that holds if `atom` does.
    pub fn positive(atom: Atom) -> Self {
        Self { negation: Negation::None, span: atom.span, formula: Formula::Atom(atom) }
    }

    /// A comparison such as `left < right`.
    pub fn compare(left: Term, comparison: Comparison, right: Term) -> Self {
        let formula = Formula::Comparison(left, vec![Guard { comparison, bound: right }]);
        Self { negation: Negation::None, formula, span: Span::NONE }
    }

    /// The literal that holds if `aggregate` meets its bounds.
    pub fn aggregate(aggregate: Aggregate) -> Self {
        let span = aggregate.span;
        Self { negation: Negation::None, formula: Formula::Aggregate(Box::new(aggregate)), span }
    }

    /// The literal that holds exactly when this one does not.
    #[must_use]
    pub fn negated(self) -> Self {
        let negation = match self.negation {
            Negation::None | Negation::NotNot => Negation::Not,
            Negation::Not => Negation::NotNot,
        };
        Self { negation, ..self }
    }

    /// The atom, whether or not it is negated.
    pub(crate) fn atom(&self) -> Option<&Atom> {
        if let Formula::Atom(atom) = &self.formula { Some(atom) } else { None }
    }

    /// The atom, if nothing negates it.
    pub(crate) fn positive_atom(&self) -> Option<&Atom> {
        if self.negation == Negation::None { self.atom() } else { None }
    }
}

impl Comparison {
    /// Whether `left op right` holds, given how the two compare.
    pub(crate) fn accepts(self, ordering: Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::NotEqual => ordering.is_ne(),
            Self::Less => ordering.is_lt(),
            Self::LessOrEqual => ordering.is_le(),
            Self::Greater => ordering.is_gt(),
            Self::GreaterOrEqual => ordering.is_ge(),
        }
    }

    /// The same comparison with its sides swapped.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Equal | Self::NotEqual => self,
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
        }
    }

    /// The comparison that holds exactly when this one does not.
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
        }
    }
}
