//! What an MGM agent does in each round.

use super::contest::{Bid, Contest};
use super::reason::{Announced, DECIDE, Decided, GAIN};
use crate::algorithms::common::local_search::{Prospects, Searcher};
use crate::explain::Reason;
use crate::runtime::AgentError;

/// An agent's rounds.
pub(super) async fn search(mut me: Searcher) -> Result<(), AgentError> {
    for _ in 0..me.rounds {
        let prospects = me.exchange_values().await?;
        compete_alone(&mut me, prospects).await;
        me.end_round().await;
    }
    Ok(())
}

/// Announces what the agent could gain by itself, and moves if no neighbour could gain more.
pub(crate) async fn compete_alone(me: &mut Searcher, prospects: Prospects) {
    let bid = Bid { gain: prospects.gain, name: me.agent.board.me };
    let contest = exchange_gains(me, bid, || Announced { prospects: prospects.clone() }).await;
    if contest.is_won() {
        me.choice = prospects.best;
    }
    me.agent.board.note(&DECIDE, &[], || Decided { prospects, contest });
}

/// Tells its neighbours its gain, and hears theirs.
pub(crate) async fn exchange_gains<R: Reason>(
    me: &Searcher,
    own: Bid,
    reason: impl FnOnce() -> R,
) -> Contest {
    me.agent.board.tell(&GAIN, &me.agent.briefing.neighbours, &own, reason);
    let others = me.agent.board.next_exchange::<Bid>().await;
    Contest { own, others }
}
