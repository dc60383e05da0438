//! MGM: the maximum gain message algorithm. Read `dsa` first.
//!
//! As in DSA, each agent holds a value, and works out in each round what it could gain by changing
//! it. Where DSA leaves it to chance that neighbours do not spoil each other's moves, MGM makes sure:
//! the agents compare their gains, and only one that beats all its neighbours moves. Of equal gains,
//! that of the agent which was declared first wins.
//!
//! | Message | To | Says |
//! |---|---|---|
//! | VALUE | all neighbours | This is the value that I hold. |
//! | GAIN | all neighbours | I could improve the total by so much, if you all stay. |
//!
//! # An example
//!
//! x, y and z form a chain, and have the values 0 and 1. It costs 3 if x equals y, and 2 if y equals
//! z. All start at 0, so the total is 5.
//!
//! 1. x could gain 3, y could gain 3 + 2 = 5, and z could gain 2.
//! 2. y beats both its neighbours, and moves to 1. x and z stay. The total is 5 − 5 = 0.
//!
//! Had all three moved, the total would have been 5 again.
//!
//! # What it promises
//!
//! No neighbour of a mover moves, so the mover gets just the gain that it worked out, and the total
//! improves by the sum of the movers' gains. It never gets worse. While anyone can gain, the highest
//! gain of all wins its neighbourhood, so with enough rounds MGM reaches a local optimum.
//!
//! That need not be the optimum. Let x and y cost 2 if both are 0, nothing if both are 1, and 5 if
//! they differ. From 0 and 0, either would lose 3 by moving alone, so they stay. `mgm2` gets out.
//!
//! # What it costs
//!
//! A round takes four messages for each pair of neighbours, twice as many as DSA. Fewer agents move
//! in it, so the total tends to fall more slowly.
//!
//! # Where to read
//!
//! `agent.rs` has the round, and `contest.rs` decides who wins. The gain comes from
//! `common/local_search.rs`. `reason.rs` makes the words that explain a step.

pub(super) mod agent;
pub(super) mod contest;
pub(super) mod reason;

use dpop_model::Algorithm;

use super::common::local_search::{BEGIN, EXCHANGE, GAIN_BADGE, MOVE_BADGE, spawn_searchers};
use super::common::phases::OWN_CONSTRAINTS;
use super::common::rounds::{OBSERVE, ROUNDS};
use crate::descriptor::{Descriptor, Family, Term, Topology};
use crate::start_values::START;
use crate::trace::{Line, Phase, Stage};
use reason::{DECIDE, GAIN};

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::Mgm,
    family: Family::LocalSearch,
    summary: "Local search in which the agent with the highest gain in its neighbourhood moves; the total never gets worse",
    citation: "Maheswaran, Pearce and Tambe, 2004",
    parameters: &[ROUNDS, START],
    topology: Topology::ConstraintGraph,
    proves_optimality: false,
    tables: None,
    messages: &["VALUE", "GAIN"],
    phases: &[SEARCH],
    knowledge: OWN_CONSTRAINTS,
    loss: None,
    marks: &[GAIN_BADGE, MOVE_BADGE],
    terms: &[Term::new(
        &["GAIN"],
        "In MGM, a message to all neighbours: by how much the sender could improve the total if nobody near it moved.",
    )],
    repeats_messages: false,
    start: |agents, instance, options| {
        spawn_searchers(agents, instance, options, &SEARCH, agent::search)
    },
};

const SEARCH: Phase = Phase {
    name: "Rounds",
    direction: ", all at once",
    stage: Stage::Work,
    pseudocode: &[
        BEGIN,
        EXCHANGE,
        Line::new(
            "  find its best value, send GAIN to all neighbours, and wait for theirs",
            &[GAIN.name],
        ),
        Line::new("  move if its gain is positive and beats them all", &[DECIDE.name]),
        OBSERVE,
    ],
};
