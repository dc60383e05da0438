//! AFB: asynchronous forward bounding. Read `syncbb` first.
//!
//! As in SyncBB, the agents stand in a line, and pass along the *current partial assignment*, or
//! CPA. But the later agents do not sit idle. Whoever adds values sends them all a copy, and each
//! answers with the least that it will lose. The CPA's own loss plus those estimates is a *forward
//! bound*. Nobody waits for it, but once it reaches the loss of the best solution, the agent takes
//! other values, wherever the CPA has got to by then.
//!
//! So several CPAs can be under way, of which only the newest matters. Each has a time stamp, by
//! which an agent recognizes the messages that it can discard.
//!
//! | Message | To | Says |
//! |---|---|---|
//! | CPA | the next agent | Add your values. |
//! | CPA | the previous agent | I have no value left, so try your next. |
//! | FB_CPA | all later agents | What is the least that you would lose under this CPA? |
//! | FB_ESTIMATE | the agent that asked | I would lose at least this much. |
//! | NEW_SOLUTION | all, from the last | This solution is the best so far. |
//! | TERMINATE | all, from the first | The search is over. Take your values from this solution. |
//!
//! # An example
//!
//! The line is x, y, z. It costs 1 if x and y differ. z has these two constraints:
//!
//! | | z = 0 | z = 1 |
//! |---|---|---|
//! | by itself | 3 | 0 |
//! | with x = 0 | 0 | 2 |
//! | with x = 1 | 0 | 5 |
//!
//! 1. x takes 0, and z estimates min(3 + 0, 0 + 2) = 2. There is no bound yet, so the CPA goes on,
//!    and becomes the solution x = 0, y = 0, z = 1. The bound is 2.
//! 2. x takes 1, which loses nothing that x can see. But z estimates min(3 + 0, 0 + 5) = 3, so x
//!    gives up, and ends the search. SyncBB would first go through the values of y.
//!
//! # Why it is right
//!
//! A *loss* is the distance of an entry from its constraint's best, so it is never negative. Each
//! constraint is in the CPA's loss, or else in one estimate: that of its first agent that has not
//! chosen, which takes the agents after it at their best. So a forward bound is never too high, and
//! only values that cannot beat the best solution are given up.
//!
//! # What it costs
//!
//! The search is still exponential at worst. Among n agents, one choice causes up to 2n − 1 messages
//! in place of one, and many are out of date when they are read. In return it prunes sooner, and
//! the agents work at the same time.
//!
//! # Where to read
//!
//! `agent.rs` has the algorithm, in `Search::run` and `Search::assign`. The CPA is in
//! `common/partial.rs`, and its time stamp in `stamp.rs`. `reason.rs` and `work.rs` make the words
//! and the tables that explain a step.

mod agent;
mod reason;
mod stamp;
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
    marks: &[],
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
