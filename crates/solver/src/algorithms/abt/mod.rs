//! ABT: asynchronous backtracking. It satisfies the hard constraints, and ignores all utilities.
//!
//! Agents that were declared earlier are *higher*, and lower ones have to give way to them. All take
//! values at once, without waiting for a turn. Each keeps a *view* of what the higher agents hold,
//! and takes a value that fits it.
//!
//! For each value that is ruled out, an agent keeps one reason: the higher agents' values that rule
//! it out. If no value is left, those reasons together are a *nogood*, a set of values that no
//! solution has. It goes to the lowest agent in it, for which the rest of the nogood becomes the
//! reason against its own value. A reason is dropped as soon as the view contradicts it. Keeping
//! just one for each value follows Bessière, Maestre, Brito and Meseguer, 2005.
//!
//! | Message | To | Says |
//! |---|---|---|
//! | OK? | linked lower agents | This is my value. Can you live with it? |
//! | NOGOOD | one higher agent | These values, yours among them, cannot all hold. |
//! | ADD-LINK | a higher agent | A nogood names you, so tell me your values too. |
//! | STOP | all neighbours | The empty nogood is proven: there is no solution. |
//!
//! # An example
//!
//! x is the highest agent, and z the lowest. x and z can be red or blue, and y only blue. z must
//! differ from both the others, which share no constraint.
//!
//! 1. x takes red and y takes blue. Both send OK? to z.
//! 2. z cannot be red while x is red, nor blue while y is blue. It sends y the nogood {x red, y blue}.
//! 3. So y cannot be blue while x is red. It has never heard from x, and sends it ADD-LINK.
//! 4. y has no other value, so it sends x the nogood {x red}.
//! 5. That rules red out for x whatever the others do. x takes blue, and sends OK? to y and z.
//! 6. The reasons that named x red are dropped. y is blue again, z takes red, and all fall silent.
//!
//! # Why it is right
//!
//! Every nogood follows from the constraints and from earlier nogoods, so the empty one proves that
//! there is no solution. An agent whose value breaks a constraint with a higher one always sends
//! something or moves, so silence means that the values are a solution. And the search ends: a nogood
//! for the highest agent holds for good, so that agent settles, and then the next one does, and so on.
//!
//! No agent can tell that all the others are silent, so here the runtime tells them. The solution is
//! just the first that is found, and its total may be far from the optimum.
//!
//! # What it costs
//!
//! An agent keeps its view, and at most one nogood for each value. The number of messages can be
//! exponential in the number of agents, and many are out of date when they are read. Added links
//! also show values to agents that share no constraint with their owner.
//!
//! # Where to read
//!
//! `agent.rs` has the messages, in `Search::read`, and the choice of a value, in `Search::check_view`.
//! `store.rs` has the view and the reasons, which it calls objections. `reason.rs` makes the words
//! and the table that explain a step.

mod agent;
mod reason;
mod store;

use dpop_model::Algorithm;

use crate::descriptor::{Descriptor, Family, MarkMeaning, Term, Topology};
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
    marks: &[
        MarkMeaning::Badge("1✕", "values ruled out"),
        MarkMeaning::StrongBadge("2✕", "none left"),
        MarkMeaning::Link("added link"),
    ],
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
