//! Rules and their heads.

use super::{Aggregate, Atom, BodyLiteral, Conditional, Literal, Term};
use crate::Span;

/// `head :- body.`
#[derive(Clone, Debug)]
pub struct Rule {
    /// What follows if the body holds.
    pub head: Head,
    /// The literals that must all hold.
    pub body: Vec<BodyLiteral>,
    /// Where it was written.
    pub span: Span,
}

/// The left side of a rule.
#[derive(Clone, Debug)]
pub enum Head {
    /// Nothing: the body must not hold.
    Empty,
    /// An atom that must hold.
    Atom(Atom),
    /// `1 { a; b } 1` or `#sum{ W,I : take(I) : weight(I,W) } 9`: any of the atoms may hold, within
    /// the bounds.
    Choice(Aggregate),
    /// `a; b : c; not d`, or one literal that is not a plain atom.
    Disjunction(Vec<Conditional>),
    /// `:~ body. [weight@priority,terms]`. It is boxed so that it does not enlarge every fact.
    Cost(Box<Cost>),
    /// `#show term : body.`
    Show(Term),
}

/// `weight@priority,terms`
#[derive(Clone, Debug)]
pub struct Cost {
    /// What is added to the total.
    pub weight: Term,
    /// Which total it is added to. Without one, that of priority 0.
    pub priority: Option<Term>,
    /// What tells this cost from others of the same weight, so that both count.
    pub terms: Vec<Term>,
}

impl From<Atom> for Head {
    fn from(atom: Atom) -> Self {
        Self::Atom(atom)
    }
}

impl Rule {
    /// The generated rule `head :- body.`
    pub fn new(head: impl Into<Head>, body: impl IntoIterator<Item = Literal>) -> Self {
        let body = body.into_iter().map(BodyLiteral::Plain).collect();
        Self { head: head.into(), body, span: Span::NONE }
    }

    /// The generated fact `name(arguments).`
    pub fn fact(name: &str, arguments: impl IntoIterator<Item = Term>) -> Self {
        Self::new(Atom::new(name, arguments), [])
    }

    /// The head, if it is one plain atom.
    pub fn head_atom(&self) -> Option<&Atom> {
        if let Head::Atom(atom) = &self.head { Some(atom) } else { None }
    }

    /// The atom of a rule that has one for its head, and no body.
    pub fn as_fact(&self) -> Option<&Atom> {
        if self.body.is_empty() { self.head_atom() } else { None }
    }
}
