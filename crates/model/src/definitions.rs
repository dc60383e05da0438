//! Finds all that the rules of some constraints read, and writes it as ASP.

use std::collections::BTreeSet;

use dpop_asp::ast::{Atom, Rule, Statement, Term};
use dpop_asp::{Signature, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::vocabulary::{
    declare_constraint, declare_variable, define_constraint, fact, scope_facts,
};
use crate::{ConstraintId, Instance, VarId, inserted};

/// The parts of an instance, by the names under which rules read them.
pub(crate) struct Definitions<'a> {
    instance: &'a Instance,
    variables: FxHashMap<&'a Value, VarId>,
    constraints: FxHashMap<Signature, ConstraintId>,
    /// Positions in `instance.helpers`.
    helpers: FxHashMap<Signature, Vec<usize>>,
}

/// The parts of an instance that a program must have.
struct Needed {
    variables: BTreeSet<VarId>,
    constraints: BTreeSet<ConstraintId>,
    /// Positions in `instance.helpers`.
    helpers: BTreeSet<usize>,
    /// The predicates that are read. An atom such as `value(x,V)` counts as a variable instead.
    predicates: FxHashSet<Signature>,
}

impl Needed {
    fn reads(&self, name: &str, arity: usize) -> bool {
        self.predicates.contains(&Signature::new(name, arity))
    }
}

impl<'a> Definitions<'a> {
    pub(crate) fn new(instance: &'a Instance) -> Self {
        let variables = instance.variable_ids().map(|id| (&instance[id].name.term, id)).collect();
        let constraints =
            instance.constraint_ids().map(|id| (instance[id].signature(), id)).collect();
        let mut helpers: FxHashMap<Signature, Vec<usize>> = FxHashMap::default();
        for (position, rule) in instance.helpers.iter().enumerate() {
            for signature in rule.derives().into_iter().flat_map(Atom::signatures) {
                helpers.entry(signature).or_default().push(position);
            }
        }
        Self { instance, variables, constraints, helpers }
    }

    /// The statements for one constraint, for its variables, and for all that its rules read.
    pub(crate) fn describe_constraint(&self, id: ConstraintId) -> Vec<Statement> {
        self.describe(inserted(self.instance[id].scope.iter().copied()), &[id])
    }

    /// The statements for these variables and constraints, and for all that their rules read.
    pub(crate) fn describe(
        &self,
        variables: BTreeSet<VarId>,
        constraints: &[ConstraintId],
    ) -> Vec<Statement> {
        let instance = self.instance;
        let needed = self.needed_for(variables, constraints);

        let mut statements = Vec::new();
        for &id in &needed.variables {
            statements.extend(declare_variable(&instance[id]));
        }
        for &id in &needed.constraints {
            statements.extend(declare_constraint(instance, &instance[id]));
            statements.extend(define_constraint(&instance[id]));
        }
        // A rule that reads a declaration must see all of its atoms, whichever agent runs it.
        if needed.reads("constraint", 1) {
            for constraint in &instance.constraints {
                statements.push(fact("constraint", [constraint.name.term.clone()]));
            }
        }
        for arity in [2, 3] {
            if needed.reads("scope", arity) {
                let with_positions = arity == 3;
                for constraint in &instance.constraints {
                    statements.extend(scope_facts(instance, constraint, with_positions));
                }
            }
        }
        for &position in &needed.helpers {
            statements.push(Statement::Rule(instance.helpers[position].clone()));
        }
        statements
    }

    /// These constraints, and those that their rules read.
    pub(crate) fn with_those_read(&self, constraints: &[ConstraintId]) -> BTreeSet<ConstraintId> {
        self.needed_for(BTreeSet::new(), constraints).constraints
    }

    /// Follows the rules of `constraints` to what they read, and the rules of that in turn.
    fn needed_for(&self, variables: BTreeSet<VarId>, constraints: &[ConstraintId]) -> Needed {
        let mut needed = Needed {
            variables,
            constraints: inserted(constraints.iter().copied()),
            helpers: BTreeSet::new(),
            predicates: FxHashSet::default(),
        };
        let mut pending: Vec<&Rule> =
            constraints.iter().flat_map(|&id| self.instance[id].rules()).collect();
        while let Some(rule) = pending.pop() {
            for atom in rule.reads() {
                for (predicate, arguments) in atom.signatures().zip(atom.argument_lists()) {
                    if let Some(name) = variable_whose_values_are_read(&predicate, arguments) {
                        needed.variables.extend(self.variables.get(&name));
                    } else if needed.predicates.insert(predicate.clone()) {
                        self.add_definition(&predicate, &mut needed, &mut pending);
                    }
                }
            }
        }
        // An atom such as `value(X,V)` may be about any variable.
        if needed.reads("value", 2) || needed.reads("variable", 1) {
            needed.variables.extend(self.instance.variable_ids());
        }
        needed
    }

    /// Adds the constraint or the helpers that define `predicate`, and leaves their rules `pending`.
    fn add_definition(
        &self,
        predicate: &Signature,
        needed: &mut Needed,
        pending: &mut Vec<&'a Rule>,
    ) {
        if let Some(&id) = self.constraints.get(predicate)
            && needed.constraints.insert(id)
        {
            pending.extend(self.instance[id].rules());
        }
        let Some(positions) = self.helpers.get(predicate) else { return };
        for &position in positions {
            if needed.helpers.insert(position) {
                pending.push(&self.instance.helpers[position]);
            }
        }
    }
}

/// The `x` of `value(x,V)`.
fn variable_whose_values_are_read(predicate: &Signature, arguments: &[Term]) -> Option<Value> {
    match arguments {
        [variable, _] if &*predicate.name == "value" => variable.value(),
        _ => None,
    }
}
