//! The agent of H-DPOP and PH-DPOP. It takes the steps of `dpop/agent.rs` with diagrams in place of
//! matrices, and may prune its table with other agents' hard constraints.

use std::rc::Rc;

use super::Filters;
use super::join::PrunedJoin;
use crate::algorithms::common::gain::given_positions;
use crate::algorithms::common::join::Best;
use crate::algorithms::common::message::{Message, separators_of};
use crate::algorithms::common::pseudo_tree::generate_tree;
use crate::algorithms::common::share::Share;
use crate::runtime::{Agent, AgentError};
use crate::table::{Diagram, Dimension};

/// An agent's whole life. `filters_for` gets its separator, and is all that the two algorithms
/// differ in.
pub(crate) async fn start(
    agent: Agent,
    filters_for: impl FnOnce(&[Dimension]) -> Filters,
) -> Result<(), AgentError> {
    let Agent { module, budget, notebook, .. } = &agent;
    let place = generate_tree(&agent).await;

    // The UTIL phase.
    let received: Vec<Rc<Message<Diagram>>> = agent.wait_for_tables(&place).await;
    let share = Share::new(&agent, &place, &separators_of(&received))?;
    let filters = filters_for(&share.separator);
    notebook.tables.filters.get_or_init(|| filters.iter().map(|(id, _)| *id).collect());
    agent.show_separator(&share.separator, &share.sources).await;

    let join = PrunedJoin::new(module, &share, &received, &filters, budget)?;
    let util = Message::new(&share.separator, module.objective, join.project(budget)?);
    agent.store(util.clone()).await;
    agent.send_table(&place, util.clone(), util.table.weight()).await;

    // The VALUE phase.
    let decided = agent.wait_for_values(&place).await;
    let best = match given_positions(decided, &share.separator) {
        Some(given) => join.best_choice(&given, budget)?,
        None => Best::NONE,
    };
    agent.choose(best.about(&share.own), best.ties).await;
    for (&child, message) in place.children.iter().zip(&received) {
        agent.send_value(child, best.about(&message.columns)).await;
    }
    Ok(())
}
