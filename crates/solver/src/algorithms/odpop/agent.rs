//! One ODPOP agent.

use std::rc::Rc;

use dpop_model::AgentId;

use super::candidate::Candidate;
use super::frontier::{Combination, Frontier, Good};
use super::reason::{ASK, GOOD, OdpopReason, PROVE};
use crate::algorithms::common::gain::{message_about, oriented, positions_in};
use crate::algorithms::common::pseudo_tree::generate_tree;
use crate::algorithms::common::share::Share;
use crate::runtime::{Agent, AgentError};
use crate::table::{Dimension, ValueMessage};

/// What a parent says to a child.
enum Request {
    Ask,
    Value(ValueMessage),
}

/// An agent's whole life.
pub(super) async fn start(agent: Agent) -> Result<(), AgentError> {
    let Agent { module, board, budget, notebook, .. } = &agent;
    let place = generate_tree(&agent).await;

    // An agent does nothing until it is asked. Its children's first GOODs tell it its separator.
    board.begin(&super::SEARCH).await;
    if place.parent.is_some() {
        board.receive::<Request>().await;
    }
    let first_goods = ask(&agent, &place.children, || None).await;
    let inherited: Vec<_> = first_goods.iter().map(|good| &good.columns[..]).collect();
    let share = Share::new(module, &place, &inherited);
    agent.show_separator(&share.separator, &share.sources).await;
    let mut frontier = Frontier::new(module, &share, &place, &inherited, budget)?;
    for (&child, good) in place.children.iter().zip(&first_goods) {
        frontier.learn(child, good)?;
    }

    let (operation, columns): (_, Rc<[Dimension]>) =
        (if place.parent.is_some() { &GOOD } else { &PROVE }, share.separator[..].into());
    let given = loop {
        let best = find_next(&agent, &mut frontier).await?;
        let rival = match &best {
            Some(best) if board.writes(operation) => frontier.rival_of(best)?,
            _ => None,
        };
        board.note(operation, place.parent.as_slice(), || match &best {
            Some(best) => OdpopReason::Proof { best: frontier.candidate(best), rival },
            None => OdpopReason::Exhausted,
        });
        let Some(parent) = place.parent else {
            notebook
                .verdict
                .get_or_init(|| best.map(|best| oriented(module.objective, best.bound)));
            break Some(Vec::new());
        };
        let row = best.map(|best| (best.row, best.bound));
        board
            .weigh(row.iter().len(), 1 + row.as_ref().map_or(0, |(values, _)| values.len() as u64));
        board.send(parent, Good { columns: columns.clone(), row });
        board.give_way().await;
        if let (_, Request::Value(decided)) = board.receive().await {
            let given = positions_in(&decided, &share.separator);
            notebook.tables.received.get_or_init(|| Some(decided));
            break given;
        }
    };

    board.begin(&crate::algorithms::common::phases::VALUE).await;
    let values = given.and_then(|given| frontier.values_behind(&given));
    let about = |wanted: &[Dimension]| message_about(wanted, frontier.columns(), values.as_deref());
    agent.choose(about(&share.own), usize::from(values.is_some())).await;
    for (&child, good) in place.children.iter().zip(&first_goods) {
        agent.send_value_as(child, about(&good.columns), Request::Value).await;
    }
    Ok(())
}

/// The optimality test. The most promising combination is the best one if all its terms are
/// known. Until then, the children that have not spoken of it are asked for more.
async fn find_next(
    agent: &Agent,
    frontier: &mut Frontier,
) -> Result<Option<Combination>, AgentError> {
    loop {
        let Some(combination) = frontier.most_promising()? else { return Ok(None) };
        if combination.silent.is_empty() {
            frontier.take(&combination)?;
            return Ok(Some(combination));
        }
        let goods =
            ask(agent, &combination.silent, || Some(frontier.candidate(&combination))).await;
        for (&child, good) in combination.silent.iter().zip(&goods) {
            frontier.learn(child, good)?;
        }
    }
}

async fn ask(
    agent: &Agent,
    children: &[AgentId],
    doubt: impl FnOnce() -> Option<Candidate>,
) -> Vec<Good> {
    if !children.is_empty() {
        children.iter().for_each(|&child| agent.board.send(child, Request::Ask));
        agent.board.note(&ASK, children, || OdpopReason::Doubt(doubt()));
    }
    agent.board.receive_from_each(children).await
}
