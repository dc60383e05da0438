//! DPOP's table as a matrix, with its last two variables down and across.

use dpop_tutor::{assignment, count, infinity_sign};

use super::util::Util;
use super::window::find;
use super::{heading, note};
use crate::wire::{Grid, Row, Section, TablePage};

/// A larger side is cut to the part around the selected cell.
const MAX_SIDE: usize = 8;

impl Util<'_> {
    /// `page` lists the same cells one below the other.
    pub(super) fn matrix(&self, mut page: TablePage, selected: &[usize]) -> Vec<Section> {
        let instance = &self.inspector.run.instance;
        let variables = self.table.separator();
        // A matrix sends its forbidden cells too, so there is no hiding them.
        page.pruned = None;
        page.summary = page.summary.replace(" kept", " allowed");
        let &[.., down, across] = &variables[..] else { return vec![Section::Table(page)] };
        let (fixed, sides) = selected.split_at(variables.len() - 2);
        let [rows, columns] = [(down, sides[0]), (across, sides[1])].map(|(id, at)| {
            let size = instance[id].domain.size();
            let first = at.saturating_sub(MAX_SIDE / 2).min(size.saturating_sub(MAX_SIDE));
            first..size.min(first + MAX_SIDE)
        });
        let label = |id, at| assignment(instance, &self.inspector.assignment(&[id], &[at]));
        let cell = |row: usize, column: usize| match find(self, &[fixed, &[row, column]].concat()) {
            Some(at) => instance.format_utility(self.table.utility(at)),
            None => infinity_sign(instance).to_owned(),
        };
        let line = |row: usize| Row {
            cells: [label(down, row)]
                .into_iter()
                .chain(columns.clone().map(|column| cell(row, column)))
                .collect(),
            ..Row::default()
        };
        let names = [instance.objective.noun().to_owned()]
            .into_iter()
            .chain(columns.clone().map(|at| label(across, at)));
        let mut sections = vec![Section::Grid(Grid {
            columns: names.collect(),
            rows: rows.clone().map(line).collect(),
        })];
        let cells = dpop_model::Domain::count_combinations(&instance.domains(&variables));
        if rows.len() * columns.len() < cells {
            let slice = match fixed {
                [] => String::new(),
                _ => format!(
                    ", with {}",
                    assignment(instance, &self.inspector.assignment(&variables, fixed))
                ),
            };
            let size =
                format!("{} and {}", count(variables.len(), "dimension"), count(cells, "cell"));
            sections.push(note(format!(
                "The matrix has {size}. This is the part around the selected cell{slice}."
            )));
        }
        sections.extend([heading("The same, cell by cell"), Section::Table(page)]);
        sections
    }
}
