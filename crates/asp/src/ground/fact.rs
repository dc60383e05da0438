//! The rows of a single fact, which may have pools and intervals.

use super::ground;
use crate::ast::{Atom, Program, Rule, Statement};
use crate::compile::{plain_row, unpool};
use crate::error::Stop;
use crate::{Budget, Diagnostic, Error, Value};

/// The rows that the fact `atom.` stands for: a pool's in the order written, an interval's rising.
///
/// # Errors
/// If the fact has a variable or an undefined operation, or its rows do not fit in the budget.
pub fn expand_fact(atom: &Atom, budget: &Budget) -> Result<Vec<Vec<Value>>, Error> {
    if let Some(row) = plain_row(atom) {
        return Ok(vec![row]);
    }
    let fact = Rule { span: atom.span, ..Rule::new(atom.clone(), []) };
    let mut rows = Vec::new();
    let mut charge = budget.charge(0)?;
    for single in unpool(&fact)?.iter().flat_map(Rule::derives) {
        if let Some(row) = plain_row(single) {
            rows.push(row);
            continue;
        }
        // An interval or an operation is left, and the grounder knows how to evaluate those.
        let rule = Rule { span: fact.span, ..Rule::new(single.clone(), []) };
        let program = Program { statements: vec![Statement::Rule(rule)] };
        let grounding = ground(&program, budget)?;
        if let Some(note) = grounding.warnings().first() {
            return Err(
                Diagnostic::error("an operation in this fact is undefined", note.span).into()
            );
        }
        for signature in single.signatures() {
            let Some(relation) = grounding.possible(&signature) else { continue };
            // Roughly what the rows take, as a `Vec` of values each.
            let bytes = relation.len() as u64 * (40 + 16 * relation.arity() as u64);
            charge.grow(bytes).map_err(|limit| Stop::from(limit).in_rule(&fact, relation.len()))?;
            rows.extend(relation.rows());
        }
    }
    Ok(rows)
}
