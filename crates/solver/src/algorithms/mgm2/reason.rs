//! The steps that MGM-2 adds to MGM's, and the words for them.

use std::cmp::Reverse;
use std::rc::Rc;

use super::offer::{Deal, Offer, Pair};
use crate::algorithms::common::local::{Score, first_best};
use crate::algorithms::common::local_work::{
    MAX_ROWS, assignment, brief_gain, describe_gain, more_rows, rows_to_show,
};
use crate::algorithms::mgm::contest::Contest;
use crate::algorithms::mgm::reason::winning;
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

/// An agent has sent an OFFER.
pub(super) struct Offered {
    pub offer: Rc<Offer>,
}

impl Reason for Offered {
    fn bytes(&self) -> usize {
        size_of_val(&self.offer.gains[..])
    }

    fn explain(&self, &Context { agent, to, .. }: &Context) -> Explanation {
        let pairs = Phrase::Count(self.offer.gains.len() as u64, "joint move");
        let detail = phrase!(
            "Chance has made it an offerer, and picked {to}. It lists {pairs}, with its own gain from each.",
            to,
            pairs,
        );
        let note = Marking::Note(phrase!("offers to {to}", to));
        Explanation::new(phrase!("{agent} sends an OFFER to {to}.", agent, to), detail)
            .carrying(pairs)
            .marking([note, Marking::Badge("offer".into(), false)])
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let gains = &self.offer.gains;
        let best = first_best(gains);
        let mut rows = Vec::new();
        for row in rows_to_show(gains.len(), &[best]) {
            let values = assignment(context.values(&*self.offer.values(row)));
            let shown = BlockRow::new([values, describe_gain(gains[row])]);
            rows.push(if row == best { shown.marked(Mark::Notable) } else { shown });
        }
        let mut blocks = vec![
            Block::heading(phrase!("{agent}'s offer", agent = context.agent)),
            Block::table(&["move", "its gain"], rows),
        ];
        blocks.extend(more_rows(gains.len(), "move"));
        blocks
    }
}

/// An agent has sent ACCEPT or REJECT.
pub(super) struct Answered {
    /// The joint moves that it has considered. An offerer considers none.
    pub deals: Vec<Deal>,
    pub taken: Option<Deal>,
    /// The gain that it could have by itself.
    pub alone: Score,
}

impl Answered {
    fn accept(&self, context: &Context, deal: &Deal) -> Explanation {
        let &Context { agent, to, .. } = context;
        let gain = describe_gain(deal.gain());
        let detail = phrase!(
            "With {values}, the joint gain is {gain}. Alone it could gain {alone}.",
            values = describe_move(context, deal),
            gain,
            alone = describe_gain(self.alone),
        );
        let note = Marking::Note(phrase!("paired with {to}", to));
        Explanation::new(phrase!("{agent} accepts the offer of {to}.", agent, to), detail)
            .carrying(gain)
            .marking([Marking::Link(deal.offer.from), note])
    }

    fn reject(&self, &Context { agent, to, .. }: &Context) -> Explanation {
        let detail = if let Some(deal) = &self.taken {
            let partner = deal.offer.from;
            phrase!("It has accepted that of {partner}, and none is better.", partner)
        } else if let Some(best) = self.deals.iter().map(Deal::gain).max() {
            phrase!(
                "The best joint gain is {best}, and alone it can gain {alone}.",
                best = describe_gain(best),
                alone = describe_gain(self.alone),
            )
        } else {
            "It has made an offer itself, and can have only one partner.".into()
        };
        Explanation::new(phrase!("{agent} sends REJECT to {to}.", agent, to), detail)
    }
}

impl Reason for Answered {
    fn bytes(&self) -> usize {
        // The offers that the deals point to count where they were made.
        size_of_val(&self.deals[..])
    }

    fn explain(&self, context: &Context) -> Explanation {
        match &self.taken {
            Some(deal) if context.is(&ACCEPT) => self.accept(context, deal),
            _ => self.reject(context),
        }
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        if self.deals.is_empty() {
            vec![Block::note("An offerer does not look at the offers that it gets.")]
        } else {
            deals_table(context, &self.deals, self.taken.as_ref())
        }
    }
}

