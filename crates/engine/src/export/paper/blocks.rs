//! The inspector's sections on paper. No table is wider than the page.

use maud::{Markup, Render, html};

use crate::export::folding::{FOLDS, column_widths, count_lines, folded, with_columns};
use crate::export::html::listing;
use crate::wire::{Grid, Section};

/// The width of A4 inside its margins, in units of a table's type, less some to spare.
const PAGE_WIDTH: f64 = 52.0;
/// The width of the column that numbers the rows of a table in parts.
const ROW_NUMBERS: f64 = 4.0;
/// So many lines fit on a page, with room for the words of their step.
const MAX_SHORT: usize = 40;

/// Some HTML, and about how many lines it takes.
struct Printed {
    html: Markup,
    lines: usize,
}

impl Printed {
    /// Whether it may well run over more than one page.
    fn is_long(&self) -> bool {
        self.lines > MAX_SHORT
    }
}

/// Each heading with what follows it, side by side as far as the paper is wide. A long one stands
/// alone, because browsers leave pages empty when they break a row of such.
pub(super) fn blocks(sections: &[Section]) -> Markup {
    let under_headings = sections.chunk_by(|_, next| !matches!(next, Section::Heading(_)));
    let blocks: Vec<Printed> = under_headings.map(block).collect();
    html! {
        @for row in blocks.chunk_by(|block, next| !block.is_long() && !next.is_long()) {
            div.long[row[0].is_long()] { @for block in row { (block.html) } } "\n"
        }
    }
}

fn block(sections: &[Section]) -> Printed {
    let parts: Vec<Printed> = sections.iter().map(part_of_block).collect();
    let html = html! { section { @for part in &parts { (part.html) } } };
    Printed { html, lines: parts.iter().map(|part| part.lines).sum() }
}

fn part_of_block(section: &Section) -> Printed {
    match section {
        Section::Grid(grid) => table(grid),
        Section::Table(page) => {
            let table = table(&page.grid);
            let html = html! {
                @if !page.summary.is_empty() { p.summary { (page.summary) } }
                div { (table.html) (listing(&page.facts.join("\n"))) } "\n"
            };
            Printed { html, lines: table.lines }
        }
        Section::Code(text) => Printed { html: listing(text), lines: text.lines().count() },
        other => Printed { html: other.render(), lines: 1 },
    }
}

/// The table with its cells folded as little as will do. If none will, it comes in parts.
fn fitted(whole: &Grid) -> Vec<Grid> {
    let mut drafts = FOLDS.into_iter().map(|width| folded(whole, width));
    match drafts.find(|draft| column_widths(draft).iter().sum::<f64>() <= PAGE_WIDTH) {
        Some(table) => vec![table],
        // The narrowest folds are hard to read, and parts have no need of them.
        None => parts(&folded(whole, FOLDS[FOLDS.len() - 2])),
    }
}

fn table(whole: &Grid) -> Printed {
    let parts = fitted(whole);
    let lines = parts.iter().map(count_lines).sum();
    if let [only] = &parts[..] {
        return Printed { html: only.render(), lines };
    }
    let html = html! {
        @for (number, part) in (1..).zip(&parts) {
            section {
                p.summary { "Part " (number) " of " (parts.len()) " of a wide table" }
                (part)
            }
        }
    };
    Printed { html, lines }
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
