//! Puts an agent's generated rules, its messages and its module together into complete programs.

use std::cell::LazyCell;

use dpop_asp::ast::Statement;
use dpop_asp::{Program, Signature, Value};
use dpop_model::VarId;
use dpop_model::vocabulary::fact;
use rustc_hash::FxHashSet;

use super::definitions::Definitions;
use super::local::LocalProblem;
use super::rules::Rules;
use crate::table::{Dimension, Message, UtilMessage, ValueMessage, info_facts};

/// The paper's I: its one answer set shows the agent's UTIL message, or the rows of it that agree
/// with `held`.
pub(crate) fn util_program(local: &LocalProblem, held: &[(VarId, Value)]) -> Program {
    let info = local.names.generated("table_info");
    let mut statements = vec![Statement::comment(format!("The UTIL rules of {}", local.agent()))];
    statements.extend(util_rules(local, held));
    statements.extend(info_facts(&info, local.agent(), &local.separator));
    statements.push(Statement::show(local.table_signature()));

    // `table_info` has four arguments for a listed value, and five for the ends of an interval.
    let is_interval = |column: &Dimension| column.domain.as_interval().is_some();
    if !local.separator.iter().all(is_interval) {
        statements.push(Statement::show(Signature::new(&info, 4)));
    }
    if local.separator.iter().any(is_interval) {
        statements.push(Statement::show(Signature::new(&info, 5)));
    }
    with_knowledge(statements, local)
}

fn util_rules(local: &LocalProblem, held: &[(VarId, Value)]) -> Vec<Statement> {
    let rules = Rules::new(local).holding(held);
    let table = rules.table(&local.separator);
    table.into_iter().chain(rules.inherited_domains()).map(Statement::Rule).collect()
}

/// The paper's I′: it has one answer set for each best choice of the agent's values. `held`
/// narrows those down. An agent that has no `table` derives the one row of it that it needs.
pub(super) fn value_program(
    local: &LocalProblem,
    table: Option<&UtilMessage>,
    decided: Option<&ValueMessage>,
    held: &[(VarId, Value)],
) -> Program {
    let mut statements = vec![Statement::comment(format!("The VALUE rules of {}", local.agent()))];
    if !held.is_empty() {
        let reason = "Too many choices tie to list them, so its values are held at the first";
        statements.push(Statement::comment(reason));
    }
    let rules = Rules::new(local).holding(held).choose_row();
    statements.extend(rules.into_iter().map(Statement::Rule));
    statements.push(Statement::show(local.names.solution()));
    if let Some(message) = decided {
        statements.push(Statement::comment("The VALUE message from its parent"));
        statements.extend(message.facts());
    }
    let given = decided.map(ValueMessage::to_vec).unwrap_or_default();
    if let Some(table) = table {
        statements.push(Statement::comment("Its own table, stored in phase 2"));
        statements.push(table.rows_as_facts());
    } else if !given.is_empty() {
        statements.push(Statement::comment("Its UTIL rules, for just those values"));
        statements.extend(util_rules(local, &given));
    }
    with_knowledge(statements, local)
}

/// A program that shows the agent's join before projection, that predicate, and its own columns.
pub(super) fn join_program(
    local: &LocalProblem,
    held: &[(VarId, Value)],
) -> (Program, Signature, Vec<Dimension>) {
    let (rule, own) = Rules::new(local).holding(held).whole_join(&local.names.table("join"));
    let head = rule.derives()[0];
    let signature = Signature::new(&head.name, head.arguments.len());
    let statements = vec![Statement::Rule(rule), Statement::show(signature.clone())];
    (with_knowledge(statements, local), signature, own)
}

/// A program that shows the best total for each value of `column`, and that predicate. `None` if the
/// variable has no bearing on the total.
pub(super) fn totals_program(
    local: &LocalProblem,
    held: &[(VarId, Value)],
    column: &Dimension,
) -> Option<(Program, Signature)> {
    let rules = Rules::new(local).holding(held);
    if !rules.is_constrained(column) {
        return None;
    }
    let table = rules.table(std::slice::from_ref(column));
    let mut statements: Vec<Statement> = table.into_iter().map(Statement::Rule).collect();
    let totals = Signature::new(&local.table_signature().name, 2);
    statements.push(Statement::show(totals.clone()));
    Some((with_knowledge(statements, local), totals))
}

/// Completes a program with all that the agent knows.
fn with_knowledge(mut statements: Vec<Statement>, local: &LocalProblem) -> Program {
    add_messages(&mut statements, local);
    add_place(&mut statements, local);
    statements.push(Statement::comment("Its specification module"));
    statements.extend_from_slice(&local.module.statements);
    Program { statements }
}

/// Adds the UTIL message of each child.
fn add_messages(statements: &mut Vec<Statement>, local: &LocalProblem) {
    // The module is taken apart only if some message is a program.
    let known = LazyCell::new(|| Definitions::of(&local.module));
    let mut received = FxHashSet::default();
    for child in &local.children {
        statements.push(Statement::comment(format!("The UTIL message from {}", child.sender())));
        statements.extend(match child {
            Message::Table(table) => table.facts(),
            // What the agent knows already, or has from another child, is not repeated.
            Message::Program(program) => program
                .statements_where(&mut |topic| !known.has(topic) && received.insert(topic.clone())),
        });
    }
}

/// Adds the `parent`, `pseudo_parent` and `children` facts.
fn add_place(statements: &mut Vec<Statement>, local: &LocalProblem) {
    let LocalProblem { module, place, names, .. } = local;
    statements.push(Statement::comment("Its place in the pseudo-tree"));
    let parent = match &place.parent {
        Some(parent) => module.agents[parent].clone(),
        None => Value::constant("master"),
    };
    statements.push(fact(&names.generated("parent"), [parent]));
    for agent in &place.pseudo_parents {
        statements.push(fact(&names.generated("pseudo_parent"), [module.agents[agent].clone()]));
    }
    for agent in &place.children {
        statements.push(fact(&names.generated("children"), [module.agents[agent].clone()]));
    }
}
