//! The rows among which an agent chooses, once it has been told its separator's values.

use dpop_tutor::count;

use super::heading;
use super::join::Marks;
use super::util::Util;
use crate::wire::{Grid, Row, Section};

/// Of more choices than this, only the best are set beside the one that is taken.
const MAX_CHOICES: usize = 6;

impl Util<'_> {
    /// The one group of the join that the agent chooses from. Nothing if it cannot choose.
    pub(super) fn choices(&self, marks: &Marks) -> Vec<Section> {
        let inspector = self.inspector;
        let (join, held) = self.join(marks.selected);
        let Some((join, chosen)) =
            join.as_ref().as_ref().and_then(|join| Some((join, join.chosen(marks)?)))
        else {
            return Vec::new();
        };
        let instance = &inspector.run.instance;
        let rows = &join.table.rows;
        let separator = self.table.separator();
        let grouped = join.table.separator.len() - held.len();
        let is_of_group =
            |&at: &usize| join.positions[at][..grouped] == join.positions[chosen][..grouped];
        let mut group: Vec<_> = (0..rows.len()).filter(is_of_group).collect();
        let all = group.len() + join.table.total - rows.len();
        group.sort_by_key(|&at| (at != chosen, rows[at].sum.abs_diff(rows[chosen].sum)));
        group.truncate(MAX_CHOICES);
        group.sort_unstable();
        let row = |&at: &usize| {
            let values = [held.clone(), inspector.assignment(&join.variables, &join.positions[at])];
            let mut row = self.join_row(join, &values.concat(), Some(&rows[at]), marks);
            row.cells.drain(..grouped);
            row.links.iter_mut().for_each(|(column, _)| *column -= grouped);
            Row { selected: at == chosen, ..row }
        };
        let given: Vec<_> = marks
            .decided
            .iter()
            .flatten()
            .filter(|(id, _)| separator.contains(id))
            .cloned()
            .collect();
        let mut title = if all > group.len() {
            format!(
                "The best {} of {}'s {}",
                group.len(),
                inspector.name(self.agent),
                count(all, "choice")
            )
        } else {
            format!("What {} can choose", inspector.name(self.agent))
        };
        if !given.is_empty() {
            title += &format!(", given {}", dpop_tutor::assignment(instance, &given));
        }
        let columns = self.columns(join, true).split_off(grouped);
        vec![heading(title), Section::Grid(Grid { columns, rows: group.iter().map(row).collect() })]
    }
}
