//! An agent that sends a program in place of its table: why, what is in it, and the rows that it
//! stands for.

use dpop_asp::Value;
use dpop_model::{AgentId, ConstraintId, VarId};
use dpop_solver::{AgentState, ProgramMessage, ProgramPart};
use dpop_tutor::{group_digits, large_count, list};

use super::join::Marks;
use super::listing::listing;
use super::util::Util;
use super::{Inspector, grid, heading, note, row};
use crate::wire::{Positions, ProgramId, Query, Row, Section};

/// Of a longer separator, only the first so many domains' sizes are written.
const MAX_FACTORS: usize = 8;

pub(super) struct Program<'a> {
    pub inspector: &'a Inspector,
    pub agent: AgentId,
    pub message: &'a ProgramMessage,
}

/// What there is to show of one row of the table that a program defines.
#[derive(Default)]
pub(super) struct DerivedRow {
    /// What the agent can choose. It is empty unless the agent is choosing in this step.
    pub choices: Vec<Section>,
    /// The row's arithmetic and its part of the join.
    pub derivation: Vec<Section>,
}

impl Program<'_> {
    /// How many rows the table could have had.
    pub(super) fn table_size(&self) -> Vec<Section> {
        let instance = &self.inspector.run.instance;
        let separator = self.message.separator();
        let sizes: Vec<usize> = separator.iter().map(|&id| instance[id].domain.size()).collect();
        let mut factors: Vec<String> = sizes.iter().take(MAX_FACTORS).map(group_digits).collect();
        if sizes.len() > MAX_FACTORS {
            factors.push("…".to_owned());
        }
        let columns = list(self.inspector.names(&separator));
        let values = factors.join(" × ");
        let all = large_count(sizes.iter().map(|&size| size as f64).product(), "row");
        vec![
            heading(format!("The table that {} gives up", self.inspector.name(self.agent))),
            grid(&["separator", "values", "at most"], vec![row([columns, values, all])]),
        ]
    }

    /// Whose rules and constraints it has, and then its text.
    pub(super) fn contents(&self, state: &AgentState) -> Vec<Section> {
        let Some(parent) = state.parent else { return Vec::new() };
        let to = self.inspector.name(parent);
        let disclosed = self.inspector.run.disclosed(self.agent, parent);
        let mut rows: Vec<Row> =
            self.message.parts().iter().map(|part| self.part_row(part, &disclosed)).collect();
        if rows.len() > 1 {
            let size =
                group_digits(self.message.parts().iter().map(ProgramPart::size).sum::<u64>());
            let cells = ["in all".to_owned(), size, group_digits(disclosed.len()), String::new()];
            rows.push(Row { strong: true, starts_group: true, ..row(cells) });
        }
        vec![
            heading(match state.sent_program {
                Some(_) => format!("UTIL message to {to}, as a program"),
                None => "The program that defines it".to_owned(),
            }),
            grid(&["part", "values", &format!("discloses to {to}"), "other constraints"], rows),
            Section::Program(ProgramId::Message(self.agent)),
            listing(&self.message.statements()),
        ]
    }

    /// The `disclosed` constraints are in rising order.
    fn part_row(&self, part: &ProgramPart, disclosed: &[ConstraintId]) -> Row {
        let mut disclosed_names = Vec::new();
        let mut other_names = Vec::new();
        for &id in part.constraints() {
            let name = self.inspector.run.instance[id].name.to_string();
            if disclosed.binary_search(&id).is_ok() {
                disclosed_names.push(name);
            } else {
                other_names.push(name);
            }
        }
        let form = if part.is_table() { "table" } else { "rules" };
        let author = format!("{}'s {form}", self.inspector.name(part.agent()));
        row([author, group_digits(part.size()), list(disclosed_names), list(other_names)])
    }

    /// One row of the table, derived now: the agent's choices if it `is_choosing`, and the arithmetic.
    pub(super) fn row(
        &self,
        selected: &Positions,
        decided: Option<Vec<(VarId, Value)>>,
        is_choosing: bool,
        query: &Query,
    ) -> DerivedRow {
        let Self { inspector, agent, .. } = *self;
        let given = inspector.assignment(&self.message.separator(), selected);
        let values = dpop_tutor::assignment(&inspector.run.instance, &given);
        let mut sections =
            vec![heading(format!("What {}'s program gives for {values}", inspector.name(agent)))];
        let Some(table) = inspector.run.table_for(agent, &given) else {
            sections.push(note("That takes too long a search to do again here."));
            return DerivedRow { choices: Vec::new(), derivation: sections };
        };
        let util = Util { inspector, agent, table: &*table };
        let marks = Marks { selected, projected: true, decided };
        sections.push(util.why(selected));
        sections.extend(util.join_sections(&marks, query));
        let choices = if is_choosing { util.choices(&marks) } else { Vec::new() };
        DerivedRow { choices, derivation: sections }
    }
}
