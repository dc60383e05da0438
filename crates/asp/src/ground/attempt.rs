//! Grounds a program, unless that turns out to be too much.

use std::rc::Rc;

use super::{Grounder, Grounding, Hints};
use crate::ast::Statement;
use crate::compile::PredicateId;
use crate::{Budget, Error, Limit, Signature, Value};

/// Ranks a value for a column. Of two rows, the one that first has a lower rank comes first.
pub type Preference = Rc<dyn Fn(usize, &Value) -> usize>;

/// When to give up. Work is counted and not timed, so that is the same on any machine.
#[derive(Clone)]
pub struct Attempt {
    /// The predicate whose atoms are counted.
    pub predicate: Signature,
    /// The most atoms of it that a rule may derive.
    pub rows: usize,
    /// The most steps of work in all.
    pub steps: u64,
    /// If set, some of a choice rule's atoms will do. Once branch and bound has found one, the others
    /// may take so many steps, plus a few times what the first took.
    pub further_steps: Option<u64>,
    /// If set, and branch and bound runs the choice rule, it finds just the atom that comes first.
    pub only_first: Option<Preference>,
    /// The values for branch and bound to try first.
    pub hints: Hints,
}

/// How an [`Attempt`] went.
pub enum Attempted {
    /// It stayed within its bounds.
    Done(Box<Grounding>),
    /// A choice rule has only some of its atoms. A choice need not be made, so each answer set of
    /// this is one of the program.
    Partly(Box<Grounding>),
    /// There are too many atoms.
    TooManyRows,
    /// It ran out of steps.
    TooMuchWork,
}

/// What a grounder keeps of an attempt.
pub(super) struct Bounds {
    predicate: PredicateId,
    rows: usize,
    further_steps: Option<u64>,
    only_first: Option<Preference>,
    is_cut_short: bool,
}

impl Attempt {
    /// An attempt that bounds only the atoms of `predicate`.
    pub fn new(predicate: Signature, rows: usize) -> Self {
        Self {
            predicate,
            rows,
            steps: u64::MAX,
            further_steps: None,
            only_first: None,
            hints: Hints::default(),
        }
    }

    /// Like [`ground`](crate::ground), within these bounds.
    ///
    /// # Errors
    /// Those of [`ground`](crate::ground).
    pub fn ground<'a>(
        &self,
        program: impl IntoIterator<Item = &'a Statement>,
        budget: &Budget,
    ) -> Result<Attempted, Error> {
        let mut grounder = Grounder::new(program, budget)?;
        let predicates = &grounder.compiled.predicates;
        let bounded = predicates.ids().find(|&id| *predicates.signature(id) == self.predicate);
        grounder.bounds = bounded.map(|predicate| Bounds {
            predicate,
            rows: self.rows,
            further_steps: self.further_steps,
            only_first: self.only_first.clone(),
            is_cut_short: false,
        });
        grounder.hints = self.hints.clone();
        match budget.within(self.steps, || grounder.derive_all()) {
            Ok(()) if grounder.bounds.as_ref().is_some_and(|bounds| bounds.is_cut_short) => {
                Ok(Attempted::Partly(Box::new(grounder.finish()?)))
            }
            Ok(()) => Ok(Attempted::Done(Box::new(grounder.finish()?))),
            Err(Error::Limit { limit: Limit::Rows(_), .. }) => Ok(Attempted::TooManyRows),
            Err(Error::Limit { limit: Limit::Work(_), .. }) => Ok(Attempted::TooMuchWork),
            Err(error) => Err(error),
        }
    }
}

impl Grounder<'_> {
    fn bounds_on(&self, id: PredicateId) -> Option<&Bounds> {
        self.bounds.as_ref().filter(|bounds| bounds.predicate == id)
    }

    pub(super) fn most_rows(&self, id: PredicateId) -> usize {
        self.bounds_on(id).map_or(usize::MAX, |bounds| bounds.rows)
    }

    /// See [`Attempt::only_first`].
    pub(super) fn only_first(&self, id: PredicateId) -> Option<Preference> {
        self.bounds_on(id)?.only_first.clone()
    }

    /// Notes that a choice rule has only some of its atoms.
    pub(super) fn cut_short(&mut self) {
        if let Some(bounds) = &mut self.bounds {
            bounds.is_cut_short = true;
        }
    }

    /// See [`Attempt::further_steps`].
    pub(super) fn further_steps(&self, id: PredicateId) -> Option<u64> {
        self.bounds_on(id)?.further_steps
    }
}
