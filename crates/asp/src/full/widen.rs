//! Rules of the core language, as rules of the full one.

use super::{
    Aggregate, BodyLiteral, Conditional, Element, Elements, Formula, Function, Head, Literal,
    Negation, Rule,
};
use crate::Span;
use crate::ast::{self, Atom};

impl From<&ast::Rule> for Rule {
    fn from(rule: &ast::Rule) -> Self {
        let head = match &rule.head {
            ast::Head::Empty => Head::Empty,
            ast::Head::Atom(atom) => Head::Atom(atom.clone()),
            ast::Head::Choice(choices, guards) => Head::Choice(Aggregate {
                elements: Elements::Literals(choices.iter().map(Conditional::from).collect()),
                guards: guards.clone(),
                span: rule.span,
            }),
        };
        let body = rule.body.iter().map(|literal| BodyLiteral::Plain(literal.into())).collect();
        Self { head, body, span: rule.span }
    }
}

impl From<&ast::Literal> for Literal {
    fn from(literal: &ast::Literal) -> Self {
        match literal {
            ast::Literal::Positive(atom) => Self::of_atom(false, atom),
            ast::Literal::Negative(atom) => Self::of_atom(true, atom),
            ast::Literal::Compare(left, comparison, right) => {
                let formula = Formula::Comparison(left.clone(), vec![(*comparison, right.clone())]);
                Self { negation: Negation::None, formula, span: Span::NONE }
            }
            ast::Literal::Aggregate(aggregate) => Self::from(&**aggregate),
        }
    }
}

impl From<&ast::Aggregate> for Literal {
    fn from(aggregate: &ast::Aggregate) -> Self {
        let elements = match &aggregate.elements {
            ast::Elements::Literals(literals) => {
                Elements::Literals(literals.iter().map(Conditional::from).collect())
            }
            ast::Elements::Tuples(fold, tuples) => {
                let elements = tuples.iter().map(|(tuple, literals)| Element {
                    tuple: tuple.clone(),
                    chosen: None,
                    condition: literals.iter().map(Self::from).collect(),
                });
                Elements::Tuples(Function::Fold(*fold), elements.collect())
            }
        };
        let guards = aggregate.guards.clone();
        let span = aggregate.span;
        let formula = Formula::Aggregate(Box::new(Aggregate { elements, guards, span }));
        Self { negation: negation(aggregate.negated), formula, span }
    }
}

impl From<&ast::Conditional> for Conditional {
    fn from(element: &ast::Conditional) -> Self {
        let literal = Literal::of_atom(element.negated, &element.atom);
        Self { literal, condition: element.condition.iter().map(Literal::from).collect() }
    }
}

impl Literal {
    pub(crate) fn of_atom(negated: bool, atom: &Atom) -> Self {
        Self { negation: negation(negated), formula: Formula::Atom(atom.clone()), span: atom.span }
    }
}

fn negation(negated: bool) -> Negation {
    if negated { Negation::Not } else { Negation::None }
}
