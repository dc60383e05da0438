//! Turns each kind of head into clauses that have one atom for a head, or none.
//!
//! | Written                     | Clauses                                                       |
//! |-----------------------------|---------------------------------------------------------------|
//! | `l { a : c } u :- body.`    | `{ a } :- body, c.` and `:- body, not l { a : c } u.`         |
//! | `a; b :- body.`             | `:- body, not 1 { a; b }.`, `alone :- body, not 2 { a; b }.`, |
//! |                             | `{ a } :- alone.` and `{ b } :- alone.`                       |
//! | `not a :- body.`            | `:- body, not not a.`                                         |
//! | `:~ body. [w@p,t]`          | `#cost(p,w,(t,)) :- body.`                                    |
//! | `#show t : body.`           | `#show(t) :- body.`                                           |
//!
//! A disjunction thus supports an atom only if nothing else in it holds. That is right unless two of
//! its atoms support each other, which is looked for once the program is ground.

use super::body::counted_atom;
use super::terms::Lowering;
use crate::ast::{
    self, AggregateFunction, Atom, Comparison, Conditional, Cost, Elements, Fold, Head, Literal,
    Negation, Rule, Sign, Term,
};
use crate::compile::{
    Aggregate, AggregateKind, Argument, Body, COST, Clause, Pattern, SHOWN_TERM, Test,
};
use crate::{Diagnostic, Span};

impl Lowering<'_> {
    pub(super) fn head(
        &mut self,
        rule: &Rule,
        mut body: Body,
        clauses: &mut Vec<Clause>,
        errors: &mut Vec<Diagnostic>,
    ) {
        let head = match &rule.head {
            Head::Empty => None,
            Head::Atom(atom) => Some(self.pattern(atom, &mut body)),
            Head::Cost(cost) => Some(self.pattern(&cost_atom(cost), &mut body)),
            Head::Show(term) => {
                Some(self.pattern(&Atom::new(SHOWN_TERM, [term.clone()]), &mut body))
            }
            Head::Choice(choice) => return self.choice(choice, body, clauses, errors),
            Head::Disjunction(disjuncts) => {
                return self.disjunction(disjuncts, rule.span, body, clauses, errors);
            }
        };
        clauses.push(self.clause(head, body, errors));
    }

    fn choice(
        &mut self,
        choice: &ast::Aggregate,
        mut body: Body,
        clauses: &mut Vec<Clause>,
        errors: &mut Vec<Diagnostic>,
    ) {
        let bounds = self.bounds(&choice.guards, &mut body);
        let mut is_lone_atom = false;
        match &choice.elements {
            Elements::Literals(elements) => {
                for Conditional { literal, condition } in elements {
                    clauses.extend(self.free_choice(literal, condition, &[], &body, errors));
                    is_lone_atom = elements.len() == 1 && literal.positive_atom().is_some();
                }
            }
            Elements::Tuples(function, elements) => {
                for ast::Element { tuple, chosen, condition } in elements {
                    let Some(chosen) = chosen else { continue };
                    // As in clingo, an atom whose tuple would be ignored cannot be chosen.
                    let Some(terms) = terms_to_define(*function, tuple) else { continue };
                    clauses.extend(self.free_choice(chosen, condition, &terms, &body, errors));
                }
            }
        }
        // As in clingo, only a lone element's condition may bind the body's variables.
        if is_lone_atom && bounds.is_empty() {
            return;
        }
        let has_bounds = !bounds.is_empty();
        body.aggregates.push(self.aggregate(Negation::Not, choice, bounds));
        // Without bounds the constraint says nothing, but making it reports its unsafe variables.
        let constraint = self.clause(None, body, errors);
        if has_bounds {
            clauses.push(constraint);
        }
    }

    /// `{ literal } :- body, condition.` where `terms` are defined, if the literal is an atom.
    fn free_choice(
        &mut self,
        literal: &Literal,
        condition: &[Literal],
        terms: &[Term],
        body: &Body,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Clause> {
        let atom = literal.positive_atom()?;
        let mut body = body.clone();
        self.locals.clear();
        let head = self.pattern(atom, &mut body);
        self.literals(condition, &mut body);
        for term in terms {
            // Only the conditions that this adds to the body are wanted.
            self.argument(term, &mut body);
        }
        Some(Clause { choice: true, ..self.clause(Some(head), body, errors) })
    }

    /// `:- body, c, 1/X < 1/X.` for each operation before the colon of `p(1/X) : c`.
    ///
    /// These never hold. They make the grounder try each operation, because it must refuse one that
    /// is undefined. The other clauses skip it wherever `p` has no atom to match.
    fn try_operations(
        &mut self,
        disjunct: &Conditional,
        body: &Body,
        errors: &mut Vec<Diagnostic>,
    ) -> Vec<Clause> {
        let mut clauses = Vec::new();
        for operation in disjunct.literal.terms().into_iter().flat_map(Term::operations) {
            self.locals.clear();
            let mut body = body.clone();
            self.literals(&disjunct.condition, &mut body);
            let result = self.expr(operation, &mut body);
            self.require(Test::Compare(result.clone(), Comparison::Less, result), &mut body);
            clauses.push(self.clause(None, body, errors));
        }
        clauses
    }

    fn disjunction(
        &mut self,
        disjuncts: &[Conditional],
        span: Span,
        mut body: Body,
        clauses: &mut Vec<Clause>,
        errors: &mut Vec<Diagnostic>,
    ) {
        let (plain, conditional): (Vec<_>, Vec<_>) =
            disjuncts.iter().partition(|disjunct| disjunct.condition.is_empty());
        let mut atoms = Vec::new();
        for Conditional { literal, .. } in plain {
            match literal.positive_atom() {
                Some(atom) => atoms.push(self.pattern(atom, &mut body)),
                None => self.literal(&literal.clone().negated(), &mut body),
            }
        }
        if atoms.len() <= 1 && conditional.is_empty() {
            return clauses.push(self.clause(atoms.pop(), body, errors));
        }

        for disjunct in &conditional {
            clauses.extend(self.try_operations(disjunct, &body, errors));
        }
        self.inputs = atoms.iter().flat_map(Pattern::variables).collect();
        let counted = |atom: &Pattern| counted_atom(Negation::None, atom.clone(), Body::default());
        let mut elements: Vec<_> = atoms.iter().map(counted).collect();
        for (position, disjunct) in conditional.iter().enumerate() {
            elements.push(self.counted(position, disjunct));
        }
        let count = self.finish_aggregate(Fold::Count, elements, Vec::new(), span);

        let none_holds = with_fewer_than(1, &count, AggregateKind::Disjunction, &body);
        clauses.push(self.clause(None, none_holds, errors));

        let arguments: Vec<_> = count.inputs.iter().copied().map(Argument::Variable).collect();
        let predicate = self.predicates.id(&self.predicates.hidden_name(), arguments.len());
        let helper = Pattern { predicate, arguments };
        let alone = Body { atoms: vec![helper.clone()], ..Body::default() };
        let at_most_one_holds = with_fewer_than(2, &count, AggregateKind::Aggregate, &body);
        clauses.push(self.clause(Some(helper), at_most_one_holds, errors));

        for atom in atoms {
            clauses.push(Clause { choice: true, ..self.clause(Some(atom), alone.clone(), errors) });
        }
        for Conditional { literal, condition } in conditional {
            clauses.extend(self.free_choice(literal, condition, &[], &alone, errors));
        }
    }
}

