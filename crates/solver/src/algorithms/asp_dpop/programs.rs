//! Puts an agent's generated rules, its messages and its module together into complete programs.

use std::cell::LazyCell;

use dpop_asp::ast::Statement;
use dpop_asp::{Program, Signature, Value};
use dpop_model::vocabulary::fact;
use dpop_model::{AgentId, VarId};
use rustc_hash::FxHashSet;

use super::definitions::Definitions;
use super::local::LocalProblem;
use super::rules::Rules;
use crate::table::{Dimension, Message, Topic, UtilMessage, ValueMessage, info_facts};

/// The paper's I: its one answer set shows the agent's UTIL message, or the rows of it that agree
/// with `held`.
pub(crate) fn util_program(local: &LocalProblem, held: &[(VarId, Value)]) -> Program {
    let info = local.names.generated("table_info");
    let mut statements = vec![Statement::Comment(format!("The UTIL rules of {}", local.agent()))];
    statements.extend(util_rules(local, held));
    statements.extend(info_facts(&info, local.agent(), &local.separator));
    statements.push(Statement::Show(Some(local.table_signature())));
    let arity = |column: &Dimension| if column.domain.as_interval().is_some() { 5 } else { 4 };
    let arities =
        (4..=5).filter(|&some| local.separator.iter().any(|column| arity(column) == some));
    statements.extend(arities.map(|arity| Statement::Show(Some(Signature::new(&info, arity)))));
    with_knowledge(statements, local)
}

fn util_rules(local: &LocalProblem, held: &[(VarId, Value)]) -> Vec<Statement> {
    let rules = Rules::new(local).holding(held);
    let own = [rules.table_row(&local.separator), rules.table_best(&local.separator)];
    own.into_iter().chain(rules.inherited_domains()).map(Statement::Rule).collect()
}

/// The paper's I′: it has one answer set for each best choice of the agent's values. `held`
/// narrows those down. An agent that has no `table` derives the one row of it that it needs.
pub(super) fn value_program(
    local: &LocalProblem,
    table: Option<&UtilMessage>,
    decided: Option<&ValueMessage>,
    held: &[(VarId, Value)],
) -> Program {
    let mut statements = vec![Statement::Comment(format!("The VALUE rules of {}", local.agent()))];
    if !held.is_empty() {
        let reason = "Too many choices tie to list them, so its values are held at the first";
        statements.push(Statement::Comment(reason.to_owned()));
    }
    statements
        .extend(Rules::new(local).holding(held).choose_row().into_iter().map(Statement::Rule));
    statements.push(Statement::Show(Some(local.names.solution())));
    if let Some(message) = decided {
        statements.push(Statement::Comment("The VALUE message from its parent".to_owned()));
        statements.extend(message.facts());
    }
    let given = decided.map(ValueMessage::to_vec).unwrap_or_default();
    if let Some(table) = table {
        statements.push(Statement::Comment("Its own table, stored in phase 2".to_owned()));
        statements.push(Statement::Facts(table.predicate.clone(), table.table.clone()));
    } else if !given.is_empty() {
        statements.push(Statement::Comment("Its UTIL rules, for just those values".to_owned()));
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
    (
        with_knowledge(
            vec![Statement::Rule(rule), Statement::Show(Some(signature.clone()))],
            local,
        ),
        signature,
        own,
    )
}

/// A program that shows the best total for each value of `column`, and that predicate. `None` if the
/// variable has no bearing on the total.
pub(super) fn totals_program(
    local: &LocalProblem,
    held: &[(VarId, Value)],
    column: &Dimension,
) -> Option<(Program, Signature)> {
    let rules = Rules::new(local).holding(held).totals_by(column)?;
    let mut statements = Vec::from(rules.map(Statement::Rule));
    let totals = Signature::new(&local.table_signature().name, 2);
    statements.push(Statement::Show(Some(totals.clone())));
    Some((with_knowledge(statements, local), totals))
}

fn with_knowledge(mut statements: Vec<Statement>, local: &LocalProblem) -> Program {
    let LocalProblem { module, place, names, children, .. } = local;
    // What the agent knows already, or has from another child, is not repeated.
    let known = LazyCell::new(|| Definitions::of(module));
    let mut received = FxHashSet::default();
    let mut is_new = |topic: &Topic| !known.has(topic) && received.insert(topic.clone());
    for child in children {
        let (sender, message) = match child {
            Message::Table(table) => (&table.sender, table.facts()),
            Message::Program(program) => (&program.sender, program.statements_where(&mut is_new)),
        };
        statements.push(Statement::Comment(format!("The UTIL message from {sender}")));
        statements.extend(message);
    }
    statements.push(Statement::Comment("Its place in the pseudo-tree".to_owned()));
    let term = |agent: &AgentId| module.agents[agent].clone();
    let parent = place.parent.as_ref().map_or_else(|| Value::constant("master"), term);
    statements.push(fact(&names.generated("parent"), [parent]));
    for (predicate, agents) in
        [("pseudo_parent", &place.pseudo_parents), ("children", &place.children)]
    {
        statements
            .extend(agents.iter().map(|agent| fact(&names.generated(predicate), [term(agent)])));
    }
    statements.push(Statement::Comment("Its specification module".to_owned()));
    statements.extend_from_slice(&module.statements);
    Program { statements }
}
