//! The inspector's sections on paper. No table is wider than the page.

use maud::{Markup, html};

use crate::export::folding::{FOLDS, column_widths, count_lines, folded, with_columns};
use crate::export::html::listing;
use crate::wire::{Grid, Section, TablePage};

/// The width of A4 inside its margins, in units of a table's type, less some to spare.
const PAGE_WIDTH: f64 = 52.0;
/// The width of the column that numbers the rows of a table in parts.
const ROW_NUMBERS: f64 = 4.0;
/// So many lines fit on a page, with room for the words of their step.
const MAX_SHORT: usize = 40;

/// Each heading with what follows it, side by side as far as the paper is wide. A long one stands
/// alone, because browsers leave pages empty when they break a row of such.
pub(super) fn blocks(sections: &[Section]) -> Markup {
    let blocks: Vec<&[Section]> =
        sections.chunk_by(|_, next| !matches!(next, Section::Heading(_))).collect();
    html! {
        @for row in blocks.chunk_by(|block, next| !is_long(block) && !is_long(next)) {
            div.long[is_long(row[0])] {
                @for &block in row {
                    section { @for part in block { (part_of_block(part)) } }
                }
            }
            "\n"
        }
    }
}

/// Whether it may well run over more than one page.
fn is_long(block: &[Section]) -> bool {
    let lines = block.iter().map(|section| match section {
        Section::Grid(grid) | Section::Table(TablePage { grid, .. }) => {
            fitted(grid).iter().map(count_lines).sum()
        }
        Section::Code(text) => text.lines().count(),
        _ => 1,
    });
    lines.sum::<usize>() > MAX_SHORT
}

fn part_of_block(section: &Section) -> Markup {
    match section {
        Section::Grid(grid) => table(grid),
        Section::Table(page) => html! {
            @if !page.summary.is_empty() { p.summary { (page.summary) } }
            div { (table(&page.grid)) (listing(&page.facts.join("\n"))) } "\n"
        },
        other => html! { (other) },
    }
}

/// The table with its cells folded as little as will do. If none will, it comes in parts.
fn fitted(whole: &Grid) -> Vec<Grid> {
    let drafts = FOLDS.map(|width| folded(whole, width));
    let fits = |table: &&Grid| column_widths(table).iter().sum::<f64>() <= PAGE_WIDTH;
    match drafts.iter().find(fits) {
        Some(table) => vec![table.clone()],
        // The narrowest folds are hard to read, and parts have no need of them.
        None => parts(&drafts[FOLDS.len() - 2]),
    }
}

fn table(whole: &Grid) -> Markup {
    let parts = fitted(whole);
    if let [only] = &parts[..] {
        return html! { (only) };
    }
    html! {
        @for (number, part) in (1..).zip(&parts) {
            section {
                p.summary { "Part " (number) " of " (parts.len()) " of a wide table" }
                (part)
            }
        }
    }
}

/// The columns of `whole`, as many at a time as fit. Each part numbers its rows.
fn parts(whole: &Grid) -> Vec<Grid> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut room = 0.0;
    for (column, width) in column_widths(whole).into_iter().enumerate() {
        match groups.last_mut() {
            Some(group) if width <= room => group.push(column),
            _ => {
                groups.push(vec![column]);
                room = PAGE_WIDTH - ROW_NUMBERS;
            }
        }
        room -= width;
    }
    groups.iter().map(|columns| numbered(with_columns(whole, columns))).collect()
}

fn numbered(mut table: Grid) -> Grid {
    table.columns.insert(0, "row".to_owned());
    for (number, row) in (1..).zip(&mut table.rows) {
        row.cells.insert(0, number.to_string());
    }
    table
}
