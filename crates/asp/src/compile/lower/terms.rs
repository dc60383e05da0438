//! Numbers the variables of a rule, and flattens its terms and atoms.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::ast::{Atom, Comparison, Literal, Rule, Term};
use crate::compile::{
    Argument, Body, Clause, Condition, Expr, Pattern, Predicates, Test, Var, safety,
};
use crate::{Diagnostic, Span, Value};

pub(super) struct Lowering<'a> {
    pub predicates: &'a mut Predicates,
    pub origin: usize,
    /// The name and place of each variable; `None` for those that we introduce.
    written: Vec<Option<(Rc<str>, Span)>>,
    globals: FxHashMap<Rc<str>, Var>,
    /// The variables of the element being lowered.
    pub locals: FxHashMap<Rc<str>, Var>,
    /// The global variables met since the current aggregate began.
    pub inputs: Vec<Var>,
    /// Helper rules for negated atoms that have a `_`.
    pub projections: Vec<Rule>,
}

impl<'a> Lowering<'a> {
    pub(super) fn new(rule: &Rule, origin: usize, predicates: &'a mut Predicates) -> Self {
        let terms = rule.global_terms();
        let mut written = Vec::with_capacity(terms.len());
        let mut globals = FxHashMap::with_capacity_and_hasher(terms.len(), FxBuildHasher);
        for term in terms {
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
        Self {
            predicates,
            origin,
            written,
            globals,
            locals: FxHashMap::default(),
            inputs: Vec::new(),
            projections: Vec::new(),
        }
    }

    pub(super) fn clause(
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

    /// Turns the atom of `not p(X,_)` into `helper(X)`, and keeps `helper(X) :- p(X,_).` for later.
    pub(super) fn without_wildcards<'b>(&mut self, atom: &'b Atom) -> Cow<'b, Atom> {
        // clingo does not do this under classical negation, so there a `_` is unsafe.
        if atom.name.starts_with('-') || !atom.arguments.iter().any(has_wildcard) {
            return Cow::Borrowed(atom);
        }
        let mut inner = atom.clone();
        let mut known = Vec::new();
        for term in &mut inner.arguments {
            take_known_parts(term, &mut known);
        }
        let name = self.predicates.hidden_name();
        let head = Atom::new(&name, (0..known.len()).map(placeholder));
        self.projections.push(Rule::new(head, [Literal::positive(inner)]));
        Cow::Owned(Atom::new(&name, known))
    }

    pub(super) fn pattern(&mut self, atom: &Atom, body: &mut Body) -> Pattern {
        let arguments = atom.arguments.iter().map(|term| self.argument(term, body)).collect();
        Pattern { predicate: self.predicates.id(&atom.name, atom.arguments.len()), arguments }
    }

    /// A value or a variable for `term`. What must be computed becomes a condition of `body`.
    pub(super) fn argument(&mut self, term: &Term, body: &mut Body) -> Argument {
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

    pub(super) fn expr(&mut self, term: &Term, body: &mut Body) -> Expr {
        let expr = match term {
            Term::Value(value) => return Expr::Value(value.clone()),
            Term::Variable(name, span) => return Expr::Variable(self.variable(name, *span)),
            Term::Function(name, arguments) => return self.function(name, arguments, body),
            Term::Interval(sides) => {
                let low = self.expr(&sides[0], body);
                let high = self.expr(&sides[1], body);
                let variable = self.new_variable(None);
                self.require(Test::Within { variable, low, high }, body);
                return Expr::Variable(variable);
            }
            Term::Negate(operand) => Expr::Negate(Box::new(self.expr(operand, body))),
            Term::Absolute(operand) => Expr::Absolute(Box::new(self.expr(operand, body))),
            Term::Sum(terms) => {
                Expr::Sum(terms.iter().map(|(sign, term)| (*sign, self.expr(term, body))).collect())
            }
            Term::Binary(operator, sides) => {
                let left = self.expr(&sides[0], body);
                let right = self.expr(&sides[1], body);
                Expr::Binary(*operator, Box::new([left, right]))
            }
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
        // Each `_` is a variable of its own.
        if &**name != "_"
            && let Some(&local) = self.locals.get(name)
        {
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

    pub(super) fn require(&self, test: Test, body: &mut Body) {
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
        for child in term.children_mut() {
            take_known_parts(child, known);
        }
    } else {
        known.push(std::mem::replace(term, placeholder(known.len())));
    }
}

fn placeholder(index: usize) -> Term {
    Term::variable(&format!("X{index}"))
}
