//! What stands beside a slide's picture. Nothing scrolls on a slide, so tables are cut and type shrinks.

use dpop_layout::{mono_width, name_parts, shorten};
use dpop_solver::{Step, StepKind};
use dpop_tutor::count;
use maud::{Markup, Render, html};

use crate::export::html::listing;
use crate::inspect::Inspector;
use crate::subject::Subject;
use crate::wire::{Focus, Grid, Query, Row, Section, Tab, TableId, TablePage, TableView};

/// The panel's room, in `rem`. `slides.css` has the same.
const WIDTH: f64 = 36.0;
const HEIGHT: f64 = 29.0;
/// Its width if it takes room from the picture, which it does to avoid small type.
const WIDE: f64 = 53.5;
const SMALL_TYPE: f64 = 0.9;
/// Facts beside their table are left out if they would make the type smaller than this.
const COMFORTABLE_TYPE: f64 = 1.0;
const LARGEST_TYPE: f64 = 1.45;
const LINE_HEIGHT: f64 = 1.55;
/// The margin below a block, in lines.
const MARGIN: f64 = 0.4;
/// A join has a group of rows for each row of its table, and groups of 2, 3, 4 or 6 stay whole.
const MAX_ROWS: usize = 12;
const MAX_CONSTRAINTS: usize = 6;
const MAX_CELL: usize = 48;
/// The numbers of characters at which long cells may be folded into lines.
const FOLDS: [usize; 3] = [18, 9, 5];
/// The width, in units of the type's size, at which words and code are wrapped.
const WRAPPED: f64 = 24.0;

/// The room that something takes.
#[derive(Clone, Copy, Default)]
struct Size {
    /// In units of the type's size.
    width: f64,
    lines: f64,
}

impl Size {
    fn wrapped(text: &str) -> Self {
        let mut widest: f64 = 0.0;
        let mut lines = 0.0;
        for width in text.lines().map(mono_width) {
            widest = widest.max(width);
            lines += (width / WRAPPED).ceil().max(1.0);
        }
        Self { width: widest.min(WRAPPED) + 1.0, lines: lines + MARGIN }
    }

    fn above(self, next: Self) -> Self {
        Self { width: self.width.max(next.width), lines: self.lines + next.lines }
    }

    fn beside(self, next: Self) -> Self {
        Self { width: self.width + next.width + 1.0, lines: self.lines.max(next.lines) }
    }

    /// The largest type in which it fits a panel of this `width`.
    fn type_in(self, width: f64) -> f64 {
        (width / self.width).min(HEIGHT / (self.lines * LINE_HEIGHT)).min(LARGEST_TYPE)
    }
}

/// Some HTML, and the room that it takes.
#[derive(Default)]
struct Block {
    html: Markup,
    size: Size,
}

impl Block {
    fn above(self, next: Self) -> Self {
        Self { html: html! { (self.html) (next.html) }, size: self.size.above(next.size) }
    }

    fn beside(self, next: Self) -> Self {
        let html = html! { div class="beside" { div { (self.html) } div { (next.html) } } };
        Self { html, size: self.size.beside(next.size) }
    }

    /// Side by side, or one above the other: whichever allows the larger type.
    fn with(self, next: Self) -> Self {
        let type_beside = self.size.beside(next.size).type_in(WIDTH);
        let type_above = self.size.above(next.size).type_in(WIDTH);
        if type_beside > type_above { self.beside(next) } else { self.above(next) }
    }

    fn type_size(&self) -> f64 {
        self.size.type_in(WIDTH)
    }
}

/// What stands beside the picture.
pub(super) struct Panel {
    pub html: Markup,
    /// Whether it takes room from the picture.
    pub is_wide: bool,
}

/// The panel of the step that has this `index`.
pub(super) fn panel(inspector: &Inspector, index: usize) -> Panel {
    let step = &inspector.run.steps()[index];
    let content = match step.kind {
        StepKind::Start => constraints(inspector),
        _ => subject(inspector, index, step),
    };
    let usual_type = content.type_size();
    let wide_type = content.size.type_in(WIDE);
    let is_wide = usual_type < SMALL_TYPE && wide_type > usual_type;
    let size = if is_wide { wide_type } else { usual_type };
    let html = html! { aside style=(format!("font-size: {size:.2}rem")) { (content.html) } };
    Panel { html, is_wide }
}

/// What the inspector shows first at the `step` that has this `index`.
fn subject(inspector: &Inspector, index: usize, step: &Step) -> Block {
    let mut focus = Focus::on(step.actor());
    if let Some(agent) = step.actor() {
        for id in [TableId::Join(agent), TableId::Util(agent)] {
            focus.show(TableView { rows: MAX_ROWS as u64, ..focus.view(id) });
        }
    }
    let sections = inspector.inspect(&Query::new(index, Tab::Table, false, focus));
    let tables = stacked(&sections[..Subject::of(&step.kind).length_in(&sections)]);
    if !matches!(step.kind, StepKind::Choose { .. } | StepKind::Value { .. }) {
        return tables;
    }
    // One more than is shown, so that the listing says that it is cut.
    let facts: Vec<_> =
        dpop_tutor::facts_of(&inspector.run, &step.kind).take(MAX_ROWS + 1).collect();
    if facts.is_empty() { tables } else { tables.above(code(&facts.join("\n"))) }
}

