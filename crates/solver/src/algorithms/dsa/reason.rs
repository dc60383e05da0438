//! DSA's own step, and the words for it.

use super::agent::Variant;
use crate::algorithms::common::local_search::Prospects;
use crate::algorithms::common::local_work::{brief_gain, describe_gain};
use crate::explain::{Block, Context, Explanation, Marking, Phrase, Reason, phrase};
use crate::trace::Operation;

pub(super) const DECIDE: Operation = Operation::local("decide");

/// An agent has moved or stayed.
pub(super) struct Decided {
    pub prospects: Prospects,
    pub variant: Variant,
    /// Where it may move.
    pub target: Option<usize>,
    /// Whether its coin has let it move there.
    pub moves: bool,
}

impl Reason for Decided {
    fn bytes(&self) -> usize {
        self.prospects.bytes()
    }

    fn explain(&self, context: &Context) -> Explanation {
        let agent = context.agent;
        let sums = self.prospects.describe(context);
        let Some(target) = self.target else {
            return Explanation::new(phrase!("{agent} cannot gain, and stays.", agent), sums)
                .doing("staying")
                .marking([Marking::Note("no gain".into())]);
        };

        let new = context.describe_choice(target);
        let gain = describe_gain(self.prospects.gain);
        let remark = if self.prospects.gain.is_positive() {
            phrase!("That is a gain of {gain}.", gain)
        } else if self.variant == Variant::B {
            phrase!("But {new} is just as good, and one of its constraints could do better.", new)
        } else {
            phrase!("But {new} is just as good.", new)
        };
        let detail = phrase!("{sums} {remark}", sums, remark);

        let side = if self.moves { "up" } else { "down" };
        let tick = Phrase::from(" ✓").only_if(self.moves);
        let markings = [
            Marking::Note(phrase!("gain {gain}, coin {side}", gain, side)),
            Marking::Badge(
                Phrase::Sequence(vec![brief_gain(self.prospects.gain), tick]),
                self.moves,
            ),
        ];
        if self.moves {
            let headline = phrase!("{agent}'s coin comes up, so it moves to {new}.", agent, new);
            Explanation::new(headline, detail)
                .doing("moving")
                .marking(markings)
                .marking([Marking::Holds(context.values_of(target))])
        } else {
            let headline = phrase!("{agent}'s coin does not come up, so it stays.", agent);
            Explanation::new(headline, detail).doing("staying").marking(markings)
        }
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let taken = match self.target {
            Some(target) if self.moves => target,
            _ => self.prospects.choice,
        };
        self.prospects.work(context, taken)
    }
}
