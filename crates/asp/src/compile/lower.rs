//! Flattens a rule without pools into clauses.
//!
//! A choice rule `l { a : c } u :- body.` becomes `{ a } :- body, c.` for each element, and
//! `:- body, not l { a : c } u.` for its bounds.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::clause::Element;
use super::{
    Aggregate, Argument, Body, Clause, Condition, Expr, Pattern, Predicates, Test, Var, safety,
};
use crate::ast::{
    self, Atom, Comparison, Conditional, Elements, Fold, Guard, Head, Literal, Rule, Term,
};
use crate::{Diagnostic, Span, Value};

/// Adds the clauses of `rule`, and an error for each of its unsafe variables.
pub(super) fn lower(
    rule: &Rule,
    origin: usize,
    predicates: &mut Predicates,
    clauses: &mut Vec<Clause>,
    errors: &mut Vec<Diagnostic>,
) {
    let mut lowering = Lowering::new(rule, origin, predicates);
    let mut body = Body::default();
    rule.body.iter().for_each(|literal| lowering.literal(literal, &mut body));
    match &rule.head {
        Head::Empty => clauses.push(lowering.clause(None, body, errors)),
        Head::Atom(atom) => {
            let head = lowering.pattern(atom, &mut body);
            clauses.push(lowering.clause(Some(head), body, errors));
        }
        Head::Choice(choices, guards) => {
            let guards = lowering.guards(guards, &mut body);
            for choice in choices {
                let mut body = body.clone();
                lowering.locals.clear();
                let head = lowering.pattern(&choice.atom, &mut body);
                choice.condition.iter().for_each(|literal| lowering.literal(literal, &mut body));
                clauses.push(Clause { choice: true, ..lowering.clause(Some(head), body, errors) });
            }
            if !guards.is_empty() {
                let elements = Elements::Literals(choices.clone());
                body.aggregates.push(lowering.aggregate(true, &elements, guards, rule.span));
                clauses.push(lowering.clause(None, body, errors));
            } else if choices.len() != 1 {
                // As in clingo, only a lone element's condition may bind the body's variables.
                lowering.clause(None, body, errors);
            }
        }
    }
    for projection in lowering.projections {
        lower(&projection, origin, predicates, clauses, errors);
    }
}

struct Lowering<'a> {
    predicates: &'a mut Predicates,
    origin: usize,
    /// The name and place of each variable; `None` for those that we introduce.
    written: Vec<Option<(Rc<str>, Span)>>,
    globals: FxHashMap<Rc<str>, Var>,
    /// The variables of the element being lowered.
    locals: FxHashMap<Rc<str>, Var>,
    /// The global variables met since the current aggregate began.
    inputs: Vec<Var>,
    /// Helper rules for negated atoms that have a `_`.
    projections: Vec<Rule>,
}

impl<'a> Lowering<'a> {
    fn new(rule: &Rule, origin: usize, predicates: &'a mut Predicates) -> Self {
        let mut written = Vec::new();
        let mut globals = FxHashMap::default();
        for term in rule.global_terms() {
            term.visit(&mut |inner| {
                if let Term::Variable(name, span) = inner
                    && &**name != "_"
                    && !globals.contains_key(name)
                {
                    globals.insert(name.clone(), written.len());
                    written.push(Some((name.clone(), *span)));
                }
            });
        }
        let (locals, inputs, projections) = Default::default();
        Self { predicates, origin, written, globals, locals, inputs, projections }
    }

    fn clause(
        &self,
        head: Option<Pattern>,
        mut body: Body,
        errors: &mut Vec<Diagnostic>,
    ) -> Clause {
        let wanted: Vec<Var> = head.iter().flat_map(Pattern::variables).collect();
        for variable in safety::unsafe_variables(&mut body, &wanted, self.written.len()) {
            if let Some((name, span)) = &self.written[variable] {
                errors.push(safety::report(name, *span));
            }
        }
        Clause { head, choice: false, body, variables: self.written.len(), origin: self.origin }
    }

    fn literal(&mut self, literal: &Literal, body: &mut Body) {
        match literal {
            Literal::Positive(atom) => {
                let pattern = self.pattern(atom, body);
                body.atoms.push(pattern);
            }
            Literal::Negative(atom) => {
                let atom = self.without_wildcards(atom);
                let pattern = self.pattern(&atom, body);
                body.negated.push(pattern);
            }
            Literal::Compare(left, comparison, right) => {
                let test =
                    Test::Compare(self.expr(left, body), *comparison, self.expr(right, body));
                self.require(test, body);
            }
            Literal::Aggregate(aggregate) => {
                let ast::Aggregate { negated, elements, guards, span } = &**aggregate;
                let guards = self.guards(guards, body);
                body.aggregates.push(self.aggregate(*negated, elements, guards, *span));
            }
        }
    }

    fn guards(&mut self, guards: &[Guard], body: &mut Body) -> Vec<(Comparison, Argument)> {
        guards.iter().map(|(comparison, bound)| (*comparison, self.argument(bound, body))).collect()
    }

    fn aggregate(
        &mut self,
        negated: bool,
        elements: &Elements,
        guards: Vec<(Comparison, Argument)>,
        span: Span,
    ) -> Aggregate {
        self.inputs.clear();
        let (fold, elements) = match elements {
            Elements::Literals(literals) => {
                (Fold::Count, literals.iter().map(|literal| self.counted(literal)).collect())
            }
            Elements::Tuples(fold, tuples) => (
                *fold,
                tuples.iter().map(|(tuple, condition)| self.element(tuple, condition)).collect(),
            ),
        };
        let mut inputs = std::mem::take(&mut self.inputs);
        inputs.sort_unstable();
        inputs.dedup();
        Aggregate {
            negated,
            fold,
            elements,
            guards,
            inputs,
            assigns: None,
            span,
            origin: self.origin,
        }
    }

