//! Rows of text in columns.

use std::io::{self, Write};

use console::{Alignment, measure_text_width, pad_str};

use crate::escape::one_line;

/// One enormous name must not make every row of its table enormous.
const MAX_WIDTH: usize = 65_535;

/// The first row names the columns. Those at the positions `word_columns` are aligned to the left,
/// and the others, which have numbers, to the right.
pub(crate) fn write_table<'a>(
    rows: impl IntoIterator<Item = &'a Vec<String>>,
    word_columns: &[usize],
    out: &mut impl Write,
) -> io::Result<()> {
    let rows: Vec<Vec<String>> =
        rows.into_iter().map(|row| row.iter().map(|cell| one_line(cell)).collect()).collect();
    let widths: Vec<usize> = (0..rows[0].len()).map(|column| width(&rows, column)).collect();
    for row in &rows {
        let mut cells = Vec::new();
        for (column, cell) in row.iter().enumerate() {
            let alignment =
                if word_columns.contains(&column) { Alignment::Left } else { Alignment::Right };
            cells.push(pad_str(cell, widths[column], alignment, None));
        }
        writeln!(out, "{}", cells.join("  ").trim_end())?;
    }
    Ok(())
}

fn width(rows: &[Vec<String>], column: usize) -> usize {
    let widest = rows.iter().map(|row| measure_text_width(&row[column])).max();
    widest.unwrap_or(0).min(MAX_WIDTH)
}
