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
use crate::wire::{Positions, Query, Row, Section, TableId, TablePage};

/// A join of more combinations than this is shown for one row of the agent's table at a time.
const MAX_WHOLE: usize = 2_000;
/// Of more rows than this, only the best are listed.
const MAX_ROWS: usize = 5_000;

/// A join, or its part for one row of the agent's table.
pub(super) struct Join {
    pub table: JoinTable,
    /// The values of the separator, if it is held fixed.
    pub held: Vec<(VarId, Value)>,
    /// The separator, unless it is held fixed, and then the agent's own variables.
    pub variables: Vec<VarId>,
    /// For each row, where its values for `variables` stand in their domains.
    pub positions: Vec<Positions>,
}

impl Join {
    /// How many of `variables` are the separator's. The rows that agree in those are a group, of
    /// which one row of the agent's table keeps the best.
    pub(super) fn group_columns(&self) -> usize {
        self.table.separator.len() - self.held.len()
    }

    /// The group of the row at this place.
    pub(super) fn group(&self, row: usize) -> &[usize] {
        &self.positions[row][..self.group_columns()]
    }

    /// The values that `row` has for `variables`.
    fn values<'a>(&self, row: &'a JoinRow) -> impl Iterator<Item = &'a Value> + use<'a> {
        row.separator[..self.group_columns()].iter().chain(&row.own)
    }

    /// The row with the values that the agent has received and chosen.
    pub(super) fn chosen(&self, marks: &Marks) -> Option<usize> {
        let decided = marks.decided.as_ref()?;
        self.table.rows.iter().position(|row| {
            let mut pairs = self.variables.iter().zip(self.values(row));
            pairs.all(|(&id, value)| decided.contains(&(id, value.clone())))
        })
    }

    /// The first best row of the selected group, once the winners are known.
    fn winner(&self, marks: &Marks) -> Option<usize> {
        if !marks.projected {
            return None;
        }
        let rows = &self.table.rows;
        let selected = &marks.selected[..self.group_columns()];
        (0..rows.len()).find(|&row| rows[row].best && self.group(row) == selected)
    }
}

impl Kept for Join {
    fn count(&self) -> usize {
        self.positions.len()
    }

    fn positions(&self, row: usize) -> Positions {
        self.positions[row].clone()
    }

    fn matching(&self, filter: &Filter, _typed: &[String]) -> Rc<Vec<u32>> {
        let mut matches = Vec::new();
        for (place, row) in self.table.rows.iter().enumerate() {
            let sum = Value::Int(row.sum);
            let mut cells = self.values(row).chain([&sum]).enumerate();
            if cells.all(|(column, value)| filter.accepts(column, value)) {
                matches.push(place as u32);
            }
        }
        Rc::new(matches)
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

impl Marks<'_> {
    /// Whether the agent has chosen, and all these `values` are among those received or chosen.
    fn has_decided(&self, values: &[(VarId, Value)]) -> bool {
        let Some(decided) = &self.decided else { return false };
        values.iter().all(|pair| decided.contains(pair))
    }
}

impl Util<'_> {
    /// The whole join, or its part for the `selected` row if the whole is too large. It is `None` if
    /// even that is.
    pub(super) fn join(&self, selected: &[usize]) -> Rc<Option<Join>> {
        let run = &self.inspector.run;
        let notebook = run.notebook(self.agent);
        let variables = [self.table.separator(), notebook.module().own_variables()].concat();
        // A program is asked for one row at a time.
        let is_whole = notebook.tables.table().is_some()
            && Domain::count_combinations(&run.instance.domains(&variables)) <= MAX_WHOLE;
        let fixed = if is_whole { &[] } else { selected };
        self.inspector.join.get((self.agent, fixed.to_vec()), || self.derive(fixed))
    }

    /// The join with the separator's values at the `fixed` positions, or all of it if there are none.
    fn derive(&self, fixed: &[usize]) -> Option<Join> {
        let inspector = self.inspector;
        let held = inspector.assignment(&self.table.separator(), fixed);
        let table = inspector.run.join(self.agent, &held, MAX_ROWS)?;
        let variables = [&table.separator[held.len()..], &table.own].concat();
        let mut join = Join { table, held, variables, positions: Vec::new() };
        for row in &join.table.rows {
            let values: Vec<Value> = join.values(row).cloned().collect();
            join.positions.push(inspector.positions(&join.variables, &values));
        }
        Some(join)
    }

    pub(super) fn columns(&self, join: &Join, has_results: bool) -> Vec<String> {
        let mut columns = self.inspector.names(&join.variables);
        for &source in &join.table.sources {
            columns.push(match source {
                Source::Constraint(id) => self.inspector.run.instance[id].name.to_string(),
                Source::Child(child) => format!("from {}", self.inspector.name(child)),
            });
        }
        columns.push("sum".to_owned());
        columns.push(if has_results { "result".to_owned() } else { String::new() });
        columns
    }

