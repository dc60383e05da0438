//! MGM's steps, and the words for them.

use super::contest::Contest;
use crate::algorithms::common::local::Score;
use crate::algorithms::common::local_search::Prospects;
use crate::algorithms::common::local_work::{brief_gain, describe_gain};
use crate::explain::{Block, Context, Decision, Explanation, Marking, Phrase, Reason, phrase};
use crate::trace::Operation;

pub(crate) const GAIN: Operation = Operation::sending("gain", "GAIN");
pub(crate) const DECIDE: Operation = Operation::local("decide");

/// An agent sends the gain that it could have by itself.
pub(super) struct Announced {
    pub prospects: Prospects,
}

impl Reason for Announced {
    fn bytes(&self) -> usize {
        self.prospects.bytes()
    }

    fn explain(&self, context: &Context) -> Explanation {
        let agent = context.agent;
        let gain = describe_gain(self.prospects.gain);
        let sends = Phrase::from(", and sends that as GAIN").only_if(!context.to.is_empty());
        Explanation::new(
            phrase!("{agent} could gain {gain}{sends}.", agent, gain, sends),
            self.prospects.describe(context),
        )
        .carrying(gain.clone())
        .marking([
            Marking::Note(phrase!("gain {gain}", gain)),
            Marking::Badge(brief_gain(self.prospects.gain), false),
        ])
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let prospects = &self.prospects;
        let wanted = if prospects.gain.is_positive() { prospects.best } else { prospects.choice };
        prospects.work(context, wanted)
    }

    fn decision(&self, _: &Context) -> Option<Decision> {
        Some(Decision::Gain)
    }
}

/// An agent has heard all gains, and has moved or stayed.
pub(super) struct Decided {
    pub prospects: Prospects,
    pub contest: Contest,
}

impl Reason for Decided {
    fn bytes(&self) -> usize {
        self.prospects.bytes() + size_of_val(&self.contest.others[..])
    }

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
