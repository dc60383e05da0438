//! Rows of text in columns.

use std::io::{self, Write};

use crate::escape::one_line;

/// The first row names the columns. Only those that have `words` are aligned to the left.
pub(crate) fn write_table<'a>(
    rows: impl IntoIterator<Item = &'a Vec<String>>,
    words: &[usize],
    out: &mut impl Write,
) -> io::Result<()> {
    let rows = Vec::from_iter(
        rows.into_iter().map(|row| row.iter().map(|cell| one_line(cell)).collect::<Vec<_>>()),
    );
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    let pad = |(column, cell): (usize, &String)| {
        if words.contains(&column) {
            format!("{cell:<0$}", widths[column].min(u16::MAX.into()))
        } else {
            format!("{cell:>0$}", widths[column].min(u16::MAX.into()))
        }
    };
    rows.iter().try_for_each(|row| {
        writeln!(
            out,
            "{}",
            row.iter().enumerate().map(pad).collect::<Vec<_>>().join("  ").trim_end()
        )
    })
}
