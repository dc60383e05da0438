//! The distributed stochastic algorithm.
//!
//! In each round, every agent hears its neighbours' values and looks for a better one of its own.
//! If all that could gain moved at once, neighbours would undo each other's work, so each first
//! tosses a coin.

mod agent;
mod reason;

use dpop_model::Algorithm;

use super::common::local_search::{BEGIN, EXCHANGE, spawn_searchers};
use super::common::phases::OWN_CONSTRAINTS;
use super::common::rounds::{OBSERVE, ROUNDS};
use crate::descriptor::{Descriptor, Family, Term, Topology};
use crate::parameter::{Allowed, Parameter};
use crate::start_values::START;
use crate::trace::{Line, Phase, Stage};
use reason::{DECIDE, Variant};

const VARIANT: Parameter = Parameter {
    name: "variant",
    about: "When an agent may move with no gain: A never, B if one of its constraints is not at its best, C always.",
    allowed: Allowed::Words(&["A", "B", "C"]),
    default: "B",
};

const P: Parameter = Parameter {
    name: "p",
    about: "The probability that an agent which may move does so.",
    allowed: Allowed::Numbers(0.0, 1.0),
    default: "0.7",
};

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::Dsa,
    family: Family::LocalSearch,
    summary: "Local search in which each agent that could gain tosses a coin; fast, and with no guarantee",
    citation: "Zhang, Wang, Xing and Wittenburg, 2005",
    parameters: &[VARIANT, P, ROUNDS, START],
    topology: Topology::ConstraintGraph,
    proves_optimality: false,
    tables: None,
    messages: &["VALUE"],
    phases: &[SEARCH],
    knowledge: OWN_CONSTRAINTS,
    loss: None,
    terms: &[
        Term::new(
            &["local cost", "local utility"],
            "The sum of all the constraints that an agent is in, for the values that it sees.",
        ),
        Term::new(
            &["local optimum"],
            "An assignment that no single agent can improve, although several together may.",
        ),
        Term::new(
            &["violations", "violation"],
            "A constraint that forbids the present values. A local search first lowers the number of those, and then looks at the total.",
        ),
    ],
    repeats_messages: false,
    start: |agents, instance, options| {
        let variant = match &*VARIANT.value(&options.parameters).to_uppercase() {
            "A" => Variant::A,
            "B" => Variant::B,
            _ => Variant::C,
        };
        let p = P.number(&options.parameters);
        spawn_searchers(agents, instance, options, &SEARCH, move |searcher| {
            agent::search(searcher, variant, p)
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
        Line::new("  find its best value, and the gain from moving there", &[]),
        Line::new(
            "  if it gains, or the variant allows it, move with probability p",
            &[DECIDE.name],
        ),
        OBSERVE,
    ],
};
