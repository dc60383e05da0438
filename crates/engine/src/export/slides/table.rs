//! A table on a slide. What it has no room for is counted in a row or a note.

use dpop_layout::shorten;
use dpop_tutor::count;
use maud::{Render, html};

use super::room::{Block, LEAST_TYPE, MARGIN, Size, WIDE};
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
    let mut best = block(folded(&cut, FOLDS[0]));
    for &width in &FOLDS[1..] {
        // Folded cells are harder to read, so they must allow clearly larger type.
        let narrower = block(folded(&cut, width));
        if narrower.type_size() > best.type_size() + 0.1
            || best.size.type_in(WIDE) < LEAST_TYPE.min(narrower.size.type_in(WIDE))
        {
            best = narrower;
        }
    }
    best
}

/// A table that is too wide even for the least type loses columns from its middle.
fn block(whole: Grid) -> Block {
    let widths = column_widths(&whole);
    let mut shown: Vec<usize> = (0..widths.len()).collect();
    let width_of = |shown: &[usize]| shown.iter().map(|&column| widths[column]).sum::<f64>();
    while width_of(&shown) > WIDE / LEAST_TYPE && shown.len() > LAST_COLUMNS + 1 {
        shown.remove(shown.len() - LAST_COLUMNS - 1);
    }
    let table = with_columns(&whole, &shown);
    let size = Size { width: width_of(&shown), lines: count_lines(&table) as f64 + MARGIN };
    let block = Block { html: table.render(), size };
    let left_out = widths.len() - shown.len();
    if left_out == 0 {
        return block;
    }
    let remark = format!("No room for {} before the last two.", count(left_out, "column"));
    block.above(Block { size: Size::wrapped(&remark), html: html! { p { (remark) } } })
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
