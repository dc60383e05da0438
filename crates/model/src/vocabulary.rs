//! The paper's predicates for describing an instance, and the facts that use them.

use dpop_asp::ast::{Rule, Statement, Term};
use dpop_asp::{Signature, Value};

pub use crate::declarations::{ANNOTATIONS, DECLARATIONS, FORMULA, INITIAL_VALUE};
use crate::{Constraint, Domain, Instance, Utilities, Variable};

/// Whether `signature` is one of the [`DECLARATIONS`].
pub fn is_declaration(signature: &Signature) -> bool {
    DECLARATIONS.contains(&(&signature.name, signature.arity))
}

/// The declarations that a constraint's rules may read. The rest depend on who looks, or on how
/// the instance happens to be written, and so could not give every agent the same utilities.
pub fn is_readable(signature: &Signature) -> bool {
    matches!(
        (&*signature.name, signature.arity),
        ("variable" | "constraint", 1) | ("value", 2) | ("scope", 2 | 3)
    )
}

/// The statement `name(arguments).`
pub fn fact(name: &str, arguments: impl IntoIterator<Item = Value>) -> Statement {
    Statement::Rule(Rule::fact(name, arguments.into_iter().map(Term::Value)))
}

/// `variable(x).` and its `value` facts: the paper's L(x).
pub fn declare_variable(variable: &Variable) -> Vec<Statement> {
    declare_domain(&variable.name.term, &variable.domain)
}

/// `variable(name).` and the `value` facts of `domain`.
pub fn declare_domain(name: &Value, domain: &Domain) -> Vec<Statement> {
    let mut statements = vec![fact("variable", [name.clone()])];
    statements.extend(declare_values(name, domain));
    statements
}

fn declare_values(name: &Value, domain: &Domain) -> Vec<Statement> {
    match domain.as_interval() {
        Some((low, high)) if low < high => {
            let interval = Term::interval(Term::integer(low), Term::integer(high));
            vec![Statement::Rule(Rule::fact("value", [name.clone().into(), interval]))]
        }
        _ => domain.values().map(|value| fact("value", [name.clone(), value])).collect(),
    }
}

/// `constraint(f).` and its `scope` facts. They have positions only if a variable repeats.
pub fn declare_constraint(instance: &Instance, constraint: &Constraint) -> Vec<Statement> {
    let repeats = constraint.variables().len() < constraint.scope.len();
    let mut statements = vec![fact("constraint", [constraint.name.term.clone()])];
    statements.extend(scope_facts(instance, constraint, repeats));
    statements
}

/// `scope(f,x).` for each column of a constraint, or `scope(f,1,x).` if `with_positions`.
pub(crate) fn scope_facts(
    instance: &Instance,
    constraint: &Constraint,
    with_positions: bool,
) -> Vec<Statement> {
    let mut facts = Vec::new();
    for (position, &id) in (1..).zip(&constraint.scope) {
        let name = constraint.name.term.clone();
        let variable = instance[id].name.term.clone();
        if with_positions {
            facts.push(fact("scope", [name, Value::Int(position), variable]));
        } else {
            facts.push(fact("scope", [name, variable]));
        }
    }
    facts
}

/// The facts or rules that give a constraint's utilities.
pub fn define_constraint(constraint: &Constraint) -> Vec<Statement> {
    match &constraint.utilities {
        Utilities::Table(table) => {
            vec![Statement::Facts(constraint.signature().name, table.clone())]
        }
        Utilities::Rules(rules) => rules.iter().cloned().map(Statement::Rule).collect(),
    }
}
