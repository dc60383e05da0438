//! The rows among which an agent chooses, once it has been told its separator's values.

use dpop_tutor::count;

use super::heading;
use super::join::Marks;
use super::util::Util;
use crate::wire::{Grid, Section};

/// Of more choices than this, only the best are set beside the one that is taken.
const MAX_CHOICES: usize = 6;

impl Util<'_> {
    /// The one group of the join that the agent chooses from. Nothing if it cannot choose.
    pub(super) fn choices(&self, marks: &Marks) -> Vec<Section> {
        let join = self.join(marks.selected);
        let Some(join) = &*join else { return Vec::new() };
        let Some(chosen) = join.chosen(marks) else { return Vec::new() };
        let derived = &join.table.rows;
        let mut shown: Vec<usize> =
            (0..derived.len()).filter(|&row| join.group(row) == join.group(chosen)).collect();
        // A join is cut short only if it is a single group, so the rows left out are choices too.
        let all = shown.len() + join.table.total - derived.len();
        // The chosen row stays, with those closest to it, and all in their usual order.
        shown.sort_by_key(|&row| (row != chosen, derived[row].sum.abs_diff(derived[chosen].sum)));
        shown.truncate(MAX_CHOICES);
        shown.sort_unstable();

        // The separator's values are the same in each row, so they go into the title.
        let hidden = join.group_columns();
        let columns = self.columns(join, true).split_off(hidden);
        let mut rows = Vec::new();
        for &place in &shown {
            let mut row = self.join_row(join, &join.positions[place], Some(place), marks);
            row.cells.drain(..hidden);
            for (column, _) in &mut row.links {
                *column -= hidden;
            }
            row.selected = place == chosen;
            rows.push(row);
        }
        let title = self.choices_title(shown.len(), all, marks);
        vec![heading(title), Section::Grid(Grid { columns, rows })]
    }

    fn choices_title(&self, shown: usize, all: usize, marks: &Marks) -> String {
        let name = self.inspector.name(self.agent);
        let title = if all > shown {
            format!("The best {shown} of {name}'s {}", count(all, "choice"))
        } else {
            format!("What {name} can choose")
        };
        let separator = self.table.separator();
        let mut given = marks.decided.clone().unwrap_or_default();
        given.retain(|(id, _)| separator.contains(id));
        if given.is_empty() {
            return title;
        }
        format!("{title}, given {}", dpop_tutor::assignment(&self.inspector.run.instance, &given))
    }
}
