//! MGM-2: MGM, in which two neighbours may agree to move together.
//!
//! By chance, some agents offer a neighbour all their joint moves. One that accepts is committed
//! with the offerer, and the two compete with their joint gain as one agent does in `mgm`.

mod agent;
mod offer;
mod reason;

use dpop_model::Algorithm;

use super::common::local_search::{BEGIN, EXCHANGE, spawn_searchers};
use super::common::phases::OWN_CONSTRAINTS;
use super::common::rounds::{OBSERVE, ROUNDS};
use super::mgm::reason::{DECIDE, GAIN};
use crate::descriptor::{Descriptor, Family, Term, Topology};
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
