//! What stands beside a slide's picture. Nothing scrolls on a slide, so tables are cut and type shrinks.

use dpop_layout::{mono_width, name_parts, shorten};
use dpop_solver::StepKind;
use dpop_tutor::count;

use super::super::html::{self, code, grid};
use crate::inspect::Inspector;
use crate::subject::Subject;
use crate::wire::{Focus, Grid, Query, Row, Section, Tab, TableId, TableView};

/// The panel's room and its largest type, in `rem`. `slides.css` has the same room.
const ROOM: (f64, f64) = (36.0, 29.0);
/// Its width if it takes room from the picture, which it does for type smaller than the second.
const WIDE: (f64, f64) = (53.5, 0.9);
const LARGEST_TYPE: f64 = 1.45;
/// Facts beside their table are left out if they would make the type smaller than this.
const COMFORTABLE_TYPE: f64 = 1.0;
const LINE_HEIGHT: f64 = 1.55;
/// A join has a group of rows for each row of its table, and groups of 2, 3, 4 or 6 stay whole.
const MAX_ROWS: usize = 12;
const MAX_CONSTRAINTS: usize = 6;
const MAX_CELL: usize = 48;
/// The numbers of characters at which cells are tried to be folded.
const CELL_WIDTHS: [usize; 4] = [MAX_CELL, 18, 9, 5];
/// The width, in units of the type's size, at which words and code are wrapped.
const WRAPPED: f64 = 24.0;

/// Some HTML, and the room that it takes: in units of the type's size, and in lines.
#[derive(Default)]
struct Block {
    html: String,
    width: f64,
    lines: f64,
}

impl Block {
    fn wrapped(html: String, text: &str) -> Self {
        let lines =
            text.lines().map(|line| (mono_width(line) / WRAPPED).ceil().max(1.0)).sum::<f64>();
        let width = text.lines().map(mono_width).fold(0.0, f64::max).min(WRAPPED) + 1.0;
        Self { html, width, lines: lines + 0.4 }
    }

    fn above(self, next: Self) -> Self {
        Self {
            html: self.html + &next.html,
            width: self.width.max(next.width),
            lines: self.lines + next.lines,
        }
    }

    fn beside(self, next: Self) -> Self {
        let html =
            format!("<div class=\"beside\"><div>{}</div><div>{}</div></div>", self.html, next.html);
        Self { html, width: self.width + next.width + 1.0, lines: self.lines.max(next.lines) }
    }

    fn type_size(&self) -> f64 {
        self.type_size_in(ROOM.0)
    }

    fn type_size_in(&self, width: f64) -> f64 {
        (width / self.width).min(ROOM.1 / (self.lines * LINE_HEIGHT)).min(LARGEST_TYPE)
    }

    /// Side by side, or one above the other: whichever allows the larger type.
    fn with(self, next: Self) -> Self {
        let room = |block: &Self| Self { html: String::new(), ..*block };
        let is_better_beside = room(&self).beside(room(&next)).type_size()
            > room(&self).above(room(&next)).type_size();
        if is_better_beside { self.beside(next) } else { self.above(next) }
    }
}

/// Its HTML, and whether it is a wide one.
pub(super) fn panel(inspector: &Inspector, step: usize) -> (String, bool) {
    let run = &inspector.run;
    let at = &inspector.run.steps()[step];
    let all = if at.kind == StepKind::Start {
        constraints(inspector)
    } else {
        let mut focus = Focus::on(at.actor());
        for id in
            at.actor().into_iter().flat_map(|agent| [TableId::Join(agent), TableId::Util(agent)])
        {
            focus.show(TableView { rows: MAX_ROWS as u64, ..focus.view(id) });
        }
        let sections = inspector.inspect(&Query::new(step, Tab::Table, false, focus));
        let subject = &sections[..Subject::of(&at.kind).length_in(&sections)];
        let tables = subject.iter().map(block).fold(Block::default(), Block::above);
        let facts: Vec<_> = dpop_tutor::facts_of(run, &at.kind).take(MAX_ROWS + 1).collect();
        match at.kind {
            StepKind::Choose { .. } | StepKind::Value { .. } if !facts.is_empty() => {
                tables.above(listing(&facts.join("\n")))
            }
            _ => tables,
        }
    };
    let is_wide = all.type_size() < WIDE.1 && all.type_size_in(WIDE.0) > all.type_size();
    let size = all.type_size_in(if is_wide { WIDE.0 } else { ROOM.0 });
    (format!("<aside style=\"font-size: {size:.2}rem\">{}</aside>", all.html), is_wide)
}

