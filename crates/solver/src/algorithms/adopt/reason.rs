//! ADOPT's steps, and the words for them.

use dpop_model::{AgentId, VarId, format_utility};

use super::bounds::{Bounds, Cost, INFINITE, Record, ideal, loss};
use crate::algorithms::common::gain::FORBIDDEN;
use crate::algorithms::common::local_work::{assignment, given};
use crate::explain::{
    Block, BlockRow, Context, Explanation, Mark, Marking, Phrase, Reason, phrase,
};
use crate::trace::Operation;

pub(super) const SEPARATOR: Operation = Operation::sending("report", "SEPARATOR").milestone();
pub(super) const DECIDE: Operation = Operation::sending("decide", "VALUE");
pub(super) const THRESHOLD: Operation = Operation::sending("threshold", "THRESHOLD");
pub(super) const COST: Operation = Operation::sending("cost", "COST");
pub(super) const TERMINATE: Operation = Operation::sending("terminate", "TERMINATE").milestone();

pub(super) struct Separator(pub Vec<VarId>);

impl Reason for Separator {
    fn explain(&self, &Context { agent, to, .. }: &Context) -> Explanation {
        let variables = Phrase::List(self.0.iter().copied().map(Phrase::Variable).collect());
        Explanation::new(
            phrase!("{agent} tells {to} that its separator is {variables}.", agent, to, variables),
            "Its context starts with the first value of each, so that no constraint is left out of its first bounds.",
        )
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        vec![
            Block::heading("Its first context"),
            Block::values(context.values(&self.0.iter().map(|&id| (id, 0)).collect::<Vec<_>>())),
        ]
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

fn number(context: &Context, cost: Cost) -> Phrase {
    if cost == INFINITE {
        "∞".into()
    } else {
        Phrase::number(format_utility(cost, context.instance.decimals))
    }
}

impl Turn {
    fn decide(&self, context: &Context) -> Explanation {
        let bounds @ Bounds { choice, .. } = &self.bounds;
        let agent = context.agent;
        let own = context.describe_choice(*choice);
        let threshold = number(context, bounds.threshold);
        let lower = number(context, bounds.lower_of(*choice));
        let detail = match (*choice == self.before, bounds.threshold == bounds.upper()) {
            (_, true) => phrase!(
                "The threshold has met UB at {threshold}, and this value reaches that.",
                threshold
            ),
            (true, _) => phrase!(
                "Its lower bound, {lower}, is not above the threshold of {threshold}.",
                lower,
                threshold
            ),
            (false, _) => phrase!(
                "The lower bound of {old} is now {bound}, above the threshold of {threshold}. This one's is the least, {lower}.",
                old = context.describe_choice(self.before),
                bound = number(context, bounds.lower_of(self.before)),
                threshold,
                lower
            ),
        };
        let sends =
            phrase!(", and sends VALUE to {to}", to = context.to).only_if(!context.to.is_empty());
        let verb = if *choice == self.before { "holds" } else { "moves to" };
        let words = Explanation::new(
            phrase!("{agent} {verb} {own}{sends}.", agent, verb, own, sends),
            detail,
        )
        .carrying(own);
        if context.to.is_empty() { words.doing("deciding") } else { words }
    }

    fn shares(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let Bounds { choice, own, records, threshold, .. } = &self.bounds;
        let share = |(&child, record): (&AgentId, &Record)| {
            phrase!("{share} to {child}", share = number(context, record.share), child)
        };
        let detail = phrase!(
            "Of its threshold of {threshold}, its own constraints take {own}. It gives {shares}.",
            threshold = number(context, *threshold),
            own = number(context, own[*choice]),
            shares = Phrase::List(to.iter().zip(&records[*choice]).map(share).collect())
        );
        Explanation::new(phrase!("{agent} sends THRESHOLD to {to}.", agent, to), detail)
    }

    fn end(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let upper = number(context, self.bounds.upper());
        let sends = phrase!(", and sends TERMINATE to {to}", to).only_if(!to.is_empty());
        let detail = match (self.is_infeasible, self.bounds.context.is_empty()) {
            (true, true) => {
                "Its lower bound is more than any allowed assignment could cost, so there is none."
                    .into()
            }
            (true, false) => "It has been told that there is no solution.".into(),
            (false, true) => {
                phrase!("Its bounds have met at {upper}, so no assignment does better.", upper)
            }
            (false, false) => phrase!(
                "The values above it are final, and its threshold has met UB at {upper}.",
                upper
            ),
        };
        Explanation::new(phrase!("{agent} ends its search{sends}.", agent, sends), detail)
            .doing("ending its search")
    }

    /// How costs are counted, if not as the user wrote them.
    fn remark(&self, context: &Context) -> Option<Block> {
        let local = context.local();
        let view = &self.bounds.view;
        let shifted =
            local.terms.iter().filter(|term| ideal(term) != 0 || context.goal().0 != "cost");
        let ideals: Vec<_> = shifted
            .map(|term| {
                phrase!(
                    "{best} in {name}",
                    best = context.cell(ideal(term)),
                    name = Phrase::Constraint(term.id)
                )
            })
            .collect();
        let forbids = local.terms.iter().any(|term| term.cells(view).any(|cell| cell == FORBIDDEN));
        let parts = [
            (!ideals.is_empty()).then(|| {
                phrase!(
                    "Each number is a loss, the distance from {ideals}. ",
                    ideals = Phrase::List(ideals)
                )
            }),
            forbids.then(|| {
                phrase!(
                    "A forbidden cell counts as {penalty}, more than all allowed ones together.",
                    penalty = number(context, self.bounds.penalty)
                )
            }),
        ];
        parts
            .iter()
            .any(Option::is_some)
            .then(|| Block::Note(Phrase::Sequence(parts.into_iter().flatten().collect())))
    }
}

impl Reason for Turn {
    fn explain(&self, context: &Context) -> Explanation {
        let bounds = &self.bounds;
        let seen = context.values(&self.bounds.context);
        let [lower, upper, threshold] =
            [bounds.lower(), bounds.upper(), bounds.threshold].map(|cost| number(context, cost));
        let range = phrase!("{lower}–{upper}", lower, upper);
        let mut words = match () {
            () if context.is(&DECIDE) => self.decide(context),
            () if context.is(&THRESHOLD) => self.shares(context),
            () if context.is(&TERMINATE) => self.end(context),
            () => Explanation::new(
                phrase!("{agent} sends COST to {to}.", agent = context.agent, to = context.to),
                phrase!(
                    "In the context {seen}, its LB is {lower} and its UB is {upper}.",
                    seen = assignment(seen.clone()),
                    lower,
                    upper
                ),
            )
            .carrying(range.clone()),
        };
        words.standing = seen.is_empty().then(|| phrase!("LB {lower}, UB {upper}", lower, upper));
        let note =
            phrase!("{range}, threshold {threshold}{given}", range, threshold, given = given(seen));
        words.marking([
            Marking::Holds(context.values_of(bounds.choice)),
            Marking::Note(note),
            Marking::Badge(range, bounds.lower() == bounds.upper()),
        ])
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let bounds @ Bounds { view, choice, penalty, records, .. } = &self.bounds;
        let terms = Vec::from_iter(&context.local().terms);
        let range = |record: &Record| {
            phrase!(
                "{lower}–{upper}",
                lower = number(context, record.lower),
                upper = number(context, record.upper)
            )
        };
        let rest = |choice: usize| {
            records[choice]
                .iter()
                .map(range)
                .chain(
                    [bounds.lower_of(choice), bounds.upper_of(choice)]
                        .map(|cost| number(context, cost)),
                )
                .collect()
        };
        let last: Vec<Phrase> = self
            .children
            .iter()
            .map(|&child| phrase!("from {child}", child))
            .chain(["LB".into(), "UB".into()])
            .collect();
        let title = phrase!(
            "{agent}'s bounds{given}",
            agent = context.agent,
            given = given(context.values(&bounds.context))
        );
        let mut table = vec![Block::heading(title)];
        let cell = |term: &_, cell| number(context, loss(term, cell, *penalty));
        table.extend(context.choices_table(
            (&terms, view),
            &cell,
            (&last, &rest),
            &[(*choice, Mark::Chosen), (self.before, Mark::Notable)],
        ));
        table.extend(self.remark(context));

        let part = |(&child, record): (&AgentId, &Record)| {
            BlockRow::new([child.into(), range(record), number(context, record.share)])
        };
        let own =
            BlockRow::new(["its own".into(), "".into(), number(context, bounds.own[*choice])]);
        let all = BlockRow::new(["threshold".into(), "".into(), number(context, bounds.threshold)])
            .marked(Mark::Total);
        let rows = [own]
            .into_iter()
            .chain(self.children.iter().zip(&records[*choice]).map(part))
            .chain([all]);
        let shares = vec![
            Block::heading("The shares of its threshold"),
            Block::table(&["part", "bounds", "share"], rows),
        ];
        if context.is(&THRESHOLD) { [shares, table] } else { [table, shares] }.concat()
    }

    fn decides(&self, context: &Context, agent: AgentId) -> bool {
        context.agent == agent && context.is(&TERMINATE)
    }
}
