//! ADOPT's steps, and the words for them.

use dpop_model::{AgentId, Objective, VarId};

use super::bounds::Bounds;
use super::cost::{Cost, ideal};
use super::work::{bounds_table, number, shares_table};
use crate::algorithms::common::local::Local;
use crate::algorithms::common::local_work::{assignment, given};
use crate::explain::{Block, Context, Explanation, Marking, Phrase, Reason, phrase};
use crate::snapshot::Snapshot;
use crate::trace::Operation;

pub(super) const SEPARATOR: Operation = Operation::sending("report", "SEPARATOR").milestone();
pub(super) const DECIDE: Operation = Operation::sending("decide", "VALUE");
pub(super) const THRESHOLD: Operation = Operation::sending("threshold", "THRESHOLD");
pub(super) const COST: Operation = Operation::sending("cost", "COST");
pub(super) const TERMINATE: Operation = Operation::sending("terminate", "TERMINATE").milestone();

/// An agent has sent its separator up.
pub(super) struct Separator {
    pub variables: Vec<VarId>,
}

impl Reason for Separator {
    fn bytes(&self) -> usize {
        size_of_val(&self.variables[..])
    }

    fn explain(&self, &Context { agent, to, .. }: &Context) -> Explanation {
        let variables =
            Phrase::List(self.variables.iter().copied().map(Phrase::Variable).collect());
        Explanation::new(
            phrase!("{agent} tells {to} that its separator is {variables}.", agent, to, variables),
            "Its context starts with the first value of each, so that no constraint is left out of its first bounds.",
        )
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let first_values: Vec<_> = self.variables.iter().map(|&variable| (variable, 0)).collect();
        vec![Block::heading("Its first context"), Block::values(context.values(&first_values))]
    }
}

/// A step of an agent that has just decided.
pub(super) struct Turn {
    pub bounds: Bounds,
    pub children: Vec<AgentId>,
    /// The choice that it had until then.
    pub before: usize,
    pub is_infeasible: bool,
}

impl Reason for Turn {
    fn bytes(&self) -> usize {
        self.bounds.bytes()
    }

    fn explain(&self, context: &Context) -> Explanation {
        let bounds = &self.bounds;
        let lower = number(context, bounds.lower());
        let upper = number(context, bounds.upper());
        let range = phrase!("{lower}–{upper}", lower, upper);
        let mut words = if context.is(&DECIDE) {
            self.decide(context)
        } else if context.is(&THRESHOLD) {
            self.share(context)
        } else if context.is(&TERMINATE) {
            self.end(context)
        } else {
            self.report(context).carrying(range.clone())
        };
        // Only a root has no context, and its bounds are those of the whole search.
        if bounds.context.is_empty() {
            words.standing = Some(phrase!("LB {lower}, UB {upper}", lower, upper));
        }
        let note = phrase!(
            "{range}, threshold {threshold}{given}",
            range,
            threshold = number(context, bounds.threshold),
            given = given(context.values(&bounds.context)),
        );
        words.marking([
            Marking::Holds(context.values_of(bounds.choice)),
            Marking::Note(note),
            Marking::Badge(range, bounds.lower() == bounds.upper()),
        ])
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let bounds = bounds_table(context, self);
        let shares = shares_table(context, self);
        // The table that the words are about comes first.
        if context.is(&THRESHOLD) { [shares, bounds].concat() } else { [bounds, shares].concat() }
    }

    fn decides(&self, context: &Context, agent: AgentId) -> bool {
        context.agent == agent && context.is(&TERMINATE)
    }
}