/// As many of the first constraints as can be read together, and how many more there are.
fn constraints(inspector: &Inspector) -> Block {
    let ids = inspector.run.instance.constraint_ids().take(MAX_CONSTRAINTS);
    let views = ids.map(|id| Focus::default().view(TableId::Constraint(id))).collect();
    let focus = Focus { views, ..Focus::default() };
    let sections = inspector.inspect(&Query::new(0, Tab::Constraints, false, focus));
    let constraint = |pair: &[Section]| pair.iter().map(block).fold(Block::default(), Block::above);
    let first = |number: usize| {
        let shown = &sections[..sections.len().min(2 * number)];
        let in_columns = |columns: usize| {
            let row = |row: &[Section]| row.chunks(2).map(constraint).reduce(Block::beside);
            shown.chunks(2 * columns).filter_map(row).fold(Block::default(), Block::above)
        };
        let layouts = [1, 2, 3].map(in_columns).into_iter();
        let tables =
            layouts.max_by(|a, b| a.type_size().total_cmp(&b.type_size())).unwrap_or_default();
        match inspector.run.instance.constraints.len().saturating_sub(number) {
            0 => tables,
            more => tables
                .above(block(&Section::Note(format!("… and {}", count(more, "more constraint"))))),
        }
    };
    let mut tries = (2..=sections.len() / 2).rev().map(first);
    tries.find(|all| all.type_size() >= WIDE.1).unwrap_or_else(|| first(1))
}

fn block(section: &Section) -> Block {
    match section {
        Section::Heading(text) | Section::Note(text) => {
            Block::wrapped(html::section(section), text)
        }
        Section::Grid(rows) => table(rows),
        Section::Code(text) => listing(text),
        Section::Picture(_) => Block { html: html::section(section), width: WRAPPED, lines: 10.5 },
        Section::Table(page) => {
            let both = table(&page.grid).with(listing(&page.facts.join("\n")));
            let has_facts = !page.facts.is_empty() && both.type_size() >= COMFORTABLE_TYPE;
            let (note, both) = match has_facts {
                true => (page.summary.clone(), both),
                false if page.facts.is_empty() => (page.summary.clone(), table(&page.grid)),
                false => (format!("{} (no room for the facts)", page.summary), table(&page.grid)),
            };
            block(&Section::Note(note.trim().to_owned())).above(both)
        }
        _ => Block::default(),
    }
}

fn listing(text: &str) -> Block {
    let mut lines: Vec<_> =
        text.lines().take(MAX_ROWS).map(|line| shorten(line, 4 * MAX_CELL)).collect();
    lines.extend(text.lines().nth(MAX_ROWS).map(|_| "…".to_owned()));
    let text = lines.join("\n");
    Block::wrapped(code(&text), &text)
}

/// Of a long one, the rows around the one that is pointed at, and the last if that is a total.
fn table(Grid { columns, rows }: &Grid) -> Block {
    let pointed = rows.iter().position(|row| row.selected).unwrap_or(0);
    let first = pointed.saturating_sub(MAX_ROWS / 2).min(rows.len().saturating_sub(MAX_ROWS));
    let end = rows.len().min(first + MAX_ROWS);
    let total = rows[end..].last().filter(|row| row.strong && row.starts_group);
    let gap = |length: usize| {
        (length > 0)
            .then(|| Row { cells: vec![format!("… {}", count(length, "row"))], ..Row::default() })
    };
    let after = gap(rows.len() - end - usize::from(total.is_some()));
    let rows = gap(first)
        .into_iter()
        .chain(rows[first..end].iter().cloned())
        .chain(after)
        .chain(total.cloned());
    let cut = Grid { columns: columns.clone(), rows: rows.collect() };
    let larger = |best: Block, next: Block| {
        if next.type_size() > best.type_size() + 0.1 { next } else { best }
    };
    CELL_WIDTHS
        .map(|width| folded(cut.clone(), width))
        .into_iter()
        .reduce(larger)
        .unwrap_or_default()
}

/// The table with each cell in lines of about `width` characters.
fn folded(mut table: Grid, width: usize) -> Block {
    let cells = table.rows.iter_mut().flat_map(|row| &mut row.cells).chain(&mut table.columns);
    cells.for_each(|cell| *cell = fold(&shorten(cell, MAX_CELL), width));
    let rows = || [&table.columns].into_iter().chain(table.rows.iter().map(|row| &row.cells));
    let column = |at: usize| {
        let lines = rows().filter_map(|cells| cells.get(at)).flat_map(|cell| cell.lines());
        lines.map(mono_width).fold(0.0, f64::max) + 1.0
    };
    let height =
        |cells: &Vec<String>| cells.iter().map(|cell| cell.lines().count()).fold(1, usize::max);
    let width = (0..table.columns.len()).map(column).sum();
    let lines = rows().map(height).sum::<usize>();
    Block { html: grid(&table), width, lines: lines as f64 + 0.4 }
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
