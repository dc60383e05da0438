//! Finds the best sum that a rule's body allows, by branch and bound. In
//!
//! ```text
//! row(U,X) :- f(V,X,Y), g(W,Y,Z), X != Z, U = V + W.
//! ```
//!
//! each atom is a cost function over its other variables, and each comparison forbids something.
//! If only the greatest `U` of each `X` counts, most bindings need never be looked at.
//!
//! 1. `sum` sorts the body's conditions into the terms of the sum, and `formula`s that must hold.
//! 2. `translate` makes a `network` of those and of the atoms. Its functions are each a `matrix`,
//!    a `table` or a `check`, and its costs are never negative, with less being better.
//! 3. `propagate` moves the cost of each function's best remaining rows into the `store`, where
//!    they add up to a lower bound.
//! 4. `search` tries good values first, and gives up wherever the bound reaches the best cost so
//!    far. It solves independent `parts` apart. On a network that is long and narrow, it gives way
//!    to `eliminate`, whose `dense` functions hold all the `optima`.
//! 5. `rows` does that for each binding of the head.

mod chain;
mod check;
mod dense;
mod eliminate;
mod elimination_order;
mod formula;
mod function;
mod matrix;
mod network;
mod optima;
mod parts;
mod propagate;
mod rows;
mod search;
mod store;
mod sum;
mod table;
mod tabulate;
mod translate;
mod variables;

use crate::Limit;
use crate::ast::Fold;
use crate::compile::{Expr, Var};
use crate::error::Stop;
pub(crate) use rows::BestRows;

/// The sum that is to be as good as it can be.
#[derive(Clone)]
pub(crate) struct Goal {
    pub sum: Expr,
    pub fold: Fold,
    /// The variable that holds it.
    pub total: Var,
    /// Whether an atom gives `total` its one value. The rows wanted are then those that reach it.
    pub is_given: bool,
}

/// Why there are no rows to be had this way.
pub(crate) enum Abort {
    Limit(Limit),
    /// The body is not a sum of integers over finite domains, or an operation in it fails. A join
    /// must run it, which also reports what fails.
    Unsuited,
}

impl From<Limit> for Abort {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl From<Stop> for Abort {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Limit(limit) => Self::Limit(limit),
            Stop::Overflow => Self::Unsuited,
        }
    }
}
