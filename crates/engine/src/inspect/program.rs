//! An agent that sends a program in place of its table: why, what is in it, and the rows that it
//! stands for.

use dpop_asp::Value;
use dpop_model::{AgentId, VarId};
use dpop_solver::{AgentState, ProgramMessage, ProgramPart};
use dpop_tutor::{group_digits, large_count, list};

use super::join::Marks;
use super::listing::listing;
use super::util::Util;
use super::{Inspector, grid, heading, note, row};
use crate::wire::{Positions, ProgramId, Query, Row, Section};

pub(super) struct Program<'a> {
    pub inspector: &'a Inspector,
    pub agent: AgentId,
    pub message: &'a ProgramMessage,
}

impl Program<'_> {
    /// How many rows the table could have had.
    pub(super) fn table_size(&self) -> Vec<Section> {
        let instance = &self.inspector.run.instance;
        let separator = self.message.separator();
        let size = |&id: &VarId| instance[id].domain.size();
        let sizes: Vec<_> = separator.iter().map(|id| group_digits(size(id))).collect();
        let all = large_count(separator.iter().map(|id| size(id) as f64).product(), "row");
        let columns = list(self.inspector.names(&separator));
        let values = if sizes.len() <= 8 {
            sizes.join(" × ")
        } else {
            format!("{} × …", sizes[..8].join(" × "))
        };
        vec![
            heading(format!("The table that {} gives up", self.inspector.name(self.agent))),
            grid(&["separator", "values", "at most"], vec![row([columns, values, all])]),
        ]
    }

    /// Whose rules and constraints it has, and then its text.
    pub(super) fn contents(&self, state: &AgentState) -> Vec<Section> {
        let (run, Some(parent)) = (&self.inspector.run, state.parent) else { return Vec::new() };
        let to = self.inspector.name(parent);
        let disclosed = run.disclosed(self.agent, parent);
        let line = |part: &ProgramPart| {
            let names = |is_disclosed: bool| {
                let ids = part
                    .constraints()
                    .iter()
                    .filter(|id| disclosed.binary_search(id).is_ok() == is_disclosed);
                list(ids.map(|&id| run.instance[id].name.to_string()))
            };
            let form = if part.is_table() { "table" } else { "rules" };
            let author = format!("{}'s {form}", self.inspector.name(part.agent()));
            row([author, group_digits(part.size()), names(true), names(false)])
        };
        let mut rows: Vec<Row> = self.message.parts().iter().map(line).collect();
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

    /// One row of the table, derived now: the agent's choices if it `is_choosing`, and the arithmetic.
    pub(super) fn row(
        &self,
        selected: &Positions,
        decided: Option<Vec<(VarId, Value)>>,
        is_choosing: bool,
        query: &Query,
    ) -> [Vec<Section>; 2] {
        let Self { inspector, agent, .. } = *self;
        let given = inspector.assignment(&self.message.separator(), selected);
        let values = dpop_tutor::assignment(&inspector.run.instance, &given);
        let mut sections =
            vec![heading(format!("What {}'s program gives for {values}", inspector.name(agent)))];
        let Some(table) = inspector.run.table_for(agent, &given) else {
            sections.push(note("That takes too long a search to do again here."));
            return [Vec::new(), sections];
        };
        let util = Util { inspector, agent, table: &*table };
        let marks = Marks { selected, projected: true, decided };
        sections.push(util.why(selected));
        sections.extend(util.join_sections(&marks, query));
        [if is_choosing { util.choices(&marks) } else { Vec::new() }, sections]
    }
}
