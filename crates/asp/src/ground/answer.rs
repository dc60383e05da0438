//! The results of grounding and of the search.

use std::collections::BTreeMap;

use super::Hints;
use crate::compile::{COST, Predicates, SHOWN_TERM};
use crate::join::Database;
use crate::search::{GroundProgram, Models, Signal};
use crate::{Budget, Diagnostic, Error, Relation, Signature, Span, Value};

/// A program without variables, ready to be searched for answer sets.
pub struct Grounding {
    predicates: BTreeMap<Signature, Grounded>,
    program: GroundProgram,
    warnings: Vec<Diagnostic>,
    pub(super) hints: Hints,
    budget: Budget,
}

struct Grounded {
    possible: Relation,
    /// The number of its first atom in the circuit, if it is open.
    first_atom: Option<usize>,
    shown: bool,
}

impl Grounding {
    pub(super) fn new(
        all: &Predicates,
        database: Database,
        first_atom: &[usize],
        program: GroundProgram,
        warnings: Vec<Diagnostic>,
    ) -> Self {
        let mut predicates = BTreeMap::new();
        for (id, extent) in all.ids().zip(database.extents) {
            let shown = all.is_shown(id) && &*all.signature(id).name != COST;
            if let Some(extent) = extent.filter(|extent| shown || extent.open) {
                let first_atom = if extent.open { Some(first_atom[id.0]) } else { None };
                let grounded = Grounded { possible: extent.possible, first_atom, shown };
                predicates.insert(all.signature(id).clone(), grounded);
            }
        }
        Self { predicates, program, warnings, hints: Hints::default(), budget: database.budget }
    }

    /// A warning for each rule in which an undefined operation dropped some instances.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Whether it has something to optimize.
    pub fn has_costs(&self) -> bool {
        !self.program.costs.is_empty()
    }

    /// What its long searches have found, for an [`Attempt`](crate::Attempt) at a similar program.
    pub fn hints(&self) -> &Hints {
        &self.hints
    }

    /// The atoms of a shown or open predicate that the rules can derive, before any constraint is
    /// applied. No answer set has any others.
    pub fn possible(&self, predicate: &Signature) -> Option<&Relation> {
        Some(&self.predicates.get(predicate)?.possible)
    }

    /// The answer sets, found one at a time. Of a program with costs, only the optimal ones.
    pub fn answer_sets(&self) -> AnswerSets<'_> {
        self.answer_sets_where(Some(self.program.circuit.constant(true)))
    }

    /// The answer sets that contain the atom `predicate(row)`, which must be shown or open.
    pub fn answer_sets_with(&self, predicate: &Signature, row: &[Value]) -> AnswerSets<'_> {
        self.answer_sets_where(self.signal_of(predicate, row))
    }

    /// The signal that holds where `predicate(row)` does. `None` if that atom is impossible.
    fn signal_of(&self, predicate: &Signature, row: &[Value]) -> Option<Signal> {
        if row.len() != predicate.arity {
            return None;
        }
        let grounded = self.predicates.get(predicate)?;
        let position = grounded.possible.find(|column| &row[column])?;
        Some(match grounded.first_atom {
            Some(first) => Signal::atom(first + position),
            None => self.program.circuit.constant(true),
        })
    }

    /// The answer sets in which `assumed` holds. Without a signal there are none.
    fn answer_sets_where(&self, assumed: Option<Signal>) -> AnswerSets<'_> {
        let models = assumed.map(|assumed| Models::new(&self.program, assumed, &self.budget));
        AnswerSets { grounding: self, models }
    }
}

/// The answer sets of a [`Grounding`]. It ends after the first error.
///
/// If a limit stops the search for an optimum, the best answer set so far comes before the error.
/// It alone is not [`AnswerSet::is_optimal`].
pub struct AnswerSets<'a> {
    grounding: &'a Grounding,
    models: Option<Models<'a>>,
}

impl AnswerSets<'_> {
    /// False if it is known, without any more search, that nothing further will come.
    pub fn may_have_more(&self) -> bool {
        self.models.as_ref().is_some_and(Models::may_have_more)
    }

    fn find(&mut self) -> Result<Option<AnswerSet>, Error> {
        // The search is put back only after a success, so that an error ends it.
        let Some(mut models) = self.models.take() else { return Ok(None) };
        let Some(model) = models.next()? else { return Ok(None) };
        let Grounding { predicates, budget, .. } = self.grounding;
        // The time may be up already, and the best answer set is still to be given.
        let budget = &if model.is_optimal { budget.clone() } else { Budget::unlimited() };
        let mut relations = BTreeMap::new();
        for (signature, Grounded { possible, first_atom, .. }) in
            predicates.iter().filter(|(_, grounded)| grounded.shown)
        {
            let relation = match first_atom {
                None => possible.clone(),
                Some(first) => {
                    let rows = (0..possible.len()).filter(|row| model.holds[first + row]);
                    Relation::from_rows(signature.arity, rows.map(|row| possible.row(row)), budget)?
                }
            };
            relations.insert(signature.clone(), relation);
        }
        let costs = model.costs.into_iter().map(i64::try_from).collect::<Result<_, _>>();
        let costs = costs.map_err(|_| {
            Diagnostic::error("the cost of the best answer set does not fit in 64 bits", Span::NONE)
        })?;
        self.models = Some(models);
        Ok(Some(AnswerSet { relations, costs, is_optimal: model.is_optimal }))
    }
}

impl Iterator for AnswerSets<'_> {
    type Item = Result<AnswerSet, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.find().transpose()
    }
}

/// The shown atoms of one answer set.
#[derive(Clone, Debug)]
pub struct AnswerSet {
    relations: BTreeMap<Signature, Relation>,
    costs: Vec<i64>,
    is_optimal: bool,
}

impl AnswerSet {
    /// The atoms of one shown predicate.
    pub fn relation(&self, predicate: &Signature) -> Option<&Relation> {
        self.relations.get(predicate)
    }

    /// Every atom as text, predicate by predicate, after the terms that `#show` gives.
    pub fn atoms(&self) -> impl Iterator<Item = String> {
        self.relations.iter().flat_map(|(signature, relation)| {
            (0..relation.len()).map(|row| match &*signature.name {
                SHOWN_TERM => relation.value(row, 0).to_string(),
                name => relation.atom(name, row),
            })
        })
    }

    /// What it costs at each priority, highest first. As in clingo, a `#maximize` counts negatively.
    /// Empty if there is nothing to optimize.
    pub fn costs(&self) -> &[i64] {
        &self.costs
    }

    /// Whether it is proven that no answer set costs less.
    pub fn is_optimal(&self) -> bool {
        self.is_optimal
    }
}
