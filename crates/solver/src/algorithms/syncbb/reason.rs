//! SyncBB's steps, and the words for them.

use std::rc::Rc;

use dpop_model::AgentId;

use super::path::Path;
use super::settings::Settings;
use super::work::{bound_note, choices, path_table};
use crate::algorithms::common::losses::{LossRow, Losses};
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
    pub received: Rc<Path>,
    /// The one that it has just tested. `None` if it has none left.
    pub choice: Option<usize>,
    /// What it tested against. `None` is infinite.
    pub bound: Option<i64>,
}

impl Reason for Turn {
    fn explain(&self, context: &Context) -> Explanation {
        let mut values = context.values_in(&self.received.assigned);
        let Some(choice) = self.choice else {
            return self.back(context).bounded_by(self.bound).about(values);
        };
        let losses = losses_of(context);
        let row = losses.table(&self.received.assigned, [choice].into_iter()).rows.remove(0);
        let own = context.values(&row.values);
        values.extend(own.iter().cloned());
        let own = if own.is_empty() { "no values".into() } else { Phrase::Assignment(own) };
        let explanation = if context.is(&PRUNE) {
            self.prune(context, own, &row).bounded_by(self.bound)
        } else if context.is(&FORWARD) {
            self.forward(context, own, &row).bounded_by(self.bound)
        } else {
            let solution = self.received.extended(losses.assign(&self.received.assigned, choice));
            self.solution(context, own, &row, &solution).bounded_by(Some(solution.loss))
        };
        explanation.about(values)
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let Self { settings, received, choice, bound } = self;
        let mark = if context.is(&PRUNE) { Mark::RuledOut } else { Mark::Chosen };
        let mut blocks = choices(context, *settings, losses_of(context), received, (*choice, mark));
        blocks.push(bound_note(*settings, *bound));
        if !received.assigned.is_empty() {
            let title = Block::heading("The values so far");
            blocks.extend([title, path_table(context, *settings, received)]);
        }
        blocks
    }

    fn decision(&self, context: &Context) -> Option<Decision> {
        let mut table =
            losses_of(context).table(&self.received.assigned, [self.choice?].into_iter());
        let terms =
            table.constraints.iter().map(|&(id, _)| id).zip(table.rows.remove(0).terms).collect();
        Some(Decision::Bound {
            so_far: self.received.loss,
            terms,
            bound: self.bound,
            noun: self.settings.noun(),
        })
    }
}

fn losses_of<'a>(context: &'a Context) -> &'a Losses {
    context.notebook().kept().expect("an agent has its losses before it searches")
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
                let table = losses_of(context).table(&self.received.assigned, [].into_iter());
                let terms = table.constraints.iter().zip(&row.terms);
                let forbidding = terms.filter(|(_, loss)| loss.is_none());
                let names = forbidding.map(|(&(id, _), _)| Phrase::Constraint(id)).collect();
                let given =
                    phrase!(", given {values}", values = context.describe(&self.received.assigned));
                phrase!(
                    "It is forbidden by {names}{given}.",
                    names = Phrase::List(names),
                    given = given.only_if(!self.received.assigned.is_empty()),
                )
            }
        };
        Explanation::new(phrase!("{agent} rules out {own}.", agent = context.agent, own), detail)
            .doing("ruling out a choice")
    }

    fn solution(&self, context: &Context, own: Phrase, row: &LossRow, path: &Path) -> Explanation {
        let effect = match self.bound.map(Phrase::Utility) {
            Some(bound) => phrase!("replaces the bound of {bound}", bound),
            None => "is the first bound".into(),
        };
        Explanation::new(
            phrase!(
                "{agent} completes a solution with {own}, for {total}.",
                agent = context.agent,
                own,
                total = context.describe_total(&path.assigned, path.utility),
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
                values = context.describe(&self.received.assigned),
                news,
            ),
        )
        .carrying(phrase!("bound {bound}", bound = Phrase::loss(self.bound)))
    }
}

/// END on its way down the line.
pub(super) struct Finish {
    pub settings: Settings,
    pub best: Option<Rc<Path>>,
    pub is_first: bool,
}

impl Reason for Finish {
    fn explain(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let headline = match (self.is_first, to) {
            (true, []) => phrase!("{agent} ends the search.", agent),
            (true, _) => phrase!("{agent} ends the search, and sends END to {to}.", agent, to),
            (false, _) => phrase!("{agent} passes END on to {to}.", agent, to),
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
                total = context.describe_total(&best.assigned, best.utility),
            )
        } else {
            phrase!(
                "It carries the best solution, {values}, since the values that the agents tried last may be others.",
                values = context.describe(&best.assigned),
            )
        };
        Explanation::new(headline, detail).about(context.values_in(&best.assigned))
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
        self.best.iter().flat_map(|best| &best.assigned).any(|part| part.agent == agent)
    }
}
