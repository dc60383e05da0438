//! The tables that the inspector shows of an ODPOP agent.

use dpop_model::Objective;

use super::candidate::{Candidate, CandidateTerm};
use crate::explain::{Block, BlockRow, Context, Mark, Phrase, phrase};
use crate::table::Source;
use crate::trace::StepKind;

/// Only so many of the latest GOODs are listed.
const MAX_GOODS: usize = 8;

/// The terms of a candidate's total, and how sure each is.
pub(super) fn sum(context: &Context, title: &'static str, candidate: &Candidate) -> [Block; 2] {
    let values = candidate.values();
    let mut rows = Vec::new();
    for &CandidateTerm { source, utility, is_known } in &candidate.terms {
        rows.push(match source {
            Source::Constraint(id) => {
                let entry = Phrase::Entry(Phrase::Utility(utility).into(), id, values.clone());
                BlockRow::new([Phrase::Constraint(id), entry, "its own constraint".into()])
            }
            Source::Child(child) => {
                let because = if is_known {
                    "its GOOD for these values"
                } else {
                    "no better than its latest GOOD"
                };
                let name = phrase!("from {child}", child);
                BlockRow::new([name, number(context, utility, is_known), because.into()])
            }
        });
    }
    let is_known = candidate.terms.iter().all(|term| term.is_known);
    let verdict = if is_known { "known" } else { "only a bound" };
    let total = number(context, candidate.total, is_known);
    rows.push(BlockRow::new(["sum".into(), total, verdict.into()]).marked(Mark::Total));

    let heading = if values.is_empty() {
        title.into()
    } else {
        phrase!("{title}: {values}", title, values = Phrase::Assignment(values))
    };
    let columns = ["term", context.instance.objective.noun(), "because"];
    [Block::Heading(heading), Block::table(&columns, rows)]
}

/// A utility or a cost, with `≤` or `≥` before it if it is only a bound.
fn number(context: &Context, utility: i64, is_known: bool) -> Phrase {
    let sign = if context.instance.objective == Objective::Max { "≤ " } else { "≥ " };
    Phrase::Sequence(vec![Phrase::from(sign).only_if(!is_known), Phrase::Utility(utility)])
}

/// The latest of the GOODs that one agent has `sent`.
pub(super) fn goods(context: &Context, title: Phrase, sent: &[Option<&Candidate>]) -> Vec<Block> {
    if sent.is_empty() {
        return Vec::new();
    }
    let proven: Vec<&Candidate> = sent.iter().copied().flatten().collect();
    let mut blocks = vec![Block::Heading(title)];
    let hidden = proven.len().saturating_sub(MAX_GOODS);
    if hidden > 0 {
        let earlier = Phrase::Count(hidden as u64, "earlier GOOD");
        blocks.push(Block::note(phrase!("After {earlier}:", earlier)));
    }
    if let Some(first) = proven.first() {
        let mut columns = vec!["GOOD".into()];
        columns.extend(first.separator.iter().map(|&(id, _)| Phrase::Variable(id)));
        columns.push(context.instance.objective.noun().into());

        let mut rows = Vec::new();
        for (number, good) in (1..).zip(&proven).skip(hidden) {
            let mut cells = vec![Phrase::number(number)];
            cells.extend(good.separator.iter().map(|(_, value)| Phrase::Value(value.clone())));
            cells.push(Phrase::Utility(good.total));
            let row = BlockRow::new(cells);
            let is_latest = number == proven.len();
            rows.push(if is_latest { row.marked(Mark::Notable) } else { row });
        }
        blocks.push(Block::Table(columns, rows));
    }
    if proven.len() < sent.len() {
        blocks.push(Block::note("No more will come: all other rows are forbidden."));
    } else if context.steps.iter().any(|step| matches!(step.kind, StepKind::Skipped { .. })) {
        blocks.push(Block::note("Any that were sent in the gap of the trace are not listed."));
    }
    blocks
}
