//! The tables that the inspector shows of a SyncBB agent.

use super::path::Path;
use super::settings::Settings;
use crate::algorithms::common::losses::{LossRow, Losses};
use crate::algorithms::common::partial::ideals;
use crate::explain::{Block, BlockRow, Context, Mark, Phrase, phrase};

const MAX_CHOICES: usize = 12;

pub(super) fn path_table(context: &Context, settings: Settings, path: &Path) -> Block {
    let rows = path.assigned.iter().map(|part| {
        let values = Phrase::Assignment(context.values(&part.values));
        BlockRow::new([part.agent.into(), values, Phrase::Utility(part.loss)])
    });
    let total = BlockRow::new(["in all".into(), "".into(), Phrase::Utility(path.loss)]);
    Block::table(&["agent", "values", settings.noun()], rows.chain([total.marked(Mark::Total)]))
}

pub(super) fn bound_note(settings: Settings, bound: Option<i64>) -> Block {
    Block::note(match bound.map(Phrase::Utility) {
        Some(bound) => phrase!(
            "The bound is {bound}: the {noun} of the best solution before this step.",
            bound,
            noun = settings.noun(),
        ),
        None => "There was no solution before this step, so the bound is ∞.".into(),
    })
}

/// What the agent's choices add to `received`, in the order in which it tries them. Of many, it
/// shows those around the `current` one, which gets the `mark`, or the last.
pub(super) fn choices(
    context: &Context,
    settings: Settings,
    losses: &Losses,
    received: &Path,
    (current, mark): (Option<usize>, Mark),
) -> Vec<Block> {
    let all = settings.in_order(losses.under(&received.assigned));
    let at = all.iter().position(|&(_, choice)| Some(choice) == current).unwrap_or(all.len());
    let first = at.saturating_sub(MAX_CHOICES / 2).min(all.len().saturating_sub(MAX_CHOICES));
    let shown = all[first..].iter().take(MAX_CHOICES).map(|&(_, choice)| choice);
    let table = losses.table(&received.assigned, shown);

    let row = |(position, choice): (usize, &LossRow)| {
        let mut row = context.loss_row(choice);
        let values =
            [context.values_in(&received.assigned), context.values(&choice.values)].concat();
        for (cell, &(id, _)) in row.cells[choice.values.len()..].iter_mut().zip(&table.constraints)
        {
            *cell = Phrase::Entry(cell.clone().into(), id, values.clone());
        }
        row.cells.push(Phrase::Utility(received.loss));
        row.cells.push(Phrase::loss(choice.sum.map(|added| received.loss + added)));
        row.marked((position == at).then_some(mark))
    };
    let columns = [context.loss_columns(&table), vec!["so far".into(), "sum".into()]].concat();

    let mut about = Vec::new();
    if table.constraints.is_empty() {
        about.push("It is the last agent in no constraint, so it adds nothing. ".into());
    }
    if let Some(ideals) = ideals(&table).filter(|_| !settings.plain_costs) {
        about.push(phrase!("A loss is the distance from {ideals}. ", ideals));
    }
    if table.total > MAX_CHOICES {
        let [from, to] = [first + 1, first + MAX_CHOICES].map(Phrase::number);
        let all = Phrase::Count(table.total as u64, "choice");
        about.push(phrase!("These are numbers {from} to {to} of {all}.", from, to, all));
    }
    let agent = context.agent;
    let noun = settings.noun();
    let mut blocks = vec![
        Block::heading(phrase!("The {noun} of each of {agent}'s choices", noun, agent)),
        Block::Table(columns, (first..).zip(&table.rows).map(row).collect()),
    ];
    blocks.extend((!about.is_empty()).then_some(Block::Note(Phrase::Sequence(about))));
    blocks
}
