//! Asynchronous backtracking. It satisfies the hard constraints, and ignores all utilities.
//!
//! Agents that were declared earlier have priority. Each takes a value that fits those of the
//! higher agents, and if there is none, tells one of them which values cannot all hold: a nogood.
//! It keeps just one nogood for each of its own values, as in Bessière, Maestre, Brito and
//! Meseguer, 2005.

mod agent;
mod reason;
mod store;

use dpop_model::Algorithm;

use crate::descriptor::{Descriptor, Family, Term, Topology};
use crate::runtime::spawn;
use crate::trace::{Line, Phase, Stage};
use reason::{ADD_LINK, BACKTRACK, OK, REPEAT, STOP};

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::Abt,
    family: Family::Satisfaction,
    summary: "Asynchronous backtracking with nogoods; it satisfies the hard constraints and ignores utilities",
    citation: "Yokoo, Durfee, Ishida and Kuwabara, 1992",
    parameters: &[],
    topology: Topology::ConstraintGraph,
    proves_optimality: false,
    tables: None,
    messages: &["OK?", "NOGOOD", "ADD-LINK", "STOP"],
    phases: &[SEARCH, END],
    knowledge: "But ABT only satisfies the hard constraints, and ignores all other numbers. Agents that were declared earlier have priority.",
    loss: None,
    terms: &[
        Term::new(
            &["NOGOOD", "nogoods", "nogood"],
            "Some values that cannot all hold in any solution.",
        ),
        Term::new(
            &["OK?"],
            "In ABT, a message to lower agents: this is my value; can you live with it?",
        ),
        Term::new(
            &["ADD-LINK"],
            "In ABT, a request to be told the values of a higher agent that is no neighbour, because a nogood names it.",
        ),
    ],
    repeats_messages: false,
    start: |agents, _, _| spawn(agents, agent::start),
};

const SEARCH: Phase = Phase {
    name: "Search",
    direction: ", all at once",
    stage: Stage::Work,
    pseudocode: &[
        Line::new("on OK?, update its view, and drop the nogoods that no longer agree", &[]),
        Line::new(
            "on a NOGOOD that agrees, keep it, and send ADD-LINK to strangers in it",
            &[ADD_LINK.name],
        ),
        Line::new(
            "on an old NOGOOD against its value, or on ADD-LINK, repeat its value",
            &[REPEAT.name],
        ),
        Line::new("at the start, and whenever its value is ruled out:", &[]),
        Line::new("  if some value is free, take it and send OK? to the lower agents", &[OK.name]),
        Line::new(
            "  otherwise unite all reasons, and send that NOGOOD to the lowest in it",
            &[BACKTRACK.name],
        ),
        Line::new("  if it is empty, send STOP: there is no solution", &[STOP.name]),
    ],
};

const END: Phase = Phase {
    name: "End",
    direction: "",
    stage: Stage::Decide,
    pseudocode: &[Line::new(
        "when an observer finds that all are silent, keep its value",
        &["choose"],
    )],
};
