//! ODPOP's steps, and the words for them.

use dpop_model::{AgentId, Objective};

use super::candidate::Candidate;
use super::work::{goods, sum};
use crate::explain::{Block, Context, Explanation, Phrase, Reason, phrase};
use crate::trace::{Operation, StepKind};

/// Asks children for their next GOOD.
pub(super) const ASK: Operation = Operation::sending("ask", "ASK").answered_by("GOOD");
/// Sends its best row that it has not sent yet, or says that none is left.
pub(super) const GOOD: Operation = Operation::sending("good", "GOOD");
/// A root knows its optimum.
pub(super) const PROVE: Operation = Operation::local("prove").milestone();

/// The GOODs of only so many children are listed.
const MAX_CHILDREN: usize = 8;

/// Why an agent asks or answers.
pub(super) enum Why {
    /// It asks because this combination may be its best, but some of its terms are only bounds.
    /// There is none before the children's first GOODs.
    Doubt(Option<Candidate>),
    /// This combination is its best that is left, as it is no worse than `rival`, the most
    /// promising of the others.
    Proof { best: Candidate, rival: Option<Candidate> },
    /// It has no allowed combination left.
    Exhausted,
}

impl Reason for Why {
    fn bytes(&self) -> usize {
        match self {
            Self::Doubt(doubted) => doubted.iter().map(Candidate::bytes).sum(),
            Self::Proof { best, rival } => rival.iter().chain([best]).map(Candidate::bytes).sum(),
            Self::Exhausted => 0,
        }
    }

    fn explain(&self, context: &Context) -> Explanation {
        match self {
            Self::Doubt(None) => first_ask(context),
            Self::Doubt(Some(candidate)) => another_ask(context, candidate),
            Self::Proof { best, rival } => proof(context, best, rival.as_ref())
                .carrying(Phrase::Utility(best.total))
                .about(best.values()),
            Self::Exhausted => exhausted(context).carrying("none left"),
        }
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let mut blocks = Vec::new();
        match self {
            Self::Doubt(None) => blocks.push(Block::note(
                "It waits for its children's first GOODs, which also tell it its separator.",
            )),
            Self::Doubt(Some(candidate)) => {
                blocks.extend(sum(context, "Its most promising combination", candidate));
            }
            Self::Proof { best, rival } => {
                blocks.extend(sum(context, "Its best combination that was left", best));
                if let Some(rival) = rival {
                    blocks.extend(sum(context, "The next most promising", rival));
                }
            }
            Self::Exhausted => blocks.push(Block::note("It has no allowed combination left.")),
        }
        let title = "The GOODs that it has sent".into();
        blocks.extend(goods(context, title, &sent_by(context, context.agent)));
        for child in children(context).take(MAX_CHILDREN) {
            let title = phrase!("The GOODs from {child}", child);
            blocks.extend(goods(context, title, &sent_by(context, child)));
        }
        blocks
    }

    /// An agent's final values come from its own GOOD for the values that it has received.
    fn decides(&self, context: &Context, agent: AgentId) -> bool {
        let Self::Proof { best, .. } = self else { return false };
        if context.agent != agent {
            return false;
        }
        // A root receives no values.
        let Some(received) = context.notebook().tables.received() else { return true };
        received.assignment().all(|(id, value)| best.separator.contains(&(id, value.clone())))
    }
}

fn first_ask(&Context { agent, to, .. }: &Context) -> Explanation {
    let detail = phrase!(
        "It knows nothing of the agents below it yet. {who} will answer with a GOOD: the best row of its table.",
        who = if to.len() == 1 { "The child" } else { "Each child" },
    );
    Explanation::new(phrase!("{agent} sends ASK to {to}.", agent, to), detail)
}

fn another_ask(&Context { agent, to, .. }: &Context, candidate: &Candidate) -> Explanation {
    let detail = phrase!(
        "Its most promising combination, {values}, may reach {total}. But {to} {have} sent no GOOD for it, so that is only a bound, from the latest GOOD.",
        values = Phrase::Assignment(candidate.values()),
        total = Phrase::Utility(candidate.total),
        to,
        have = if to.len() == 1 { "has" } else { "have" },
    );
    Explanation::new(phrase!("{agent} sends another ASK to {to}.", agent, to), detail)
        .about(candidate.values())
}

fn exhausted(context: &Context) -> Explanation {
    let &Context { agent, to, .. } = context;
    if context.is(&PROVE) {
        Explanation::new(
            phrase!("{agent} finds that there is no solution.", agent),
            "Each of its choices is forbidden by its own constraints, or is among no child's GOODs.",
        )
        .doing("has its answer")
    } else {
        Explanation::new(
            phrase!("{agent} tells {to} that it has no GOOD left.", agent, to),
            phrase!("Every row that it has not sent is forbidden, so {to} will not ask again.", to),
        )
    }
}

fn proof(context: &Context, best: &Candidate, rival: Option<&Candidate>) -> Explanation {
    let &Context { agent, to, .. } = context;
    let total = Phrase::Utility(best.total);
    let certainty = match rival {
        None => "No other combination is left".into(),
        Some(rival) => phrase!(
            "The next most promising, {values}, gives at {most} {total}",
            values = Phrase::Assignment(rival.values()),
            most = if context.instance.objective == Objective::Max { "most" } else { "least" },
            total = Phrase::Utility(rival.total),
        ),
    };
    if context.is(&GOOD) {
        let row = Phrase::Assignment(best.separator.clone());
        let own = Phrase::Assignment(best.own.clone());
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
    let mut sent = Vec::new();
    for (position, step) in context.steps.iter().enumerate() {
        if step.kind.identity() == (GOOD.name, Some(sender)) {
            match context.reason(position) {
                Some(Why::Proof { best, .. }) => sent.push(Some(best)),
                _ => sent.push(None),
            }
        }
    }
    sent
}

/// The children of the agent that acts: those to which it has passed the token.
fn children(context: &Context) -> impl Iterator<Item = AgentId> {
    context.steps.iter().filter_map(|step| match step.kind {
        StepKind::TokenDown { parent, child } if parent == context.agent => Some(child),
        _ => None,
    })
}
