//! DSA's own step, and the words for it.

use crate::algorithms::common::local_search::Prospects;
use crate::algorithms::common::local_work::{brief_gain, describe_gain};
use crate::explain::{Block, Context, Explanation, Marking, Phrase, Reason, phrase};
use crate::trace::Operation;

pub(super) const DECIDE: Operation = Operation::local("decide");

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variant {
    A,
    B,
    C,
}

pub(super) struct Decided {
    pub prospects: Prospects,
    pub variant: Variant,
    /// Where it may move, and whether its coin has let it.
    pub target: Option<usize>,
    pub moves: bool,
}

impl Reason for Decided {
    fn explain(&self, context: &Context) -> Explanation {
        let Self { prospects, moves, .. } = self;
        let agent = context.agent;
        let sums = prospects.describe(context);
        let gain = describe_gain(prospects.gain);
        let Some(target) = self.target else {
            let headline = phrase!("{agent} cannot gain, and stays.", agent);
            return Explanation::new(headline, sums)
                .doing("staying")
                .marking([Marking::Note("no gain".into())]);
        };
        let new = context.describe_choice(target);
        let coin = if *moves { "comes up" } else { "does not come up" };
        let remark = match self.variant {
            _ if prospects.gain.is_positive() => phrase!("That is a gain of {gain}.", gain),
            Variant::B => phrase!(
                "But {new} is just as good, and one of its constraints could do better.",
                new
            ),
            _ => phrase!("But {new} is just as good.", new),
        };
        let act = if *moves { phrase!("moves to {new}", new) } else { "stays".into() };
        let badge =
            Phrase::Sequence(vec![brief_gain(prospects.gain), Phrase::from(" ✓").only_if(*moves)]);
        let note =
            phrase!("gain {gain}, coin {side}", gain, side = if *moves { "up" } else { "down" });
        Explanation::new(
            phrase!("{agent}'s coin {coin}, so it {act}.", agent, coin, act),
            phrase!("{sums} {remark}", sums, remark),
        )
        .doing(if *moves { "moving" } else { "staying" })
        .marking([Marking::Note(note), Marking::Badge(badge, *moves)])
        .marking(moves.then(|| Marking::Holds(context.values_of(target))))
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        self.prospects
            .work(context, self.target.filter(|_| self.moves).unwrap_or(self.prospects.choice))
    }
}
