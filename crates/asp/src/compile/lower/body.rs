//! Flattens literals and aggregates.

use std::borrow::Cow;

use super::terms::Lowering;
use crate::ast::{
    self, AggregateFunction, BodyLiteral, Comparison, Conditional, Elements, Fold, Formula, Guard,
    Implication, Literal, Negation, Sign, Term,
};
use crate::compile::{Aggregate, AggregateKind, Argument, Body, Element, Expr, Pattern, Test, Var};
use crate::{Span, Value};

pub(super) type Bounds = Vec<(Comparison, Argument)>;

impl Lowering<'_> {
    pub(super) fn body_literal(&mut self, literal: &BodyLiteral, body: &mut Body) {
        match literal {
            BodyLiteral::Plain(literal) => self.literal(literal, body),
            BodyLiteral::Conditional(literal) => body.aggregates.push(self.implication(literal)),
        }
    }

    pub(super) fn literal(&mut self, literal: &Literal, body: &mut Body) {
        let negation = literal.negation;
        match &literal.formula {
            Formula::Atom(atom) => {
                let atom = match negation {
                    Negation::None => Cow::Borrowed(atom),
                    Negation::Not | Negation::NotNot => self.without_wildcards(atom),
                };
                let pattern = self.pattern(&atom, body);
                add_atom(negation, pattern, body);
            }
            Formula::Comparison(first, links) => {
                self.comparison(negation == Negation::Not, first, links, body);
            }
            Formula::Truth(truth) => {
                let holds = if negation == Negation::Not { !truth } else { *truth };
                if !holds {
                    // A body has no other way to say "false" than `0 < 0`.
                    self.require(Test::Compare(zero(), Comparison::Less, zero()), body);
                }
            }
            Formula::Aggregate(aggregate) => {
                let mut bounds = self.bounds(&aggregate.guards, body);
                // `S = #count{…} = T` is `S = #count{…}, S = T`, in which each gets a value in turn.
                if negation == Negation::None
                    && let [(Comparison::Equal, first), (Comparison::Equal, second)] = &bounds[..]
                {
                    let test = Test::Compare(
                        first.clone().into(),
                        Comparison::Equal,
                        second.clone().into(),
                    );
                    self.require(test, body);
                    bounds.pop();
                }
                body.aggregates.push(self.aggregate(negation, aggregate, bounds));
            }
        }
    }

    pub(super) fn literals(&mut self, literals: &[Literal], body: &mut Body) {
        for literal in literals {
            self.literal(literal, body);
        }
    }

    /// A chain holds if all of its links do, and so `not` before it asks that one of them fails.
    fn comparison(&mut self, negated: bool, first: &Term, links: &[Guard], body: &mut Body) {
        let mut left = self.expr(first, body);
        let Some((last, others)) = links.split_last() else { return };
        let mut failures = Vec::new();
        for link in others {
            let right = self.expr(&link.bound, body);
            if negated {
                failures.push(failure(link.comparison, [left, right.clone()]));
            } else {
                self.require(Test::Compare(left, link.comparison, right.clone()), body);
            }
            left = right;
        }
        let right = self.expr(&last.bound, body);
        let test = if !negated {
            Test::Compare(left, last.comparison, right)
        } else if failures.is_empty() {
            Test::Compare(left, last.comparison.opposite(), right)
        } else {
            failures.push(failure(last.comparison, [left, right]));
            Test::Compare(Expr::Sum(failures), Comparison::Greater, zero())
        };
        self.require(test, body);
    }

    pub(super) fn bounds(&mut self, guards: &[Guard], body: &mut Body) -> Bounds {
        guards.iter().map(|guard| (guard.comparison, self.argument(&guard.bound, body))).collect()
    }

    pub(super) fn aggregate(
        &mut self,
        negation: Negation,
        written: &ast::Aggregate,
        bounds: Bounds,
    ) -> Aggregate {
        self.inputs.clear();
        let fold = match written.elements {
            Elements::Literals(_) => Fold::Count,
            Elements::Tuples(AggregateFunction::Fold(fold), _) => fold,
            Elements::Tuples(AggregateFunction::PositiveSum, _) => Fold::Sum,
        };
        let elements = match &written.elements {
            Elements::Literals(literals) => {
                let numbered = literals.iter().enumerate();
                numbered.map(|(position, literal)| self.counted(position, literal)).collect()
            }
            Elements::Tuples(function, elements) => {
                elements.iter().map(|element| self.element(*function, element)).collect()
            }
        };
        Aggregate { negation, ..self.finish_aggregate(fold, elements, bounds, written.span) }
    }

    /// The aggregate of `elements`, which have all been lowered since `inputs` was cleared.
    pub(super) fn finish_aggregate(
        &mut self,
        fold: Fold,
        elements: Vec<Element>,
        guards: Bounds,
        span: Span,
    ) -> Aggregate {
        let mut inputs = std::mem::take(&mut self.inputs);
        inputs.sort_unstable();
        inputs.dedup();
        Aggregate {
            negation: Negation::None,
            kind: AggregateKind::Aggregate,
            is_recursive: false,
            fold,
            elements,
            guards,
            inputs,
            assigns: None,
            span,
            origin: self.origin,
        }
    }

    fn element(&mut self, function: AggregateFunction, element: &ast::Element) -> Element {
        self.locals.clear();
        let mut body = Body::default();
        let tuple: Vec<_> =
            element.tuple.iter().map(|term| self.argument(term, &mut body)).collect();
        if function == AggregateFunction::PositiveSum
            && let Some(weight) = tuple.first()
        {
            let is_positive = Test::Compare(weight.clone().into(), Comparison::Greater, zero());
            self.require(is_positive, &mut body);
        }
        for literal in element.condition.iter().chain(&element.chosen) {
            self.literal(literal, &mut body);
        }
        Element { tuple, body, literal: None }
    }

    /// `{ p(X) : c }` counts what `#count{ X,"p" : p(X), c }` counts. As in clingo, a comparison
    /// counts once for each `position` that it is written at, and each binding of its variables.
    pub(super) fn counted(&mut self, position: usize, element: &Conditional) -> Element {
        self.locals.clear();
        let mut body = Body::default();
        let mut counted = match element.literal.atom() {
            Some(atom) => {
                let pattern = self.pattern(atom, &mut body);
                counted_atom(element.literal.negation, pattern, body)
            }
            None => {
                self.literal(&element.literal, &mut body);
                let variables =
                    body.conditions.iter().flat_map(|condition| condition.test.variables());
                let place = Argument::Value(Value::Int(position as i64));
                let tuple = variables.map(Argument::Variable).chain([place]).collect();
                Element { tuple, body, literal: None }
            }
        };
        self.literals(&element.condition, &mut counted.body);
        counted
    }

    /// See [`AggregateKind::Conditional`].
    fn implication(&mut self, written: &Implication) -> Aggregate {
        self.inputs.clear();
        self.locals.clear();
        let mut condition = Body::default();
        self.literals(&written.condition, &mut condition);
        let mut locals = self.locals.clone();
        locals.remove("_");
        let mut variables: Vec<Var> = locals.values().copied().collect();
        variables.sort_unstable();
        let tuple = weighted(-1, &variables);
        let mut elements = vec![Element { tuple, body: condition.clone(), literal: None }];
        for alternative in &written.alternatives {
            self.locals.clone_from(&locals);
            let mut body = condition.clone();
            let mut literal = Body::default();
            self.literal(alternative, &mut literal);
            body.extend(literal.clone());
            elements.push(Element { tuple: weighted(1, &variables), body, literal: Some(literal) });
        }
        let bounds = vec![(Comparison::GreaterOrEqual, Argument::Value(0.into()))];
        let sum = self.finish_aggregate(Fold::Sum, elements, bounds, written.span);
        Aggregate { kind: AggregateKind::Conditional, ..sum }
    }
}

