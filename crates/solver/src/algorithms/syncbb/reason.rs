//! SyncBB's steps, and the words for them.

use std::rc::Rc;

use dpop_asp::Budget;
use dpop_model::AgentId;

use super::settings::Settings;
use super::work::{bound_note, choices, path_table};
use crate::algorithms::common::local_work::assignment;
use crate::algorithms::common::losses::Loss;
use crate::algorithms::common::losses::table::LossRow;
use crate::algorithms::common::partial::Partial;
use crate::explain::{Block, Context, Decision, Explanation, Mark, Phrase, Reason, phrase};
use crate::trace::Operation;

pub(super) const FORWARD: Operation = Operation::sending("forward", "FORWARD");
pub(super) const PRUNE: Operation = Operation::local("prune");
pub(super) const SOLUTION: Operation = Operation::local("solution");
pub(super) const BACK: Operation = Operation::sending("back", "BACK");
pub(super) const FINISH: Operation = Operation::sending("finish", "END").milestone();

/// What the narration says when the search begins.
pub(super) fn remark(settings: Settings) -> &'static str {
    if settings.plain_costs {
        "The last agent in each constraint counts its cost."
    } else {
        "SyncBB needs costs that are never negative, so it counts each constraint by its loss: how far it falls short of its best entry, or of 0 if that is better. The least loss is the optimum."
    }
}

/// A step of the search.
pub(super) struct Turn {
    pub settings: Settings,
    /// The values of the agents before it.
    pub received: Rc<Partial>,
    /// The choice that it has just tested. `None` if it has none left.
    pub choice: Option<usize>,
    /// The bound that it tested against. `None` is infinite.
    pub bound: Option<Loss>,
}

impl Reason for Turn {
    fn bytes(&self) -> usize {
        self.received.bytes()
    }

    fn explain(&self, context: &Context) -> Explanation {
        let mut values = context.values_in(&self.received);
        let Some(choice) = self.choice else {
            return self.back(context).bounded_by(self.bound).about(values);
        };
        let row = context.losses().row(&self.received, choice);
        values.extend(context.values(&row.values));
        let own = assignment(context.values(&row.values));
        let explanation = if context.is(&PRUNE) {
            self.prune(context, own, &row).bounded_by(self.bound)
        } else if context.is(&FORWARD) {
            self.forward(context, own, &row).bounded_by(self.bound)
        } else {
            let solution = context
                .losses()
                .extend(&self.received, choice, &Budget::unlimited())
                .expect("no limit can be reached");
            self.solution(context, own, &row, &solution).bounded_by(Some(solution.loss))
        };
        explanation.about(values)
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let mark = if context.is(&PRUNE) { Mark::RuledOut } else { Mark::Chosen };
        let mut blocks = choices(context, self.settings, &self.received, self.choice, mark);
        blocks.push(bound_note(self.settings, self.bound));
        if !self.received.parts.is_empty() {
            blocks.push(Block::heading("The values so far"));
            blocks.push(path_table(context, self.settings, &self.received));
        }
        blocks
    }

    fn decision(&self, context: &Context) -> Option<Decision> {
        let row = context.losses().row(&self.received, self.choice?);
        Some(Decision::Bound {
            so_far: self.received.loss,
            terms: row.terms,
            bound: self.bound,
            noun: self.settings.noun(),
        })
    }
}

impl Turn {
    /// Such as `The cost so far is 5, and this adds 10, which makes 15`.
    fn addition(&self, row: &LossRow) -> Phrase {
        phrase!(
            "The {noun} so far is {before}, and this adds {added}, which makes {sum}",
            noun = self.settings.noun(),
            before = Phrase::Utility(self.received.loss),
            added = Phrase::loss(row.sum),
            sum = self.sum(row),
        )
    }

    /// The loss of the path with the choice of this row.
    fn sum(&self, row: &LossRow) -> Phrase {
        Phrase::loss(row.sum.map(|added| self.received.loss + added))
    }

