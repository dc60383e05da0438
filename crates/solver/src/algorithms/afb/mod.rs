//! Asynchronous forward bounding.
//!
//! The agents stand in a line, and pass one partial assignment along it, as in branch and bound.
//! Whoever adds values also sends copies to all later agents, which answer with the least that
//! they will lose. Nobody waits for those answers, but when they show that the values are hopeless,
//! their owner takes others. Time stamps tell which of the messages on their way still matter.

mod agent;
mod cpa;
mod reason;
mod work;

use dpop_model::Algorithm;

use super::common::line::LINE_UP;
use super::common::losses::FROM_THE_BEST;
use super::common::partial::TAKE_BEST;
use super::common::pseudo_tree;
use crate::descriptor::{Descriptor, Family, Term, Topology};
use crate::runtime::spawn;
use crate::trace::{Line, Phase, Stage};
use reason::{BACKTRACK, BOUND, DISCARD, ESTIMATE, EXTEND, PRUNE, SOLUTION, TERMINATE};

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::Afb,
    family: Family::Search,
    summary: "Branch and bound along a line, in which later agents send bounds ahead of their turn",
    citation: "Gershman, Meisels and Zivan, 2009",
    parameters: &[],
    topology: Topology::Line,
    proves_optimality: true,
    tables: None,
    messages: &["tree", "ORDER", "CPA", "FB_CPA", "FB_ESTIMATE", "NEW_SOLUTION", "TERMINATE"],
    phases: &[pseudo_tree::PHASE, SEARCH, END],
    knowledge: "Under AFB an agent knows only the constraints on its own variables, but talks to everyone.",
    loss: Some(FROM_THE_BEST),
    terms: &[
        Term::new(
            &["CPA"],
            "In AFB, the current partial assignment: the values of the first few agents. It is passed along the line.",
        ),
        Term::new(
            &["FB_CPA"],
            "In AFB, a copy of the CPA for a later agent, which answers with the least that it would lose.",
        ),
        Term::new(
            &["FB_ESTIMATE"],
            "In AFB, the least that a later agent's constraints would lose under a CPA.",
        ),
        Term::new(
            &["time stamp"],
            "In AFB, a count of choices for each agent in the CPA. Where two stamps first differ, the higher count is the newer.",
        ),
    ],
    repeats_messages: false,
    start: |agents, _, _| spawn(agents, agent::start),
};

const SEARCH: Phase = Phase {
    name: "Search",
    direction: ", along the line",
    stage: Stage::Work,
    pseudocode: &[
        LINE_UP,
        Line::new("on a message with an old time stamp, discard it", &[DISCARD.name]),
        Line::new("on a CPA, take the best untried values that may beat the bound:", &[]),
        Line::new("  if there are none, return the CPA", &[BACKTRACK.name]),
        Line::new("  if last in line, send everyone NEW_SOLUTION", &[SOLUTION.name]),
        Line::new("  otherwise pass the CPA on", &[EXTEND.name]),
        Line::new("  and send FB_CPA to all later agents", &[BOUND.name]),
        Line::new("on FB_CPA, answer with its least loss as FB_ESTIMATE", &[ESTIMATE.name]),
        Line::new("on FB_ESTIMATE, take other values if the sum reaches the bound", &[PRUNE.name]),
    ],
};

const END: Phase = Phase {
    name: "Solution",
    direction: "",
    stage: Stage::Decide,
    pseudocode: &[
        Line::new("if first in line and out of values, send TERMINATE", &[TERMINATE.name]),
        TAKE_BEST,
    ],
};
