//! The tables that the inspector shows of an AFB agent.

use super::agent::Estimate;
use crate::algorithms::common::losses::{Loss, finite};
use crate::algorithms::common::partial::Partial;
use crate::explain::{Block, BlockRow, Context, Mark, Phrase, phrase};

const MAX_CHOICES: usize = 12;

/// Which of an agent's choices a step is about.
#[derive(Clone, Copy)]
pub(super) enum Highlight {
    /// The choice that it has just added to the CPA.
    Taken,
    /// The choice that loses least.
    Least,
    Nothing,
}

/// What each agent has added to a CPA.
pub(super) fn cpa_table(context: &Context, cpa: &Partial) -> Block {
    let mut rows = Vec::new();
    for (part, count) in cpa.parts.iter().zip(&cpa.stamp) {
        let values = Phrase::Assignment(context.values(&part.values));
        let loss = Phrase::Utility(part.loss);
        rows.push(BlockRow::new([part.agent.into(), values, Phrase::number(count), loss]));
    }
    let total = BlockRow::new(["in all".into(), "".into(), "".into(), Phrase::Utility(cpa.loss)]);
    rows.push(total.marked(Mark::Total));
    Block::table(&["agent", "values", "time stamp", "loss"], rows)
}

pub(super) fn bound_note(bound: Option<Loss>) -> Block {
    Block::note(match bound.map(Phrase::Utility) {
        Some(bound) => {
            phrase!("The bound is {bound}: the loss of the best solution that it knew of.", bound)
        }
        None => "It knew of no solution yet, so the bound is ∞.".into(),
    })
}

/// The sum of a CPA's own loss and the later agents' estimates for it.
pub(super) fn forward_bound(cpa: &Partial, estimates: &[Estimate]) -> Vec<Block> {
    let mut rows = vec![BlockRow::new(["the CPA".into(), Phrase::Utility(cpa.loss)])];
    let mut sum = cpa.loss;
    for &Estimate { sender, loss } in estimates {
        let name = phrase!("estimate of {sender}", sender);
        rows.push(BlockRow::new([name, Phrase::loss(finite(loss))]));
        sum = sum.saturating_add(loss);
    }
    rows.push(BlockRow::new(["at least".into(), Phrase::loss(finite(sum))]).marked(Mark::Total));
    vec![Block::heading("The forward bound"), Block::table(&["part", "loss"], rows)]
}

/// What the agent's best choices lose under `cpa`, constraint by constraint.
pub(super) fn choices(context: &Context, cpa: &Partial, highlight: Highlight) -> Vec<Block> {
    let agent = context.agent;
    let losses = context.losses();
    let mut best_first = losses.rate(cpa);
    best_first.sort_unstable();

    let mut columns = losses.columns(cpa);
    columns.push("sum".into());
    let mut rows = Vec::new();
    for (place, rated) in best_first.iter().take(MAX_CHOICES).enumerate() {
        let row = losses.row(cpa, rated.choice);
        let is_highlighted = match highlight {
            Highlight::Taken => cpa.parts.last().is_some_and(|last| last.values == row.values),
            Highlight::Least => place == 0,
            Highlight::Nothing => false,
        };
        let mark = if row.sum.is_none() {
            Some(Mark::RuledOut)
        } else if is_highlighted {
            Some(Mark::Chosen)
        } else {
            None
        };
        let mut cells = row.value_cells(context);
        cells.extend(row.terms.iter().map(|&(_, loss)| Phrase::loss(loss)));
        cells.push(Phrase::loss(row.sum));
        rows.push(BlockRow::new(cells).marked(mark));
    }

    let mut remarks = Vec::new();
    if let Some(ideals) = losses.describe_ideals(cpa) {
        remarks.push(phrase!(
            "A loss is the distance from the best entry: {ideals}. The agents after {agent} are taken at their best. ",
            ideals,
            agent,
        ));
    }
    if losses.count_due(cpa) < context.notebook().module().constraints.len() {
        remarks.push("A constraint with an earlier agent that has not chosen yet is in that agent's estimate. ".into());
    }
    if best_first.len() > MAX_CHOICES {
        let some = Phrase::number(MAX_CHOICES);
        let all = Phrase::Count(best_first.len() as u64, "choice");
        remarks.push(phrase!("These are the best {some} of {all}.", some, all));
    }
    vec![
        Block::heading(phrase!("The least loss of each of {agent}'s choices", agent)),
        Block::Table(columns, rows),
        Block::Note(Phrase::Sequence(remarks)),
    ]
}