/// `body, not least { … }`, with the elements of `count`.
fn with_fewer_than(least: i64, count: &Aggregate, kind: AggregateKind, body: &Body) -> Body {
    let guards = vec![(Comparison::GreaterOrEqual, Argument::Value(least.into()))];
    let mut body = body.clone();
    body.aggregates.push(Aggregate { negation: Negation::Not, kind, guards, ..count.clone() });
    body
}

/// The terms that must have a value for `function` to heed `tuple`. `None` if it never does.
fn terms_to_define(function: AggregateFunction, tuple: &[Term]) -> Option<Vec<Term>> {
    let mut terms = tuple.to_vec();
    match function {
        AggregateFunction::Fold(Fold::Count) => {}
        AggregateFunction::Fold(Fold::Min | Fold::Max) => {
            if terms.is_empty() {
                return None;
            }
        }
        AggregateFunction::Fold(Fold::Sum) | AggregateFunction::PositiveSum => {
            let weight = terms.first_mut()?;
            *weight = integer(weight);
        }
    }
    Some(terms)
}

fn cost_atom(Cost { weight, priority, terms }: &Cost) -> Atom {
    let priority = priority.as_ref().map_or(Term::integer(0), integer);
    Atom::new(COST, [priority, integer(weight), Term::tuple(terms.clone())])
}

/// A term with the value of `term` if that is an integer, and undefined otherwise.
fn integer(term: &Term) -> Term {
    Term::Sum(vec![(Sign::Plus, term.clone())])
}
