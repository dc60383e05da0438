//! Synchronous branch and bound.
//!
//! The agents stand in a line, and one partial assignment moves along it. Its holder adds values
//! that keep the cost below the bound and sends it forward, or sends it back if there are none.
//! Each complete assignment lowers the bound. Only one agent ever works at a time.

mod agent;
mod path;
mod reason;
mod settings;
mod work;

use dpop_model::Algorithm;

use super::common::line::LINE_UP;
use super::common::losses::FROM_THE_BEST_OR_0;
use super::common::partial::TAKE_BEST;
use super::common::pseudo_tree;
use crate::descriptor::{Descriptor, Family, Term, Topology};
use crate::runtime::spawn;
use crate::trace::{Line, Phase, Stage};
use reason::{BACK, FINISH, FORWARD, PRUNE, SOLUTION};
use settings::{Settings, VALUE_ORDER};

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::Syncbb,
    family: Family::Search,
    summary: "Branch and bound along a line, in which one agent works at a time",
    citation: "Hirayama and Yokoo, 1997",
    parameters: &[VALUE_ORDER],
    topology: Topology::Line,
    proves_optimality: true,
    tables: None,
    messages: &["tree", "ORDER", "FORWARD", "BACK", "END"],
    phases: &[pseudo_tree::PHASE, SEARCH, END],
    knowledge: "Under SyncBB an agent knows only the constraints on its own variables, but sees the values of everyone before it in line.",
    loss: Some(FROM_THE_BEST_OR_0),
    terms: &[
        Term::new(
            &["FORWARD"],
            "In SyncBB, a message to the next agent in line: the values chosen so far, what they cost, and the bound.",
        ),
        Term::new(
            &["BACK"],
            "In SyncBB, a message to the previous agent in line: try other values. It carries the best solution so far, and so the bound.",
        ),
        Term::new(&["END"], "In SyncBB, the best solution, on its way down the line."),
    ],
    repeats_messages: false,
    start: |agents, instance, options| {
        let settings = Settings::new(instance, options);
        spawn(agents, |agent| agent::start(agent, settings))
    },
};

const SEARCH: Phase = Phase {
    name: "Search",
    direction: ", along the line",
    stage: Stage::Work,
    pseudocode: &[
        LINE_UP,
        Line::new("on FORWARD, or at once if first in line, make all values untried", &[]),
        Line::new("on BACK, take over the bound and the best solution", &[]),
        Line::new("after either, for each untried value:", &[]),
        Line::new("  if the cost so far and its own reach the bound, skip it", &[PRUNE.name]),
        Line::new("  otherwise, if last in line, keep it as the best solution", &[SOLUTION.name]),
        Line::new("  otherwise send it FORWARD, and wait", &[FORWARD.name]),
        Line::new("when no value is left, send BACK", &[BACK.name]),
    ],
};

const END: Phase = Phase {
    name: "Solution",
    direction: ", along the line",
    stage: Stage::Decide,
    pseudocode: &[
        Line::new("on END, or if first in line and out of values, send END on", &[FINISH.name]),
        TAKE_BEST,
    ],
};
