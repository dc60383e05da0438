//! Finds every way to satisfy a rule's body.
//!
//! The join binds one variable at a time and lets every atom that mentions it have a say, so a
//! dead end is found as soon as it can be, however many atoms there are. It is planned anew for
//! each set of relations:
//!
//! 1. `select` narrows each atom to the rows that its constants allow.
//! 2. `roles` decides which variables are searched for, and which are just read off a row.
//! 3. `order` puts the variables in order, most constrained first.
//! 4. `plan` builds an `index` for each atom in that order, and a list of `step`s.
//! 5. `shortcuts` moves additions out of inner loops, and adds a `memo` where one pays.
//! 6. `run` backtracks through the steps, and leaves those that work on values to `compute`.

mod aggregate;
mod bindings;
mod compute;
mod index;
mod memo;
mod order;
mod plan;
mod roles;
mod run;
mod select;
mod shortcuts;
mod state;
mod step;

use crate::ast::Fold;
use crate::compile::{Argument, Body, PredicateId, Var};
use crate::error::Stop;
use crate::{Budget, Relation};
pub(crate) use aggregate::{Aggregator, weight_of};
pub(crate) use bindings::Bindings;
pub(crate) use select::{Selected, Selection, select};
pub(crate) use state::Join;

/// What has been derived about one predicate.
#[derive(Clone)]
pub(crate) struct Extent {
    /// The atoms that some answer set might have.
    pub possible: Relation,
    /// Atoms that every answer set has.
    pub certain: Relation,
    /// Whether the two may differ.
    pub open: bool,
}

/// The relations that joins read, and the budget that they draw on.
pub(crate) struct Database {
    /// By predicate. Each is set before any rule reads it.
    pub extents: Vec<Option<Extent>>,
    pub budget: Budget,
}

impl Database {
    pub(crate) fn extent(&self, predicate: PredicateId) -> &Extent {
        self.extents[predicate.0].as_ref().expect("strata are derived before their readers")
    }
}

/// A body to be satisfied.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub body: &'a Body,
    /// How many variables its clause has.
    pub variables: usize,
    /// Variables whose values are supplied at each run.
    pub given: &'a [Var],
    /// Variables whose values the caller will read.
    pub wanted: &'a [Var],
    /// By position: the relation that an atom reads in place of its predicate's. It may be empty.
    pub replaced: &'a [Option<Relation>],
    /// A wanted variable of which only the best value counts, for each binding of the others.
    pub best: Option<(Var, Fold)>,
}

/// The result of planning a query.
pub(crate) enum Planned {
    /// The rows of `head` are exactly the rows of this relation.
    Copy(Relation),
    Join(Box<Join>),
}

impl<'a> Query<'a> {
    pub(crate) fn new(body: &'a Body, variables: usize, wanted: &'a [Var]) -> Self {
        Self { body, variables, wanted, given: &[], replaced: &[], best: None }
    }

    pub(crate) fn plan(self, database: &Database) -> Result<Join, Stop> {
        let selected = select::select(self, database)?;
        self.plan_selected(selected, database)
    }

    /// Like `plan`, but notices if the body only passes one relation on to `head`.
    pub(crate) fn plan_for(self, head: &[Argument], database: &Database) -> Result<Planned, Stop> {
        let selected = select::select(self, database)?;
        match selected.as_ref().and_then(|selected| selected.copy_for(self.body, head)) {
            Some(relation) => Ok(Planned::Copy(relation)),
            None => Ok(Planned::Join(Box::new(self.plan_selected(selected, database)?))),
        }
    }

    fn plan_selected(self, selected: Option<Selected>, database: &Database) -> Result<Join, Stop> {
        let Some(selected) = selected else { return Ok(Join::empty(self, database)) };
        let Some(roles) = roles::assign(self, &selected) else {
            return Ok(Join::empty(self, database));
        };
        let moves = order::order(self, &selected, &roles, database)?;
        plan::build(self, selected, roles, moves, database)
    }
}
