//! The tables that the inspector shows of a SyncBB agent.

use super::settings::Settings;
use crate::algorithms::common::losses::Loss;
use crate::algorithms::common::partial::Partial;
use crate::explain::{Block, BlockRow, Context, Mark, Phrase, phrase};

const MAX_CHOICES: usize = 12;

/// What each agent has added to a path.
pub(super) fn path_table(context: &Context, settings: Settings, path: &Partial) -> Block {
    let mut rows = Vec::new();
    for part in &path.parts {
        let values = Phrase::Assignment(context.values(&part.values));
        rows.push(BlockRow::new([part.agent.into(), values, Phrase::Utility(part.loss)]));
    }
    let total = BlockRow::new(["in all".into(), "".into(), Phrase::Utility(path.loss)]);
    rows.push(total.marked(Mark::Total));
    Block::table(&["agent", "values", settings.noun()], rows)
}

pub(super) fn bound_note(settings: Settings, bound: Option<Loss>) -> Block {
    let Some(bound) = bound else {
        return Block::note("There was no solution before this step, so the bound is ∞.");
    };
    Block::note(phrase!(
        "The bound is {bound}: the {noun} of the best solution before this step.",
        bound = Phrase::Utility(bound),
        noun = settings.noun(),
    ))
}

/// What the agent's choices add to `received`, in the order in which it tries them. The `current`
/// choice gets the `mark`. Of many choices, it shows those around the current one, or else the last.
pub(super) fn choices(
    context: &Context,
    settings: Settings,
    received: &Partial,
    current: Option<usize>,
    mark: Mark,
) -> Vec<Block> {
    let losses = context.losses();
    let all = settings.in_order(losses.rate(received));
    let middle = all.iter().position(|rated| Some(rated.choice) == current).unwrap_or(all.len());
    let first = middle.saturating_sub(MAX_CHOICES / 2).min(all.len().saturating_sub(MAX_CHOICES));

    let mut columns = losses.columns(received);
    columns.extend(["so far".into(), "sum".into()]);
    let mut rows = Vec::new();
    for rated in all[first..].iter().take(MAX_CHOICES) {
        let row = choice_row(context, received, rated.choice);
        rows.push(if Some(rated.choice) == current { row.marked(mark) } else { row });
    }

    let mut remarks = Vec::new();
    if losses.count_due(received) == 0 {
        remarks.push("It is the last agent in no constraint, so it adds nothing. ".into());
    }
    if !settings.plain_costs
        && let Some(ideals) = losses.describe_ideals(received)
    {
        remarks.push(phrase!("A loss is the distance from {ideals}. ", ideals));
    }
    if all.len() > MAX_CHOICES {
        remarks.push(phrase!(
            "These are numbers {from} to {to} of {all}.",
            from = Phrase::number(first + 1),
            to = Phrase::number(first + MAX_CHOICES),
            all = Phrase::Count(all.len() as u64, "choice"),
        ));
    }

    let agent = context.agent;
    let noun = settings.noun();
    let title = phrase!("The {noun} of each of {agent}'s choices", noun, agent);
    let mut blocks = vec![Block::heading(title), Block::Table(columns, rows)];
    if !remarks.is_empty() {
        blocks.push(Block::Note(Phrase::Sequence(remarks)));
    }
    blocks
}

/// A choice's values, the loss of each constraint, the loss so far, and the sum of those losses.
fn choice_row(context: &Context, received: &Partial, choice: usize) -> BlockRow {
    let row = context.losses().row(received, choice);
    let mut values = context.values_in(received);
    values.extend(context.values(&row.values));

    let mut cells = row.value_cells(context);
    for &(constraint, loss) in &row.terms {
        cells.push(Phrase::Entry(Phrase::loss(loss).into(), constraint, values.clone()));
    }
    cells.push(Phrase::Utility(received.loss));
    cells.push(Phrase::loss(row.sum.map(|added| received.loss + added)));
    BlockRow::new(cells)
}
