//! The steps that an algorithm explains itself: which of them to show for an agent, and its blocks
//! as sections.

use dpop_model::AgentId;
use dpop_solver::{AgentState, Block, BlockRow, Mark, Phrase, Source, Step, StepKind};
use dpop_tutor::{Cell, render};

use super::{Inspector, heading, note};
use crate::wire::{Grid, Row, Section};

impl Inspector {
    /// The step that the agent's values come from, and until it has any, its own latest step.
    /// `steps` are those up to now. `None` if the agent's table says more.
    pub(super) fn search_step(
        &self,
        agent: AgentId,
        state: &AgentState,
        steps: &[Step],
    ) -> Option<Vec<Section>> {
        let now = steps.len() - 1;
        let is_separating =
            matches!(steps[now].kind, StepKind::Separator { agent: actor, .. } if actor == agent);
        // An agent that works in slices never joins a whole table, even if it sends one.
        let has_whole_table = state.joined && self.run.descriptor().sends_whole_tables();
        if !is_operation_of(agent, &steps[now]) && (has_whole_table || is_separating) {
            return None;
        }
        if state.chosen.as_ref().is_some_and(|(values, _)| !values.is_empty()) {
            if let Some(deciding) = self.run.deciding_step(agent, now) {
                return self.work_of(deciding, now, "Its choice comes from step");
            }
            if steps.iter().any(|step| matches!(step.kind, StepKind::Skipped { .. })) {
                return Some(vec![note("The step that led to this is in the gap of the trace.")]);
            }
        }
        let latest = steps.iter().rposition(|step| is_operation_of(agent, step))?;
        if matches!(steps[now].kind, StepKind::Util { child, .. } if child == agent) {
            // The table that it has just finished is the message.
            return self.work_of(latest, latest, "");
        }
        self.work_of(latest, now, "Its latest part in the search was step")
    }

    /// The blocks of the operation at `step`. If that is before `now`, the `remark` and the step's
    /// number come first.
    fn work_of(&self, step: usize, now: usize, remark: &str) -> Option<Vec<Section>> {
        let mut sections = Vec::new();
        if step < now {
            sections.push(note(format!("{remark} {}.", step + 1)));
        }
        sections.extend(self.run.work(step, now)?.iter().map(|block| self.section(block)));
        Some(sections)
    }

    fn section(&self, block: &Block) -> Section {
        let instance = &self.run.instance;
        match block {
            Block::Heading(words) => heading(render(instance, words)),
            Block::Note(words) => note(render(instance, words)),
            Block::Table(columns, rows) => Section::Grid(Grid {
                columns: columns.iter().map(|name| render(instance, name)).collect(),
                rows: rows.iter().map(|row| self.block_row(row)).collect(),
            }),
        }
    }

    fn block_row(&self, block_row: &BlockRow) -> Row {
        let mut row = Row::default();
        for (column, phrase) in block_row.cells.iter().enumerate() {
            row.cells.push(render(&self.run.instance, phrase));
            if let Phrase::Entry(_, id, values) = phrase
                && let Some(cell) = Cell::new(&self.run, Source::Constraint(*id), values)
            {
                row.links.push((column, cell));
            }
        }
        match block_row.mark {
            Some(Mark::Total) => Row { strong: true, starts_group: true, ..row },
            Some(Mark::Chosen) => Row { strong: true, selected: true, ..row },
            Some(Mark::Notable) => Row { strong: true, ..row },
            Some(Mark::RuledOut) => Row { pruned: true, ..row },
            None => row,
        }
    }
}

fn is_operation_of(agent: AgentId, step: &Step) -> bool {
    matches!(step.kind, StepKind::Operation { agent: actor, .. } if actor == agent)
}