/// A step of an agent that has a partner.
pub(super) struct Committed {
    pub pair: Pair,
    pub progress: Progress,
}

/// How far a committed agent has got in its round.
pub(super) enum Progress {
    /// It has sent the joint gain.
    Announced,
    /// It has heard its neighbours' gains, and sent GO or NO-GO.
    Compared(Contest),
    /// It has heard from its partner.
    Decided { contest: Contest, moves: bool },
}

impl Reason for Committed {
    fn bytes(&self) -> usize {
        match &self.progress {
            Progress::Announced => 0,
            Progress::Compared(contest) | Progress::Decided { contest, .. } => {
                size_of_val(&contest.others[..])
            }
        }
    }

    fn explain(&self, context: &Context) -> Explanation {
        let Pair { partner, choice, deal } = &self.pair;
        let agent = context.agent;
        let gain = describe_gain(deal.gain());
        match &self.progress {
            Progress::Announced => {
                let values = describe_move(context, deal);
                let note = Marking::Note(phrase!("gain {gain} with {partner}", gain, partner));
                Explanation::new(
                    phrase!("{agent} sends the joint gain of {gain} as GAIN.", agent, gain),
                    phrase!("It has agreed on {values} with {partner}.", values, partner),
                )
                .carrying(gain)
                .marking([note, Marking::Badge(brief_gain(deal.gain()), false)])
            }
            Progress::Compared(contest) => {
                let word = if contest.is_won() { "GO" } else { "NO-GO" };
                let headline = phrase!("{agent} sends {word} to {partner}.", agent, word, partner);
                Explanation::new(headline, contest.describe())
            }
            Progress::Decided { moves: true, .. } => {
                let new = context.describe_choice(*choice);
                Explanation::new(
                    phrase!(
                        "{agent} moves to {new}, together with {partner}.",
                        agent,
                        new,
                        partner
                    ),
                    phrase!("Both have said GO. The two gain {gain}.", gain),
                )
                .doing("moving")
                .marking(winning(context, deal.gain(), *choice))
            }
            Progress::Decided { moves: false, contest } => {
                let objector = if contest.is_won() { *partner } else { agent };
                let detail =
                    phrase!("{objector} has said NO-GO, so neither of the two moves.", objector);
                Explanation::new(phrase!("{agent} stays.", agent), detail).doing("staying")
            }
        }
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let deal = &self.pair.deal;
        let gains = deals_table(context, std::slice::from_ref(deal), Some(deal));
        // The table that the words are about comes first.
        match &self.progress {
            Progress::Announced => gains,
            Progress::Compared(contest) => [contest.work(context.agent), gains].concat(),
            Progress::Decided { contest, .. } => [gains, contest.work(context.agent)].concat(),
        }
    }
}

fn describe_move(context: &Context, deal: &Deal) -> Phrase {
    assignment(context.values(&*deal.offer.values(deal.row)))
}

/// A table of the best of these joint moves, in which `taken` stands out.
fn deals_table(context: &Context, deals: &[Deal], taken: Option<&Deal>) -> Vec<Block> {
    let mut best_first: Vec<&Deal> = deals.iter().collect();
    best_first.sort_by_key(|deal| Reverse(deal.gain()));

    let mut rows = Vec::new();
    for deal in best_first.into_iter().take(MAX_ROWS) {
        let row = BlockRow::new([
            describe_move(context, deal),
            describe_gain(deal.offer.gains[deal.row]),
            describe_gain(deal.rest),
            describe_gain(deal.gain()),
        ]);
        let is_taken = taken.is_some_and(|taken| {
            taken.offer.from == deal.offer.from && taken.choice == deal.choice
        });
        rows.push(if is_taken { row.marked(Mark::Chosen) } else { row });
    }
    let remark = "The offerer's gain has the constraints that the two share, so the receiver's leaves them out.";
    let mut blocks = vec![
        Block::heading("The gains of joint moves"),
        Block::table(&["move", "offerer", "receiver", "joint"], rows),
        Block::note(remark),
    ];
    blocks.extend(more_rows(deals.len(), "move"));
    blocks
}
