//! AFB's steps, and the words for them.

use std::rc::Rc;

use dpop_model::AgentId;

use super::cpa::Cpa;
use super::work::{Highlight, bound_note, choices, cpa_table, forward_bound};
use crate::explain::{Block, Context, Explanation, Phrase, Reason, phrase};
use crate::trace::Operation;

pub(super) const EXTEND: Operation = Operation::sending("extend", "CPA");
pub(super) const BOUND: Operation = Operation::sending("bound", "FB_CPA");
pub(super) const ESTIMATE: Operation = Operation::sending("estimate", "FB_ESTIMATE");
pub(super) const PRUNE: Operation = Operation::local("prune");
pub(super) const BACKTRACK: Operation = Operation::sending("backtrack", "CPA");
pub(super) const DISCARD: Operation = Operation::local("discard");
pub(super) const SOLUTION: Operation = Operation::sending("solution", "NEW_SOLUTION");
pub(super) const TERMINATE: Operation = Operation::sending("terminate", "TERMINATE").milestone();

/// A longer time stamp is shown by its end.
const MAX_STAMP: usize = 8;

/// A `bound` is the loss of the best solution that the agent knows of, and any loss that is `None`
/// is infinite.
#[derive(Clone)]
pub(crate) enum AfbReason {
    /// It has just added its values to `cpa`, as they lose at least `outlook`, which leaves hope.
    Chosen { cpa: Rc<Cpa>, outlook: i64, bound: Option<i64> },
    /// Under `cpa`, its own constraints lose at least `estimate`.
    Estimated { cpa: Rc<Cpa>, estimate: Option<i64>, bound: Option<i64> },
    /// The loss of `cpa` and these `estimates` together reach the bound.
    Hopeless { cpa: Rc<Cpa>, estimates: Vec<(AgentId, Option<i64>)>, bound: Option<i64> },
    /// It has `tried` so many choices under `cpa`, and none of the others stays below the bound.
    Stuck { cpa: Rc<Cpa>, tried: usize, bound: Option<i64> },
    /// A message from `sender` was about `cpa`, but it has seen `newer`, or has itself backtracked.
    Stale { sender: AgentId, cpa: Rc<Cpa>, newer: Option<Rc<Cpa>>, bound: Option<i64> },
    /// The search is over, and this is the best solution.
    Finished(Option<Rc<Cpa>>),
}

impl AfbReason {
    /// The partial assignment that the step is about.
    fn cpa(&self) -> Option<&Cpa> {
        match self {
            Self::Chosen { cpa, .. }
            | Self::Estimated { cpa, .. }
            | Self::Hopeless { cpa, .. }
            | Self::Stuck { cpa, .. }
            | Self::Stale { cpa, .. } => Some(cpa),
            Self::Finished(best) => best.as_deref(),
        }
    }

    /// The bound that the agent knew of before the step.
    fn bound(&self) -> Option<i64> {
        match self {
            Self::Chosen { bound, .. }
            | Self::Estimated { bound, .. }
            | Self::Hopeless { bound, .. }
            | Self::Stuck { bound, .. }
            | Self::Stale { bound, .. } => *bound,
            Self::Finished(best) => best.as_ref().map(|best| best.loss),
        }
    }
}

