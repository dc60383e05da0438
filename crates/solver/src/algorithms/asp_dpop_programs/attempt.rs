//! An agent's attempt at its table. Its work is counted and not timed, so every run is the same.

use std::rc::Rc;

use dpop_asp::{Attempt, Attempted, Error};

use crate::algorithms::asp_dpop::answers::{end_util, keep_util_program};
use crate::algorithms::asp_dpop::local::LocalProblem;
use crate::algorithms::asp_dpop::programs::util_program;
use crate::runtime::Agent;
use crate::table::UtilMessage;
use crate::trace::StepKind;

/// The steps that any attempt may take.
const FIXED_STEPS: u64 = 100_000;
/// The further steps that it may take for each row that the table may have.
const STEPS_PER_ROW: u64 = 200;
/// It may take so many times as long if the table would fit even with nothing forbidden.
const SURE_TO_FIT: u64 = 10;
/// Just reading a program takes about so many steps for each of its values.
const STEPS_PER_VALUE: u64 = 20;

/// What has come of an attempt.
pub(super) enum Tried {
    Fits(Rc<UtilMessage>),
    /// The step that says why.
    GivenUp(StepKind),
}

/// Computes the agent's table, unless that has over `max_rows` rows or is too much work.
pub(super) fn try_table(
    agent: &Agent,
    local: &Rc<LocalProblem>,
    max_rows: u64,
) -> Result<Tried, Error> {
    keep_util_program(agent, local);
    let mut is_too_much_work = true;
    if let Some(steps) = allowed_steps(local, max_rows) {
        let most_rows = max_rows.try_into().unwrap_or(usize::MAX);
        let mut attempt = Attempt::new(local.table_row_signature(), most_rows);
        attempt.steps = steps;
        match attempt.ground(util_program(local, &[]).statements(), &agent.budget)? {
            Attempted::Done(grounding) => {
                return Ok(Tried::Fits(end_util(agent, local, &grounding)?));
            }
            Attempted::TooManyRows | Attempted::Partly(_) => is_too_much_work = false,
            Attempted::TooMuchWork => {}
        }
    }
    Ok(Tried::GivenUp(StepKind::Defer { agent: agent.board.me, max_rows, is_too_much_work }))
}

/// The steps that evaluating may take. `None` if reading the children's programs would take more.
fn allowed_steps(local: &LocalProblem, max_rows: u64) -> Option<u64> {
    let mut steps = max_rows.saturating_mul(STEPS_PER_ROW).saturating_add(FIXED_STEPS);
    let sizes = local.separator.iter().map(|column| column.domain.size() as u64);
    let combinations = sizes.fold(1, u64::saturating_mul);
    if combinations <= max_rows {
        steps = steps.saturating_mul(SURE_TO_FIT);
    }
    let received_values: u64 = local.programs().map(|program| program.size).sum();
    steps.checked_sub(received_values * STEPS_PER_VALUE)
}
