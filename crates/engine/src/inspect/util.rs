//! An agent's UTIL table, as rows and as facts, and the reason for one of its rows.

use std::rc::Rc;

use dpop_model::{AgentId, VarId};
use dpop_solver::{Table, TableForm, UtilMessage, infinity_sign};
use dpop_tutor::group_digits;

use super::filter::Filter;
use super::window::{Kept, Listing, find};
use super::{Inspector, note};
use crate::wire::{Positions, Query, Row, Section, TableId};

const MAX_INFO_FACTS: usize = 12;

/// An agent's table, or some rows of the one that its program defines.
pub(super) struct Util<'a> {
    pub inspector: &'a Inspector,
    pub agent: AgentId,
    pub table: &'a dyn Table,
}

impl Kept for Util<'_> {
    fn count(&self) -> usize {
        self.table.rows()
    }

    fn positions(&self, row: usize) -> Positions {
        self.table.positions(row)
    }

    fn matching(&self, filter: &Filter, typed: &[String]) -> Rc<Vec<u32>> {
        let scan = || self.table.rows_where(&|column, value| filter.accepts(column, value));
        self.inspector.matches.get((self.agent, typed.to_vec()), scan)
    }

    fn adjective(&self) -> &'static str {
        // A matrix keeps its forbidden cells too.
        if self.is_matrix() { "allowed" } else { "kept" }
    }
}

impl Util<'_> {
    pub(super) fn has(&self, row: &[usize]) -> bool {
        find(self, row).is_some()
    }

    /// The row that is selected if the user has picked none.
    pub(super) fn first_row(&self) -> Positions {
        if self.count() > 0 { self.positions(0) } else { vec![0; self.table.separator().len()] }
    }

    fn is_matrix(&self) -> bool {
        self.inspector.run.descriptor().tables.is_some_and(TableForm::is_matrix)
    }

    /// The table in the form that its algorithm sends, and as a list of rows.
    pub(super) fn sections(&self, selected: &[usize], query: &Query) -> Vec<Section> {
        let inspector = self.inspector;
        let variables = self.table.separator();
        let listing = Listing {
            view: query.focus.view(TableId::Util(self.agent)),
            variables: &variables,
            columns: inspector.table_columns(&variables),
            number: variables.len(),
            kept: Some(self),
            pruned: Some(self.is_matrix() || query.pruned || !self.has(selected)),
            target: selected,
        };
        let mut in_view = Vec::new();
        let mut page = inspector.page(listing, &mut |positions, kept| {
            in_view.push(kept);
            Row { selected: positions == selected, ..self.table_row(&variables, positions, kept) }
        });

        if let Some(message) = inspector.run.notebook(self.agent).programs.util_message() {
            page.facts = facts(message, &in_view);
            let mut sections = vec![Section::Table(page)];
            sections.extend(inspector.remark_on_scale().map(note));
            sections
        } else if let Some(diagram) = self.table.diagram() {
            let mut sections = self.diagram(diagram, selected);
            sections.push(Section::Table(page));
            sections
        } else {
            self.matrix(page, selected)
        }
    }

    /// The row with these `positions`. `kept` is its place in the table, unless it is pruned.
    fn table_row(&self, variables: &[VarId], positions: &[usize], kept: Option<usize>) -> Row {
        let instance = &self.inspector.run.instance;
        let assignment = self.inspector.assignment(variables, positions);
        let mut cells: Vec<String> = assignment.iter().map(|(_, value)| value.plain()).collect();
        cells.push(match kept {
            Some(row) => instance.format_utility(self.table.utility(row)),
            None if self.is_matrix() => infinity_sign(instance).to_owned(),
            None => "✕".to_owned(),
        });
        Row { cells, pruned: kept.is_none(), group: Some(positions.to_vec()), ..Row::default() }
    }

    /// The arithmetic of a row, or what forbids it.
    pub(super) fn why(&self, row: &[usize]) -> Section {
        let why = self.inspector.why.get((self.agent, row.to_vec()), || self.work_out_why(row));
        match &*why {
            Some(section) => section.clone(),
            None => note("This row has too many choices to explain. Try one agent per variable."),
        }
    }

    fn work_out_why(&self, row: &[usize]) -> Option<Section> {
        let run = &self.inspector.run;
        let given = self.inspector.assignment(&self.table.separator(), row);
        if self.has(row) {
            dpop_tutor::why_for(run, self.agent, &given).map(Section::Why)
        } else {
            dpop_tutor::why_not(run, self.agent, &given).map(Section::WhyNot)
        }
    }
}

/// A line for each of the rows `in_view`, of which `None` is pruned, and then the first facts that
/// describe the table.
fn facts(message: &UtilMessage, in_view: &[Option<usize>]) -> Vec<String> {
    let mut lines = Vec::new();
    for &kept in in_view {
        lines.push(match kept {
            Some(row) => message.row(row).fact,
            None => "% no fact: pruned".to_owned(),
        });
    }
    let info = message.info();
    lines.extend(info.iter().take(MAX_INFO_FACTS).map(ToString::to_string));
    if info.len() > MAX_INFO_FACTS {
        lines.push(format!("% … and {} more", group_digits(info.len() - MAX_INFO_FACTS)));
    }
    lines
}
