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
        let is_own = |step: &Step| {
            matches!(step.kind, StepKind::Operation { .. }) && step.actor() == Some(agent)
        };
        let is_separating =
            matches!(steps[now].kind, StepKind::Separator { agent: actor, .. } if actor == agent);
        // An agent that sends its table in slices never joins a whole one.
        let has_whole_table = self.run.descriptor().sends_whole_tables()
            && self.run.notebook(agent).tables.table().is_some();
        if !is_own(&steps[now]) && (has_whole_table || is_separating) {
            return None;
        }
        let has_values = state.chosen.as_ref().is_some_and(|(values, _)| !values.is_empty());
        let has_gap = || steps.iter().any(|step| matches!(step.kind, StepKind::Skipped { .. }));
        let (step, remark) = match has_values.then(|| self.run.deciding_step(agent, now)) {
            Some(Some(step)) => (step, "Its choice comes from step"),
            Some(None) if has_gap() => {
                return Some(vec![note("The step that led to this is in the gap of the trace.")]);
            }
            _ => (steps.iter().rposition(is_own)?, "Its latest part in the search was step"),
        };
        let earlier = (step < now).then(|| note(format!("{remark} {}.", step + 1)));
        let blocks = self.run.work(step, now)?;
        Some(
            earlier
                .into_iter()
                .chain(blocks.iter().filter_map(|block| self.section(block)))
                .collect(),
        )
    }

    fn section(&self, block: &Block) -> Option<Section> {
        let text = |phrase: &Phrase| render(&self.run.instance, phrase);
        match block {
            Block::Heading(words) => Some(heading(text(words))),
            Block::Note(words) => Some(note(text(words))),
            Block::Table(columns, rows) => Some(Section::Grid(Grid {
                columns: columns.iter().map(text).collect(),
                rows: rows.iter().map(|row| self.block_row(row)).collect(),
            })),
        }
    }

    fn block_row(&self, BlockRow { cells, mark, .. }: &BlockRow) -> Row {
        let link = |(column, cell): (usize, &Phrase)| match cell {
            Phrase::Entry(_, id, values) => {
                Some((column, Cell::new(&self.run, Source::Constraint(*id), values)?))
            }
            _ => None,
        };
        Row {
            cells: cells.iter().map(|cell| render(&self.run.instance, cell)).collect(),
            links: cells.iter().enumerate().filter_map(link).collect(),
            strong: matches!(mark, Some(Mark::Total | Mark::Chosen | Mark::Notable)),
            starts_group: *mark == Some(Mark::Total),
            selected: *mark == Some(Mark::Chosen),
            pruned: *mark == Some(Mark::RuledOut),
            ..Row::default()
        }
    }
}
