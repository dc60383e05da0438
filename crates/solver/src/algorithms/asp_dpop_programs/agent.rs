//! One agent. It differs from ASP-DPOP's only in what it sends up.

use std::rc::Rc;

use super::attempt::{Tried, try_table};
use super::message::program_message;
use crate::algorithms::asp_dpop::agent::{perform_phase_3, weight_of};
use crate::algorithms::asp_dpop::answers::solve_util;
use crate::algorithms::asp_dpop::local::LocalProblem;
use crate::algorithms::asp_dpop::names::Names;
use crate::algorithms::common::pseudo_tree::generate_tree;
use crate::runtime::{Agent, AgentError};
use crate::table::Message;
use crate::trace::StepKind;

/// An agent's whole life. Without `max_rows`, it always computes its table.
pub(super) async fn start(
    agent: Agent,
    names: Names,
    max_rows: Option<u64>,
) -> Result<(), AgentError> {
    let place = generate_tree(&agent).await;

    agent.board.begin(&super::UTIL).await;
    let messages = agent.board.receive_from_each(&place.children).await;
    let local = Rc::new(LocalProblem::new(&agent, names, place, messages)?);
    agent.show_separator(&local.separator, &local.sources).await;
    // A root has nobody to leave the work to.
    let is_root = local.place.parent.is_none();
    let tried = match max_rows {
        Some(max_rows) if !is_root => try_table(&agent, &local, max_rows)?,
        _ => Tried::Fits(solve_util(&agent, &local)?),
    };
    let table = match tried {
        Tried::Fits(table) => {
            agent.store(table.clone()).await;
            let weight = weight_of(&table);
            agent.send_table_as(&local.place, table.clone(), weight, Message::Table).await;
            Some(table)
        }
        Tried::GivenUp(step) => {
            agent.board.step(step).await;
            send_program(&agent, &local).await?;
            None
        }
    };

    let decided = agent.wait_for_values(&local.place).await;
    perform_phase_3(&agent, &local, table, decided).await
}

/// Sends the parent the rules that define the agent's table.
async fn send_program(agent: &Agent, local: &LocalProblem) -> Result<(), AgentError> {
    let Agent { board, notebook, budget, .. } = agent;
    let parent = local.place.parent.expect("a root computes its table");
    let program = Rc::new(program_message(local, budget)?);
    let size = program.size;
    notebook.programs.program_message.get_or_init(|| program.clone());
    board.send(parent, Message::Program(program));
    board.step(StepKind::Program { child: board.me, parent, size }).await;
    Ok(())
}
