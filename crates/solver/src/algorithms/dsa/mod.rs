//! DSA: the distributed stochastic algorithm.
//!
//! This is a local search. Every agent holds a value from the start, and the agents try to improve
//! the assignment in rounds. In each round an agent sends VALUE, the only message, to its neighbours,
//! and hears theirs. Its *local cost* is the sum of all constraints that it is in, and its *gain* is
//! how far that would fall if it took its best value while the others kept theirs.
//!
//! But the others do not keep theirs: they are making the same calculation. So an agent that could
//! gain first tosses a coin, and moves only with probability p.
//!
//! # An example
//!
//! x and y have the values 0 and 1, and it costs 1 if they are equal. Both start at 0, so each sees
//! a gain of 1.
//!
//! - With p = 1, both move to 1, and still clash. Then both move back to 0, and so on for ever.
//! - With p = 0.7, just one of them moves with probability 2 × 0.7 × 0.3 = 0.42. That ends the clash,
//!   and otherwise they try again in the next round.
//!
//! The variants differ in whether an agent with no gain may move to a value that is just as good.
//! Such a move can open up a gain for a neighbour. A never allows it, B only while one of the agent's
//! constraints could do better, and C always.
//!
//! # What it does not promise
//!
//! The total can get worse in a round, and a run can end far from the optimum, or on values that a
//! constraint forbids. With 0 < p < 1, variant A comes to rest sooner or later, but only at a *local
//! optimum*: an assignment that no agent can improve by itself. No agent knows the total, so the
//! agents stop after a fixed number of rounds, and an observer reports the best that it has seen.
//!
//! # What it costs
//!
//! A round takes two messages for each pair of neighbours. In it, an agent looks up each of its
//! values in each of its constraints, and nothing grows with the width of the graph.
//!
//! # Where to read
//!
//! `agent.rs` has the round. The exchange of values and the gain, which MGM shares, are in
//! `common/local_search.rs`. `reason.rs` makes the words that explain a decision.

mod agent;
mod reason;

use dpop_model::Algorithm;

use super::common::local_search::{BEGIN, EXCHANGE, GAIN_BADGE, MOVE_BADGE, spawn_searchers};
use super::common::phases::OWN_CONSTRAINTS;
use super::common::rounds::{OBSERVE, ROUNDS};
use crate::descriptor::{Descriptor, Family, Term, Topology};
use crate::parameter::{Allowed, Parameter};
use crate::start_values::START;
use crate::trace::{Line, Phase, Stage};
use agent::Variant;
use reason::DECIDE;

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
    marks: &[GAIN_BADGE, MOVE_BADGE],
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
