//! PH-DPOP: H-DPOP that keeps the agents' privacy. Read `dpop` and `h_dpop` first.
//!
//! # The idea
//!
//! An H-DPOP agent prunes its table with hard constraints of other agents. A PH-DPOP agent knows
//! only its own, as under DPOP and ASP-DPOP. It still sends a decision diagram, which leaves out
//! each combination of the separator for which its subtree has no allowed values. The paper
//! introduces it to compare ASP-DPOP with an algorithm that knows just as much.
//!
//! # The messages
//!
//! They are DPOP's: `tree`, then one `UTIL` up and one `VALUE` down each edge of the tree.
//!
//! # An example
//!
//! Take the triangle of `dpop`, and let x3 have to differ from both x1 and x2. Those constraints
//! are a3's own. If x1 and x2 differ, no value is left for x3, so a3 sends two paths:
//!
//! ```text
//! x1 ─0─ x2 ─0─ end      8 + 8 = 16
//!  └──1─ x2 ─1─ end    20 + 20 = 40
//! ```
//!
//! Then a2 finds 5 + 16 = 21 for x1 = 0, and 3 + 40 = 43 for x1 = 1, which is the optimum. In the
//! example of `h_dpop`, by contrast, the hard constraint is not a3's, and a3 sends all four paths.
//!
//! # Why it is correct
//!
//! The paths are exactly the cells of DPOP's matrix that are not forbidden, with the same
//! utilities. They are also exactly the rows of ASP-DPOP's table on the same tree.
//!
//! # What it costs
//!
//! It sends as many messages as DPOP. A table never has fewer paths than under H-DPOP, and never
//! more than DPOP's matrix has cells.
//!
//! # Where to read
//!
//! The agent is `common/diagram/agent.rs`, which this folder starts without any filters.

use dpop_model::Algorithm;

use super::common::{diagram, phases, pseudo_tree};
use crate::descriptor::{Descriptor, Family, TableForm, Topology};
use crate::runtime::spawn;

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::PhDpop,
    family: Family::Inference,
    summary: "H-DPOP in which an agent knows only its own constraints",
    citation: "Le, Son, Pontelli and Yeoh, Solving Distributed Constraint Optimization Problems Using Logic Programming",
    parameters: &[],
    topology: Topology::PseudoTree,
    proves_optimality: true,
    tables: Some(TableForm::Diagram),
    messages: phases::MESSAGES,
    phases: &[pseudo_tree::PHASE, phases::UTIL, phases::VALUE],
    knowledge: phases::OWN_CONSTRAINTS,
    loss: None,
    marks: &[],
    terms: &[],
    repeats_messages: false,
    start: |agents, _, _| {
        spawn(agents, |agent| diagram::agent::start(agent, |_separator| diagram::Filters::new()))
    },
};
