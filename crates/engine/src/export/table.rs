//! A table of the inspector as CSV or LaTeX: all of its rows that the filter lets through.

use dpop_formats::{csv_line, latex_table};
use dpop_solver::Run;
use dpop_tutor::group_digits;

use super::CHANGED;
use crate::inspect::Inspector;
use crate::wire::{Export, Grid, Query, Row, Section, TableId, TablePage, TableView};

const MAX_CSV_ROWS: u64 = 1_000_000;
const MAX_LATEX_ROWS: u64 = 2_000;
/// How many rows are made at a time.
const BATCH: u64 = 20_000;
const GUARDED: &str = "A name that a spreadsheet would run as a formula has a ' before it.";

/// `section` counts all blocks of the inspector's answer to `query`.
pub(super) fn table(
    inspector: &Inspector,
    query: Query,
    section: usize,
    latex: bool,
) -> Result<Export, String> {
    let sections = inspector.inspect_uncut(&query);
    // A large join is listed for one row of the agent's table, and the note above it says which.
    let part = match sections.get(section.saturating_sub(1)..=section) {
        Some([Section::Note(note), Section::Table(page)])
            if matches!(page.view.id, TableId::Join(_)) =>
        {
            note.clone()
        }
        _ => String::new(),
    };
    let Listed { stem, columns, total, rows } = match sections.into_iter().nth(section) {
        Some(Section::Grid(Grid { columns, rows })) => Listed {
            stem: "table".to_owned(),
            columns,
            total: rows.len() as u64,
            rows: Box::new(rows.into_iter()),
        },
        Some(Section::Table(page)) => Listed {
            stem: file_stem(&inspector.run, page.view.id, part.is_empty()),
            columns: page.grid.columns.clone(),
            total: page.total,
            rows: Box::new(batches(inspector, query, section, page).flatten()),
        },
        _ => return Err(CHANGED.to_owned()),
    };
    let most = if latex { MAX_LATEX_ROWS } else { MAX_CSV_ROWS };
    if total > most {
        return Err(format!(
            "It has {} rows, and this format takes at most {}. Filter it first.",
            group_digits(total),
            group_digits(most)
        ));
    }
    if latex {
        let rows: Vec<Row> = rows.collect();
        let text = latex_table(&columns, rows.iter().map(|row| (&row.cells[..], row.strong)));
        return Ok(Export { name: format!("{stem}.tex"), text, warnings: part });
    }
    // The byte-order mark tells spreadsheets that it is UTF-8.
    let mut text = format!("\u{feff}{}", csv_line(&columns));
    text.extend(rows.map(|row| csv_line(&row.cells)));
    let is_guarded = ["'=", "'+", "'-", "'@"].iter().any(|start| text.contains(start));
    let warning = if is_guarded { GUARDED } else { "" };
    let warnings = format!("{part} {warning}").trim().to_owned();
    Ok(Export { name: format!("{stem}.csv"), text, warnings })
}

/// A table whose rows are made only when they are read, so that a long one can be refused first.
struct Listed<'a> {
    /// The name of its file, without the extension.
    stem: String,
    columns: Vec<String>,
    total: u64,
    rows: Box<dyn Iterator<Item = Row> + 'a>,
}

fn file_stem(run: &Run, table: TableId, is_whole: bool) -> String {
    match table {
        TableId::Util(agent) => format!("{}.util", run.notebook(agent).identifier()),
        TableId::Join(agent) if is_whole => format!("{}.join", run.notebook(agent).identifier()),
        TableId::Join(agent) => format!("{}.join-part", run.notebook(agent).identifier()),
        TableId::Constraint(id) => run.instance[id].name.term.plain(),
    }
}

/// All rows of the table that `page` is a part of.
fn batches(
    inspector: &Inspector,
    mut query: Query,
    section: usize,
    page: TablePage,
) -> impl Iterator<Item = Vec<Row>> {
    (0..page.total).step_by(BATCH as usize).map(move |first| {
        query.focus.show(TableView { first: Some(first), rows: BATCH, ..page.view.clone() });
        match inspector.inspect_uncut(&query).into_iter().nth(section) {
            // The last window reaches back, so that it is full.
            Some(Section::Table(mut page)) => {
                page.grid.rows.split_off((first - page.first) as usize)
            }
            _ => Vec::new(),
        }
    })
}
