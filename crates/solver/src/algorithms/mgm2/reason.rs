//! The steps that MGM-2 adds to MGM's, and the words for them.

use std::cmp::Reverse;
use std::rc::Rc;

use dpop_model::AgentId;

use super::offer::{Deal, Offer};
use crate::algorithms::common::local::Score;
use crate::algorithms::common::local_work::{
    MAX_ROWS, assignment, brief_gain, describe_gain, more_rows, rows_to_show,
};
use crate::algorithms::mgm::reason::{Contest, winning};
use crate::explain::{
    Block, BlockRow, Context, Explanation, Mark, Marking, Phrase, Reason, phrase,
};
use crate::trace::Operation;

pub(super) const OFFER: Operation = Operation::sending("offer", "OFFER");
pub(super) const ACCEPT: Operation = Operation::sending("accept", "ACCEPT");
pub(super) const REJECT: Operation = Operation::sending("reject", "REJECT");
pub(super) const GO: Operation = Operation::sending("go", "GO");
pub(super) const NO_GO: Operation = Operation::sending("no-go", "NO-GO");
pub(super) const TOGETHER: Operation = Operation::local("together");

/// What a committed agent has agreed to.
#[derive(Clone)]
pub(super) struct Pair {
    pub partner: AgentId,
    /// Its own part of the deal.
    pub choice: usize,
    pub deal: Deal,
}

fn describe_move(context: &Context, deal: &Deal) -> Phrase {
    assignment(context.values(&*deal.offer.values(deal.row)))
}

/// The best of these joint moves. `taken` stands out.
fn deals_table(context: &Context, deals: &[Deal], taken: Option<&Deal>) -> Vec<Block> {
    let mut best_first: Vec<&Deal> = deals.iter().collect();
    best_first.sort_by_key(|deal| Reverse(deal.gain()));
    let row = |deal: &&Deal| {
        let is_taken = taken.is_some_and(|taken| {
            (taken.offer.from, taken.choice) == (deal.offer.from, deal.choice)
        });
        let gains = [deal.offer.gains[deal.row], deal.rest, deal.gain()].map(describe_gain);
        BlockRow::new([describe_move(context, deal)].into_iter().chain(gains))
            .marked(is_taken.then_some(Mark::Chosen))
    };
    let table = Block::table(
        &["move", "offerer", "receiver", "joint"],
        best_first.iter().take(MAX_ROWS).map(row),
    );
    let remark = "The offerer's gain has the constraints that the two share, so the receiver's leaves them out.";
    [Block::heading("The gains of joint moves"), table, Block::note(remark)]
        .into_iter()
        .chain(more_rows(deals.len(), "move"))
        .collect()
}

pub(super) struct Offered(pub Rc<Offer>);

impl Reason for Offered {
    fn explain(&self, &Context { agent, to, .. }: &Context) -> Explanation {
        let pairs = Phrase::Count(self.0.gains.len() as u64, "joint move");
        Explanation::new(
            phrase!("{agent} sends an OFFER to {to}.", agent, to),
            phrase!("Chance has made it an offerer, and picked {to}. It lists {pairs}, with its own gain from each.", to, pairs),
        )
        .carrying(pairs)
        .marking([Marking::Note(phrase!("offers to {to}", to)), Marking::Badge("offer".into(), false)])
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let Offer { gains, .. } = &*self.0;
        let best = (0..gains.len()).rev().max_by_key(|&row| gains[row]).unwrap_or(0);
        let row = |row: usize| {
            BlockRow::new([
                assignment(context.values(&*self.0.values(row))),
                describe_gain(gains[row]),
            ])
            .marked((row == best).then_some(Mark::Notable))
        };
        let table = Block::table(
            &["move", "its gain"],
            rows_to_show(gains.len(), &[best]).into_iter().map(row),
        );
        [Block::heading(phrase!("{agent}'s offer", agent = context.agent)), table]
            .into_iter()
            .chain(more_rows(gains.len(), "move"))
            .collect()
    }
}

