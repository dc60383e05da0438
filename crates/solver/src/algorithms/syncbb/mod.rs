//! SyncBB: synchronous branch and bound.
//!
//! The agents stand in a line, and carry out one depth-first search between them. A *path* holds the
//! values of the first few agents, with the cost of the constraints among them. The *bound* is the
//! cost of the best solution so far, and starts at ∞. Whoever has the path adds a value that keeps
//! its cost below the bound and passes it on, or hands it back if no such value is left.
//!
//! | Message | To | Says |
//! |---|---|---|
//! | FORWARD | the next agent | Extend this path, and stay below this bound. |
//! | BACK | the previous agent | Try your next value. Here is the best solution so far. |
//! | END | the next agent | The search is over. Take your values from this solution. |
//!
//! # An example
//!
//! x is first in line. Its values 0, 1 and 2 cost 0, 1 and 4. The constraint with y costs:
//!
//! | | y = 0 | y = 1 |
//! |---|---|---|
//! | x = 0 | 3 | 5 |
//! | x = 1 | 4 | 1 |
//! | x = 2 | 0 | 0 |
//!
//! 1. x sends x = 0 FORWARD, at a cost of 0. y = 0 completes a solution, so the bound is 3. y = 1
//!    would make 5, and is ruled out. y sends BACK.
//! 2. x sends x = 1 FORWARD, at a cost of 1. y = 0 would make 5. y = 1 makes 2, which is the new
//!    bound. y sends BACK.
//! 3. x = 2 costs 4 by itself, so y never hears of it. x sends END, with x = 1 and y = 1.
//!
//! # Why it is right
//!
//! Each constraint is counted once, by the last agent in it, and no cost is negative. So a path
//! only gets dearer as it grows, and one that has reached the bound leads to nothing better. Every
//! other path is tried. Utilities and negative costs are first turned into *losses*, which are never
//! negative; `common/losses` says how.
//!
//! # What it costs
//!
//! An agent keeps one path, one solution and a number for each of its own values. But n agents with
//! d values each may send on the order of dⁿ⁻¹ messages, and only one agent ever works at a time.
//!
//! # Where to read
//!
//! `agent.rs` has the algorithm, in `Search::run` and `Search::advance`, and `common/partial.rs` has
//! the path. `settings.rs` reads the parameter. `reason.rs` and `work.rs` make the words and the
//! tables that explain a step.

mod agent;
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
    marks: &[],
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
