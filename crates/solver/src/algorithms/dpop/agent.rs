//! One DPOP agent. The comments in its two phases follow the paper's Algorithms 1 and 2.

use std::rc::Rc;

use crate::algorithms::common::gain::given_positions;
use crate::algorithms::common::join::{Best, Join};
use crate::algorithms::common::matrix::Matrix;
use crate::algorithms::common::message::{Message, separators_of};
use crate::algorithms::common::pseudo_tree::{Place, generate_tree};
use crate::algorithms::common::share::Share;
use crate::runtime::{Agent, AgentError};

/// A UTIL message: for each combination of the sender's separator, the best total of its subtree.
type Util = Rc<Message<Matrix>>;

/// What an agent keeps from its UTIL phase for its VALUE phase.
struct Kept {
    join: Join<Matrix>,
    /// The message of each child, whose columns are the variables that this child must be told.
    received: Vec<Util>,
}

/// An agent's whole life.
pub(super) async fn start(agent: Agent) -> Result<(), AgentError> {
    let place = generate_tree(&agent).await;
    let kept = util_phase(&agent, &place).await?;
    value_phase(&agent, &place, kept).await
}

/// Algorithm 1.
async fn util_phase(agent: &Agent, place: &Place) -> Result<Kept, AgentError> {
    let Agent { module, board, budget, .. } = agent;

    // for each child c: wait for UTIL(c)
    let received: Vec<Util> = agent.wait_for_tables(place).await;

    // JOIN ← null, over the separator and the own variables
    let share = Share::new(agent, place, &separators_of(&received))?;
    agent.show_separator(&share.separator, &share.sources).await;
    let mut join = Join::new(&share.separator, &share.own);

    // for each child c: JOIN ← JOIN ⊕ UTIL(c)
    for util in &received {
        join.add(util.table.clone());
    }

    // for each constraint f in which this agent is the deepest: JOIN ← JOIN ⊕ f
    for id in &share.constraints {
        join.add_constraint(&module.constraints[id], module.objective, budget)?;
    }

    // UTIL ← JOIN ⊥ the own variables
    let util: Util = Message::new(&share.separator, module.objective, join.project(budget)?);
    board.count_checks(join.checks(share.constraints.len()));
    agent.store(util.clone()).await;

    // send UTIL to the parent
    agent.send_table(place, util.clone(), util.table.weight()).await;
    Ok(Kept { join, received })
}

/// Algorithm 2.
async fn value_phase(agent: &Agent, place: &Place, kept: Kept) -> Result<(), AgentError> {
    let Kept { join, received } = kept;

    // wait for VALUE(sep*) from the parent
    let decided = agent.wait_for_values(place).await;

    // own* ← the own values that maximize JOIN(sep*, own)
    let best = match given_positions(decided, join.separator()) {
        Some(given) => join.best_choice(&given, &agent.budget)?,
        // The message is empty, because the instance has no solution.
        None => Best::NONE,
    };
    agent.choose(best.about(join.own()), best.ties).await;

    // for each child c: send VALUE, with the part of sep* and own* that is c's separator
    for (&child, util) in place.children.iter().zip(&received) {
        agent.send_value(child, best.about(&util.columns)).await;
    }
    Ok(())
}
