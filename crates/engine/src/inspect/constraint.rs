//! Constraints, as tables or as rules.

use dpop_model::{ConstraintId, VarId, vocabulary};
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
        let mut sections = Vec::new();
        for &id in ids.iter().take(most) {
            sections.push(self.constraint_heading(id));
            sections.push(self.as_given(id, query));
        }
        if ids.len() > most {
            sections.push(note(format!("… and {}.", count(ids.len() - most, "more constraint"))));
        }
        sections
    }

    /// A heading and one block for each of the first that the agent or the problem has.
    pub(super) fn first_constraints(&self, query: &Query) -> Vec<Section> {
        let instance = &self.run.instance;
        let agent = query.focus.agent;
        let known = instance
            .constraint_ids()
            .filter(|&id| agent.is_none_or(|agent| instance.owners(id).contains(&agent)));
        // A slide has room for more, and asks for a view of each.
        let most = MAX_SIDE_BY_SIDE.max(query.focus.views.len());
        let first: Vec<ConstraintId> = known.take(most).collect();
        let mut sections = Vec::new();
        for &id in &first {
            sections.push(heading(instance[id].name.to_string()));
            sections.push(self.as_given(id, query));
        }
        // A rule by itself has room for its table beside it.
        if let [only] = first[..]
            && !instance[only].rules().is_empty()
            && instance.decimals == 0
        {
            sections.push(heading("The same as a table"));
            sections.push(self.as_table(only, None, query));
        }
        sections
    }

    /// The constraint that a number has led to, with that cell selected.
    pub(super) fn followed_cell(&self, query: &Query) -> Vec<Section> {
        let Some((id, cell)) = &query.focus.cell else { return Vec::new() };
        let mut sections = vec![self.constraint_heading(*id)];
        if let Some(rules) = self.as_rules(*id) {
            sections.push(rules);
            sections.extend(self.remark_on_scale().map(note));
        }
        sections.push(self.as_table(*id, Some(cell), query));
        sections
    }

    fn constraint_heading(&self, id: ConstraintId) -> Section {
        let constraint = &self.run.instance[id];
        match &constraint.formula {
            // A formula names its variables itself.
            Some(formula) => heading(format!("{}: {formula}", constraint.name)),
            None => heading(format!(
                "{}, on {}",
                constraint.name,
                list(self.names(&constraint.variables()))
            )),
        }
    }

    /// With decimals it is always a table, because a rule has the numbers scaled to integers.
    fn as_given(&self, id: ConstraintId, query: &Query) -> Section {
        let rules = self.as_rules(id).filter(|_| self.run.instance.decimals == 0);
        rules.unwrap_or_else(|| self.as_table(id, None, query))
    }

    /// `None` if it was given as a table.
    fn as_rules(&self, id: ConstraintId) -> Option<Section> {
        let constraint = &self.run.instance[id];
        if constraint.rules().is_empty() {
            return None;
        }
        Some(listing(&vocabulary::define_constraint(constraint)))
    }

    fn as_table(&self, id: ConstraintId, selected: Option<&[usize]>, query: &Query) -> Section {
        let variables = self.run.instance[id].variables();
        let listing = Listing {
            view: query.focus.view(TableId::Constraint(id)),
            variables: &variables,
            columns: self.table_columns(&variables),
            number: variables.len(),
            kept: None,
            pruned: None,
            target: selected.unwrap_or_default(),
        };
        Section::Table(self.page(listing, &mut |positions, _| Row {
            selected: selected == Some(positions),
            ..self.constraint_row(id, &variables, positions)
        }))
    }

    fn constraint_row(&self, id: ConstraintId, variables: &[VarId], positions: &[usize]) -> Row {
        let assignment = self.assignment(variables, positions);
        let term = self.run.utility_of(Source::Constraint(id), &assignment);
        let mut cells: Vec<String> = assignment.iter().map(|(_, value)| value.plain()).collect();
        cells.push(match term {
            Some(Some(utility)) => self.run.instance.format_utility(utility),
            Some(None) => "forbidden".to_owned(),
            // It is too much work to find out.
            None => "?".to_owned(),
        });
        Row { cells, pruned: term == Some(None), ..Row::default() }
    }
}
