//! ODPOP: DPOP in which a table is sent a row at a time, best first, and only as far as it is needed.
//!
//! An agent never makes its whole table. When its parent sends ASK, it answers with a GOOD: its best
//! row that it has not sent yet. To be sure of that row it needs rows of its own children's tables,
//! but seldom all. They too send their best first, so a row that has not come is no better than the
//! latest that has. That gives a bound for every combination of values. The agent looks at the most
//! promising one. If all its terms are known, nothing can beat it. If not, it asks for more.
//!
//! | Message | To | Says |
//! |---|---|---|
//! | ASK | a child | Send me your next row. |
//! | GOOD | the parent | With these values of my separator, my subtree reaches this. Or: none is left. |
//! | VALUE | each child | These are the values of your separator, as in DPOP. |
//!
//! # An example
//!
//! The root x has the values a, b and c, which cost 4, 1 and 2. Its child y would have a table of 1
//! for a, 2 for b and 7 for c, which x does not know.
//!
//! | y has sent | x = a | x = b | x = c | So x |
//! |---|---|---|---|---|
//! | 1 for a | 4 + 1 = 5 | at least 1 + 1 = 2 | at least 2 + 1 = 3 | asks again, as b may be best |
//! | 2 for b | 5 | 1 + 2 = 3 | at least 2 + 2 = 4 | takes b, which nothing can beat |
//!
//! The row for c is never sent.
//!
//! # Why it is right
//!
//! A leaf knows its whole table, so its GOODs are true and come best first. If that holds for an
//! agent's children, no combination does better than its bound, so a known sum that no bound beats is
//! the best that is left. Then it holds for the agent too, and the root's first row is the optimum.
//!
//! # What it costs
//!
//! A message has just one row, where DPOP's has exponentially many. But at worst every row is asked
//! for, which takes two messages each, and the parent keeps them all. ODPOP does well if the optimum
//! is made of rows that are also good for each subtree by itself.
//!
//! # Where to read
//!
//! `agent.rs` has the algorithm, and its test is `find_next`. `frontier.rs` finds the most promising
//! combination, with the bounds of `term.rs` and the order of `queue.rs`. `candidate.rs`, `reason.rs`
//! and `work.rs` make the words and the tables that explain a step.

mod agent;
mod candidate;
mod frontier;
mod queue;
mod reason;
mod term;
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
    marks: &[],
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
