//! One agent. It differs from ASP-DPOP's only in what it sends up.

use std::rc::Rc;

use super::attempt::{Tried, try_table};
use super::message::program_message;
use crate::algorithms::asp_dpop::agent::perform_phase_3;
use crate::algorithms::asp_dpop::answers::solve_util;
use crate::algorithms::asp_dpop::local::LocalProblem;
use crate::algorithms::asp_dpop::names::Names;
use crate::algorithms::common::pseudo_tree::generate_tree;
use crate::runtime::{Agent, AgentError};
use crate::table::{Message, Table};
use crate::trace::StepKind;

pub(super) async fn start(
    agent: Agent,
    names: Names,
    max_rows: Option<u64>,
) -> Result<(), AgentError> {
    let place = generate_tree(&agent).await;

    agent.board.begin(&super::UTIL).await;
    let messages = agent.board.receive_from_each(&place.children).await;
    let local = Rc::new(LocalProblem::new(agent.module.clone(), names, place, messages));
    agent.show_separator(&local.separator, &local.sources).await;
    // A root has nobody to leave the work to.
    let tried = match max_rows.filter(|_| local.place.parent.is_some()) {
        Some(max_rows) => try_table(&agent, &local, max_rows)?,
        None => Tried::Fits(solve_util(&agent, &local)?),
    };
    let table = match tried {
        Tried::Fits(table) => {
            agent.store(table.clone()).await;
            agent
                .send_table_as(
                    &local.place,
                    table.clone(),
                    (table.rows(), table.size()),
                    Message::Table,
                )
                .await;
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

async fn send_program(
    Agent { board, notebook, budget, .. }: &Agent,
    local: &LocalProblem,
) -> Result<(), AgentError> {
    let program = Rc::new(program_message(local, budget)?);
    let child = board.me;
    let size = program.size;
    let parent = local.place.parent.expect("a root computes its table");
    board.send(
        parent,
        Message::Program(notebook.programs.program_message.get_or_init(|| program).clone()),
    );
    board.step(StepKind::Program { child, parent, size }).await;
    Ok(())
}