    pub(super) fn join_sections(&self, marks: &Marks, query: &Query) -> Vec<Section> {
        let run = &self.inspector.run;
        let join = self.join(marks.selected);
        let Some(join) = &*join else {
            return vec![note("The join has too many rows to list. Try one agent per variable.")];
        };
        let mut sections = Vec::new();
        if !join.held.is_empty() {
            let values = dpop_tutor::assignment(&run.instance, &join.held);
            sections.push(note(match run.notebook(self.agent).tables.table() {
                Some(_) => format!("The whole join is large. This is its part for {values}."),
                None => format!("The whole join was never made. This is its part for {values}."),
            }));
        }
        sections.push(Section::Table(self.join_page(join, marks, query)));
        if join.table.total > join.count() {
            sections.push(note(format!(
                "These are the best {} of {}.",
                group_digits(join.count()),
                count(join.table.total, "row")
            )));
        }
        sections
    }

    /// The rows of the `join` that are in view.
    fn join_page(&self, join: &Join, marks: &Marks, query: &Query) -> TablePage {
        let group_columns = join.group_columns();
        let columns = self.columns(join, marks.projected || query.pruned || self.table.rows() == 0);
        // If only the best rows were derived, a missing one need not be pruned.
        let is_complete = join.table.total == join.count();
        let wants_pruned = query.pruned || !self.has(marks.selected);
        let target = match join.chosen(marks).or_else(|| join.winner(marks)) {
            Some(row) if query.focus.row.is_none() => &join.positions[row],
            _ => &marks.selected[..group_columns],
        };
        let listing = Listing {
            view: query.focus.view(TableId::Join(self.agent)),
            variables: &join.variables,
            // The sum comes just before the result.
            number: columns.len() - 2,
            columns,
            kept: Some(join),
            pruned: if is_complete { Some(wants_pruned) } else { None },
            target,
        };
        let fixed = &marks.selected[..join.held.len()];
        let mut last_group: Option<Positions> = None;
        self.inspector.page(listing, &mut |positions, kept| {
            let group = [fixed, &positions[..group_columns]].concat();
            let mut row = self.join_row(join, positions, kept, marks);
            row.starts_group = last_group.as_ref().is_some_and(|last| *last != group);
            if marks.projected {
                row.selected = group_columns > 0 && group == marks.selected;
                row.group = Some(group.clone());
            }
            last_group = Some(group);
            row
        })
    }

    /// The row with these `positions`. `kept` is its place in the join, unless it is pruned.
    pub(super) fn join_row(
        &self,
        join: &Join,
        positions: &[usize],
        kept: Option<usize>,
        marks: &Marks,
    ) -> Row {
        let run = &self.inspector.run;
        let shown = self.inspector.assignment(&join.variables, positions);
        let assignment = [&join.held[..], &shown].concat();
        let cells = shown.iter().map(|(_, value)| value.plain()).collect();
        let mut row = Row { cells, ..Row::default() };
        for (term, &source) in join.table.sources.iter().enumerate() {
            if let Some(cell) = Cell::new(run, source, &assignment) {
                row.links.push((shown.len() + term, cell));
            }
        }
        let Some(kept) = kept else {
            row.pruned = true;
            row.cells.extend(self.pruned_cells(join, &assignment));
            return row;
        };

        let kept = &join.table.rows[kept];
        row.cells.extend(kept.terms.iter().map(|&term| run.instance.format_utility(term)));
        row.cells.push(run.instance.format_utility(kept.sum));
        let is_winner = marks.projected && kept.best;
        let is_chosen = marks.has_decided(&assignment);
        let result = if !is_winner {
            ""
        } else if is_chosen {
            "chosen"
        } else if marks.has_decided(&assignment[..join.table.separator.len()]) {
            "tie"
        } else {
            "best"
        };
        row.cells.push(result.to_owned());
        // Once the agent has chosen, the other groups' winners are beside the point.
        row.strong = is_winner && (marks.decided.is_none() || is_chosen);
        row
    }

    /// The terms, the sum and the result of a pruned row. It was never derived, so its terms are
    /// looked up one by one.
    fn pruned_cells(&self, join: &Join, assignment: &[(VarId, Value)]) -> Vec<String> {
        let run = &self.inspector.run;
        let mut cells = Vec::new();
        let mut forbidding = Vec::new();
        for &source in &join.table.sources {
            match run.utility_of(source, assignment) {
                Some(Some(utility)) => cells.push(run.instance.format_utility(utility)),
                Some(None) => {
                    cells.push("✕".to_owned());
                    forbidding.push(describe_source(run, source));
                }
                // It is too much work to find out.
                None => cells.push("?".to_owned()),
            }
        }
        // Other agents' hard constraints have no column, but they too can forbid the row.
        for &id in run.notebook(self.agent).tables.filters() {
            if run.utility_of(Source::Constraint(id), assignment) == Some(None) {
                forbidding.push(run.instance[id].name.to_string());
            }
        }
        cells.push("✕".to_owned());
        if forbidding.is_empty() {
            cells.push("forbidden".to_owned());
        } else {
            cells.push(format!("forbidden by {}", list(forbidding)));
        }
        cells
    }
}
