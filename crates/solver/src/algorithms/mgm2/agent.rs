//! One MGM-2 agent.

use std::rc::Rc;

use dpop_model::AgentId;

use super::offer::{Deal, Offer};
use super::reason::{
    ACCEPT, Answered, Committed, GO, NO_GO, OFFER, Offered, Pair, REJECT, TOGETHER,
};
use crate::algorithms::common::local_search::{Prospects, Searcher};
use crate::algorithms::mgm::agent::{exchange_gains, move_alone};
use crate::algorithms::mgm::reason::{Announced, Bid};
use crate::runtime::AgentError;

pub(super) async fn search(mut me: Searcher, q: f64) -> Result<(), AgentError> {
    for _ in 0..me.rounds {
        let prospects = me.exchange_values().await?;
        match find_partner(&mut me, &prospects, q).await? {
            Some(pair) => move_together(&mut me, pair).await,
            None => {
                let bid = Bid { gain: prospects.gain, name: me.agent.board.me };
                let contest = exchange_gains(&me, bid, || Announced(prospects.clone())).await;
                move_alone(&mut me, prospects, contest);
                me.agent.board.next_exchange::<bool>().await;
            }
        }
        me.end_round().await?;
    }
    Ok(())
}

/// Makes an offer or takes one.
async fn find_partner(
    me: &mut Searcher,
    prospects: &Prospects,
    q: f64,
) -> Result<Option<Pair>, AgentError> {
    let neighbours = me.agent.briefing.neighbours.len();
    let is_offerer = me.luck.chance(q) && neighbours > 0;
    if is_offerer {
        let to = me.agent.briefing.neighbours[me.luck.below(neighbours)];
        let offer = Rc::new(Offer::new(me, to, prospects)?);
        me.agent.board.tell(&OFFER, &[to], &offer, || Offered(offer.clone()));
    }
    let board = &me.agent.board;
    let local = &me.local;
    let offers: Vec<(AgentId, Rc<Offer>)> = board.next_exchange().await;

    let considered = offers.iter().filter(|_| !is_offerer);
    me.agent.check(considered.clone().count() * local.choices * local.terms.len())?;
    let deals: Vec<Deal> =
        considered.flat_map(|(_, offer)| offer.deals(local, prospects)).collect();
    let taken = deals
        .iter()
        .rev()
        .max_by_key(|deal| deal.gain())
        .filter(|deal| deal.gain() > prospects.gain)
        .cloned();
    let reason = || Answered { deals: deals.clone(), taken: taken.clone(), alone: prospects.gain };
    let partner = taken.as_ref().map(|deal| deal.offer.from);
    if let Some(partner) = partner {
        board.tell(&ACCEPT, &[partner], &taken, reason);
    }
    let others: Vec<AgentId> =
        offers.iter().map(|(from, _)| *from).filter(|&from| Some(from) != partner).collect();
    if !others.is_empty() {
        board.tell(&REJECT, &others, &None::<Deal>, reason);
    }

    let answer = board.next_exchange::<Option<Deal>>().await.pop();
    Ok(match (taken, answer) {
        (Some(deal), _) => Some(Pair { partner: deal.offer.from, choice: deal.choice, deal }),
        (_, Some((partner, Some(deal)))) => {
            Some(Pair { partner, choice: deal.offerers_choice(), deal })
        }
        _ => None,
    })
}

async fn move_together(me: &mut Searcher, pair: Pair) {
    // Both go by the earlier of their names, so that a tie ends the same way for both.
    let bid = Bid { gain: pair.deal.gain(), name: pair.partner.min(me.agent.board.me) };
    let mut contest =
        exchange_gains(me, bid, || Committed { pair: pair.clone(), contest: None, moves: None })
            .await;
    contest.others.retain(|(other, _)| *other != pair.partner);
    let board = &me.agent.board;
    let is_won = contest.is_won();
    let reason = |moves| Committed { pair: pair.clone(), contest: Some(contest.clone()), moves };
    board.tell(if is_won { &GO } else { &NO_GO }, &[pair.partner], &is_won, || reason(None));
    let moves = board.next_exchange::<bool>().await.iter().all(|&(_, go)| go) && is_won;
    if moves {
        me.choice = pair.choice;
    }
    board.note(&TOGETHER, &[], || reason(Some(moves)));
}
