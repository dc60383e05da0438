//! AFB's steps, and the words for them.

use std::rc::Rc;

use dpop_model::AgentId;

use super::agent::Estimate;
use super::stamp;
use super::work::{Highlight, bound_note, choices, cpa_table, forward_bound};
use crate::algorithms::common::losses::{INFINITE, Loss};
use crate::algorithms::common::partial::Partial;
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

/// A step of the search.
pub(super) struct Turn {
    /// The partial assignment that the step is about.
    pub cpa: Rc<Partial>,
    /// The loss of the best solution that the agent knew of before the step. `None` is infinite.
    pub bound: Option<Loss>,
    pub why: Why,
}

pub(super) enum Why {
    /// It has just added its values to the CPA, as they lose at least `outlook`, which leaves hope.
    Chosen { outlook: Loss },
    /// Under the CPA, its own constraints lose at least `estimate`. `None` is infinite.
    Estimated { estimate: Option<Loss> },
    /// The loss of the CPA and these `estimates` together reach the bound.
    Hopeless { estimates: Vec<Estimate> },
    /// It has `tried` so many choices under the CPA, and none of the others stays below the bound.
    Stuck { tried: usize },
    /// The message from `sender` is about an old CPA: the agent has seen a `newer` one, or has
    /// itself backtracked.
    Stale { sender: AgentId, newer: Option<Rc<Partial>> },
}

impl Reason for Turn {
    fn bytes(&self) -> usize {
        let estimates =
            if let Why::Hopeless { estimates } = &self.why { &estimates[..] } else { &[] };
        // Only the step that makes a CPA counts it. The others share it.
        let cpa = if let Why::Chosen { .. } = self.why { self.cpa.bytes() } else { 0 };
        cpa + size_of_val(estimates)
    }

    fn explain(&self, context: &Context) -> Explanation {
        let cpa = &*self.cpa;
        let explanation = match &self.why {
            Why::Chosen { outlook } => chosen(context, cpa, *outlook, self.bound),
            Why::Estimated { estimate } => answer(context, cpa, *estimate),
            Why::Hopeless { estimates } => prune(context, cpa, estimates, self.bound),
            Why::Stuck { tried } => backtrack(context, cpa, *tried, self.bound),
            Why::Stale { sender, newer } => discard(context, *sender, cpa, newer.as_deref()),
        };
        let bound_after = if context.is(&SOLUTION) { Some(cpa.loss) } else { self.bound };
        explanation.bounded_by(bound_after).about(context.values_in(cpa))
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let cpa = &*self.cpa;
        let mut values = vec![Block::heading("The CPA"), cpa_table(context, cpa)];
        if matches!(self.why, Why::Chosen { .. } | Why::Hopeless { .. } | Why::Stuck { .. }) {
            values.push(bound_note(self.bound));
        }
        let sums = match &self.why {
            Why::Chosen { .. } => choices(context, cpa, Highlight::Taken),
            Why::Estimated { .. } => choices(context, cpa, Highlight::Least),
            Why::Stuck { .. } => choices(context, cpa, Highlight::Nothing),
            Why::Hopeless { estimates } => forward_bound(cpa, estimates),
            Why::Stale { .. } => Vec::new(),
        };
        // The table that the words are about comes first.
        if context.is(&BOUND) || context.is(&SOLUTION) {
            [values, sums].concat()
        } else {
            [sums, values].concat()
        }
    }
}

/// The first agent ends the search.
pub(super) struct Finished {
    pub best: Option<Rc<Partial>>,
}

impl Reason for Finished {
    fn explain(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let news = phrase!(", and sends TERMINATE to everyone in line").only_if(!to.is_empty());
        let headline = phrase!("{agent} ends the search{news}.", agent, news);
        let Some(best) = &self.best else {
            let detail = "It is first in line and has no choice left, and no solution was found.";
            return Explanation::new(headline, detail).bounded_by(None);
        };
        let detail = phrase!(
            "It is first in line and has no choice left that could beat the bound. So the best solution, with {total}, is optimal.",
            total = context.describe_total(best),
        );
        Explanation::new(headline, detail)
            .bounded_by(Some(best.loss))
            .about(context.values_in(best))
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        match &self.best {
            Some(best) => vec![Block::heading("The best solution"), cpa_table(context, best)],
            None => vec![Block::note("No solution was found.")],
        }
    }

    fn decides(&self, _: &Context, agent: AgentId) -> bool {
        self.best.as_ref().is_some_and(|best| best.part_of(agent).is_some())
    }
}

/// The words for any of the three messages that follow from a new choice.
fn chosen(context: &Context, cpa: &Partial, outlook: Loss, bound: Option<Loss>) -> Explanation {
    let explanation = if context.is(&EXTEND) {
        extend(context, cpa, outlook, bound)
    } else if context.is(&BOUND) {
        ask_for_bounds(context, cpa)
    } else {
        solution(context, cpa, bound)
    };
    explanation.carrying(phrase!("loss {loss}", loss = Phrase::Utility(cpa.loss)))
}