    fn forward(&self, context: &Context, own: Phrase, row: &LossRow) -> Explanation {
        let &Context { agent, to, .. } = context;
        let verdict = match self.bound.map(Phrase::Utility) {
            Some(bound) => phrase!("That is below the bound of {bound}.", bound),
            None => "There is no solution yet, and so no bound.".into(),
        };
        Explanation::new(
            phrase!("{agent} tries {own}, and sends FORWARD to {to}.", agent, own, to),
            phrase!("{addition}. {verdict}", addition = self.addition(row), verdict),
        )
        .carrying(phrase!(
            "{noun} {sum}",
            noun = self.settings.noun(),
            sum = self.sum(row)
        ))
    }

    fn prune(&self, context: &Context, own: Phrase, row: &LossRow) -> Explanation {
        let detail = match row.sum {
            Some(_) => phrase!(
                "{addition}. That is not below the bound of {bound}, and later agents can only add to it.",
                addition = self.addition(row),
                bound = Phrase::loss(self.bound),
            ),
            None => {
                let forbidding = row.terms.iter().filter(|(_, loss)| loss.is_none());
                let names = forbidding.map(|&(id, _)| Phrase::Constraint(id)).collect();
                let given = phrase!(", given {values}", values = context.describe(&self.received));
                phrase!(
                    "It is forbidden by {names}{given}.",
                    names = Phrase::List(names),
                    given = given.only_if(!self.received.parts.is_empty()),
                )
            }
        };
        Explanation::new(phrase!("{agent} rules out {own}.", agent = context.agent, own), detail)
            .doing("ruling out a choice")
    }

    fn solution(
        &self,
        context: &Context,
        own: Phrase,
        row: &LossRow,
        path: &Partial,
    ) -> Explanation {
        let effect = match self.bound.map(Phrase::Utility) {
            Some(bound) => phrase!("replaces the bound of {bound}", bound),
            None => "is the first bound".into(),
        };
        Explanation::new(
            phrase!(
                "{agent} completes a solution with {own}, for {total}.",
                agent = context.agent,
                own,
                total = context.describe_total(path),
            ),
            phrase!("{addition}. That {effect}.", addition = self.addition(row), effect),
        )
        .doing("keeping a solution")
    }

    fn back(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let news = match self.bound.map(Phrase::Utility) {
            Some(bound) => {
                phrase!("It passes on the best solution, and the bound of {bound}.", bound)
            }
            None => "There is no solution yet, and so no bound.".into(),
        };
        Explanation::new(
            phrase!("{agent} sends BACK to {to}.", agent, to),
            phrase!(
                "With {values}, it has no choice left to try. {news}",
                values = context.describe(&self.received),
                news,
            ),
        )
        .carrying(phrase!("bound {bound}", bound = Phrase::loss(self.bound)))
    }
}

/// END on its way down the line.
pub(super) struct Finish {
    pub settings: Settings,
    pub best: Option<Rc<Partial>>,
    pub is_first: bool,
}

impl Reason for Finish {
    fn explain(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let headline = if !self.is_first {
            phrase!("{agent} passes END on to {to}.", agent, to)
        } else if to.is_empty() {
            phrase!("{agent} ends the search.", agent)
        } else {
            phrase!("{agent} ends the search, and sends END to {to}.", agent, to)
        };
        let Some(best) = &self.best else {
            let detail = if self.is_first {
                "It is first in line and has no choice left, and no solution was found."
            } else {
                "It says that there is no solution."
            };
            return Explanation::new(headline, detail);
        };
        let detail = if self.is_first {
            phrase!(
                "It is first in line and has no choice left. So the best solution, with {total}, is optimal.",
                total = context.describe_total(best),
            )
        } else {
            phrase!(
                "It carries the best solution, {values}, since the values that the agents tried last may be others.",
                values = context.describe(best),
            )
        };
        Explanation::new(headline, detail).about(context.values_in(best))
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        match &self.best {
            Some(best) => {
                vec![Block::heading("The best solution"), path_table(context, self.settings, best)]
            }
            None => vec![Block::note("No solution was found.")],
        }
    }

    fn decides(&self, _: &Context, agent: AgentId) -> bool {
        self.best.as_ref().is_some_and(|best| best.part_of(agent).is_some())
    }
}