/// An ACCEPT or a REJECT. An offerer has no `deals`, since it looks at none.
pub(super) struct Answered {
    pub deals: Vec<Deal>,
    pub taken: Option<Deal>,
    /// The gain that it could have by itself.
    pub alone: Score,
}

impl Reason for Answered {
    fn explain(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let alone = describe_gain(self.alone);
        let detail = match (&self.taken, self.deals.iter().map(Deal::gain).max()) {
            (Some(deal), _) if context.is(&ACCEPT) => {
                let values = describe_move(context, deal);
                let gain = describe_gain(deal.gain());
                let detail = phrase!(
                    "With {values}, the joint gain is {gain}. Alone it could gain {alone}.",
                    values,
                    gain,
                    alone
                );
                return Explanation::new(
                    phrase!("{agent} accepts the offer of {to}.", agent, to),
                    detail,
                )
                .carrying(gain)
                .marking([
                    Marking::Link(deal.offer.from),
                    Marking::Note(phrase!("paired with {to}", to)),
                ]);
            }
            (Some(deal), _) => phrase!(
                "It has accepted that of {partner}, and none is better.",
                partner = deal.offer.from
            ),
            (_, Some(best)) => phrase!(
                "The best joint gain is {best}, and alone it can gain {alone}.",
                best = describe_gain(best),
                alone
            ),
            _ => "It has made an offer itself, and can have only one partner.".into(),
        };
        Explanation::new(phrase!("{agent} sends REJECT to {to}.", agent, to), detail)
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        match self.deals[..] {
            [] => vec![Block::note("An offerer does not look at the offers that it gets.")],
            _ => deals_table(context, &self.deals, self.taken.as_ref()),
        }
    }
}

/// A step of an agent with a partner. It has `contest` once the gains are in, and `moves` at the
/// end.
pub(super) struct Committed {
    pub pair: Pair,
    pub contest: Option<Contest>,
    pub moves: Option<bool>,
}

impl Reason for Committed {
    fn explain(&self, context: &Context) -> Explanation {
        let Pair { partner, choice, deal } = &self.pair;
        let agent = context.agent;
        let gain = describe_gain(deal.gain());
        match (&self.contest, self.moves) {
            (None, _) => Explanation::new(
                phrase!("{agent} sends the joint gain of {gain} as GAIN.", agent, gain),
                phrase!(
                    "It has agreed on {values} with {partner}.",
                    values = describe_move(context, deal),
                    partner
                ),
            )
            .carrying(gain.clone())
            .marking([
                Marking::Note(phrase!("gain {gain} with {partner}", gain, partner)),
                Marking::Badge(brief_gain(deal.gain()), false),
            ]),
            (Some(contest), None) => {
                let word = if contest.is_won() { "GO" } else { "NO-GO" };
                Explanation::new(
                    phrase!("{agent} sends {word} to {partner}.", agent, word, partner),
                    contest.describe(),
                )
            }
            (_, Some(true)) => Explanation::new(
                phrase!(
                    "{agent} moves to {new}, together with {partner}.",
                    agent,
                    new = context.describe_choice(*choice),
                    partner
                ),
                phrase!("Both have said GO. The two gain {gain}.", gain),
            )
            .doing("moving")
            .marking(winning(context, deal.gain(), *choice)),
            (Some(contest), Some(false)) => {
                let objector = if contest.is_won() { *partner } else { agent };
                let detail =
                    phrase!("{objector} has said NO-GO, so neither of the two moves.", objector);
                Explanation::new(phrase!("{agent} stays.", agent), detail).doing("staying")
            }
        }
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let deal =
            deals_table(context, std::slice::from_ref(&self.pair.deal), Some(&self.pair.deal));
        let contest =
            self.contest.as_ref().map_or(Vec::new(), |contest| contest.work(context.agent));
        if self.moves.is_some() { [deal, contest] } else { [contest, deal] }.concat()
    }
}
