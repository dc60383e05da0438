//! MGM's steps, and the words for them.

use std::cmp::Reverse;

use dpop_model::AgentId;

use crate::algorithms::common::local::Score;
use crate::algorithms::common::local_search::Prospects;
use crate::algorithms::common::local_work::{MAX_ROWS, brief_gain, describe_gain, more_rows};
use crate::explain::{
    Block, BlockRow, Context, Decision, Explanation, Mark, Marking, Phrase, Reason, phrase,
};
use crate::trace::Operation;

pub(crate) const GAIN: Operation = Operation::sending("gain", "GAIN");
pub(crate) const DECIDE: Operation = Operation::local("decide");

/// A GAIN message. Of two equal gains, the one with the earlier `name` wins.
#[derive(Clone, Copy)]
pub(crate) struct Bid {
    pub gain: Score,
    pub name: AgentId,
}

/// An agent's gain, and those of its neighbours.
#[derive(Clone)]
pub(crate) struct Contest {
    pub own: Bid,
    pub others: Vec<(AgentId, Bid)>,
}

impl Bid {
    fn rank(self) -> (Score, Reverse<AgentId>) {
        (self.gain, Reverse(self.name))
    }
}

impl Contest {
    fn rival(&self) -> Option<(AgentId, Bid)> {
        self.others.iter().copied().max_by_key(|(_, bid)| bid.rank())
    }

    pub(crate) fn is_won(&self) -> bool {
        self.own.gain.is_positive()
            && self.rival().is_none_or(|(_, rival)| self.own.rank() > rival.rank())
    }

    /// Why it is won or lost.
    pub(crate) fn describe(&self) -> Phrase {
        let own = describe_gain(self.own.gain);
        match self.rival().map(|(rival, bid)| (rival, describe_gain(bid.gain), bid)) {
            _ if !self.own.gain.is_positive() => "It has nothing to gain.".into(),
            None => phrase!("Its gain is {own}, and it has no rival.", own),
            Some((rival, _, bid)) if bid.gain == self.own.gain => phrase!(
                "Its gain of {own} ties with {rival}'s, and {first} was declared first.",
                own,
                rival,
                first = bid.name.min(self.own.name)
            ),
            Some((rival, theirs, _)) if self.is_won() => {
                phrase!(
                    "Its gain of {own} beats all around it: the next is {rival}'s, {theirs}.",
                    own,
                    rival,
                    theirs
                )
            }
            Some((rival, theirs, _)) => {
                phrase!("Its gain of {own} is less than {rival}'s, {theirs}.", own, rival, theirs)
            }
        }
    }

    /// The highest gain is first.
    pub(crate) fn work(&self, me: AgentId) -> Vec<Block> {
        let mut bids = [&[(me, self.own)], &self.others[..]].concat();
        bids.sort_by_key(|(_, bid)| Reverse(bid.rank()));
        let shown =
            bids.iter().enumerate().filter(|(place, (agent, _))| *place < MAX_ROWS || *agent == me);
        let row = |(place, &(agent, bid)): (usize, &(AgentId, Bid))| {
            let result = Phrase::from("highest").only_if(place == 0 && bid.gain.is_positive());
            BlockRow::new([agent.into(), describe_gain(bid.gain), result])
                .marked((agent == me).then_some(Mark::Chosen))
        };
        let blocks = [
            Block::heading(phrase!("The gains around {me}", me)),
            Block::table(&["agent", "gain", ""], shown.map(row)),
        ];
        blocks.into_iter().chain(more_rows(bids.len(), "gain")).collect()
    }
}

/// An agent sends the gain that it could have by itself.
pub(crate) struct Announced(pub Prospects);

impl Reason for Announced {
    fn explain(&self, context: &Context) -> Explanation {
        let agent = context.agent;
        let gain = describe_gain(self.0.gain);
        let sends = Phrase::from(", and sends that as GAIN").only_if(!context.to.is_empty());
        Explanation::new(
            phrase!("{agent} could gain {gain}{sends}.", agent, gain, sends),
            self.0.describe(context),
        )
        .carrying(gain.clone())
        .marking([
            Marking::Note(phrase!("gain {gain}", gain)),
            Marking::Badge(brief_gain(self.0.gain), false),
        ])
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        self.0.work(context, if self.0.gain.is_positive() { self.0.best } else { self.0.choice })
    }

    fn decision(&self, _: &Context) -> Option<Decision> {
        Some(Decision::Gain)
    }
}

pub(super) struct Decided {
    pub prospects: Prospects,
    pub contest: Contest,
}

impl Reason for Decided {
    fn explain(&self, context: &Context) -> Explanation {
        let Self { prospects, contest } = self;
        let agent = context.agent;
        if !contest.is_won() {
            return Explanation::new(phrase!("{agent} stays.", agent), contest.describe())
                .doing("staying");
        }
        let new = context.describe_choice(prospects.best);
        Explanation::new(
            phrase!("{agent} wins its neighbourhood, and moves to {new}.", agent, new),
            contest.describe(),
        )
        .doing("moving")
        .marking(winning(context, prospects.gain, prospects.best))
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let Self { prospects, contest } = self;
        let taken = if contest.is_won() { prospects.best } else { prospects.choice };
        [contest.work(context.agent), prospects.work(context, taken)].concat()
    }

    fn decision(&self, _: &Context) -> Option<Decision> {
        Some(Decision::Move)
    }
}

/// What the graph shows of an agent that moves to `choice`.
pub(crate) fn winning(context: &Context, gain: Score, choice: usize) -> [Marking; 3] {
    [
        Marking::Holds(context.values_of(choice)),
        Marking::Note(phrase!("gain {gain}, wins", gain = describe_gain(gain))),
        Marking::Badge(phrase!("{gain} ✓", gain = brief_gain(gain)), true),
    ]
}
