//! Puts an agent's generated rules, its messages and its module together into complete programs.

use dpop_asp::ast::{Rule, Statement};
use dpop_asp::{Signature, Value};
use dpop_model::VarId;
use dpop_model::vocabulary::fact;
use rustc_hash::FxHashSet;

use super::local::LocalProblem;
use super::rules::Rules;
use crate::table::{Assembly, Dimension, Message, UtilMessage, ValueMessage, info_facts};

/// The paper's I: its one answer set shows the agent's UTIL message, or the rows of it that agree
/// with `held`.
pub(crate) fn util_program<'a>(local: &'a LocalProblem, held: &[(VarId, Value)]) -> Assembly<'a> {
    let info = local.names.generated("table_info");
    let mut program = Assembly::default();
    program.add_heading(format!("The UTIL rules of {}", local.agent()));
    program.add_rules(util_rules(local, held));
    program.add(info_facts(&info, local.agent(), &local.separator));
    program.add([Statement::show(local.table_signature())]);

    // `table_info` has four arguments for a listed value, and five for the ends of an interval.
    let is_interval = |column: &Dimension| column.domain.as_interval().is_some();
    if !local.separator.iter().all(is_interval) {
        program.add([Statement::show(Signature::new(&info, 4))]);
    }
    if local.separator.iter().any(is_interval) {
        program.add([Statement::show(Signature::new(&info, 5))]);
    }
    with_knowledge(program, local)
}

fn util_rules(local: &LocalProblem, held: &[(VarId, Value)]) -> impl Iterator<Item = Rule> + use<> {
    let rules = Rules::new(local).holding(held);
    rules.table(&local.separator).into_iter().chain(rules.inherited_domains())
}

/// The paper's I′: it has one answer set for each best choice of the agent's values. `held`
/// narrows those down. An agent that has no `table` derives the one row of it that it needs.
pub(super) fn value_program<'a>(
    local: &'a LocalProblem,
    table: Option<&UtilMessage>,
    decided: Option<&ValueMessage>,
    held: &[(VarId, Value)],
) -> Assembly<'a> {
    let mut program = Assembly::default();
    program.add_heading(format!("The VALUE rules of {}", local.agent()));
    if !held.is_empty() {
        program
            .add_heading("Too many choices tie to list them, so its values are held at the first");
    }
    program.add_rules(Rules::new(local).holding(held).choose_row());
    program.add([Statement::show(local.names.solution())]);
    if let Some(message) = decided {
        program.add_heading("The VALUE message from its parent");
        program.add(message.facts());
    }
    let given = decided.map(ValueMessage::to_vec).unwrap_or_default();
    if let Some(table) = table {
        program.add_heading("Its own table, stored in phase 2");
        program.add([table.rows_as_facts()]);
    } else if !given.is_empty() {
        program.add_heading("Its UTIL rules, for just those values");
        program.add_rules(util_rules(local, &given));
    }
    with_knowledge(program, local)
}

/// A program that shows an agent's join before projection.
pub(super) struct JoinProgram<'a> {
    pub program: Assembly<'a>,
    /// The predicate of the join's rows.
    pub signature: Signature,
    /// The columns of the agent's own variables.
    pub own: Vec<Dimension>,
}

/// The join's rows in which the variables of `held` have those values.
pub(super) fn join_program<'a>(
    local: &'a LocalProblem,
    held: &[(VarId, Value)],
) -> JoinProgram<'a> {
    let (rule, own) = Rules::new(local).holding(held).whole_join(&local.names.table("join"));
    let head = rule.derives()[0];
    let signature = Signature::new(&head.name, head.arguments.len());
    let mut program = Assembly::default();
    program.add([Statement::Rule(rule), Statement::show(signature.clone())]);
    JoinProgram { program: with_knowledge(program, local), signature, own }
}

/// A program that shows the best total for each value of `column`, and that predicate. `None` if the
/// variable has no bearing on the total.
pub(super) fn totals_program<'a>(
    local: &'a LocalProblem,
    held: &[(VarId, Value)],
    column: &Dimension,
) -> Option<(Assembly<'a>, Signature)> {
    let rules = Rules::new(local).holding(held);
    if !rules.is_constrained(column) {
        return None;
    }
    let totals = Signature::new(&local.table_signature().name, 2);
    let mut program = Assembly::default();
    program.add_rules(rules.table(std::slice::from_ref(column)));
    program.add([Statement::show(totals.clone())]);
    Some((with_knowledge(program, local), totals))
}

/// Completes a program with all that the agent knows.
fn with_knowledge<'a>(mut program: Assembly<'a>, local: &'a LocalProblem) -> Assembly<'a> {
    add_messages(&mut program, local);
    add_place(&mut program, local);
    program.add_heading("Its specification module");
    program.refer_to(&local.module.statements);
    program
}

/// Adds the UTIL message of each child.
fn add_messages<'a>(program: &mut Assembly<'a>, local: &'a LocalProblem) {
    let mut received = FxHashSet::default();
    // One message has each definition once, so only several can repeat each other.
    let may_repeat = local.programs().count() > 1;
    for child in &local.children {
        program.add_heading(format!("The UTIL message from {}", child.sender()));
        match child {
            Message::Table(table) => program.add(table.facts()),
            // What the agent knows already, or has from another child, is not repeated.
            Message::Program(message) => message.add_to(program, &mut |topic| {
                !local.definitions().has(topic) && (!may_repeat || received.insert(topic))
            }),
        }
    }
}

/// Adds the `parent`, `pseudo_parent` and `children` facts.
fn add_place(program: &mut Assembly, local: &LocalProblem) {
    let LocalProblem { module, place, names, .. } = local;
    program.add_heading("Its place in the pseudo-tree");
    let parent = match &place.parent {
        Some(parent) => module.agents[parent].clone(),
        None => Value::constant("master"),
    };
    program.add([fact(&names.generated("parent"), [parent])]);
    for agent in &place.pseudo_parents {
        program.add([fact(&names.generated("pseudo_parent"), [module.agents[agent].clone()])]);
    }
    for agent in &place.children {
        program.add([fact(&names.generated("children"), [module.agents[agent].clone()])]);
    }
}
