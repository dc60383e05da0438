//! The tables that the inspector shows of an AFB agent.

use dpop_model::AgentId;

use super::cpa::Cpa;
use crate::algorithms::common::losses::{LossRow, Losses};
use crate::algorithms::common::partial::ideals;
use crate::explain::{Block, BlockRow, Context, Mark, Phrase, phrase};

const MAX_CHOICES: usize = 12;

/// Which of an agent's choices a step is about.
#[derive(Clone, Copy)]
pub(super) enum Highlight {
    Taken,
    Least,
    Nothing,
}

pub(super) fn cpa_table(context: &Context, cpa: &Cpa) -> Block {
    let rows = cpa.assigned.iter().zip(&cpa.stamp).map(|(part, count)| {
        let values = Phrase::Assignment(context.values(&part.values));
        BlockRow::new([
            part.agent.into(),
            values,
            Phrase::number(count),
            Phrase::Utility(part.loss),
        ])
    });
    let total = BlockRow::new(["in all".into(), "".into(), "".into(), Phrase::Utility(cpa.loss)]);
    Block::table(
        &["agent", "values", "time stamp", "loss"],
        rows.chain([total.marked(Mark::Total)]),
    )
}

pub(super) fn bound_note(bound: Option<i64>) -> Block {
    Block::note(match bound.map(Phrase::Utility) {
        Some(bound) => {
            phrase!("The bound is {bound}: the loss of the best solution that it knew of.", bound)
        }
        None => "It knew of no solution yet, so the bound is ∞.".into(),
    })
}

pub(super) fn forward_bound(cpa: &Cpa, estimates: &[(AgentId, Option<i64>)]) -> Vec<Block> {
    let mut rows = vec![BlockRow::new(["the CPA".into(), Phrase::Utility(cpa.loss)])];
    rows.extend(estimates.iter().map(|&(sender, estimate)| {
        BlockRow::new([phrase!("estimate of {sender}", sender), Phrase::loss(estimate)])
    }));
    let sum = estimates.iter().map(|(_, estimate)| *estimate).chain([Some(cpa.loss)]).sum();
    rows.push(BlockRow::new(["at least".into(), Phrase::loss(sum)]).marked(Mark::Total));
    vec![Block::heading("The forward bound"), Block::table(&["part", "loss"], rows)]
}

/// What the agent's best choices lose under `cpa`, constraint by constraint.
pub(super) fn choices(context: &Context, cpa: &Cpa, highlight: Highlight) -> Vec<Block> {
    let agent = context.agent;
    let notebook = context.notebook();
    let Some(losses) = notebook.kept::<Losses>() else { return Vec::new() };
    let table = losses.best_table(&cpa.assigned, MAX_CHOICES);
    let row = |(at, choice): (usize, &LossRow)| {
        let is_chosen = match highlight {
            Highlight::Taken => {
                cpa.assigned.last().is_some_and(|last| last.values == choice.values)
            }
            Highlight::Least => at == 0,
            Highlight::Nothing => false,
        };
        let mut row = context.loss_row(choice);
        row.cells.push(Phrase::loss(choice.sum));
        row.marked(choice.sum.map_or(Some(Mark::RuledOut), |_| is_chosen.then_some(Mark::Chosen)))
    };
    let columns = [context.loss_columns(&table), vec!["sum".into()]].concat();
    let mut about = Vec::from_iter(ideals(&table).map(|ideals| {
        phrase!(
            "A loss is the distance from the best entry: {ideals}. The agents after {agent} are taken at their best. ",
            ideals, agent,
        )
    }));
    if table.constraints.len() < notebook.module().constraints.len() {
        about.push("A constraint with an earlier agent that has not chosen yet is in that agent's estimate. ".into());
    }
    if table.total > table.rows.len() {
        let some = Phrase::number(MAX_CHOICES);
        let all = Phrase::Count(table.total as u64, "choice");
        about.push(phrase!("These are the best {some} of {all}.", some, all));
    }
    vec![
        Block::heading(phrase!("The least loss of each of {agent}'s choices", agent)),
        Block::Table(columns, table.rows.iter().enumerate().map(row).collect()),
        Block::Note(Phrase::Sequence(about)),
    ]
}
