//! Flattens a rule without pools into clauses.

mod body;
mod head;
mod terms;

use super::{Body, Clause, Predicates};
use crate::Diagnostic;
use crate::ast::Rule;
use terms::Lowering;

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
    for literal in &rule.body {
        lowering.body_literal(literal, &mut body);
    }
    lowering.head(rule, body, clauses, errors);
    for projection in lowering.projections {
        lower(&projection, origin, predicates, clauses, errors);
    }
}