fn extend(context: &Context, cpa: &Partial, outlook: Loss, bound: Option<Loss>) -> Explanation {
    let &Context { agent, to, .. } = context;
    let values = context.describe_last(cpa);
    let now = cpa.parts.last().map_or(0, |own| own.loss);
    let before = cpa.loss - now;
    let split = if now == outlook {
        "the least of its untried choices".into()
    } else {
        phrase!("{now} now, and the rest as later agents choose", now = Phrase::Utility(now))
    };
    let verdict = match bound {
        Some(bound) => phrase!(
            "That makes {sum}, which is below the bound of {bound}.",
            sum = Phrase::Utility(before + outlook),
            bound = Phrase::Utility(bound),
        ),
        None => "It knows of no solution yet, so there is no bound.".into(),
    };
    Explanation::new(
        phrase!("{agent} tries {values}, and passes the CPA to {to}.", agent, values, to),
        phrase!(
            "The CPA had a loss of {before}, and {agent}'s constraints will add at least {outlook}: {split}. {verdict}",
            before = Phrase::Utility(before),
            agent,
            outlook = Phrase::Utility(outlook),
            split,
            verdict,
        ),
    )
}

fn ask_for_bounds(context: &Context, cpa: &Partial) -> Explanation {
    let &Context { agent, to, .. } = context;
    Explanation::new(
        phrase!("{agent} sends FB_CPA to {to}.", agent, to),
        phrase!(
            "That is a copy of {values}, with the time stamp {stamp}. It asks {whom} after it for a forward bound, and nobody waits for the answer.",
            values = context.describe(cpa),
            stamp = stamp::describe(cpa),
            whom = if to.len() == 1 { "the agent" } else { "each agent" },
        ),
    )
}

fn solution(context: &Context, cpa: &Partial, bound: Option<Loss>) -> Explanation {
    let &Context { agent, to, .. } = context;
    let total = context.describe_total(cpa);
    let effect = match bound.map(Phrase::Utility) {
        Some(bound) => phrase!("replaces the bound of {bound}", bound),
        None => "is the first bound".into(),
    };
    Explanation::new(
        phrase!("{agent} completes a solution, with {total}.", agent, total),
        phrase!(
            "It has {values}. Its loss of {loss} {effect}{news}.",
            values = context.describe(cpa),
            loss = Phrase::Utility(cpa.loss),
            effect,
            news = phrase!(", and NEW_SOLUTION tells everyone in line").only_if(!to.is_empty()),
        ),
    )
}

fn answer(context: &Context, cpa: &Partial, estimate: Option<Loss>) -> Explanation {
    let &Context { agent, to, .. } = context;
    let values = context.describe(cpa);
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
    cpa: &Partial,
    estimates: &[Estimate],
    bound: Option<Loss>,
) -> Explanation {
    let agent = context.agent;
    let values = context.describe_last(cpa);
    let infinite = estimates.iter().find(|estimate| estimate.loss == INFINITE);
    let detail = if let Some(&Estimate { sender, .. }) = infinite {
        phrase!("{sender}'s estimate is infinite: it would have no allowed choice.", sender)
    } else {
        let sum: Loss = estimates.iter().map(|estimate| estimate.loss).sum();
        phrase!(
            "The CPA's loss of {loss} and the estimates so far, {sum} in all, make {all}. That cannot beat the bound of {bound}.",
            loss = Phrase::Utility(cpa.loss),
            sum = Phrase::Utility(sum),
            all = Phrase::Utility(cpa.loss + sum),
            bound = Phrase::loss(bound),
        )
    };
    Explanation::new(phrase!("{agent} gives up {values}.", agent, values), detail)
        .doing("giving up its choice")
}

fn backtrack(context: &Context, cpa: &Partial, tried: usize, bound: Option<Loss>) -> Explanation {
    let &Context { agent, to, .. } = context;
    let values = context.describe(cpa);
    let lack = match tried {
        0 => "it has no choice that".into(),
        _ => phrase!(
            "it has tried {some}, and has no other that",
            some = Phrase::Count(tried as u64, "choice")
        ),
    };
    let test = match bound.map(Phrase::Utility) {
        Some(bound) => phrase!("keeps the loss below the bound of {bound}", bound),
        None => "is allowed".into(),
    };
    Explanation::new(
        phrase!("{agent} backtracks, and returns the CPA to {to}.", agent, to),
        phrase!("With {values}, {lack} {test}.", values, lack, test),
    )
    .doing(phrase!("backtracking to {to}", to))
}

fn discard(
    &Context { agent, .. }: &Context,
    sender: AgentId,
    cpa: &Partial,
    newer: Option<&Partial>,
) -> Explanation {
    let since = match newer {
        Some(newer) => phrase!("has already seen {newer}", newer = stamp::describe(newer)),
        None => "has given those values up".into(),
    };
    let old = stamp::describe(cpa);
    Explanation::new(
        phrase!("{agent} discards an old message from {sender}.", agent, sender),
        phrase!("Its time stamp is {old}, but {agent} {since}.", old, agent, since),
    )
    .doing("discarding an old message")
}