    fn element(&mut self, tuple: &[Term], condition: &[Literal]) -> Element {
        self.locals.clear();
        let mut body = Body::default();
        let tuple = tuple.iter().map(|term| self.argument(term, &mut body)).collect();
        condition.iter().for_each(|literal| self.literal(literal, &mut body));
        Element { tuple, body }
    }

    /// `{ p(X) : c }` counts what `#count{ X,"p" : p(X), c }` counts.
    fn counted(&mut self, literal: &Conditional) -> Element {
        let Conditional { negated, atom, condition } = literal;
        let Element { mut tuple, mut body } = self.element(&atom.arguments, condition);
        let predicate = self.predicates.id(&atom.name, tuple.len());
        let list = if *negated { &mut body.negated } else { &mut body.atoms };
        list.push(Pattern { predicate, arguments: tuple.clone() });
        let name = format!("{}{}", if *negated { "not " } else { "" }, atom.name);
        tuple.push(Argument::Value(Value::text(&name)));
        Element { tuple, body }
    }

    /// Turns the atom of `not p(X,_)` into `helper(X)`, and keeps `helper(X) :- p(X,_).` for later.
    fn without_wildcards(&mut self, atom: &Atom) -> Atom {
        // clingo does not do this under classical negation, so there a `_` is unsafe.
        if atom.name.starts_with('-') || !atom.arguments.iter().any(has_wildcard) {
            return atom.clone();
        }
        let mut inner = atom.clone();
        let mut known = Vec::new();
        inner.arguments.iter_mut().for_each(|term| take_known_parts(term, &mut known));
        let name = self.predicates.hidden_name();
        let head = Atom::new(&name, (0..known.len()).map(placeholder));
        self.projections.push(Rule::new(Head::Atom(head), vec![Literal::Positive(inner)]));
        Atom::new(&name, known)
    }

    fn pattern(&mut self, atom: &Atom, body: &mut Body) -> Pattern {
        let arguments = atom.arguments.iter().map(|term| self.argument(term, body)).collect();
        Pattern { predicate: self.predicates.id(&atom.name, atom.arguments.len()), arguments }
    }

    fn argument(&mut self, term: &Term, body: &mut Body) -> Argument {
        match self.expr(term, body) {
            Expr::Value(value) => Argument::Value(value),
            Expr::Variable(variable) => Argument::Variable(variable),
            expr => {
                let result = self.new_variable(None);
                self.require(Test::Compare(Expr::Variable(result), Comparison::Equal, expr), body);
                Argument::Variable(result)
            }
        }
    }

    fn expr(&mut self, term: &Term, body: &mut Body) -> Expr {
        let expr = match term {
            Term::Value(value) => return Expr::Value(value.clone()),
            Term::Variable(name, span) => return Expr::Variable(self.variable(name, *span)),
            Term::Function(name, arguments) => return self.function(name, arguments, body),
            Term::Interval(sides) => {
                let [low, high] = sides.each_ref().map(|side| self.expr(side, body));
                let variable = self.new_variable(None);
                self.require(Test::Within { variable, low, high }, body);
                return Expr::Variable(variable);
            }
            Term::Negate(operand) => Expr::Negate(Box::new(self.expr(operand, body))),
            Term::Absolute(operand) => Expr::Absolute(Box::new(self.expr(operand, body))),
            Term::Sum(terms) => {
                Expr::Sum(terms.iter().map(|(sign, term)| (*sign, self.expr(term, body))).collect())
            }
            Term::Binary(operator, sides) => Expr::Binary(
                *operator,
                Box::new(sides.each_ref().map(|side| self.expr(side, body))),
            ),
            Term::Pool(_) => unreachable!("pools are written out before lowering"),
        };
        expr.folded()
    }

    fn function(&mut self, name: &Rc<str>, arguments: &[Term], body: &mut Body) -> Expr {
        let parts: Vec<_> = arguments.iter().map(|term| self.argument(term, body)).collect();
        if let Some(values) = parts.iter().map(|part| part.value().cloned()).collect() {
            return Expr::Value(Value::function(name.clone(), values));
        }
        let whole = self.new_variable(None);
        self.require(Test::Compound { whole, name: name.clone(), parts }, body);
        Expr::Variable(whole)
    }

    fn variable(&mut self, name: &Rc<str>, span: Span) -> Var {
        if let Some(&global) = self.globals.get(name) {
            self.inputs.push(global);
            return global;
        }
        if let Some(&local) = self.locals.get(name).filter(|_| &**name != "_") {
            return local;
        }
        let local = self.new_variable(Some((name.clone(), span)));
        self.locals.insert(name.clone(), local);
        local
    }

    fn new_variable(&mut self, written: Option<(Rc<str>, Span)>) -> Var {
        self.written.push(written);
        self.written.len() - 1
    }

    fn require(&self, test: Test, body: &mut Body) {
        body.conditions.push(Condition { test, origin: self.origin });
    }
}

fn has_wildcard(term: &Term) -> bool {
    match term {
        Term::Variable(name, _) => &**name == "_",
        Term::Function(_, arguments) => arguments.iter().any(has_wildcard),
        _ => false,
    }
}

/// Moves each largest part without a `_` into `known`, and leaves a variable in its place.
fn take_known_parts(term: &mut Term, known: &mut Vec<Term>) {
    if has_wildcard(term) {
        term.children_mut().into_iter().for_each(|child| take_known_parts(child, known));
    } else {
        known.push(std::mem::replace(term, placeholder(known.len())));
    }
}

fn placeholder(index: usize) -> Term {
    Term::variable(&format!("X{index}"))
}