/// The tuple `weight,variables`.
fn weighted(weight: i64, variables: &[Var]) -> Vec<Argument> {
    let mut tuple = vec![Argument::Value(weight.into())];
    tuple.extend(variables.iter().copied().map(Argument::Variable));
    tuple
}

/// The element that counts a literal once, wherever else it is written.
pub(super) fn counted_atom(negation: Negation, atom: Pattern, mut body: Body) -> Element {
    let name = Value::text(&format!("{negation}{}", atom.predicate.0));
    let tuple = atom.arguments.iter().cloned().chain([Argument::Value(name)]).collect();
    let mut literal = Body::default();
    add_atom(negation, atom, &mut literal);
    body.extend(literal.clone());
    Element { tuple, body, literal: Some(literal) }
}

fn add_atom(negation: Negation, atom: Pattern, body: &mut Body) {
    match negation {
        Negation::None => body.atoms.push(atom),
        Negation::Not => body.negated.push(atom),
        Negation::NotNot => body.doubly_negated.push(atom),
    }
}

/// The term of a sum that is 1 if a link of a chain fails.
fn failure(comparison: Comparison, sides: [Expr; 2]) -> (Sign, Expr) {
    (Sign::Plus, Expr::Holds(comparison.opposite(), Box::new(sides)))
}

fn zero() -> Expr {
    Expr::Value(Value::Int(0))
}
