//! ASP-DPOP: DPOP in which each agent writes a logic program for its table. Read `dpop` first.
//!
//! # The idea
//!
//! A table is a set of facts, one for each allowed combination, and a constraint is facts or rules.
//! The join is then a rule that reads them all and adds up their utilities, and the projection is a
//! rule with `#max`. An agent generates those two rules and hands them to the evaluator. There is
//! no other way in which its table is ever computed. A forbidden combination has no fact, so it is
//! never derived, stored or sent.
//!
//! # The messages
//!
//! - `tree` is the token of the depth-first search.
//! - `UTIL` goes up, with the sender's `table_max` facts, and `table_info` facts about its columns.
//! - `VALUE` goes down, with a `solution` fact for each variable of the receiver's separator.
//!
//! # An example
//!
//! In the triangle of `dpop`, a2 gets the facts of a3, and adds its own two rules:
//!
//! ```text
//! table_max_a3(16,0,0). table_max_a3(25,0,1). table_max_a3(25,1,0). table_max_a3(40,1,1).
//!
//! table_row_a2(U,X1) :- x1_cons_x2(V0,X1,X2), V0 != #inf, table_max_a3(V1,X1,X2), U = V0 + V1.
//! table_max_a2(U,X1) :- value(x1,X1), table_row_a2(_,X1), U = #max{ V : table_row_a2(V,X1) }.
//! ```
//!
//! The first derives the sums 21 and 33 for x1 = 0, and 45 and 43 for x1 = 1. The second leaves
//! `table_max_a2(33,0)` and `table_max_a2(45,1)`, which go to a1. Back comes `solution(a1,x1,1)`.
//! The VALUE program of a2 asks which x2 reaches the 45, and answers `solution(a2,x2,0)`.
//!
//! # Why it is correct
//!
//! The UTIL program has one answer set, whose `table_max` atoms are the cells of DPOP's matrix that
//! are not forbidden. The VALUE program has one answer set for each choice that reaches the stored
//! total, and any of them will do. So DPOP's argument holds.
//!
//! # What it costs
//!
//! It sends as many messages as DPOP. A row counts its utility and each of its values, so a full
//! table is larger than a matrix, but one under tight constraints is far smaller. The worst case is
//! still exponential in the induced width.
//!
//! # Where to read
//!
//! `agent.rs` is the paper's controller, and `local.rs` all that goes into its programs. `rules.rs`
//! builds the rules, with predicates from `names.rs` and `variables.rs`, and `programs.rs` puts them
//! together. `answers.rs` evaluates them, and `ties.rs` copes with very many best choices. `join.rs` derives
//! the rows behind a number for someone who looks.

pub(super) mod agent;
pub(super) mod answers;
pub(super) mod definitions;
mod join;
pub(super) mod local;
pub(super) mod names;
pub(super) mod programs;
pub(super) mod rules;
mod ties;
mod variables;

use dpop_model::Algorithm;

use super::common::{phases, pseudo_tree};
use crate::descriptor::{Descriptor, Family, TableForm, Topology};
use crate::runtime::spawn;
use names::Names;

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::AspDpop,
    family: Family::Inference,
    summary: "DPOP, with each agent's table computed by a logic program (ASP) and sent as facts",
    citation: "Le, Son, Pontelli and Yeoh, Solving Distributed Constraint Optimization Problems Using Logic Programming",
    parameters: &[],
    topology: Topology::PseudoTree,
    proves_optimality: true,
    tables: Some(TableForm::Facts),
    messages: phases::MESSAGES,
    phases: &[pseudo_tree::PHASE, phases::UTIL, phases::VALUE],
    knowledge: phases::OWN_CONSTRAINTS,
    loss: None,
    marks: &[],
    terms: &[],
    repeats_messages: false,
    start: |agents, instance, _| {
        let primes = Names::primes(instance);
        spawn(agents, |agent| {
            let names = Names::new(agent.notebook.identifier(), &primes);
            agent::start(agent, names)
        })
    },
};
