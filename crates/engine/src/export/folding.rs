//! Makes a table narrow enough for a slide or a sheet of paper, where nothing scrolls.

use dpop_layout::{mono_width, name_parts};

use crate::wire::Grid;

/// The numbers of characters at which cells may be folded into lines, the most first.
pub(super) const FOLDS: [usize; 4] = [48, 18, 9, 5];
/// A word is broken only if it has more characters than this.
const MAX_WORD: usize = 18;

/// The `table` with each cell in lines of about `width` characters.
pub(super) fn folded(table: &Grid, width: usize) -> Grid {
    let mut table = table.clone();
    let body = table.rows.iter_mut().flat_map(|row| &mut row.cells);
    for cell in body.chain(&mut table.columns) {
        *cell = fold(cell, width);
    }
    table
}

/// The width of each column with its padding, in units of the type's size.
pub(super) fn column_widths(table: &Grid) -> Vec<f64> {
    let mut widths: Vec<f64> = vec![0.0; table.columns.len()];
    for cells in table.rows.iter().map(|row| &row.cells).chain([&table.columns]) {
        for (widest, cell) in widths.iter_mut().zip(cells) {
            *widest =
                cell.lines().map(|line| mono_width(line) + 1.0).fold(widest.max(1.0), f64::max);
        }
    }
    widths
}

pub(super) fn count_lines(table: &Grid) -> usize {
    let rows = table.rows.iter().map(|row| &row.cells).chain([&table.columns]);
    rows.map(|cells| cells.iter().map(|cell| cell.lines().count()).fold(1, usize::max)).sum()
}

/// The `table` with only the columns at these `positions`.
pub(super) fn with_columns(table: &Grid, positions: &[usize]) -> Grid {
    let mut table = table.clone();
    let body = table.rows.iter_mut().map(|row| &mut row.cells);
    for cells in body.chain([&mut table.columns]) {
        *cells = positions.iter().filter_map(|&position| cells.get(position).cloned()).collect();
    }
    table
}

fn fold(text: &str, width: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in name_parts(text) {
        let letters: Vec<char> = word.chars().collect();
        for piece in letters.chunks(width.max(MAX_WORD)) {
            let piece: String = piece.iter().collect();
            match lines.last_mut() {
                Some(line) if line.chars().count() + piece.trim_end().chars().count() <= width => {
                    line.push_str(&piece)
                }
                _ => lines.push(piece),
            }
        }
    }
    lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
}
