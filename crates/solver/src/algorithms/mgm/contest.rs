//! Who may move: the comparison of an agent's gain with those of its neighbours.

use std::cmp::Reverse;

use dpop_model::AgentId;

use crate::algorithms::common::local::Score;
use crate::algorithms::common::local_work::{MAX_ROWS, describe_gain, more_rows};
use crate::explain::{Block, BlockRow, Mark, Phrase, phrase};

/// A GAIN message.
#[derive(Clone, Copy)]
pub(crate) struct Bid {
    pub gain: Score,
    /// Of two equal gains, the one with the earlier name wins. If both moved, the total could get
    /// worse, and if neither did, the search would stall.
    pub name: AgentId,
}

impl Bid {
    /// The higher rank wins.
    fn rank(self) -> (Score, Reverse<AgentId>) {
        (self.gain, Reverse(self.name))
    }
}

/// An agent's gain, and those of its neighbours.
#[derive(Clone)]
pub(crate) struct Contest {
    pub own: Bid,
    /// Each neighbour, with its bid.
    pub others: Vec<(AgentId, Bid)>,
}

impl Contest {
    pub(crate) fn is_won(&self) -> bool {
        let beats_all = self.others.iter().all(|(_, other)| self.own.rank() > other.rank());
        self.own.gain.is_positive() && beats_all
    }

    /// A sentence that says why it is won or lost.
    pub(crate) fn describe(&self) -> Phrase {
        if !self.own.gain.is_positive() {
            return "It has nothing to gain.".into();
        }
        let own = describe_gain(self.own.gain);
        let Some(&(rival, bid)) = self.others.iter().max_by_key(|(_, bid)| bid.rank()) else {
            return phrase!("Its gain is {own}, and it has no rival.", own);
        };
        let theirs = describe_gain(bid.gain);
        if bid.gain == self.own.gain {
            let first = bid.name.min(self.own.name);
            phrase!(
                "Its gain of {own} ties with {rival}'s, and {first} was declared first.",
                own,
                rival,
                first
            )
        } else if self.is_won() {
            phrase!(
                "Its gain of {own} beats all around it: the next is {rival}'s, {theirs}.",
                own,
                rival,
                theirs
            )
        } else {
            phrase!("Its gain of {own} is less than {rival}'s, {theirs}.", own, rival, theirs)
        }
    }

    /// A table of the gains, the highest first. That of `me` is shown however low it is.
    pub(crate) fn work(&self, me: AgentId) -> Vec<Block> {
        let mut bids = vec![(me, self.own)];
        bids.extend(&self.others);
        bids.sort_by_key(|(_, bid)| Reverse(bid.rank()));

        let mut rows = Vec::new();
        for (place, &(agent, bid)) in bids.iter().enumerate() {
            let result = Phrase::from("highest").only_if(place == 0 && bid.gain.is_positive());
            let row = BlockRow::new([agent.into(), describe_gain(bid.gain), result]);
            if agent == me {
                rows.push(row.marked(Mark::Chosen));
            } else if place < MAX_ROWS {
                rows.push(row);
            }
        }
        let mut blocks = vec![
            Block::heading(phrase!("The gains around {me}", me)),
            Block::table(&["agent", "gain", ""], rows),
        ];
        blocks.extend(more_rows(bids.len(), "gain"));
        blocks
    }
}
