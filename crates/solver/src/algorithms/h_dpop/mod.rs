//! H-DPOP: DPOP that leaves out what hard constraints forbid. Read `dpop` first.
//!
//! # The idea
//!
//! DPOP's matrix has a cell even for a combination that can be in no solution. H-DPOP sends only
//! the allowed combinations, as the paths of a *decision diagram*, with one utility for each path.
//! It also drops each combination that breaks a hard constraint among the separator's variables.
//! Such a constraint is between agents higher up, so an agent has to read constraints that are not
//! its own. That loss of privacy is the price, which `ph_dpop` does not pay.
//!
//! # The messages
//!
//! They are DPOP's: `tree`, then one `UTIL` up and one `VALUE` down each edge of the tree.
//!
//! # An example
//!
//! Take the triangle of `dpop`, and let the constraint between x1 and x2 forbid equal values. Both
//! are in the separator of a3, so a3 never computes the cells 16 and 40. It sends:
//!
//! ```text
//! x1 ─0─ x2 ─1─ end      25
//!  └──1─ x2 ─0─ end      25
//! ```
//!
//! Then a2 finds 8 + 25 = 33 for x1 = 0, and 20 + 25 = 45 for x1 = 1, which is the optimum.
//!
//! # Why it is correct
//!
//! A missing path stands for minus infinity. A row that another agent's constraint prunes would
//! have become that anyway, in the join of that constraint's deepest agent. Only that agent adds
//! the constraint's utilities, so nothing counts twice. The rest is DPOP's argument.
//!
//! # What it costs
//!
//! It sends as many messages as DPOP. A message's size is its paths plus its edges, here 2 + 4.
//! Nodes with the same continuations are merged, so the edges are often few. Tight constraints make
//! that far smaller than a large matrix; with nothing forbidden it is a little larger.
//!
//! # Where to read
//!
//! `hard.rs` finds the constraints that an agent may prune with. The agent is
//! `common/diagram/agent.rs`. Beside it, `walk.rs` joins diagrams and `builder.rs` makes one.

mod hard;

use std::rc::Rc;

use dpop_model::Algorithm;

use super::common::{diagram, phases, pseudo_tree};
use crate::descriptor::{Descriptor, Family, TableForm, Topology};
use crate::runtime::spawn;
use hard::HardConstraints;

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::HDpop,
    family: Family::Inference,
    summary: "DPOP with decision diagrams, pruned by every hard constraint inside the separator",
    citation: "Kumar, Petcu and Faltings, 2008",
    parameters: &[],
    topology: Topology::PseudoTree,
    proves_optimality: true,
    tables: Some(TableForm::Diagram),
    messages: phases::MESSAGES,
    phases: &[pseudo_tree::PHASE, phases::UTIL, phases::VALUE],
    knowledge: "Under H-DPOP an agent talks only to its neighbours, but may read other agents' hard constraints.",
    loss: None,
    marks: &[],
    terms: &[],
    repeats_messages: false,
    start: |agents, instance, _| {
        let public = Rc::new(HardConstraints::of(instance));
        spawn(agents, |agent| {
            let public = public.clone();
            diagram::agent::start(agent, move |separator| public.inside(separator))
        })
    },
};
