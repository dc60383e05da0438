//! From a syntax tree to safe, flat clauses, in an order in which they can be evaluated.
//!
//! `unpool` writes out pools, `lower` flattens terms and heads, `safety` checks that each variable
//! is bound, and `strata` orders the predicates, once `false_cycles` are taken apart. `fold` merges
//! `#max` and `#min` into the rule that feeds them. Plain `facts` go through none of this.

mod check;
mod clause;
mod compiler;
mod constants;
mod expr;
mod facts;
mod false_cycles;
mod fold;
mod ids;
mod lower;
mod matching;
mod predicates;
mod ranges;
mod safety;
mod strata;
mod unpool;

pub use check::{Checked, check};
pub(crate) use clause::{
    Aggregate, AggregateKind, Argument, Body, Clause, Condition, Element, Pattern, Test,
};
pub(crate) use compiler::{Compiled, compile};
pub use constants::substitute_constants;
pub(crate) use expr::{Expr, ground_value};
pub(crate) use facts::plain_row;
pub(crate) use ids::{PredicateId, Var};
pub(crate) use predicates::{COST, Predicates, SHOWN_TERM};
pub(crate) use strata::Stratum;
pub(crate) use unpool::unpool;
