//! ODPOP. An agent never makes its whole table. When its parent sends ASK, it answers with a GOOD:
//! its best row that it has not sent yet. To be sure of that row, it asks its own children, but
//! only until no other row can beat it.

mod agent;
mod candidate;
mod frontier;
mod queue;
mod reason;
mod work;

use dpop_model::Algorithm;

use super::common::{phases, pseudo_tree};
use crate::descriptor::{Descriptor, Family, TableForm, Term, Topology};
use crate::runtime::spawn;
use crate::trace::{Line, Phase, Stage};
use reason::{ASK, GOOD, PROVE};

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::Odpop,
    family: Family::Inference,
    summary: "DPOP that sends the rows of a table one by one, best first, when asked",
    citation: "Petcu and Faltings, 2006",
    parameters: &[],
    topology: Topology::PseudoTree,
    proves_optimality: true,
    tables: Some(TableForm::RowByRow("GOOD")),
    messages: &["tree", "ASK", "GOOD", "VALUE"],
    phases: &[pseudo_tree::PHASE, SEARCH, phases::VALUE],
    knowledge: phases::OWN_CONSTRAINTS,
    loss: None,
    terms: &[
        Term::new(
            &["GOODs", "GOOD"],
            "In ODPOP, one row of an agent's table. It sends them one at a time, the best first.",
        ),
        Term::new(&["ASK"], "In ODPOP, a parent's request for a child's next GOOD."),
    ],
    repeats_messages: false,
    start: |agents, _, _| spawn(agents, agent::start),
};

const SEARCH: Phase = Phase {
    name: "ASK and GOOD",
    direction: ", best first",
    stage: Stage::Work,
    pseudocode: &[
        Line::new("on each ASK, and once if root:", &[]),
        Line::new("  ASK children until its most promising row is certain", &[ASK.name]),
        Line::new("  the first time, learn the separator from their GOODs", &["separator"]),
        Line::new("  send that row to the parent as a GOOD", &[GOOD.name]),
        Line::new("  if root, that row is the optimum", &[PROVE.name]),
    ],
};
