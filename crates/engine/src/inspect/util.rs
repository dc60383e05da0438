//! An agent's UTIL table, as rows and as facts, and the reason for one of its rows.

use std::rc::Rc;

use dpop_model::AgentId;
use dpop_solver::{Table, TableForm, UtilMessage};
use dpop_tutor::{group_digits, infinity_sign};

use super::filter::Filter;
use super::window::{Kept, Listing, find};
use super::{Inspector, note};
use crate::wire::{Positions, Query, Row, Section, TableId};

const MAX_INFO_FACTS: usize = 12;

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
}

impl Util<'_> {
    pub(super) fn has(&self, row: &[usize]) -> bool {
        find(self, row).is_some()
    }

    /// The row that is selected if the user has picked none.
    pub(super) fn first_row(&self) -> Positions {
        if self.count() > 0 { self.positions(0) } else { vec![0; self.table.separator().len()] }
    }

    pub(super) fn sections(&self, selected: &[usize], query: &Query) -> Vec<Section> {
        let inspector = self.inspector;
        let variables = self.table.separator();
        let instance = &inspector.run.instance;
        let message = inspector.run.notebook(self.agent).programs.util_message();
        let is_matrix = inspector.run.descriptor().tables.is_some_and(TableForm::is_matrix);
        let listing = Listing {
            view: query.focus.view(TableId::Util(self.agent)),
            variables: &variables,
            columns: [inspector.names(&variables), vec![instance.objective.noun().to_owned()]]
                .concat(),
            number: variables.len(),
            kept: Some(self),
            pruned: Some(is_matrix || query.pruned || !self.has(selected)),
            target: selected,
        };
        let mut facts = Vec::new();
        let mut page = inspector.page(listing, &mut |positions, kept| {
            let values = inspector
                .assignment(&variables, positions)
                .into_iter()
                .map(|(_, value)| value.plain());
            let missing = if is_matrix { infinity_sign(instance) } else { "✕" };
            let number = kept
                .map_or(missing.to_owned(), |at| instance.format_utility(self.table.utility(at)));
            let fact = |message: &UtilMessage| {
                kept.map_or("% no fact: pruned".to_owned(), |at| message.row(at).fact)
            };
            facts.extend(message.map(fact));
            Row {
                cells: values.chain([number]).collect(),
                pruned: kept.is_none(),
                selected: positions == selected,
                group: Some(positions.to_vec()),
                ..Row::default()
            }
        });
        if message.is_none() {
            return match self.table.diagram() {
                Some(diagram) => {
                    [self.diagram(diagram, selected), vec![Section::Table(page)]].concat()
                }
                None => self.matrix(page, selected),
            };
        }
        let info = message.map_or(Vec::new(), UtilMessage::info);
        facts.extend(info.iter().take(MAX_INFO_FACTS).map(ToString::to_string));
        let more = info.len().checked_sub(MAX_INFO_FACTS).filter(|&more| more > 0);
        facts.extend(more.map(|more| format!("% … and {} more", group_digits(more))));
        page.facts = facts;
        let mut sections = vec![Section::Table(page)];
        if instance.decimals > 0 {
            let factor = group_digits(10u64.pow(instance.decimals));
            sections.push(note(format!(
                "ASP has only integers, so the facts have each number times {factor}."
            )));
        }
        sections
    }

    /// The arithmetic of a row, or what forbids it.
    pub(super) fn why(&self, row: &[usize]) -> Section {
        let inspector = self.inspector;
        let run = &self.inspector.run;
        let given = inspector.assignment(&self.table.separator(), row);
        let explain = || {
            if self.has(row) {
                dpop_tutor::why_for(run, self.agent, &given).map(Section::Why)
            } else {
                dpop_tutor::why_not(run, self.agent, &given).map(Section::WhyNot)
            }
        };
        let why = Option::clone(&inspector.why.get((self.agent, row.to_vec()), explain));
        why.unwrap_or_else(|| {
            note("This row has too many choices to explain. Try one agent per variable.")
        })
    }
}
