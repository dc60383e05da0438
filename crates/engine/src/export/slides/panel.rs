//! What stands beside a slide's picture. Nothing scrolls on a slide, so tables are cut until they
//! fit in type that can be read.

use dpop_layout::shorten;
use dpop_solver::StepKind;
use dpop_tutor::count;
use maud::{Markup, Render, html};

use super::room::{Block, COMFORTABLE_TYPE, LEAST_TYPE, LINE_HEIGHT, MARGIN, Size, WIDE, WIDTH};
use super::table::table;
use crate::export::html::listing;
use crate::inspect::Inspector;
use crate::subject::Subject;
use crate::wire::{Focus, Query, Section, Tab, TableId, TablePage, TableView};

/// The numbers of rows that are tried in turn. A join has a group of rows for each row of its table,
/// and with 12, groups of 2, 3, 4 or 6 stay whole.
const ROWS: [usize; 6] = [12, 8, 6, 4, 2, 1];
const MAX_CONSTRAINTS: usize = 6;
/// A longer line of code is cut.
const MAX_LINE: usize = 192;

/// What stands beside the picture.
pub(super) struct Panel {
    pub html: Markup,
    /// Whether it takes room from the picture.
    pub is_wide: bool,
}

/// The panel of the step that has this `index`.
pub(super) fn panel(inspector: &Inspector, index: usize) -> Panel {
    let mut drafts = ROWS.into_iter().map(|rows| Composer { inspector, rows }.content(index));
    let content = drafts.find(|draft| draft.size.type_in(WIDE) >= LEAST_TYPE);
    let content = content.unwrap_or_else(|| Block::note("Its table is too large for a slide."));
    let is_wide = content.type_size() < LEAST_TYPE;
    let size = content.size.type_in(if is_wide { WIDE } else { WIDTH });
    // Rounded up, the type would no longer fit.
    let size = (size * 100.0).floor() / 100.0;
    let html = html! { aside style=(format!("font-size: {size:.2}rem")) { (content.html) } };
    Panel { html, is_wide }
}

/// Puts a panel together, with at most so many `rows` of a table or a listing.
struct Composer<'a> {
    inspector: &'a Inspector,
    rows: usize,
}

