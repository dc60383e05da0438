//! Shows what an agent's choices give under its neighbours' values.

use dpop_asp::Value;
use dpop_model::{Objective, VarId};

use super::gain::{FORBIDDEN, Gain, oriented};
use super::local::{Local, Score, View};
use super::term::Term;
use crate::explain::{Block, Context, Phrase, phrase};

/// A table has at most so many rows.
pub(crate) const MAX_ROWS: usize = 12;

/// Which of `count` rows to show, in order: the `wanted` ones, and as many of the first as fit.
pub(crate) fn rows_to_show(count: usize, wanted: &[usize]) -> Vec<usize> {
    let others = (0..count).filter(|row| !wanted.contains(row));
    let mut rows: Vec<usize> = wanted.iter().copied().chain(others).take(MAX_ROWS).collect();
    rows.sort_unstable();
    rows.dedup();
    rows
}

/// The note below a table that has no room for all its `count` rows.
pub(crate) fn more_rows(count: usize, noun: &'static str) -> Option<Block> {
    if count <= MAX_ROWS {
        return None;
    }
    let all = Phrase::Count(count as u64, noun);
    Some(Block::note(phrase!("These are only some of {all}.", all)))
}

impl<'a> Context<'a> {
    /// The constraints of the agent that acts.
    pub(crate) fn local(&self) -> &'a Local {
        self.notebooks[self.agent.0].kept().expect("an agent has its constraints before it acts")
    }

    pub(crate) fn values_of(&self, choice: usize) -> Vec<(VarId, Value)> {
        self.values(&*self.local().values(choice))
    }

    /// The values of a choice, such as `x1 = 0`.
    pub(crate) fn describe_choice(&self, choice: usize) -> Phrase {
        assignment(self.values_of(choice))
    }

    /// The other agents' values in a view.
    pub(crate) fn seen(&self, view: &View) -> Vec<(VarId, Value)> {
        let Local { known, own, .. } = self.local();
        let mut others = Vec::new();
        for (&variable, &position) in known.iter().zip(view) {
            if !own.contains(&variable) {
                others.push((variable, position));
            }
        }
        self.values(&others)
    }

    /// A cell as the user wrote it.
    pub(crate) fn cell(&self, cell: Gain) -> Phrase {
        if cell == FORBIDDEN {
            "✕".into()
        } else {
            Phrase::Utility(oriented(self.instance.objective, cell))
        }
    }

    /// A score in words, such as `12`, or `12 with 1 violation`.
    pub(crate) fn describe_score(&self, Score { allowed, gain }: Score) -> Phrase {
        let violations =
            phrase!(" with {them}", them = Phrase::Count(allowed.unsigned_abs(), "violation"));
        Phrase::Sequence(vec![self.cell(gain), violations.only_if(allowed != 0)])
    }

    /// The word for the best of some totals: `highest` or `lowest`.
    pub(crate) fn best_word(&self) -> &'static str {
        match self.instance.objective {
            Objective::Max => "highest",
            Objective::Min => "lowest",
        }
    }

    /// The first columns of a table of choices: the agent's variables, and then its constraints.
    pub(crate) fn choice_columns(&self) -> Vec<Phrase> {
        let local = self.local();
        let variables = local.own.iter().copied().map(Phrase::Variable);
        let constraints = local.terms.iter().map(|term| Phrase::Constraint(term.id));
        variables.chain(constraints).collect()
    }

    /// What a choice has in the [`Context::choice_columns`]. `show` writes a constraint's cell.
    pub(crate) fn choice_cells(
        &self,
        view: &View,
        choice: usize,
        show: impl Fn(&Term, Gain) -> Phrase,
    ) -> Vec<Phrase> {
        let own = self.values_of(choice);
        let mut cells: Vec<_> = own.iter().map(|(_, value)| Phrase::Value(value.clone())).collect();
        let all_values = [self.seen(view), own].concat();
        for term in &self.local().terms {
            let shown = show(term, term.cell(view, choice));
            cells.push(Phrase::Entry(shown.into(), term.id, all_values.clone()));
        }
        cells
    }
}

/// Values in words, such as `x1 = 0 and x2 = 1`, or `no values`.
pub(crate) fn assignment(values: Vec<(VarId, Value)>) -> Phrase {
    if values.is_empty() { "no values".into() } else { Phrase::Assignment(values) }
}

/// The end of a sentence that rests on `values`, such as `, given x1 = 0`, or nothing.
pub(crate) fn given(values: Vec<(VarId, Value)>) -> Phrase {
    let has_some = !values.is_empty();
    phrase!(", given {values}", values = Phrase::Assignment(values)).only_if(has_some)
}

/// By how much a score improves: such as `5`, or `1 violation fewer`.
pub(crate) fn describe_gain(Score { allowed, gain }: Score) -> Phrase {
    if allowed == 0 {
        return Phrase::Utility(gain);
    }
    let violations = Phrase::Count(allowed.unsigned_abs(), "violation");
    let way = if allowed > 0 { "fewer" } else { "more" };
    let change = phrase!("{violations} {way}", violations, way);
    if gain == 0 {
        change
    } else {
        phrase!("{change} and {rest}", change, rest = Phrase::Utility(gain))
    }
}

/// By how much a score improves, short enough for a badge: `+5`, or `1✕ fewer`.
pub(crate) fn brief_gain(Score { allowed, gain }: Score) -> Phrase {
    if allowed != 0 {
        phrase!("{count}✕ fewer", count = Phrase::number(allowed))
    } else if gain != 0 {
        phrase!("+{gain}", gain = Phrase::Utility(gain))
    } else {
        "0".into()
    }
}
