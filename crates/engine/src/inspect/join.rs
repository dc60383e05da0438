//! An agent's join: a column for each constraint and each child, the sum, and the winners.

use std::rc::Rc;

use dpop_asp::Value;
use dpop_model::{Domain, VarId};
use dpop_solver::{JoinRow, JoinTable, Source};
use dpop_tutor::{Cell, count, describe_source, group_digits, list};

use super::filter::Filter;
use super::note;
use super::util::Util;
use super::window::{Kept, Listing};
use crate::wire::{Positions, Query, Row, Section, TableId};

/// A join of more combinations than this is shown for one row of the agent's table at a time.
const MAX_WHOLE: usize = 2_000;
/// Of more rows than this, only the best are listed.
const MAX_ROWS: usize = 5_000;

pub(super) struct Join {
    pub table: JoinTable,
    /// The separator, unless it is held fixed, and then the agent's own variables.
    pub variables: Vec<VarId>,
    pub positions: Vec<Positions>,
}

impl Join {
    fn values<'a>(&self, row: &'a JoinRow) -> impl Iterator<Item = &'a Value> + use<'a> {
        row.separator[..self.variables.len() - row.own.len()].iter().chain(&row.own)
    }

    /// The row with the values that the agent has received and chosen.
    pub(super) fn chosen(&self, marks: &Marks) -> Option<usize> {
        let decided = marks.decided.as_ref()?;
        let is_decided = |(id, value): (&VarId, &Value)| decided.contains(&(*id, value.clone()));
        self.table
            .rows
            .iter()
            .position(|row| self.variables.iter().zip(self.values(row)).all(is_decided))
    }
}

impl Kept for Join {
    fn count(&self) -> usize {
        self.positions.len()
    }

    fn positions(&self, row: usize) -> Positions {
        self.positions[row].clone()
    }

    fn matching(&self, filter: &Filter, _: &[String]) -> Rc<Vec<u32>> {
        let accepts = |row: &JoinRow| {
            self.values(row)
                .chain([&Value::Int(row.sum)])
                .enumerate()
                .all(|(at, value)| filter.accepts(at, value))
        };
        Rc::new(
            (0..).zip(&self.table.rows).filter(|(_, row)| accepts(row)).map(|(at, _)| at).collect(),
        )
    }
}

/// What has happened to the join by this step.
pub(super) struct Marks<'a> {
    /// A row of the agent's table.
    pub selected: &'a [usize],
    /// Whether the winners are known.
    pub projected: bool,
    /// The values that the agent has received and chosen, once it has.
    pub decided: Option<Vec<(VarId, Value)>>,
}

