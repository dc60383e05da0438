//! DPOP: dynamic programming on a pseudo-tree.
//!
//! # The idea
//!
//! A depth-first search arranges the agents in a tree in which each constraint lies along one
//! branch. A subtree then depends on the rest of the problem only through its *separator*: the
//! variables above it that it shares a constraint with. So its top agent can work out in advance,
//! for each combination of the separator, the best that the whole subtree can do.
//!
//! # The messages
//!
//! - `tree` is the token of the search.
//! - `UTIL` goes from the leaves up. An agent adds up its children's tables and the constraints in
//!   which it is the deepest (the *join*). For each combination of its separator, it keeps only the
//!   sum for its own best values (the *projection*), and sends that matrix to its parent.
//! - `VALUE` goes from the root down, with the values of the receiver's separator. The receiver
//!   finds its best values for those in its join, and tells its children in turn.
//!
//! # An example
//!
//! In `static/examples/triangle.lp`, x1, x2 and x3 are 0 or 1. Each pair is worth 5, 8, 20 and 3 at
//! (0,0), (0,1), (1,0) and (1,1), and more is better. The tree is the chain a1, a2, a3.
//!
//! ```text
//! a3, over x3 = 0 or 1                     a2, over x2 = 0 or 1
//! x1 x2                                    x1
//!  0  0   max( 5+5,  8+8) = 16              0   max( 5+16, 8+25) = 33
//!  0  1   max( 5+20, 8+3) = 25              1   max(20+25, 3+40) = 45
//!  1  0   max(20+5,  3+8) = 25
//!  1  1   max(20+20, 3+3) = 40
//! ```
//!
//! The root a1 sees 33 and 45, and takes x1 = 1. Told that, a2 takes x2 = 0, which gave the 45.
//! Told both, a3 takes x3 = 0, which gave the 25.
//!
//! # Why it is correct
//!
//! Each constraint is added exactly once, by its deepest agent. Sibling subtrees share no
//! constraint, so once the variables above them are fixed, their best totals just add up. By
//! induction from the leaves, each cell is the optimum of its subtree, and the root's only cell is
//! the optimum of all. Going down, each agent takes values that reach the cell that was counted on.
//! A forbidden cell is minus infinity. If the root's cell is forbidden, there is no solution.
//!
//! # What it costs
//!
//! A tree of n agents sends 2(n−1) `tree` messages, n−1 UTIL and n−1 VALUE. But with d values for
//! each of a separator's w variables, a matrix has d^w cells, however many of them are forbidden.
//! Time and memory are exponential in the largest w, which is called the *induced width*.
//!
//! # Where to read
//!
//! `agent.rs` is the paper's Algorithms 1 and 2. It builds on `common/pseudo_tree.rs` for the tree,
//! `common/share.rs` for the separator, and `common/matrix/join.rs` for the arithmetic.

mod agent;

use dpop_model::Algorithm;

use super::common::{phases, pseudo_tree};
use crate::descriptor::{Descriptor, Family, TableForm, Topology};
use crate::runtime::spawn;

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::Dpop,
    family: Family::Inference,
    summary: "Dynamic programming on a pseudo-tree, with a matrix in each UTIL message",
    citation: "Petcu and Faltings, 2005",
    parameters: &[],
    topology: Topology::PseudoTree,
    proves_optimality: true,
    tables: Some(TableForm::Matrix),
    messages: phases::MESSAGES,
    phases: &[pseudo_tree::PHASE, phases::UTIL, phases::VALUE],
    knowledge: phases::OWN_CONSTRAINTS,
    loss: None,
    marks: &[],
    terms: &[],
    repeats_messages: false,
    start: |agents, _, _| spawn(agents, agent::start),
};
