//! What branch and bound along a line does with a partial assignment, and says about one.

use dpop_asp::Value;
use dpop_model::VarId;

use super::losses::{LossRow, LossTable, Partial};
use super::pseudo_tree::Place;
use super::share::Share;
use crate::explain::{BlockRow, Context, Phrase, phrase};
use crate::runtime::{Agent, AgentError};
use crate::table::ValueMessage;
use crate::trace::{Line, Phase};

/// The pseudocode of [`take_best`].
pub(crate) const TAKE_BEST: Line = Line::new("take its values from the best solution", &["choose"]);

/// Ends an agent's search with the phase `end`. `best` is the best solution that it knows of, with its total.
pub(crate) async fn take_best(
    agent: &Agent,
    place: &Place,
    end: &Phase,
    searched: Result<(), impl Into<AgentError>>,
    best: Option<(&Partial, i64)>,
) -> Result<(), AgentError> {
    let (solution, total) = best.unzip();
    // Unlike half a table, half a search has something to show.
    agent.notebook.search.best_known.get_or_init(|| {
        best.map(|(parts, total)| {
            (total, parts.iter().flat_map(|part| &part.values).copied().collect())
        })
    });
    searched.map_err(Into::into)?;

    agent.board.begin(end).await;
    if place.parent.is_none() {
        agent.notebook.verdict.get_or_init(|| total);
    }
    let mine = solution.into_iter().flatten().find(|part| part.agent == agent.board.me);
    let positions = mine.map(|part| part.values.iter().map(|&(_, at)| at).collect::<Vec<_>>());
    let own = Share::new(&agent.module, place, &[]).own;
    agent.choose(ValueMessage::of(&own, positions.as_deref()), mine.is_some().into()).await;
    Ok(())
}

impl Context<'_> {
    pub(crate) fn values_in(&self, partial: &Partial) -> Vec<(VarId, Value)> {
        self.values(partial.iter().flat_map(|part| &part.values))
    }

    /// Such as `x1 = 0 and x2 = 1`.
    pub(crate) fn describe(&self, partial: &Partial) -> Phrase {
        match self.values_in(partial) {
            values if values.is_empty() => "no values".into(),
            values => Phrase::Assignment(values),
        }
    }

    /// The same for just the last agent's values.
    pub(crate) fn describe_last(&self, partial: &Partial) -> Phrase {
        Phrase::Assignment(self.values_in(&partial[partial.len().saturating_sub(1)..]))
    }

    /// Such as `a total cost of 12`.
    pub(crate) fn describe_total(&self, solution: &Partial, utility: i64) -> Phrase {
        let is_part = solution.len() < self.instance.agents.len();
        phrase!(
            "a total {noun} of {total}{scope}",
            noun = self.instance.objective.noun(),
            total = Phrase::Utility(utility),
            scope = phrase!(" for its part of the graph").only_if(is_part),
        )
    }

    /// The first columns of a table of losses: the acting agent's variables, then its constraints.
    pub(crate) fn loss_columns(&self, table: &LossTable) -> Vec<Phrase> {
        let own = self.notebook().module().own_variables().into_iter().map(Phrase::Variable);
        own.chain(table.constraints.iter().map(|&(id, _)| Phrase::Constraint(id))).collect()
    }

    /// One choice's cells in those columns.
    pub(crate) fn loss_row(&self, choice: &LossRow) -> BlockRow {
        let values = self.values(&choice.values).into_iter().map(|(_, value)| Phrase::Value(value));
        BlockRow::new(values.chain(choice.terms.iter().copied().map(Phrase::loss)))
    }
}

/// Such as `20 in f and 8 in g`: what each constraint's loss is counted from.
pub(crate) fn ideals(table: &LossTable) -> Option<Phrase> {
    let ideal = |&(id, ideal): &(_, Option<i64>)| {
        Some(phrase!(
            "{ideal} in {name}",
            ideal = Phrase::Utility(ideal?),
            name = Phrase::Constraint(id)
        ))
    };
    let all: Vec<_> = table.constraints.iter().filter_map(ideal).collect();
    (!all.is_empty()).then_some(Phrase::List(all))
}
