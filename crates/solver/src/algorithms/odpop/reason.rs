//! ODPOP's steps, and the words for them.

use dpop_model::{AgentId, Objective};

use super::candidate::Candidate;
use super::work::{goods, sum};
use crate::explain::{Block, Context, Explanation, Phrase, Reason, phrase};
use crate::table::ValueMessage;
use crate::trace::{Operation, StepKind};

/// Asks children for their next GOOD.
pub(super) const ASK: Operation = Operation::sending("ask", "ASK").answered_by("GOOD");
/// Sends its best row that it has not sent yet, or says that none is left.
pub(super) const GOOD: Operation = Operation::sending("good", "GOOD");
/// A root knows its optimum.
pub(super) const PROVE: Operation = Operation::local("prove").milestone();

/// The GOODs of only so many children are listed.
const MAX_CHILDREN: usize = 8;

#[derive(Clone)]
pub(crate) enum OdpopReason {
    /// It asks because this combination may be its best, but some of its terms are only bounds.
    /// There is none before the children's first GOODs.
    Doubt(Option<Candidate>),
    /// This combination is its best that is left, as it is no worse than `rival`, the most
    /// promising of the others.
    Proof { best: Candidate, rival: Option<Candidate> },
    /// It has no allowed combination left.
    Exhausted,
}

impl Reason for OdpopReason {
    fn explain(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        match self {
            Self::Doubt(None) => Explanation::new(
                phrase!("{agent} sends ASK to {to}.", agent, to),
                phrase!(
                    "It knows nothing of the agents below it yet. {who} will answer with a GOOD: the best row of its table.",
                    who = if to.len() == 1 { "The child" } else { "Each child" },
                ),
            ),
            Self::Doubt(Some(candidate)) => Explanation::new(
                phrase!("{agent} sends another ASK to {to}.", agent, to),
                phrase!(
                    "Its most promising combination, {values}, may reach {total}. But {to} {have} sent no GOOD for it, so that is only a bound, from the latest GOOD.",
                    values = Phrase::Assignment(candidate.values()),
                    total = Phrase::Utility(candidate.total),
                    to,
                    have = if to.len() == 1 { "has" } else { "have" },
                ),
            )
            .about(candidate.values()),
            Self::Proof { best, rival } => proof(context, best, rival.as_ref())
                .carrying(Phrase::Utility(best.total))
                .about(best.values()),
            Self::Exhausted if context.is(&PROVE) => Explanation::new(
                phrase!("{agent} finds that there is no solution.", agent),
                "Each of its choices is forbidden by its own constraints, or is among no child's GOODs.",
            )
            .doing("has its answer")
            .carrying("none left"),
            Self::Exhausted => Explanation::new(
                phrase!("{agent} tells {to} that it has no GOOD left.", agent, to),
                phrase!("Every row that it has not sent is forbidden, so {to} will not ask again.", to),
            )
            .carrying("none left"),
        }
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let mut blocks = match self {
            Self::Doubt(None) => vec![Block::note(
                "It waits for its children's first GOODs, which also tell it its separator.",
            )],
            Self::Doubt(Some(candidate)) => {
                sum(context, "Its most promising combination", candidate).into()
            }
            Self::Proof { best, rival } => {
                let rival =
                    rival.iter().flat_map(|rival| sum(context, "The next most promising", rival));
                sum(context, "Its best combination that was left", best)
                    .into_iter()
                    .chain(rival)
                    .collect()
            }
            Self::Exhausted => vec![Block::note("It has no allowed combination left.")],
        };
        blocks.extend(goods(
            context,
            "The GOODs that it has sent".into(),
            &sent_by(context, context.agent),
        ));
        let children = context.steps.iter().filter_map(|step| match step.kind {
            StepKind::TokenDown { parent, child } if parent == context.agent => Some(child),
            _ => None,
        });
        for child in children.take(MAX_CHILDREN) {
            blocks.extend(goods(
                context,
                phrase!("The GOODs from {child}", child),
                &sent_by(context, child),
            ));
        }
        blocks
    }

    /// That is its own GOOD for the values that it has received.
    fn decides(&self, context: &Context, agent: AgentId) -> bool {
        let Self::Proof { best, .. } = self else { return false };
        let mut given =
            context.notebook().tables.received().into_iter().flat_map(ValueMessage::assignment);
        context.agent == agent
            && given.all(|(id, value)| best.separator.contains(&(id, value.clone())))
    }
}

fn proof(context: &Context, best: &Candidate, rival: Option<&Candidate>) -> Explanation {
    let &Context { agent, to, .. } = context;
    let total = Phrase::Utility(best.total);
    let certainty = rival.map_or("No other combination is left".into(), |rival| {
        phrase!(
            "The next most promising, {values}, gives at {most} {total}",
            values = Phrase::Assignment(rival.values()),
            most = if context.instance.objective == Objective::Max { "most" } else { "least" },
            total = Phrase::Utility(rival.total),
        )
    });
    if context.is(&GOOD) {
        let [row, own] = [&best.separator, &best.own].map(|part| Phrase::Assignment(part.clone()));
        return Explanation::new(
            phrase!("{agent} sends a GOOD to {to}: {total} for {row}.", agent, to, total, row),
            phrase!(
                "It reaches that with {own}. {certainty}, so this is the best row that it has not sent.",
                own,
                certainty
            ),
        );
    }
    let values = Phrase::Assignment(best.values());
    let detail = if best.own.is_empty() {
        "It owns no variable.".into()
    } else {
        phrase!(
            "It is reached with {values}. {certainty}, so the search is over.",
            values,
            certainty
        )
    };
    Explanation::new(phrase!("{agent} has proven its optimum: {total}.", agent, total), detail)
        .doing("has its answer")
}

/// The GOODs that `sender` has sent so far. `None` is the one that says that none is left.
fn sent_by<'a>(context: &'a Context, sender: AgentId) -> Vec<Option<&'a Candidate>> {
    let is_good = |&at: &usize| context.steps[at].kind.identity() == (GOOD.name, Some(sender));
    let row = |at: usize| match context.reason(at) {
        Some(OdpopReason::Proof { best, .. }) => Some(best),
        _ => None,
    };
    (0..context.steps.len()).filter(is_good).map(row).collect()
}
