//! Replaces the names that `#const` defines.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::ground_value;
use crate::ast::{Program, Statement, Term};
use crate::{Diagnostic, MAX_NESTING, MAX_TERM_SIZE, Span, Value};

/// The program without its `#const` statements, and with their values in place of their names.
///
/// # Errors
/// If a definition is circular, has no single value, or contradicts another.
pub fn substitute_constants(program: &Program) -> Result<Cow<'_, Program>, Diagnostic> {
    let constants = Constants::new(&program.statements)?;
    if constants.is_empty() {
        return Ok(Cow::Borrowed(program));
    }
    let mut statements = program.statements.clone();
    statements.retain(|statement| !matches!(statement, Statement::Const(..)));
    for statement in &mut statements {
        if let Statement::Rule(rule) = statement {
            rule.terms_mut().into_iter().for_each(|term| constants.replace_in(term));
        }
    }
    Ok(Cow::Owned(Program { statements }))
}

/// The value of each name that a `#const` defines.
pub(super) struct Constants<'a>(FxHashMap<&'a str, Value>);

impl<'a> Constants<'a> {
    pub(super) fn new(
        statements: impl IntoIterator<Item = &'a Statement>,
    ) -> Result<Self, Diagnostic> {
        let definitions = statements.into_iter().filter_map(|statement| match statement {
            Statement::Const(name, term, span) => Some((&**name, term, *span)),
            _ => None,
        });
        resolve(&definitions.collect::<Vec<_>>()).map(Self)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn replace_in(&self, term: &mut Term) {
        replace(term, &self.0);
    }
}

/// Evaluates each definition after those that it mentions.
fn resolve<'a>(
    definitions: &[(&'a str, &Term, Span)],
) -> Result<FxHashMap<&'a str, Value>, Diagnostic> {
    let mut first = FxHashMap::default();
    for (index, (name, ..)) in definitions.iter().enumerate() {
        first.entry(*name).or_insert(index);
    }
    let mut graph = petgraph::Graph::<(), ()>::new();
    let nodes: Vec<_> = definitions.iter().map(|_| graph.add_node(())).collect();
    for (index, (_, term, _)) in definitions.iter().enumerate() {
        term.visit(&mut |inner| {
            if let Some(&used) = constant_name(inner).and_then(|name| first.get(name)) {
                graph.add_edge(nodes[used], nodes[index], ());
            }
        });
    }
    let order = petgraph::algo::toposort(&graph, None).map_err(|cycle| {
        let (name, _, span) = definitions[cycle.node_id().index()];
        Diagnostic::error(format!("the constant `{name}` is defined in terms of itself"), span)
    })?;
    let mut values = FxHashMap::default();
    for node in order {
        let (name, term, span) = definitions[node.index()];
        let error = |fault: &str| Diagnostic::error(format!("the constant `{name}` {fault}"), span);
        let mut term = term.clone();
        replace(&mut term, &values);
        let value = ground_value(&term)
            .map_err(|_| error("does not fit in 64 bits"))?
            .ok_or_else(|| error("needs one defined value, with no variable, pool or interval"))?;
        if value.depth() > MAX_NESTING || value.size() > MAX_TERM_SIZE {
            let limits =
                format!("nests over {MAX_NESTING} deep or has over {MAX_TERM_SIZE} symbols");
            return Err(error(&limits));
        }
        if *values.entry(name).or_insert_with(|| value.clone()) != value {
            return Err(error("has two different definitions"));
        }
    }
    Ok(values)
}

fn constant_name(term: &Term) -> Option<&str> {
    if let Term::Value(value) = term { value.as_constant() } else { None }
}

fn replace(term: &mut Term, values: &FxHashMap<&str, Value>) {
    match constant_name(term).and_then(|name| values.get(name)) {
        Some(value) => *term = Term::Value(value.clone()),
        None => term.children_mut().into_iter().for_each(|child| replace(child, values)),
    }
}
