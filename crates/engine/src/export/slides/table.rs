//! A table on a slide. What it has no room for is counted in a row or a note.

use dpop_layout::shorten;
use dpop_tutor::count;
use maud::Render;

use super::room::{Block, COMFORTABLE_TYPE, LEAST_TYPE, MARGIN, Size, WIDE};
use crate::export::folding::{FOLDS, column_widths, count_lines, folded, with_columns};
use crate::wire::{Grid, Row};

/// A longer cell is cut.
const MAX_CELL: usize = 48;
/// The last columns have the sum and the result, so they always stay.
const LAST_COLUMNS: usize = 2;

/// At `most` so many rows of the `whole` table.
pub(super) fn table(whole: &Grid, most: usize) -> Block {
    let mut cut = Grid { columns: whole.columns.clone(), rows: rows_to_show(&whole.rows, most) };
    for cell in cut.rows.iter_mut().flat_map(|row| &mut row.cells).chain(&mut cut.columns) {
        *cell = shorten(cell, MAX_CELL);
    }
    let mut drafts = FOLDS.map(|width| draft(folded(&cut, width))).into_iter();
    let mut best = drafts.next().unwrap_or_default();
    for narrower in drafts {
        // Folded cells are harder to read, so they must save a column or allow clearly larger type.
        let saves_a_column = narrower.left_out < best.left_out;
        let is_small = best.block.type_size() < COMFORTABLE_TYPE;
        let is_larger = narrower.block.size.type_in(WIDE) >= LEAST_TYPE
            && narrower.block.type_size() > best.block.type_size() + 0.1;
        if saves_a_column || (is_small && is_larger) {
            best = narrower;
        }
    }
    best.block
}

#[derive(Default)]
struct Draft {
    block: Block,
    /// The number of columns that it has no room for.
    left_out: usize,
}

/// A table that is too wide even for the least type loses columns from its middle.
fn draft(whole: Grid) -> Draft {
    let widths = column_widths(&whole);
    let mut shown: Vec<usize> = (0..widths.len()).collect();
    let width_of = |shown: &[usize]| shown.iter().map(|&column| widths[column]).sum::<f64>();
    while width_of(&shown) > WIDE / LEAST_TYPE && shown.len() > LAST_COLUMNS + 1 {
        shown.remove(shown.len() - LAST_COLUMNS - 1);
    }
    let table = with_columns(&whole, &shown);
    let size = Size { width: width_of(&shown), lines: count_lines(&table) as f64 + MARGIN };
    let mut block = Block { html: table.render(), size };
    let left_out = widths.len() - shown.len();
    if left_out > 0 {
        let remark = format!("No room for {} before the last two.", count(left_out, "column"));
        block = block.above(Block::note(&remark));
    }
    Draft { block, left_out }
}

/// Of many rows, those around the one that is pointed at, and the last if that is a total.
fn rows_to_show(rows: &[Row], most: usize) -> Vec<Row> {
    let pointed = rows.iter().position(|row| row.selected).unwrap_or(0);
    let first = pointed.saturating_sub(most / 2).min(rows.len().saturating_sub(most));
    let end = rows.len().min(first + most);
    let total = rows[end..].last().filter(|row| row.strong && row.starts_group);

    let mut shown = Vec::new();
    shown.extend(gap(first));
    shown.extend_from_slice(&rows[first..end]);
    shown.extend(gap(rows.len() - end - usize::from(total.is_some())));
    shown.extend(total.cloned());
    shown
}

/// A row that stands for `length` others, if there are any.
fn gap(length: usize) -> Option<Row> {
    if length == 0 {
        return None;
    }
    Some(Row { cells: vec![format!("… {}", count(length, "row"))], ..Row::default() })
}
