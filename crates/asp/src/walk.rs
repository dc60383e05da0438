//! Ways to visit the terms and atoms of a syntax tree.

use crate::ast::{Atom, Conditional, Elements, Head, Literal, Rule, Term};

impl Term {
    /// The terms directly inside this one.
    pub(crate) fn children(&self) -> Vec<&Term> {
        match self {
            Self::Value(_) | Self::Variable(..) => Vec::new(),
            Self::Negate(operand) | Self::Absolute(operand) => vec![operand],
            Self::Function(_, terms) | Self::Pool(terms) => terms.iter().collect(),
            Self::Binary(_, sides) | Self::Interval(sides) => sides.iter().collect(),
            Self::Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
        }
    }

    pub(crate) fn children_mut(&mut self) -> Vec<&mut Term> {
        match self {
            Self::Value(_) | Self::Variable(..) => Vec::new(),
            Self::Negate(operand) | Self::Absolute(operand) => vec![operand],
            Self::Function(_, terms) | Self::Pool(terms) => terms.iter_mut().collect(),
            Self::Binary(_, sides) | Self::Interval(sides) => sides.iter_mut().collect(),
            Self::Sum(terms) => terms.iter_mut().map(|(_, term)| term).collect(),
        }
    }

    /// The outermost terms in this one that compute something, such as `1/X` in `f(1/X,a)`.
    pub(crate) fn operations(&self) -> Vec<&Term> {
        match self {
            Self::Value(_) | Self::Variable(..) => Vec::new(),
            Self::Function(_, arguments) => arguments.iter().flat_map(Self::operations).collect(),
            _ => vec![self],
        }
    }

    /// Whether `test` holds for this term or for one inside it.
    pub(crate) fn contains(&self, test: &impl Fn(&Term) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.contains(test))
    }

    /// Calls `visitor` on this term and on every term inside it.
    pub(crate) fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Term)) {
        visitor(self);
        self.children().into_iter().for_each(|child| child.visit(visitor));
    }
}

impl Atom {
    pub(crate) fn terms_mut(&mut self) -> Vec<&mut Term> {
        self.arguments.iter_mut().chain(self.alternatives.iter_mut().flatten()).collect()
    }
}

impl Conditional {
    fn terms_mut(&mut self) -> Vec<&mut Term> {
        let mut terms = self.atom.terms_mut();
        terms.extend(self.condition.iter_mut().flat_map(Literal::terms_mut));
        terms
    }
}

impl Literal {
    fn terms_mut(&mut self) -> Vec<&mut Term> {
        match self {
            Self::Positive(atom) | Self::Negative(atom) => atom.terms_mut(),
            Self::Compare(left, _, right) => vec![left, right],
            Self::Aggregate(aggregate) => {
                let mut terms: Vec<_> =
                    aggregate.guards.iter_mut().map(|guard| &mut guard.1).collect();
                match &mut aggregate.elements {
                    Elements::Literals(literals) => {
                        terms.extend(literals.iter_mut().flat_map(Conditional::terms_mut));
                    }
                    Elements::Tuples(_, tuples) => {
                        for (tuple, condition) in tuples {
                            terms.extend(tuple);
                            terms.extend(condition.iter_mut().flat_map(Self::terms_mut));
                        }
                    }
                }
                terms
            }
        }
    }
}

impl Rule {
    /// Every atom of the rule, inside braces too.
    pub fn atoms_mut(&mut self) -> Vec<&mut Atom> {
        let mut atoms = Vec::new();
        let mut pending: Vec<&mut Literal> = self.body.iter_mut().collect();
        let mut conditionals: Vec<&mut Conditional> = Vec::new();
        match &mut self.head {
            Head::Empty => {}
            Head::Atom(atom) => atoms.push(atom),
            Head::Choice(choices, _) => conditionals.extend(choices),
        }
        loop {
            for Conditional { atom, condition, .. } in conditionals.drain(..) {
                atoms.push(atom);
                pending.extend(condition);
            }
            match pending.pop() {
                None => return atoms,
                Some(Literal::Positive(atom) | Literal::Negative(atom)) => atoms.push(atom),
                Some(Literal::Compare(..)) => {}
                Some(Literal::Aggregate(aggregate)) => match &mut aggregate.elements {
                    Elements::Literals(literals) => conditionals.extend(literals),
                    Elements::Tuples(_, tuples) => {
                        pending.extend(tuples.iter_mut().flat_map(|(_, condition)| condition));
                    }
                },
            }
        }
    }

    /// Every outermost term of the rule, inside braces too.
    pub(crate) fn terms_mut(&mut self) -> Vec<&mut Term> {
        let mut terms = match &mut self.head {
            Head::Empty => Vec::new(),
            Head::Atom(atom) => atom.terms_mut(),
            Head::Choice(choices, guards) => {
                let bounds = guards.iter_mut().map(|guard| &mut guard.1);
                choices.iter_mut().flat_map(Conditional::terms_mut).chain(bounds).collect()
            }
        };
        terms.extend(self.body.iter_mut().flat_map(Literal::terms_mut));
        terms
    }
}
