//! The maximum gain message algorithm.
//!
//! In each round, every agent tells its neighbours how much it could gain, and only one that beats
//! them all moves. No two neighbours move at once, so the total never gets worse.

pub(super) mod agent;
pub(super) mod reason;

use dpop_model::Algorithm;

use super::common::local_search::{BEGIN, EXCHANGE, spawn_searchers};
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