impl Reason for AfbReason {
    fn explain(&self, context: &Context) -> Explanation {
        let explanation = match self {
            Self::Chosen { cpa, outlook, bound } => match context.operation {
                name if name == EXTEND.name => extend(context, cpa, *outlook, *bound),
                name if name == BOUND.name => ask_for_bounds(context, cpa),
                _ => solution(context, cpa, *bound),
            }
            .carrying(phrase!("loss {loss}", loss = Phrase::Utility(cpa.loss))),
            Self::Estimated { cpa, estimate, .. } => answer(context, cpa, *estimate),
            Self::Hopeless { cpa, estimates, bound } => prune(context, cpa, estimates, *bound),
            Self::Stuck { cpa, tried, bound } => backtrack(context, cpa, *tried, *bound),
            Self::Stale { sender, cpa, newer, .. } => {
                discard(context, *sender, cpa, newer.as_deref())
            }
            Self::Finished(best) => terminate(context, best.as_deref()),
        };
        let found = self.cpa().filter(|_| context.is(&SOLUTION)).map(|solution| solution.loss);
        explanation
            .bounded_by(found.or(self.bound()))
            .about(self.cpa().map_or(Vec::new(), |cpa| context.values_in(&cpa.assigned)))
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let Some(cpa) = self.cpa() else { return vec![Block::note("No solution was found.")] };
        let title = if matches!(self, Self::Finished(_)) { "The best solution" } else { "The CPA" };
        let mut values = vec![Block::heading(title), cpa_table(context, cpa)];
        if matches!(self, Self::Chosen { .. } | Self::Hopeless { .. } | Self::Stuck { .. }) {
            values.push(bound_note(self.bound()));
        }
        let sums = match self {
            Self::Chosen { .. } => choices(context, cpa, Highlight::Taken),
            Self::Estimated { .. } => choices(context, cpa, Highlight::Least),
            Self::Stuck { .. } => choices(context, cpa, Highlight::Nothing),
            Self::Hopeless { estimates, .. } => forward_bound(cpa, estimates),
            Self::Stale { .. } | Self::Finished(_) => Vec::new(),
        };
        let is_about_the_cpa = context.is(&BOUND) || context.is(&SOLUTION);
        if is_about_the_cpa { [values, sums] } else { [sums, values] }.concat()
    }

    fn decides(&self, _: &Context, agent: AgentId) -> bool {
        matches!(self, Self::Finished(Some(best)) if best.assigned.iter().any(|part| part.agent == agent))
    }
}

fn extend(context: &Context, cpa: &Cpa, outlook: i64, bound: Option<i64>) -> Explanation {
    let &Context { agent, to, .. } = context;
    let values = context.describe_last(&cpa.assigned);
    let now = cpa.assigned.last().map_or(0, |own| own.loss);
    let before = cpa.loss - now;
    let split = if now == outlook {
        "the least of its untried choices".into()
    } else {
        phrase!("{now} now, and the rest as later agents choose", now = Phrase::Utility(now))
    };
    let verdict =
        bound.map_or("It knows of no solution yet, so there is no bound.".into(), |bound| {
            let [sum, bound] = [before + outlook, bound].map(Phrase::Utility);
            phrase!("That makes {sum}, which is below the bound of {bound}.", sum, bound)
        });
    let [before, outlook] = [before, outlook].map(Phrase::Utility);
    Explanation::new(
        phrase!("{agent} tries {values}, and passes the CPA to {to}.", agent, values, to),
        phrase!(
            "The CPA had a loss of {before}, and {agent}'s constraints will add at least {outlook}: {split}. {verdict}",
            before,
            agent,
            outlook,
            split,
            verdict,
        ),
    )
}

fn ask_for_bounds(context: &Context, cpa: &Cpa) -> Explanation {
    let &Context { agent, to, .. } = context;
    Explanation::new(
        phrase!("{agent} sends FB_CPA to {to}.", agent, to),
        phrase!(
            "That is a copy of {values}, with the time stamp {stamp}. It asks {whom} after it for a forward bound, and nobody waits for the answer.",
            values = context.describe(&cpa.assigned),
            stamp = stamp(cpa),
            whom = if to.len() == 1 { "the agent" } else { "each agent" },
        ),
    )
}

fn solution(context: &Context, cpa: &Cpa, bound: Option<i64>) -> Explanation {
    let agent = context.agent;
    let total = context.describe_total(&cpa.assigned, cpa.utility);
    Explanation::new(
        phrase!("{agent} completes a solution, with {total}.", agent, total),
        phrase!(
            "It has {values}. Its loss of {loss} {effect}{news}.",
            values = context.describe(&cpa.assigned),
            loss = Phrase::Utility(cpa.loss),
            effect = bound.map_or("is the first bound".into(), |bound| {
                phrase!("replaces the bound of {bound}", bound = Phrase::Utility(bound))
            }),
            news = phrase!(", and NEW_SOLUTION tells everyone in line")
                .only_if(!context.to.is_empty()),
        ),
    )
}

