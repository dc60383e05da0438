//! Replaces the names that `#const` defines.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::ground_value;
use crate::ast::{Program, Rule, Statement, Term};
use crate::{Diagnostic, MAX_NESTING, MAX_TERM_SIZE, Span, Value};

/// Takes the `#const` statements out of a program, and puts their values in place of their names.
///
/// # Errors
/// If a definition is circular, has no single value, or contradicts another.
pub fn substitute_constants(program: &mut Program) -> Result<(), Diagnostic> {
    let constants = Constants::new(&program.statements)?;
    if constants.is_empty() {
        return Ok(());
    }
    program.statements.retain(|statement| !matches!(statement, Statement::Const(..)));
    for statement in &mut program.statements {
        match statement {
            Statement::Rule(rule) => constants.replace_in(rule),
            Statement::Optimize(optimize) => {
                for term in optimize.terms_mut() {
                    replace(term, &constants.0);
                }
            }
            Statement::Facts(..)
            | Statement::Const(..)
            | Statement::Show(_)
            | Statement::Defined(..)
            | Statement::Base(_)
            | Statement::Include(..)
            | Statement::Comment(_) => {}
        }
    }
    Ok(())
}

/// The value of each name that a `#const` defines.
pub(super) struct Constants(FxHashMap<Rc<str>, Value>);

/// `#const name = term.`
struct Definition<'a> {
    name: &'a Rc<str>,
    term: &'a Term,
    span: Span,
}

impl Constants {
    pub(super) fn new<'a>(
        statements: impl IntoIterator<Item = &'a Statement>,
    ) -> Result<Self, Diagnostic> {
        let mut definitions = Vec::new();
        for statement in statements {
            if let Statement::Const(name, term, span) = statement {
                definitions.push(Definition { name, term, span: *span });
            }
        }
        let mut values = FxHashMap::default();
        for definition in in_order_of_use(&definitions)? {
            let value = definition.evaluate(&values)?;
            let first = values.entry(definition.name.clone()).or_insert_with(|| value.clone());
            if *first != value {
                return Err(definition.error("has two different definitions"));
            }
        }
        Ok(Self(values))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn replace_in(&self, rule: &mut Rule) {
        if self.is_empty() {
            return;
        }
        for term in rule.terms_mut() {
            replace(term, &self.0);
        }
    }
}

impl Definition<'_> {
    /// Its value, given those of the constants that it mentions.
    fn evaluate(&self, values: &FxHashMap<Rc<str>, Value>) -> Result<Value, Diagnostic> {
        let mut term = self.term.clone();
        replace(&mut term, values);
        let Ok(value) = ground_value(&term) else {
            return Err(self.error("does not fit in 64 bits"));
        };
        let Some(value) = value else {
            return Err(self.error("needs one defined value, with no variable, pool or interval"));
        };
        if value.depth() > MAX_NESTING || value.size() > MAX_TERM_SIZE {
            let limits =
                format!("nests over {MAX_NESTING} deep or has over {MAX_TERM_SIZE} symbols");
            return Err(self.error(&limits));
        }
        Ok(value)
    }

    fn error(&self, fault: &str) -> Diagnostic {
        Diagnostic::error(format!("the constant `{}` {fault}", self.name), self.span)
    }
}

/// The definitions, each after those that it mentions.
fn in_order_of_use<'a>(
    definitions: &'a [Definition<'a>],
) -> Result<Vec<&'a Definition<'a>>, Diagnostic> {
    let mut first_of_name: FxHashMap<&str, usize> = FxHashMap::default();
    for (index, definition) in definitions.iter().enumerate() {
        first_of_name.entry(definition.name).or_insert(index);
    }
    let mut graph = petgraph::Graph::<(), ()>::new();
    let nodes: Vec<_> = definitions.iter().map(|_| graph.add_node(())).collect();
    for (index, definition) in definitions.iter().enumerate() {
        definition.term.visit(&mut |inner| {
            if let Some(&used) = constant_name(inner).and_then(|name| first_of_name.get(name)) {
                graph.add_edge(nodes[used], nodes[index], ());
            }
        });
    }
    match petgraph::algo::toposort(&graph, None) {
        Ok(order) => Ok(order.iter().map(|node| &definitions[node.index()]).collect()),
        Err(cycle) => {
            Err(definitions[cycle.node_id().index()].error("is defined in terms of itself"))
        }
    }
}

fn constant_name(term: &Term) -> Option<&str> {
    if let Term::Value(value) = term { value.as_constant() } else { None }
}

fn replace(term: &mut Term, values: &FxHashMap<Rc<str>, Value>) {
    if let Some(value) = constant_name(term).and_then(|name| values.get(name)) {
        *term = Term::Value(value.clone());
        return;
    }
    for child in term.children_mut() {
        replace(child, values);
    }
}
