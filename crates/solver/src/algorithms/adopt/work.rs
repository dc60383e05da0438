//! The tables that the inspector shows of an ADOPT agent.

use dpop_model::{Objective, format_utility};

use super::bounds::{Bounds, Record};
use super::cost::{Cost, INFINITE, ideal, loss};
use super::reason::Turn;
use crate::algorithms::common::gain::FORBIDDEN;
use crate::algorithms::common::local_work::{given, more_rows, rows_to_show};
use crate::explain::{Block, BlockRow, Context, Mark, Phrase, phrase};

/// A cost in the user's units.
pub(super) fn number(context: &Context, cost: Cost) -> Phrase {
    if cost == INFINITE {
        "∞".into()
    } else {
        Phrase::number(format_utility(cost, context.instance.decimals))
    }
}

/// How the bounds of each choice come from the agent's constraints and its children's reports.
pub(super) fn bounds_table(context: &Context, turn: &Turn) -> Vec<Block> {
    let bounds = &turn.bounds;
    let title = phrase!(
        "{agent}'s bounds{given}",
        agent = context.agent,
        given = given(context.values(&bounds.context))
    );
    let mut columns = context.choice_columns();
    columns.extend(turn.children.iter().map(|&child| phrase!("from {child}", child)));
    columns.extend(["LB".into(), "UB".into()]);

    let mut rows = Vec::new();
    for choice in rows_to_show(bounds.own.len(), &[bounds.choice, turn.before]) {
        let mut cells = context.choice_cells(&bounds.view, choice, |term, cell| {
            number(context, loss(term, cell, bounds.penalty))
        });
        cells.extend(bounds.records[choice].iter().map(|record| range(context, record)));
        cells.push(number(context, bounds.lower_of(choice)));
        cells.push(number(context, bounds.upper_of(choice)));
        let mark = if choice == bounds.choice {
            Some(Mark::Chosen)
        } else if choice == turn.before {
            Some(Mark::Notable)
        } else {
            None
        };
        rows.push(BlockRow::new(cells).marked(mark));
    }

    let mut blocks = vec![Block::heading(title), Block::Table(columns, rows)];
    blocks.extend(more_rows(bounds.own.len(), "choice"));
    blocks.extend(remark_on_costs(context, bounds));
    blocks
}

/// How the threshold is split between the agent's own constraints and its children.
pub(super) fn shares_table(context: &Context, turn: &Turn) -> Vec<Block> {
    let Bounds { choice, own, records, threshold, .. } = &turn.bounds;
    let mut rows =
        vec![BlockRow::new(["its own".into(), "".into(), number(context, own[*choice])])];
    for (&child, record) in turn.children.iter().zip(&records[*choice]) {
        let share = number(context, record.share);
        rows.push(BlockRow::new([child.into(), range(context, record), share]));
    }
    let total = BlockRow::new(["threshold".into(), "".into(), number(context, *threshold)]);
    rows.push(total.marked(Mark::Total));
    vec![
        Block::heading("The shares of its threshold"),
        Block::table(&["part", "bounds", "share"], rows),
    ]
}

fn range(context: &Context, record: &Record) -> Phrase {
    let lower = number(context, record.lower);
    let upper = number(context, record.upper);
    phrase!("{lower}–{upper}", lower, upper)
}

/// Says how costs are counted, if not as the user wrote them.
fn remark_on_costs(context: &Context, bounds: &Bounds) -> Option<Block> {
    let mut ideals = Vec::new();
    let mut has_forbidden_cell = false;
    for term in &context.local().terms {
        if ideal(term) != 0 || context.instance.objective == Objective::Max {
            let best = context.cell(ideal(term));
            ideals.push(phrase!("{best} in {name}", best, name = Phrase::Constraint(term.id)));
        }
        has_forbidden_cell |= (0..context.local().choices)
            .map(|choice| term.cell(&bounds.view, choice))
            .any(|cell| cell == FORBIDDEN);
    }

    let mut remarks = Vec::new();
    if !ideals.is_empty() {
        let ideals = Phrase::List(ideals);
        remarks.push(phrase!("Each number is a loss, the distance from {ideals}. ", ideals));
    }
    if has_forbidden_cell {
        remarks.push(phrase!(
            "A forbidden cell counts as {penalty}, more than all allowed ones together.",
            penalty = number(context, bounds.penalty)
        ));
    }
    if remarks.is_empty() { None } else { Some(Block::Note(Phrase::Sequence(remarks))) }
}
