//! What a DSA agent does in each round.

use super::reason::{DECIDE, Decided};
use crate::algorithms::common::local_search::{Prospects, Searcher};
use crate::runtime::AgentError;

/// When an agent that cannot gain may move to another value that is just as good.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variant {
    /// Never.
    A,
    /// If one of its constraints is not at its best entry.
    B,
    /// Always.
    C,
}

/// An agent's rounds. `p` is the probability that it makes a move which it may make.
pub(super) async fn search(mut me: Searcher, variant: Variant, p: f64) -> Result<(), AgentError> {
    for _ in 0..me.rounds {
        let prospects = me.exchange_values().await?;
        let target = pick_target(&mut me, &prospects, variant);
        let mut moves = false;
        if let Some(target) = target
            && me.luck.chance(p)
        {
            me.choice = target;
            moves = true;
        }
        me.agent.board.note(&DECIDE, &[], || Decided { prospects, variant, target, moves });
        me.end_round().await;
    }
    Ok(())
}

/// Where the agent may move: a random one of its best choices, other than the one that it holds.
fn pick_target(me: &mut Searcher, prospects: &Prospects, variant: Variant) -> Option<usize> {
    let Prospects { scores, choice, best, gain, view } = prospects;
    let may_move = gain.is_positive()
        || match variant {
            Variant::A => false,
            Variant::B => me.local.terms.iter().any(|term| term.cell(view, *choice) < term.best()),
            Variant::C => true,
        };
    if !may_move {
        return None;
    }
    let is_target = |&other: &usize| other != *choice && scores[other] == scores[*best];
    let targets: Vec<usize> = (0..scores.len()).filter(is_target).collect();
    if targets.is_empty() { None } else { Some(targets[me.luck.below(targets.len())]) }
}
