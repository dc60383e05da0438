//! Constraints, as tables or as rules.

use dpop_model::{ConstraintId, vocabulary};
use dpop_solver::Source;
use dpop_tutor::{count, list};

use super::listing::listing;
use super::window::Listing;
use super::{Inspector, heading, note};
use crate::wire::{Query, Row, Section, TableId};

const MAX_CONSTRAINTS: usize = 8;
const MAX_SIDE_BY_SIDE: usize = 3;

impl Inspector {
    /// The first few of these constraints, each as it was given.
    pub(super) fn constraints(&self, ids: &[ConstraintId], query: &Query) -> Vec<Section> {
        // A worked solution asks for a view of each.
        let most = MAX_CONSTRAINTS.max(query.focus.views.len());
        let shown = ids.iter().take(most);
        let mut sections: Vec<_> = shown.flat_map(|&id| self.constraint(id, None, query)).collect();
        let more = ids.len().saturating_sub(most);
        sections
            .extend((more > 0).then(|| note(format!("… and {}.", count(more, "more constraint")))));
        sections
    }

    /// A heading and one block for each of the first that the agent or the problem has.
    pub(super) fn first_constraints(&self, query: &Query) -> Vec<Section> {
        let instance = &self.run.instance;
        let is_known = |id: &ConstraintId| {
            query.focus.agent.is_none_or(|agent| instance.owners(*id).contains(&agent))
        };
        // A slide has room for more, and asks for a view of each.
        let most = MAX_SIDE_BY_SIDE.max(query.focus.views.len());
        let first = instance.constraint_ids().filter(is_known).take(most);
        let titled = |id: ConstraintId| {
            [
                heading(instance[id].name.to_string()),
                self.constraint(id, None, query).swap_remove(1),
            ]
        };
        let first: Vec<_> = first.collect();
        let mut sections: Vec<_> = first.iter().copied().flat_map(titled).collect();
        // A rule by itself has room for its table beside it.
        if let [only] = first[..]
            && !instance[only].rules().is_empty()
        {
            sections.push(heading("The same as a table"));
            sections.extend(self.constraint(only, Some(&[]), query).pop());
        }
        sections
    }

    /// The constraint that a number has led to, with that cell selected.
    pub(super) fn followed_cell(&self, query: &Query) -> Vec<Section> {
        let cell = query.focus.cell.iter();
        cell.flat_map(|(id, positions)| self.constraint(*id, Some(positions), query)).collect()
    }

    fn constraint(&self, id: ConstraintId, cell: Option<&[usize]>, query: &Query) -> Vec<Section> {
        let instance = &self.run.instance;
        let constraint = &self.run.instance[id];
        let variables = constraint.variables();
        let mut sections =
            vec![heading(format!("{}, on {}", constraint.name, list(self.names(&variables))))];
        if !constraint.rules().is_empty() {
            sections.push(listing(&vocabulary::define_constraint(constraint)));
            if cell.is_none() {
                return sections;
            }
        }
        let listing = Listing {
            view: query.focus.view(TableId::Constraint(id)),
            variables: &variables,
            columns: [self.names(&variables), vec![instance.objective.noun().to_owned()]].concat(),
            number: variables.len(),
            kept: None,
            pruned: None,
            target: cell.unwrap_or_default(),
        };
        sections.push(Section::Table(self.page(listing, &mut |positions, _| {
            let assignment = self.assignment(&variables, positions);
            let term = self.run.utility_of(Source::Constraint(id), &assignment);
            let number = match term {
                Some(Some(utility)) => instance.format_utility(utility),
                Some(None) => "forbidden".to_owned(),
                None => "?".to_owned(),
            };
            Row {
                cells: assignment.iter().map(|(_, value)| value.plain()).chain([number]).collect(),
                pruned: term == Some(None),
                selected: cell == Some(positions),
                ..Row::default()
            }
        })));
        sections
    }
}
