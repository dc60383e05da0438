//! Shows what an agent's choices give under its neighbours' values.

use dpop_asp::Value;
use dpop_model::{Objective, VarId};

use super::gain::{FORBIDDEN, Gain, oriented};
use super::local::{Local, Score, Term, View};
use crate::explain::{Block, BlockRow, Context, Mark, Phrase, phrase};

/// A table has at most so many rows.
pub(crate) const MAX_ROWS: usize = 12;

/// Of so many rows, those to show: the `wanted` ones, and then the first.
pub(crate) fn rows_to_show(count: usize, wanted: &[usize]) -> Vec<usize> {
    let mut rows: Vec<usize> = wanted
        .iter()
        .copied()
        .chain((0..count).filter(|row| !wanted.contains(row)))
        .take(MAX_ROWS)
        .collect();
    rows.sort_unstable();
    rows.dedup();
    rows
}

/// Says so if a table has only some of so many rows.
pub(crate) fn more_rows(count: usize, noun: &'static str) -> Option<Block> {
    let all = Phrase::Count(count as u64, noun);
    (count > MAX_ROWS).then(|| Block::note(phrase!("These are only some of {all}.", all)))
}

impl<'a> Context<'a> {
    /// The constraints of the agent that acts.
    pub(crate) fn local(&self) -> &'a Local {
        self.notebooks[self.agent.0].kept().expect("an agent has its constraints before it acts")
    }

    pub(crate) fn values_of(&self, choice: usize) -> Vec<(VarId, Value)> {
        self.values(&*self.local().values(choice))
    }

    /// Such as `x1 = 0`.
    pub(crate) fn describe_choice(&self, choice: usize) -> Phrase {
        assignment(self.values_of(choice))
    }

    /// The other agents' values in a view.
    pub(crate) fn seen(&self, view: &View) -> Vec<(VarId, Value)> {
        let Local { known, own, .. } = self.local();
        let others =
            known.iter().copied().zip(view.iter().copied()).filter(|(id, _)| !own.contains(id));
        self.values(&others.collect::<Vec<_>>())
    }

    /// A cell as the user wrote it.
    pub(crate) fn cell(&self, cell: Gain) -> Phrase {
        if cell == FORBIDDEN {
            "✕".into()
        } else {
            Phrase::Utility(oriented(self.instance.objective, cell))
        }
    }

    /// Such as `12`, or `12 with 1 violation`.
    pub(crate) fn describe_score(&self, Score { allowed, gain }: Score) -> Phrase {
        let violations =
            phrase!(" with {them}", them = Phrase::Count(allowed.unsigned_abs(), "violation"));
        Phrase::Sequence(vec![self.cell(gain), violations.only_if(allowed != 0)])
    }

    /// `utility` or `cost`, and `highest` or `lowest`.
    pub(crate) fn goal(&self) -> (&'static str, &'static str) {
        let objective = self.instance.objective;
        (objective.noun(), if objective == Objective::Max { "highest" } else { "lowest" })
    }

    /// A row for some choices, with the cell of each of `terms`, and then what `rest` adds in the
    /// columns called `last`. `marked` rows are always there.
    pub(crate) fn choices_table(
        &self,
        (terms, view): (&[&Term], &View),
        cell: &dyn Fn(&Term, Gain) -> Phrase,
        (last, rest): (&[Phrase], &dyn Fn(usize) -> Vec<Phrase>),
        marked: &[(usize, Mark)],
    ) -> Vec<Block> {
        let local = self.local();
        let seen = self.seen(view);
        let row = |choice: usize| {
            let own = self.values_of(choice);
            let all = [&seen[..], &own].concat();
            let entry = |term: &&Term| {
                Phrase::Entry(cell(term, term.cell(view, choice)).into(), term.id, all.clone())
            };
            let cells = own
                .iter()
                .map(|(_, value)| Phrase::Value(value.clone()))
                .chain(terms.iter().map(entry));
            let mark = marked.iter().find(|(row, _)| *row == choice).map(|(_, mark)| *mark);
            BlockRow::new(cells.chain(rest(choice))).marked(mark)
        };
        let columns = local
            .own
            .iter()
            .copied()
            .map(Phrase::Variable)
            .chain(terms.iter().map(|term| Phrase::Constraint(term.id)));
        let shown =
            rows_to_show(local.choices, &marked.iter().map(|(row, _)| *row).collect::<Vec<_>>());
        let table = Block::Table(
            columns.chain(last.iter().cloned()).collect(),
            shown.into_iter().map(row).collect(),
        );
        [table].into_iter().chain(more_rows(local.choices, "choice")).collect()
    }
}

/// Such as `x1 = 0 and x2 = 1`, or `no values`.
pub(crate) fn assignment(values: Vec<(VarId, Value)>) -> Phrase {
    if values.is_empty() { "no values".into() } else { Phrase::Assignment(values) }
}

/// Such as `, given x1 = 0`, or nothing.
pub(crate) fn given(values: Vec<(VarId, Value)>) -> Phrase {
    let has_some = !values.is_empty();
    phrase!(", given {values}", values = Phrase::Assignment(values)).only_if(has_some)
}

/// By how much a score improves: such as `5`, or `1 violation fewer`.
pub(crate) fn describe_gain(Score { allowed, gain }: Score) -> Phrase {
    let violations = Phrase::Count(allowed.unsigned_abs(), "violation");
    let change =
        phrase!("{violations} {way}", violations, way = if allowed > 0 { "fewer" } else { "more" });
    match (allowed, gain) {
        (0, _) => Phrase::Utility(gain),
        (_, 0) => change,
        _ => phrase!("{change} and {rest}", change, rest = Phrase::Utility(gain)),
    }
}

/// The same in a few letters: `+5`, or `+1✕`.
pub(crate) fn brief_gain(Score { allowed, gain }: Score) -> Phrase {
    match (allowed, gain) {
        (0, 0) => "0".into(),
        (0, _) => phrase!("+{gain}", gain = Phrase::Utility(gain)),
        _ => phrase!("+{count}✕", count = Phrase::number(allowed)),
    }
}