impl Turn {
    fn decide(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let bounds = &self.bounds;
        let has_moved = bounds.choice != self.before;
        let threshold = number(context, bounds.threshold);
        let lower = number(context, bounds.lower_of(bounds.choice));
        let detail = if bounds.threshold == bounds.upper() {
            phrase!(
                "The threshold has met UB at {threshold}, and this value reaches that.",
                threshold
            )
        } else if has_moved {
            phrase!(
                "The lower bound of {old} is now {bound}, above the threshold of {threshold}. This one's is the least, {lower}.",
                old = context.describe_choice(self.before),
                bound = number(context, bounds.lower_of(self.before)),
                threshold,
                lower
            )
        } else {
            phrase!(
                "Its lower bound, {lower}, is not above the threshold of {threshold}.",
                lower,
                threshold
            )
        };

        let verb = if has_moved { "moves to" } else { "holds" };
        let own = context.describe_choice(bounds.choice);
        let sends = phrase!(", and sends VALUE to {to}", to).only_if(!to.is_empty());
        let headline = phrase!("{agent} {verb} {own}{sends}.", agent, verb, own, sends);
        let words = Explanation::new(headline, detail).carrying(own);
        if to.is_empty() { words.doing("deciding") } else { words }
    }

    fn share(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let Bounds { choice, own, records, threshold, .. } = &self.bounds;
        let mut shares = Vec::new();
        for (&child, record) in to.iter().zip(&records[*choice]) {
            shares.push(phrase!(
                "{share} to {child}",
                share = number(context, record.share),
                child
            ));
        }
        let detail = phrase!(
            "Of its threshold of {threshold}, its own constraints take {own}. It gives {shares}.",
            threshold = number(context, *threshold),
            own = number(context, own[*choice]),
            shares = Phrase::List(shares)
        );
        Explanation::new(phrase!("{agent} sends THRESHOLD to {to}.", agent, to), detail)
    }

    fn report(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let detail = phrase!(
            "In the context {seen}, its LB is {lower} and its UB is {upper}.",
            seen = assignment(context.values(&self.bounds.context)),
            lower = number(context, self.bounds.lower()),
            upper = number(context, self.bounds.upper()),
        );
        Explanation::new(phrase!("{agent} sends COST to {to}.", agent, to), detail)
    }

    /// For a root whose bounds have met, a sentence that leads from those to its tree's total. There
    /// is none if they are the total.
    fn total_from_loss(&self, context: &Context) -> Phrase {
        let objective = context.instance.objective;
        let now = Snapshot::of(context.steps, context.instance.agents.len());
        let mut ideal_gain: Cost = 0;
        for (state, notebook) in now.agents.iter().zip(context.notebooks) {
            if let Some(local) = notebook.kept::<Local>()
                && state.root == Some(context.agent)
            {
                ideal_gain += local.terms.iter().map(|term| Cost::from(ideal(term))).sum::<Cost>();
            }
        }
        if objective == Objective::Min && ideal_gain == 0 {
            return "".into();
        }
        let loss = self.bounds.upper();
        let is_utility = objective == Objective::Max;
        let sign = if is_utility { 1 } else { -1 };
        phrase!(
            " That is a loss, counted from the ideal of {ideal} in which each constraint has its best. So the total is {ideal} {operator} {loss} = {total}.",
            ideal = number(context, sign * ideal_gain),
            operator = if is_utility { "−" } else { "+" },
            loss = number(context, loss),
            total = number(context, sign * (ideal_gain - loss))
        )
    }

    fn end(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let is_root = self.bounds.context.is_empty();
        let upper = number(context, self.bounds.upper());
        let detail = if self.is_infeasible && is_root {
            "Its lower bound is more than any allowed assignment could cost, so there is none."
                .into()
        } else if self.is_infeasible {
            "It has been told that there is no solution.".into()
        } else if is_root {
            let total = self.total_from_loss(context);
            phrase!(
                "Its bounds have met at {upper}, so no assignment does better.{total}",
                upper,
                total
            )
        } else {
            phrase!(
                "The values above it are final, and its threshold has met UB at {upper}.",
                upper
            )
        };
        let sends = phrase!(", and sends TERMINATE to {to}", to).only_if(!to.is_empty());
        Explanation::new(phrase!("{agent} ends its search{sends}.", agent, sends), detail)
            .doing("ending its search")
    }
}