impl Util<'_> {
    /// The join, and the values of the separator for which it is, if the whole is too large.
    pub(super) fn join(&self, selected: &[usize]) -> (Rc<Option<Join>>, Vec<(VarId, Value)>) {
        let inspector = self.inspector;
        let instance = &self.inspector.run.instance;
        let separator = self.table.separator();
        let own = inspector.run.notebook(self.agent).module().own_variables();
        // A program is asked for one row at a time.
        let is_whole = inspector.run.notebook(self.agent).tables.table().is_some()
            && Domain::count_combinations(&instance.domains(&[&separator[..], &own].concat()))
                <= MAX_WHOLE;
        let fixed = if is_whole { &[] } else { selected };
        let held = inspector.assignment(&separator, fixed);
        (inspector.join.get((self.agent, fixed.to_vec()), || self.derive(&held)), held)
    }

    pub(super) fn columns(&self, join: &Join, has_results: bool) -> Vec<String> {
        let mut columns = self.inspector.names(&join.variables);
        columns.extend(join.table.sources.iter().map(|source| match *source {
            Source::Constraint(id) => self.inspector.run.instance[id].name.to_string(),
            Source::Child(child) => format!("from {}", self.inspector.name(child)),
        }));
        columns.extend(["sum", if has_results { "result" } else { "" }].map(str::to_owned));
        columns
    }

    pub(super) fn join_sections(&self, marks: &Marks, query: &Query) -> Vec<Section> {
        let inspector = self.inspector;
        let instance = &self.inspector.run.instance;
        let (join, held) = self.join(marks.selected);
        let Some(join) = &*join else {
            return vec![note("The join has too many rows to list. Try one agent per variable.")];
        };
        let JoinTable { rows, total, separator, .. } = &join.table;
        let columns = self.columns(join, marks.projected || query.pruned || self.table.rows() == 0);
        let fixed = &marks.selected[..held.len()];
        let grouped = separator.len() - held.len();
        let is_winner = |&at: &usize| {
            rows[at].best && join.positions[at][..grouped] == marks.selected[..grouped]
        };
        let winner = || (0..rows.len()).find(is_winner).filter(|_| marks.projected);
        let chosen = join.chosen(marks).or_else(winner).map(|row| &join.positions[row][..]);
        let listing = Listing {
            view: query.focus.view(TableId::Join(self.agent)),
            variables: &join.variables,
            number: columns.len() - 2,
            columns,
            kept: Some(join),
            pruned: (*total == rows.len()).then(|| query.pruned || !self.has(marks.selected)),
            target: chosen
                .filter(|_| query.focus.row.is_none())
                .unwrap_or(&marks.selected[..grouped]),
        };
        let mut last_group = None;
        let page = inspector.page(listing, &mut |positions, kept| {
            let group = [fixed, &positions[..grouped]].concat();
            let assignment =
                [held.clone(), inspector.assignment(&join.variables, positions)].concat();
            let mut row = self.join_row(join, &assignment, kept.map(|at| &rows[at]), marks);
            row.starts_group = last_group.replace(group.clone()).is_some_and(|last| last != group);
            row.selected = marks.projected && grouped > 0 && group == marks.selected;
            Row { group: marks.projected.then_some(group), ..row }
        });
        let mut sections = Vec::new();
        if !held.is_empty() {
            let values = dpop_tutor::assignment(instance, &held);
            sections.push(note(match inspector.run.notebook(self.agent).tables.table() {
                Some(_) => format!("The whole join is large. This is its part for {values}."),
                None => format!("The whole join was never made. This is its part for {values}."),
            }));
        }
        sections.push(Section::Table(page));
        if *total > rows.len() {
            sections.push(note(format!(
                "These are the best {} of {}.",
                group_digits(rows.len()),
                count(*total, "row")
            )));
        }
        sections
    }

    fn derive(&self, held: &[(VarId, Value)]) -> Option<Join> {
        let table = self.inspector.run.join(self.agent, held, MAX_ROWS)?;
        let variables = [&table.separator[held.len()..], &table.own].concat();
        let mut join = Join { table, variables, positions: Vec::new() };
        let positions = |row| {
            self.inspector
                .positions(&join.variables, &join.values(row).cloned().collect::<Vec<_>>())
        };
        join.positions = join.table.rows.iter().map(positions).collect();
        Some(join)
    }

    /// A pruned row was never derived, so its terms are looked up one by one.
    pub(super) fn join_row(
        &self,
        join: &Join,
        assignment: &[(VarId, Value)],
        kept: Option<&JoinRow>,
        marks: &Marks,
    ) -> Row {
        let run = &self.inspector.run;
        let sources = &join.table.sources;
        let shown = &assignment[assignment.len() - join.variables.len()..];
        let mut row = Row {
            cells: shown.iter().map(|(_, value)| value.plain()).collect(),
            pruned: kept.is_none(),
            ..Row::default()
        };
        let mut forbidding = Vec::new();
        for (at, &source) in sources.iter().enumerate() {
            row.links
                .extend(Cell::new(run, source, assignment).map(|cell| (row.cells.len(), cell)));
            row.cells.push(
                match kept.map_or_else(
                    || run.utility_of(source, assignment),
                    |kept| Some(Some(kept.terms[at])),
                ) {
                    Some(Some(utility)) => run.instance.format_utility(utility),
                    Some(None) => {
                        forbidding.push(describe_source(run, source));
                        "✕".to_owned()
                    }
                    None => "?".to_owned(),
                },
            );
        }
        let filters =
            run.notebook(self.agent).tables.filters().iter().map(|&id| Source::Constraint(id));
        let forbids =
            |&filter: &Source| kept.is_none() && run.utility_of(filter, assignment) == Some(None);
        forbidding.extend(filters.filter(forbids).map(|filter| describe_source(run, filter)));
        let agrees = |part: &[(VarId, Value)]| {
            marks.decided.as_ref().is_some_and(|all| part.iter().all(|pair| all.contains(pair)))
        };
        row.strong = marks.projected && kept.is_some_and(|kept| kept.best);
        row.cells.push(kept.map_or("✕".to_owned(), |kept| run.instance.format_utility(kept.sum)));
        row.cells.push(match kept {
            None if forbidding.is_empty() => "forbidden".to_owned(),
            None => format!("forbidden by {}", list(forbidding)),
            Some(_) if !row.strong => String::new(),
            Some(_) if agrees(assignment) => "chosen".to_owned(),
            Some(_) if agrees(&assignment[..join.table.separator.len()]) => "tie".to_owned(),
            Some(_) => "best".to_owned(),
        });
        // Once the agent has chosen, the other groups' winners are beside the point.
        row.strong &= marks.decided.is_none() || agrees(assignment);
        row
    }
}
