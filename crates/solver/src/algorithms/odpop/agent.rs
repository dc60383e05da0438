//! What an ODPOP agent does on each ASK, and on VALUE.

use std::rc::Rc;

use dpop_asp::Limit;
use dpop_model::AgentId;

use super::candidate::Candidate;
use super::frontier::{Combination, Frontier};
use super::reason::{ASK, GOOD, PROVE, Why};
use super::term::Row;
use crate::algorithms::common::gain::{message_about, oriented, positions_in};
use crate::algorithms::common::phases::VALUE;
use crate::algorithms::common::pseudo_tree::generate_tree;
use crate::algorithms::common::share::Share;
use crate::runtime::{Agent, AgentError};
use crate::table::{Dimension, ValueMessage};
use crate::trace::Operation;

/// What a parent says to a child.
enum Request {
    Ask,
    Value(ValueMessage),
}

/// A child's answer to an ASK.
struct Good {
    separator: Rc<[Dimension]>,
    /// Its best row that it has not sent before. `None` if none is left.
    row: Option<Row>,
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
    let inherited: Vec<&[Dimension]> = first_goods.iter().map(|good| &*good.separator).collect();
    let share = Share::new(&agent, &place, &inherited)?;
    agent.show_separator(&share.separator, &share.sources).await;
    let mut frontier = Frontier::new(module, &share, &place, &inherited, budget)?;
    for (&child, good) in place.children.iter().zip(&first_goods) {
        frontier.learn(child, good.row.as_ref())?;
    }

    // The values of the separator in the solution, if there is one.
    let given = if let Some(parent) = place.parent {
        let decided = answer_asks(&agent, &mut frontier, parent, &share.separator).await?;
        let given = positions_in(&decided, &share.separator);
        notebook.tables.received.get_or_init(|| Some(decided));
        given
    } else {
        prove_optimum(&agent, &mut frontier).await?;
        Some(Vec::new())
    };

    board.begin(&VALUE).await;
    let values = given.and_then(|given| frontier.values_behind(&given));
    let about = |wanted: &[Dimension]| message_about(wanted, frontier.columns(), values.as_deref());
    agent.choose(about(&share.own), usize::from(values.is_some())).await;
    for (&child, good) in place.children.iter().zip(&first_goods) {
        agent.send_value_as(child, about(&good.separator), Request::Value).await;
    }
    Ok(())
}

/// Answers the ASK that has come and each later one with a GOOD, until VALUE comes instead.
async fn answer_asks(
    agent: &Agent,
    frontier: &mut Frontier,
    parent: AgentId,
    separator: &[Dimension],
) -> Result<ValueMessage, AgentError> {
    let board = &agent.board;
    let separator: Rc<[Dimension]> = separator.into();
    loop {
        let best = find_next(agent, frontier).await?;
        note_proof(agent, frontier, &GOOD, &[parent], best.as_ref())?;
        let row = best.map(|best| Row { values: best.row, gain: best.bound });
        // A GOOD has one number, and the values that it is for.
        match &row {
            Some(row) => board.weigh(1, 1 + row.values.len() as u64),
            None => board.weigh(0, 1),
        }
        board.send(parent, Good { separator: separator.clone(), row });
        board.give_way().await;
        if let (_, Request::Value(decided)) = board.receive().await {
            return Ok(decided);
        }
    }
}

/// A root has no separator, so its table has just one row, which is the optimum.
async fn prove_optimum(agent: &Agent, frontier: &mut Frontier) -> Result<(), AgentError> {
    let best = find_next(agent, frontier).await?;
    note_proof(agent, frontier, &PROVE, &[], best.as_ref())?;
    let optimum = best.map(|best| oriented(agent.module.objective, best.bound));
    agent.notebook.verdict.get_or_init(|| optimum);
    Ok(())
}

/// The optimality test. The most promising combination is the best one if all its terms are
/// known. Until then, the children that have not spoken of it are asked for more.
async fn find_next(
    agent: &Agent,
    frontier: &mut Frontier,
) -> Result<Option<Combination>, AgentError> {
    while let Some(combination) = frontier.most_promising()? {
        if combination.silent.is_empty() {
            frontier.take(&combination)?;
            return Ok(Some(combination));
        }
        let doubt = || Some(frontier.candidate(&combination));
        let goods = ask(agent, &combination.silent, doubt).await;
        for (&child, good) in combination.silent.iter().zip(&goods) {
            frontier.learn(child, good.row.as_ref())?;
        }
    }
    Ok(None)
}

/// Gets the next GOOD of each of these `children`. `doubt` gives the combination that needs them.
async fn ask(
    agent: &Agent,
    children: &[AgentId],
    doubt: impl FnOnce() -> Option<Candidate>,
) -> Vec<Good> {
    if children.is_empty() {
        return Vec::new();
    }
    for &child in children {
        agent.board.send(child, Request::Ask);
    }
    agent.board.note(&ASK, children, || Why::Doubt(doubt()));
    agent.board.receive_from_each(children).await
}

/// Writes the step in which the agent is sure of its `best` combination, or has none left.
fn note_proof(
    agent: &Agent,
    frontier: &mut Frontier,
    operation: &Operation,
    to: &[AgentId],
    best: Option<&Combination>,
) -> Result<(), Limit> {
    let Some(best) = best else {
        agent.board.note(operation, to, || Why::Exhausted);
        return Ok(());
    };
    // Only the explanation needs the rival, and finding it takes work.
    let rival = if agent.board.writes(operation) { frontier.rival_of(best)? } else { None };
    agent.board.note(operation, to, || Why::Proof { best: frontier.candidate(best), rival });
    Ok(())
}
