//! What an MGM-2 agent does in each round.

use std::rc::Rc;

use dpop_model::AgentId;

use super::offer::{Deal, Offer, Pair};
use super::reason::{
    ACCEPT, Answered, Committed, GO, NO_GO, OFFER, Offered, Progress, REJECT, TOGETHER,
};
use crate::algorithms::common::local_search::{Prospects, Searcher};
use crate::algorithms::mgm::agent::{compete_alone, exchange_gains};
use crate::algorithms::mgm::contest::Bid;
use crate::runtime::AgentError;

/// The answer to an OFFER.
#[derive(Clone)]
enum Answer {
    Accept(Deal),
    Reject,
}

/// What an agent tells its partner: whether their joint gain beats those of its other neighbours.
#[derive(Clone, Copy, PartialEq)]
enum Signal {
    Go,
    NoGo,
}

/// An agent's rounds. `q` is the probability that it makes an offer in one.
pub(super) async fn search(mut me: Searcher, q: f64) -> Result<(), AgentError> {
    for _ in 0..me.rounds {
        let prospects = me.exchange_values().await?;
        if let Some(pair) = find_partner(&mut me, &prospects, q).await? {
            compete_together(&mut me, pair).await;
        } else {
            compete_alone(&mut me, prospects).await;
            // It gets no GO, but has to keep step with the pairs.
            me.agent.board.next_exchange::<Signal>().await;
        }
        me.end_round().await;
    }
    Ok(())
}

/// Makes an offer or considers those of others, as chance has it.
async fn find_partner(
    me: &mut Searcher,
    prospects: &Prospects,
    q: f64,
) -> Result<Option<Pair>, AgentError> {
    let neighbours = &me.agent.briefing.neighbours;
    let is_offerer = me.luck.chance(q) && !neighbours.is_empty();
    if is_offerer {
        let to = neighbours[me.luck.below(neighbours.len())];
        let offer = Rc::new(Offer::new(me, to, prospects)?);
        me.agent.board.tell(&OFFER, &[to], &offer, || Offered { offer: offer.clone() });
    }

    let offers = me.agent.board.next_exchange::<Rc<Offer>>().await;
    let accepted = answer_offers(me, prospects, &offers, is_offerer)?;

    // Only an offerer gets an answer, and it gets just one.
    let answer = me.agent.board.next_exchange::<Answer>().await.pop();
    if let Some(deal) = accepted {
        Ok(Some(Pair { partner: deal.offer.from, choice: deal.choice, deal }))
    } else if let Some((partner, Answer::Accept(deal))) = answer {
        Ok(Some(Pair { partner, choice: deal.offerers_choice(), deal }))
    } else {
        Ok(None)
    }
}

/// Accepts the best joint move if it beats the agent's own gain, and rejects all other offers.
fn answer_offers(
    me: &Searcher,
    prospects: &Prospects,
    offers: &[(AgentId, Rc<Offer>)],
    is_offerer: bool,
) -> Result<Option<Deal>, AgentError> {
    // An offerer's own offer may be accepted, and nobody can have two partners.
    let considered = if is_offerer { &[] } else { offers };
    me.agent.check(considered.len() * me.local.checks())?;
    let mut deals = Vec::new();
    for (_, offer) in considered {
        deals.extend(offer.deals(me, prospects)?);
    }

    let mut taken = None;
    let mut gain_to_beat = prospects.gain;
    for deal in &deals {
        if deal.gain() > gain_to_beat {
            gain_to_beat = deal.gain();
            taken = Some(deal);
        }
    }

    let board = &me.agent.board;
    let reason = || Answered { deals: deals.clone(), taken: taken.cloned(), alone: prospects.gain };
    let mut rejected: Vec<AgentId> = offers.iter().map(|&(sender, _)| sender).collect();
    if let Some(deal) = taken {
        board.tell(&ACCEPT, &[deal.offer.from], &Answer::Accept(deal.clone()), reason);
        rejected.retain(|&sender| sender != deal.offer.from);
    }
    if !rejected.is_empty() {
        board.tell(&REJECT, &rejected, &Answer::Reject, reason);
    }
    Ok(taken.cloned())
}

/// Announces the pair's joint gain, and moves if no neighbour of either partner could gain more.
async fn compete_together(me: &mut Searcher, pair: Pair) {
    let board = &me.agent.board;
    let reason = |progress| Committed { pair: pair.clone(), progress };

    // Both go by the earlier of their names, so that a tie ends the same way for both.
    let bid = Bid { gain: pair.deal.gain(), name: pair.partner.min(board.me) };
    let mut contest = exchange_gains(me, bid, || reason(Progress::Announced)).await;
    contest.others.retain(|&(other, _)| other != pair.partner);

    // Each has heard only its own neighbours, so they have to confer.
    let is_won = contest.is_won();
    let compared = || reason(Progress::Compared(contest.clone()));
    if is_won {
        board.tell(&GO, &[pair.partner], &Signal::Go, compared);
    } else {
        board.tell(&NO_GO, &[pair.partner], &Signal::NoGo, compared);
    }
    let signals = board.next_exchange::<Signal>().await;
    let moves = is_won && signals.iter().all(|&(_, signal)| signal == Signal::Go);
    if moves {
        me.choice = pair.choice;
    }
    board.note(&TOGETHER, &[], || reason(Progress::Decided { contest, moves }));
}
