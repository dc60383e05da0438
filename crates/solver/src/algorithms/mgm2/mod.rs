//! MGM-2: MGM, in which two neighbours may agree to move together. Read `mgm` first.
//!
//! In each round, chance makes some agents *offerers*. Each picks a neighbour, and lists what it
//! would gain from every pair of their values. An agent that is no offerer adds its own gain to each
//! pair, and accepts the best if that beats what it can do alone. The two are then *committed*, and
//! compete with their joint gain as a single agent does in MGM.
//!
//! | Message | To | Says |
//! |---|---|---|
//! | VALUE | all neighbours | This is the value that I hold. |
//! | OFFER | one neighbour | This is my gain from each move that we could make together. |
//! | ACCEPT or REJECT | each offerer | Let us make this move; or, no. |
//! | GAIN | all neighbours | I could gain so much, with my partner if I have one. |
//! | GO or NO-GO | the partner | Our gain beats those of my other neighbours; or, it does not. |
//!
//! # An example
//!
//! x and y each cost 2 at the value 0, and nothing at 1. Their shared constraint costs nothing if
//! both are 0, 3 if both are 1, and 9 if they differ. Both hold 0, so the total is 4. Alone, either
//! would go from a local cost of 2 to one of 9, so MGM is stuck.
//!
//! 1. x makes an offer. With both at 1, its local cost would go from 2 to 3: a gain of −1.
//! 2. y adds its gain on the constraints that x is not in, which is 2. The shared constraint is in
//!    x's number already, and must not count twice. The joint gain is 1, so y accepts.
//! 3. Neither has another neighbour, so both say GO, and move. The total is 3.
//!
//! This is why an offer lists every pair, even those that make the offerer worse off.
//!
//! # What it promises
//!
//! Neighbours move at once only as partners, so the total never gets worse. If q, the probability of
//! making an offer, is above 0 and below 1, any two neighbours meet sooner or later. The search then
//! reaches an assignment that no one or two agents can improve, although three might. A round
//! without a move proves nothing, because the right two may not have met in it.
//!
//! # What it costs
//!
//! A round has five exchanges, where MGM has two. With d values each, an offer has d² numbers.
//!
//! # Where to read
//!
//! `agent.rs` has the round, and `offer.rs` the arithmetic of a joint move. `reason.rs` makes the
//! words and the tables that explain a step.

mod agent;
mod offer;
mod reason;

use dpop_model::Algorithm;

use super::common::local_search::{BEGIN, EXCHANGE, GAIN_BADGE, MOVE_BADGE, spawn_searchers};
use super::common::phases::OWN_CONSTRAINTS;
use super::common::rounds::{OBSERVE, ROUNDS};
use super::mgm::reason::{DECIDE, GAIN};
use crate::descriptor::{Descriptor, Family, MarkMeaning, Term, Topology};
use crate::parameter::{Allowed, Parameter};
use crate::start_values::START;
use crate::trace::{Line, Phase, Stage};
use reason::{ACCEPT, GO, NO_GO, OFFER, REJECT, TOGETHER};

const Q: Parameter = Parameter {
    name: "q",
    about: "The probability that an agent makes an offer in a round. The others can accept one.",
    allowed: Allowed::Numbers(0.0, 1.0),
    default: "0.5",
};

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::Mgm2,
    family: Family::LocalSearch,
    summary: "MGM, in which two neighbours may move together, and so leave some local optima",
    citation: "Maheswaran, Pearce and Tambe, 2004",
    parameters: &[ROUNDS, Q, START],
    topology: Topology::ConstraintGraph,
    proves_optimality: false,
    tables: None,
    messages: &["VALUE", "OFFER", "ACCEPT", "REJECT", "GAIN", "GO", "NO-GO"],
    phases: &[SEARCH],
    knowledge: OWN_CONSTRAINTS,
    loss: None,
    marks: &[
        GAIN_BADGE,
        MOVE_BADGE,
        MarkMeaning::Badge("offer", "seeks a partner"),
        MarkMeaning::Link("pair"),
    ],
    terms: &[
        Term::new(
            &["OFFER"],
            "In MGM-2, a message to one neighbour: what the sender would gain from each pair of their values.",
        ),
        Term::new(
            &["joint gain"],
            "What two neighbours gain by moving together. The constraints that they share count once.",
        ),
    ],
    repeats_messages: false,
    start: |agents, instance, options| {
        let q = Q.number(&options.parameters);
        spawn_searchers(agents, instance, options, &SEARCH, move |searcher| {
            agent::search(searcher, q)
        })
    },
};

const SEARCH: Phase = Phase {
    name: "Rounds",
    direction: ", all at once",
    stage: Stage::Work,
    pseudocode: &[
        BEGIN,
        EXCHANGE,
        Line::new("  with probability q, send an OFFER to a random neighbour", &[OFFER.name]),
        Line::new("  if it made none, ACCEPT the best that beats its own gain", &[ACCEPT.name]),
        Line::new("  REJECT all other offers", &[REJECT.name]),
        Line::new("  send GAIN, the joint one if it has a partner", &[GAIN.name]),
        Line::new("  if alone, move if its gain is positive and beats all others", &[DECIDE.name]),
        Line::new(
            "  otherwise tell its partner whether theirs does: GO or NO-GO",
            &[GO.name, NO_GO.name],
        ),
        Line::new("  move if both have said GO", &[TOGETHER.name]),
        OBSERVE,
    ],
};
