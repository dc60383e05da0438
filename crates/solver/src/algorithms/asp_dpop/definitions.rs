//! Takes a specification module apart, so that a program can have just the pieces that it reads, and
//! have each of them once.

use std::rc::Rc;

use dpop_asp::ast::{Atom, Rule, Statement};
use dpop_asp::{Signature, Value};
use dpop_model::Module;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::table::{Definition, Topic, defined_by};

/// The pieces of one module, in its order.
pub(crate) struct Definitions(IndexMap<Topic, Rc<Definition>, FxBuildHasher>);

impl Definitions {
    pub(crate) fn of(module: &Module) -> Self {
        let mut grouped: IndexMap<Topic, Vec<Statement>, FxBuildHasher> = IndexMap::default();
        for statement in module.statements.iter() {
            grouped.entry(topic_of(statement)).or_default().push(statement.clone());
        }
        let mut definitions = IndexMap::default();
        for (topic, statements) in grouped {
            definitions.insert(topic.clone(), Rc::new(Definition { topic, statements }));
        }
        Self(definitions)
    }

    pub(crate) fn has(&self, topic: &Topic) -> bool {
        self.0.contains_key(topic)
    }

    /// The definitions of these predicates and of all that their rules read, in the module's order.
    pub(crate) fn needed_for(&self, predicates: Vec<Signature>) -> Vec<Rc<Definition>> {
        let mut unvisited = self.positions_by_predicate();
        let mut needed = FxHashSet::default();
        let mut pending = predicates;
        while let Some(predicate) = pending.pop() {
            for position in unvisited.remove(&predicate).unwrap_or_default() {
                if !needed.insert(position) {
                    continue;
                }
                let rules = self.0[position].statements.iter().filter_map(Statement::as_rule);
                for atom in rules.flat_map(Rule::reads) {
                    match variable_in(atom) {
                        // `value(x,V)` needs the domain of `x`, and not those of all variables.
                        Some(name) => needed.extend(self.0.get_index_of(&Topic::Domain(name))),
                        None => pending.extend(atom.signatures()),
                    }
                }
            }
        }
        let positions = (0..self.0.len()).filter(|position| needed.contains(position));
        positions.map(|position| self.0[position].clone()).collect()
    }

    /// For each predicate, the positions of the definitions that give it atoms.
    fn positions_by_predicate(&self) -> FxHashMap<Signature, Vec<usize>> {
        let mut positions: FxHashMap<Signature, Vec<usize>> = FxHashMap::default();
        for (position, definition) in self.0.values().enumerate() {
            for predicate in definition.statements.iter().flat_map(defined_by) {
                positions.entry(predicate).or_default().push(position);
            }
        }
        positions
    }
}

/// The piece of a module that a statement belongs to.
fn topic_of(statement: &Statement) -> Topic {
    if let Statement::Facts(name, rows) = statement {
        return Topic::Table(Signature::new(name, rows.arity()));
    }
    if let Statement::Rule(rule) = statement
        && let Some(variable) = rule.derives().into_iter().find_map(variable_in)
    {
        return Topic::Domain(variable);
    }
    Topic::Rule(statement.to_string().into())
}

/// The `x` of `variable(x)` or `value(x,V)`.
fn variable_in(atom: &Atom) -> Option<Value> {
    if !atom.alternatives.is_empty() {
        return None;
    }
    match (&*atom.name, &atom.arguments[..]) {
        ("variable", [variable]) | ("value", [variable, _]) => variable.value(),
        _ => None,
    }
}
