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
    let objective = context.instance.objective;
    let values = candidate.values();
    let number = |utility: i64, is_known: bool| {
        let sign = if objective == Objective::Max { "≤ " } else { "≥ " };
        Phrase::Sequence(vec![Phrase::from(sign).only_if(!is_known), Phrase::Utility(utility)])
    };
    let row = |&CandidateTerm { source, utility, is_known }: &CandidateTerm| {
        BlockRow::new(match source {
            Source::Constraint(id) => [
                Phrase::Constraint(id),
                Phrase::Entry(Phrase::Utility(utility).into(), id, values.clone()),
                "its own constraint".into(),
            ],
            Source::Child(child) => [
                phrase!("from {child}", child),
                number(utility, is_known),
                if is_known {
                    "its GOOD for these values"
                } else {
                    "no better than its latest GOOD"
                }
                .into(),
            ],
        })
    };
    let is_known = candidate.terms.iter().all(|term| term.is_known);
    let verdict = if is_known { "known" } else { "only a bound" };
    let total = BlockRow::new(["sum".into(), number(candidate.total, is_known), verdict.into()]);
    let rows = candidate.terms.iter().map(row).chain([total.marked(Mark::Total)]);
    let table = Block::table(&["term", objective.noun(), "because"], rows);
    if values.is_empty() {
        [Block::heading(title), table]
    } else {
        [
            Block::heading(phrase!(
                "{title}: {values}",
                title,
                values = Phrase::Assignment(values)
            )),
            table,
        ]
    }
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
        let variables = first.separator.iter().map(|(id, _)| Phrase::Variable(*id));
        let noun = context.instance.objective.noun();
        let columns = ["GOOD".into()].into_iter().chain(variables).chain([noun.into()]);
        let row = |(number, good): (usize, &&Candidate)| {
            let values = good.separator.iter().map(|(_, value)| Phrase::Value(value.clone()));
            let cells = [Phrase::number(number)]
                .into_iter()
                .chain(values)
                .chain([Phrase::Utility(good.total)]);
            BlockRow::new(cells).marked((number == proven.len()).then_some(Mark::Notable))
        };
        blocks.push(Block::Table(
            columns.collect(),
            (1..).zip(&proven).skip(hidden).map(row).collect(),
        ));
    }
    if proven.len() < sent.len() {
        blocks.push(Block::note("No more will come: all other rows are forbidden."));
    } else if context.steps.iter().any(|step| matches!(step.kind, StepKind::Skipped { .. })) {
        blocks.push(Block::note("Any that were sent in the gap of the trace are not listed."));
    }
    blocks
}