/// As many of the first constraints as can be read together, and how many more there are.
fn constraints(inspector: &Inspector) -> Block {
    let instance = &inspector.run.instance;
    let ids = instance.constraint_ids().take(MAX_CONSTRAINTS);
    let views = ids.map(|id| Focus::default().view(TableId::Constraint(id))).collect();
    let focus = Focus { views, ..Focus::default() };
    let sections = inspector.inspect(&Query::new(0, Tab::Constraints, false, focus));
    // Each constraint has two sections: a heading and a table.
    let all: Vec<&[Section]> = sections.chunks(2).collect();
    for shown in (2..=sections.len() / 2).rev() {
        let block = some_constraints(&all[..shown], instance.constraints.len());
        if block.type_size() >= SMALL_TYPE {
            return block;
        }
    }
    some_constraints(&all[..all.len().min(1)], instance.constraints.len())
}

/// Those that are `shown` of `total` constraints, in as many columns as allow the largest type.
fn some_constraints(shown: &[&[Section]], total: usize) -> Block {
    let layouts = (1..=3).map(|columns| in_columns(shown, columns));
    let tables = layouts.max_by(|a, b| a.type_size().total_cmp(&b.type_size())).unwrap_or_default();
    match total.saturating_sub(shown.len()) {
        0 => tables,
        more => tables.above(note(format!("… and {}", count(more, "more constraint")))),
    }
}

fn in_columns(constraints: &[&[Section]], columns: usize) -> Block {
    let mut all = Block::default();
    for row in constraints.chunks(columns) {
        let blocks = row.iter().map(|sections| stacked(sections));
        all = all.above(blocks.reduce(Block::beside).unwrap_or_default());
    }
    all
}

fn stacked(sections: &[Section]) -> Block {
    sections.iter().map(block).fold(Block::default(), Block::above)
}

fn note(text: String) -> Block {
    block(&Section::Note(text))
}

fn block(part: &Section) -> Block {
    match part {
        Section::Heading(text) | Section::Note(text) => {
            Block { html: part.render(), size: Size::wrapped(text) }
        }
        Section::Grid(rows) => table(rows),
        Section::Code(text) => code(text),
        Section::Picture(_) => {
            Block { html: part.render(), size: Size { width: WRAPPED, lines: 10.5 } }
        }
        Section::Table(page) => table_with_facts(page),
        // These are made of buttons.
        Section::Program(_) | Section::Why(_) | Section::WhyNot(_) | Section::Steps(_) => {
            Block::default()
        }
    }
}

fn table_with_facts(page: &TablePage) -> Block {
    let mut summary = page.summary.clone();
    let mut content = table(&page.grid);
    if !page.facts.is_empty() {
        let both = table(&page.grid).with(code(&page.facts.join("\n")));
        if both.type_size() >= COMFORTABLE_TYPE {
            content = both;
        } else {
            summary += " (no room for the facts)";
        }
    }
    note(summary.trim().to_owned()).above(content)
}

fn code(text: &str) -> Block {
    let mut lines: Vec<_> =
        text.lines().take(MAX_ROWS).map(|line| shorten(line, 4 * MAX_CELL)).collect();
    if text.lines().nth(MAX_ROWS).is_some() {
        lines.push("…".to_owned());
    }
    let text = lines.join("\n");
    Block { html: listing(&text), size: Size::wrapped(&text) }
}

fn table(whole: &Grid) -> Block {
    let cut = Grid { columns: whole.columns.clone(), rows: rows_to_show(&whole.rows) };
    let mut best = folded(cut.clone(), MAX_CELL);
    for width in FOLDS {
        // Folded cells are harder to read, so they must allow clearly larger type.
        let narrower = folded(cut.clone(), width);
        if narrower.type_size() > best.type_size() + 0.1 {
            best = narrower;
        }
    }
    best
}

/// Of many rows, those around the one that is pointed at, and the last if that is a total.
fn rows_to_show(rows: &[Row]) -> Vec<Row> {
    let pointed = rows.iter().position(|row| row.selected).unwrap_or(0);
    let first = pointed.saturating_sub(MAX_ROWS / 2).min(rows.len().saturating_sub(MAX_ROWS));
    let end = rows.len().min(first + MAX_ROWS);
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

/// The table with each cell in lines of about `width` characters.
fn folded(mut table: Grid, width: usize) -> Block {
    let mut widest: Vec<f64> = vec![0.0; table.columns.len()];
    let mut lines = 0;
    let body = table.rows.iter_mut().map(|row| &mut row.cells);
    for cells in body.chain([&mut table.columns]) {
        for cell in cells.iter_mut() {
            *cell = fold(&shorten(cell, MAX_CELL), width);
        }
        for (widest, cell) in widest.iter_mut().zip(cells.iter()) {
            *widest = cell.lines().map(mono_width).fold(*widest, f64::max);
        }
        lines += cells.iter().map(|cell| cell.lines().count()).fold(1, usize::max);
    }
    let width = widest.iter().map(|text| text + 1.0).sum();
    Block { html: table.render(), size: Size { width, lines: lines as f64 + MARGIN } }
}

fn fold(text: &str, width: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for part in name_parts(text) {
        match lines.last_mut() {
            Some(line) if line.chars().count() + part.trim_end().chars().count() <= width => {
                line.push_str(part)
            }
            _ => lines.push(part.to_owned()),
        }
    }
    lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
}