impl Composer<'_> {
    fn content(&self, index: usize) -> Block {
        if self.inspector.run.steps()[index].kind == StepKind::Start {
            self.constraints()
        } else {
            self.subject(index)
        }
    }

    fn view(&self, id: TableId) -> TableView {
        TableView { rows: self.rows as u64, ..Focus::default().view(id) }
    }

    /// What the inspector shows first at the step that has this `index`.
    fn subject(&self, index: usize) -> Block {
        let run = &self.inspector.run;
        let step = &run.steps()[index];
        let mut focus = Focus::on(step.actor());
        if let Some(agent) = step.actor() {
            focus.views = vec![self.view(TableId::Join(agent)), self.view(TableId::Util(agent))];
        }
        let sections = self.inspector.inspect_uncut(&Query::new(index, Tab::Table, false, focus));
        let (subject, rest) = sections.split_at(Subject::of(&step.kind).length_in(&sections));

        // A decision diagram has only the paths. Their numbers are in the table after it.
        if let [title @ .., picture @ Section::Picture(..)] = subject
            && step.actor().is_some()
            && let Some(Section::Table(paths)) =
                rest.iter().find(|it| matches!(it, Section::Table(_)))
        {
            return self.stacked(title).above(self.diagram(picture, paths));
        }
        let content = self.stacked(subject);
        if subject.iter().any(|section| matches!(section, Section::Code(_))) {
            let has_utilities = Subject::of(&step.kind) != Subject::Decision;
            return if has_utilities { self.with_remark_on_scale(content) } else { content };
        }
        if !matches!(step.kind, StepKind::Choose { .. }) {
            return content;
        }
        // One more than is shown, so that the listing says that it is cut.
        let facts: Vec<_> = dpop_tutor::facts_of(run, &step.kind).take(self.rows + 1).collect();
        if facts.is_empty() { content } else { content.above(self.code(&facts.join("\n"))) }
    }

    fn diagram(&self, picture: &Section, paths: &TablePage) -> Block {
        let both = self.block(picture).with(self.table_with_facts(paths), WIDE);
        // The heading above them takes some room too.
        if both.size.above(Size { width: 0.0, lines: 3.0 }).type_in(WIDE) >= LEAST_TYPE {
            return both;
        }
        Block::note("Its paths (no room for the picture)").above(self.table_with_facts(paths))
    }

    /// As many of the first constraints as can be read together, and how many more there are.
    fn constraints(&self) -> Block {
        let instance = &self.inspector.run.instance;
        let ids = instance.constraint_ids().take(MAX_CONSTRAINTS);
        let views = ids.map(|id| self.view(TableId::Constraint(id))).collect();
        let focus = Focus { views, ..Focus::default() };
        let sections = self.inspector.inspect(&Query::new(0, Tab::Constraints, false, focus));
        // Each constraint has two sections: a heading and a table.
        let all: Vec<&[Section]> = sections.chunks(2).collect();
        for shown in (2..=all.len()).rev() {
            let block = self.some_constraints(&all[..shown]);
            if block.type_size() >= LEAST_TYPE {
                return block;
            }
        }
        self.some_constraints(&all[..all.len().min(1)])
    }

    /// The constraints that are `shown`, in as many columns as allow the largest type.
    fn some_constraints(&self, shown: &[&[Section]]) -> Block {
        let layouts = (1..=3).map(|columns| self.in_columns(shown, columns));
        let tables =
            layouts.max_by(|a, b| a.type_size().total_cmp(&b.type_size())).unwrap_or_default();
        match self.inspector.run.instance.constraints.len().saturating_sub(shown.len()) {
            0 => tables,
            more => tables.above(Block::note(&format!("… and {}", count(more, "more constraint")))),
        }
    }

    fn in_columns(&self, constraints: &[&[Section]], columns: usize) -> Block {
        let mut all = Block::default();
        for row in constraints.chunks(columns) {
            let blocks = row.iter().map(|sections| self.stacked(sections));
            all = all.above(blocks.reduce(Block::beside).unwrap_or_default());
        }
        all
    }

    fn stacked(&self, sections: &[Section]) -> Block {
        sections.iter().map(|section| self.block(section)).fold(Block::default(), Block::above)
    }

    fn block(&self, part: &Section) -> Block {
        match part {
            Section::Heading(text) => {
                let text = shorten(text, MAX_LINE);
                Block { size: Size::wrapped(&text), html: html! { h3 { (text) } } }
            }
            Section::Note(text) => Block::note(text),
            Section::Grid(grid) => table(grid, self.rows),
            Section::Code(text) => self.code(text),
            Section::Picture(_, [width, height]) => {
                let size = Size { width: width.ceil(), lines: height / LINE_HEIGHT + MARGIN };
                Block { html: part.render(), size }
            }
            Section::Table(page) => self.table_with_facts(page),
            // These are made of buttons.
            Section::Program(_) | Section::Why(_) | Section::WhyNot(_) | Section::Steps(_) => {
                Block::default()
            }
        }
    }

    fn table_with_facts(&self, page: &TablePage) -> Block {
        let mut summary = page.summary.clone();
        let mut content = table(&page.grid, self.rows);
        if !page.facts.is_empty() {
            let both = content.clone().with(self.code(&page.facts.join("\n")), WIDTH);
            if both.type_size() >= COMFORTABLE_TYPE {
                content = self.with_remark_on_scale(both);
            } else {
                summary += " (no room for the facts)";
            }
        }
        Block::note(summary.trim()).above(content)
    }

    fn with_remark_on_scale(&self, asp: Block) -> Block {
        match self.inspector.remark_on_scale() {
            Some(remark) => asp.above(Block::note(&remark)),
            None => asp,
        }
    }

    fn code(&self, text: &str) -> Block {
        let mut lines: Vec<_> =
            text.lines().take(self.rows).map(|line| shorten(line, MAX_LINE)).collect();
        if text.lines().nth(self.rows).is_some() {
            lines.push("% … and more".to_owned());
        }
        let text = lines.join("\n");
        Block { html: listing(&text), size: Size::wrapped(&text) }
    }
}
