//! An agent's losses, constraint by constraint, as the inspector shows them.

use dpop_model::{ConstraintId, VarId};

use super::{Loss, Losses, Term, finite};
use crate::algorithms::common::gain::{FORBIDDEN, oriented};
use crate::algorithms::common::partial::Partial;
use crate::algorithms::common::trie::Trie;
use crate::explain::{Context, Phrase, phrase};

/// What one choice loses under a partial assignment. A loss that is `None` is infinite.
pub(crate) struct LossRow {
    /// The agent's variables, each with the position of its value in its domain.
    pub values: Vec<(VarId, usize)>,
    /// The least loss of each constraint that the agent answers for.
    pub terms: Vec<(ConstraintId, Option<Loss>)>,
    pub sum: Option<Loss>,
}

impl Losses {
    pub(crate) fn row(&self, partial: &Partial, choice: usize) -> LossRow {
        let mut terms = Vec::new();
        for term in self.due(partial) {
            terms.push((term.id, finite(term.loss(term.locate(partial), choice))));
        }
        let sum = terms.iter().map(|&(_, loss)| loss).sum();
        LossRow { values: self.values(choice), terms, sum }
    }

    /// How many constraints the agent answers for under `partial`.
    pub(crate) fn count_due(&self, partial: &Partial) -> usize {
        self.due(partial).count()
    }

    /// The first columns of a table of rows: the agent's variables, and then its constraints.
    pub(crate) fn columns(&self, partial: &Partial) -> Vec<Phrase> {
        let variables = self.own.iter().copied().map(Phrase::Variable);
        let constraints = self.due(partial).map(|term| Phrase::Constraint(term.id));
        variables.chain(constraints).collect()
    }

    /// What each constraint's loss is counted from, such as `20 in f and 8 in g`.
    pub(crate) fn describe_ideals(&self, partial: &Partial) -> Option<Phrase> {
        let mut ideals = Vec::new();
        for term in self.due(partial) {
            // A constraint that forbids everything has no best entry.
            if term.rows.best(Trie::ROOT) != FORBIDDEN {
                let ideal = Phrase::Utility(oriented(self.objective, term.ideal));
                let name = Phrase::Constraint(term.id);
                ideals.push(phrase!("{ideal} in {name}", ideal, name));
            }
        }
        if ideals.is_empty() { None } else { Some(Phrase::List(ideals)) }
    }

    fn due(&self, partial: &Partial) -> impl Iterator<Item = &Term> {
        self.terms.iter().filter(|term| term.is_due(partial))
    }
}

impl LossRow {
    /// The row's cells in the columns of the agent's variables.
    pub(crate) fn value_cells(&self, context: &Context) -> Vec<Phrase> {
        context.values(&self.values).into_iter().map(|(_, value)| Phrase::Value(value)).collect()
    }
}

impl Context<'_> {
    /// The losses of the agent that acts.
    pub(crate) fn losses(&self) -> &Losses {
        self.notebook().kept().expect("an agent has its losses before it searches")
    }
}
