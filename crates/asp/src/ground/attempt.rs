//! Grounds a program, unless that turns out to be too much.

use super::{Grounder, Grounding};
use crate::compile::PredicateId;
use crate::{Budget, Error, Limit, Program, Signature};

/// When to give up. Work is counted and not timed, so that is the same on any machine.
#[derive(Clone, Debug)]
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
    pub is_cut_short: bool,
}

impl Attempt {
    /// An attempt that bounds only the atoms of `predicate`.
    pub fn new(predicate: Signature, rows: usize) -> Self {
        Self { predicate, rows, steps: u64::MAX, further_steps: None }
    }

    /// Like [`ground`](crate::ground), within these bounds.
    ///
    /// # Errors
    /// Those of [`ground`](crate::ground).
    pub fn ground(&self, program: &Program, budget: &Budget) -> Result<Attempted, Error> {
        let mut grounder = Grounder::new(program, budget)?;
        let predicates = &grounder.compiled.predicates;
        let &Self { rows, further_steps, .. } = self;
        let bounded = predicates.ids().find(|&id| *predicates.signature(id) == self.predicate);
        grounder.bounds =
            bounded.map(|predicate| Bounds { predicate, rows, further_steps, is_cut_short: false });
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

impl Grounder {
    fn bounds_on(&self, id: PredicateId) -> Option<&Bounds> {
        self.bounds.as_ref().filter(|bounds| bounds.predicate == id)
    }

    pub(super) fn most_rows(&self, id: PredicateId) -> usize {
        self.bounds_on(id).map_or(usize::MAX, |bounds| bounds.rows)
    }

    /// See [`Attempt::further_steps`].
    pub(super) fn further_steps(&self, id: PredicateId) -> Option<u64> {
        self.bounds_on(id)?.further_steps
    }
}
