//! Parts that several algorithms are built from.
//!
//! - `pseudo_tree` and `line` arrange the agents, and `share` finds each one's part of the problem.
//! - `phases` has the steps of UTIL and VALUE. In those, an agent makes a `join` of tables, and
//!   sends a `message`. A table is a `matrix` or a `diagram`.
//! - `losses` and `partial` serve branch and bound.
//! - `local` looks up what an agent's choices give under its neighbours' values, with a `term` for each
//!   constraint, and `local_work` shows that.
//! - `rounds` and `local_search` serve the algorithms that work in rounds.
//! - `gain`, `cells` and `trie` hold constraints as numbers, and `on_demand` reads one that is wide or sparse.

pub(super) mod cells;
pub(super) mod diagram;
pub(super) mod gain;
pub(super) mod join;
pub(super) mod line;
pub(super) mod local;
pub(super) mod local_search;
pub(super) mod local_work;
pub(super) mod losses;
pub(super) mod matrix;
pub(super) mod message;
pub(super) mod on_demand;
pub(super) mod partial;
pub(super) mod phases;
pub(super) mod pseudo_tree;
pub(super) mod rounds;
pub(super) mod share;
pub(super) mod term;
pub(super) mod trie;
