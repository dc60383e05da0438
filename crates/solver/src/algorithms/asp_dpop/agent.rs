//! One ASP-DPOP agent: the paper's controller module.

use std::rc::Rc;

use super::answers::{solve_util, solve_value};
use super::local::LocalProblem;
use super::names::Names;
use crate::algorithms::common::phases::Weight;
use crate::algorithms::common::pseudo_tree::generate_tree;
use crate::runtime::{Agent, AgentError};
use crate::table::{Message, Table, UtilMessage, ValueMessage};

/// The paper's `start` clause.
pub(super) async fn start(agent: Agent, names: Names) -> Result<(), AgentError> {
    let place = generate_tree(&agent).await;

    let received = agent.wait_for_tables(&place).await;
    let tables = received.into_iter().map(Message::Table).collect();
    let local = Rc::new(LocalProblem::new(&agent, names, place, tables)?);
    let table = perform_phase_2(&agent, &local).await?;

    let decided = agent.wait_for_values(&local.place).await;
    perform_phase_3(&agent, &local, Some(table), decided).await
}

/// Computes the agent's table, and sends it to the parent.
async fn perform_phase_2(
    agent: &Agent,
    local: &Rc<LocalProblem>,
) -> Result<Rc<UtilMessage>, AgentError> {
    agent.show_separator(&local.separator, &local.sources).await;
    let table = solve_util(agent, local)?;
    agent.store(table.clone()).await;
    agent.send_table(&local.place, table.clone(), weight_of(&table)).await;
    Ok(table)
}

/// In a message, each fact is a row, and each of its arguments is a value.
pub(crate) fn weight_of(table: &UtilMessage) -> Weight {
    Weight { rows: table.rows(), size: table.size() }
}

/// Chooses the agent's values, and tells each child the values of its separator. An agent that
/// sent a program has no `table`, and a root has nothing `decided` for it.
pub(crate) async fn perform_phase_3(
    agent: &Agent,
    local: &Rc<LocalProblem>,
    table: Option<Rc<UtilMessage>>,
    decided: Option<&ValueMessage>,
) -> Result<(), AgentError> {
    let answer = solve_value(agent, local, table, decided)?;
    agent.notebook.programs.total.get_or_init(|| answer.total);
    agent.choose(answer.about(&local.own), answer.ties).await;
    for (&child, message) in local.place.children.iter().zip(&local.children) {
        agent.send_value(child, answer.about(message.columns())).await;
    }
    Ok(())
}