fn answer(context: &Context, cpa: &Cpa, estimate: Option<i64>) -> Explanation {
    let &Context { agent, to, .. } = context;
    let values = context.describe(&cpa.assigned);
    let loss = Phrase::loss(estimate);
    let detail = match estimate {
        Some(_) => phrase!(
            "With {values}, the constraints that it answers for lose at least that, whatever it chooses.",
            values,
        ),
        None => phrase!("With {values}, each of its choices is forbidden.", values),
    };
    Explanation::new(
        phrase!("{agent} sends {to} an FB_ESTIMATE of {loss}.", agent, to, loss),
        detail,
    )
    .carrying(loss)
}

fn prune(
    context: &Context,
    cpa: &Cpa,
    estimates: &[(AgentId, Option<i64>)],
    bound: Option<i64>,
) -> Explanation {
    let agent = context.agent;
    let values = context.describe_last(&cpa.assigned);
    let detail = match estimates.iter().find(|(_, estimate)| estimate.is_none()) {
        Some(&(sender, _)) => {
            phrase!("{sender}'s estimate is infinite: it would have no allowed choice.", sender)
        }
        None => {
            let sum: i64 = estimates.iter().filter_map(|(_, estimate)| *estimate).sum();
            let [loss, sum, all] = [cpa.loss, sum, cpa.loss + sum].map(Phrase::Utility);
            phrase!(
                "The CPA's loss of {loss} and the estimates so far, {sum} in all, make {all}. That cannot beat the bound of {bound}.",
                loss,
                sum,
                all,
                bound = Phrase::loss(bound),
            )
        }
    };
    Explanation::new(phrase!("{agent} gives up {values}.", agent, values), detail)
        .doing("giving up its choice")
}

fn backtrack(context: &Context, cpa: &Cpa, tried: usize, bound: Option<i64>) -> Explanation {
    let &Context { agent, to, .. } = context;
    let values = context.describe(&cpa.assigned);
    let lack = match tried {
        0 => "it has no choice that".into(),
        _ => phrase!(
            "it has tried {some}, and has no other that",
            some = Phrase::Count(tried as u64, "choice")
        ),
    };
    let test = bound.map_or("is allowed".into(), |bound| {
        phrase!("keeps the loss below the bound of {bound}", bound = Phrase::Utility(bound))
    });
    Explanation::new(
        phrase!("{agent} backtracks, and returns the CPA to {to}.", agent, to),
        phrase!("With {values}, {lack} {test}.", values, lack, test),
    )
    .doing(phrase!("backtracking to {to}", to))
}

fn discard(
    &Context { agent, .. }: &Context,
    sender: AgentId,
    cpa: &Cpa,
    newer: Option<&Cpa>,
) -> Explanation {
    let since = newer.map_or("has given those values up".into(), |newer| {
        phrase!("has already seen {newer}", newer = stamp(newer))
    });
    Explanation::new(
        phrase!("{agent} discards an old message from {sender}.", agent, sender),
        phrase!("Its time stamp is {old}, but {agent} {since}.", old = stamp(cpa), agent, since),
    )
    .doing("discarding an old message")
}

fn terminate(context: &Context, best: Option<&Cpa>) -> Explanation {
    let news = phrase!(", and sends TERMINATE to everyone in line").only_if(!context.to.is_empty());
    let detail = match best {
        Some(best) => phrase!(
            "It is first in line and has no choice left that could beat the bound. So the best solution, with {total}, is optimal.",
            total = context.describe_total(&best.assigned, best.utility),
        ),
        None => "It is first in line and has no choice left, and no solution was found.".into(),
    };
    Explanation::new(phrase!("{agent} ends the search{news}.", agent = context.agent, news), detail)
}

/// Such as `(1, 2, 5)`.
fn stamp(cpa: &Cpa) -> Phrase {
    let hidden = cpa.stamp.len().saturating_sub(MAX_STAMP);
    let counts: Vec<String> = cpa.stamp[hidden..].iter().map(u64::to_string).collect();
    Phrase::Words(format!("({}{})", if hidden > 0 { "…, " } else { "" }, counts.join(", ")).into())
}
