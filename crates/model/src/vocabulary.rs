//! The paper's predicates for describing an instance, and the facts that use them.

use dpop_asp::ast::{Rule, Statement, Term};
use dpop_asp::{Signature, Value};

pub use crate::declarations::{ANNOTATIONS, DECLARATIONS, INITIAL_VALUE};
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

/// The same, for the variable with the term `name`.
pub fn declare_domain(name: &Value, domain: &Domain) -> Vec<Statement> {
    let mut statements = vec![fact("variable", [name.clone()])];
    statements.extend(declare_values(name, domain));
    statements
}

fn declare_values(name: &Value, domain: &Domain) -> Vec<Statement> {
    match domain.as_interval() {
        Some((low, high)) if low < high => {
            let interval = Term::Interval(Box::new([low, high].map(|end| Value::Int(end).into())));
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

pub(crate) fn scope_facts(
    instance: &Instance,
    constraint: &Constraint,
    positions: bool,
) -> Vec<Statement> {
    let column = |(&variable, position): (&crate::VarId, i64)| {
        let position = positions.then_some(Value::Int(position));
        let arguments = [
            Some(constraint.name.term.clone()),
            position,
            Some(instance[variable].name.term.clone()),
        ];
        fact("scope", arguments.into_iter().flatten())
    };
    constraint.scope.iter().zip(1..).map(column).collect()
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
