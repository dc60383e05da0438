//! Max-Sum, which is min-sum for costs.
//!
//! Variables and constraints are the nodes of a factor graph, and send each other a number for each
//! value: the best that the graph behind the sender can do with it. On a tree that is DPOP in all
//! directions at once. Round a cycle, numbers come back and count again, so the result may be
//! anything.

mod agent;
mod nodes;
mod number;
mod reason;

use dpop_model::Algorithm;

use super::common::phases::OWN_CONSTRAINTS;
use super::common::rounds::{OBSERVE, ROUNDS, luck_of};
use crate::descriptor::{Descriptor, Family, Term, Topology};
use crate::parameter::{Allowed, Parameter};
use crate::runtime::spawn;
use crate::trace::{Line, Phase, Stage};
use agent::Settings;
use reason::{BELIEVE, FROM_FACTOR, FROM_VARIABLE};

const DAMPING: Parameter = Parameter {
    name: "damping",
    about: "The share of its last vector that a node keeps in the next. With 0 it is plain Max-Sum, and more helps on cycles.",
    allowed: Allowed::Numbers(0.0, 1.0),
    default: "0.5",
};

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::MaxSum,
    family: Family::BeliefPropagation,
    summary: "Vectors passed along a factor graph; exact on a tree, and with no guarantee on cycles",
    citation: "Farinelli, Rogers, Petcu and Jennings, 2008",
    parameters: &[DAMPING, ROUNDS],
    topology: Topology::FactorGraph,
    proves_optimality: false,
    tables: None,
    messages: &["Q", "R"],
    phases: &[PASSING],
    knowledge: OWN_CONSTRAINTS,
    loss: None,
    terms: &[
        Term::new(
            &["factor graph"],
            "A graph with a node for each variable and one for each constraint, a factor. An edge joins a factor to each of its variables.",
        ),
        Term::new(
            &["beliefs", "belief"],
            "In Max-Sum, the sum of all vectors that a variable has received. It takes the value whose belief is best.",
        ),
        Term::new(
            &["damping"],
            "Mixing each new vector with the last one, which calms Max-Sum on a graph with cycles.",
        ),
    ],
    repeats_messages: false,
    start: |agents, instance, options| {
        let damping = DAMPING.number(&options.parameters);
        let rounds = ROUNDS.number(&options.parameters);
        let settings =
            Settings { damping, rounds, most_noise: 0.5 / instance.variables.len() as f64 };
        spawn(agents, |agent| {
            let luck = luck_of(agent.board.me, options);
            agent::start(agent, settings, luck)
        })
    },
};

const PASSING: Phase = Phase {
    name: "Rounds",
    direction: ", all at once",
    stage: Stage::Work,
    pseudocode: &[
        Line::new("start with vectors of zeros; then, in each round:", &[]),
        Line::new(
            "  a variable sends each factor Q: the sum of its other factors' last vectors",
            &[FROM_VARIABLE.name],
        ),
        Line::new(
            "  a factor sends each variable R: for each value, its best entry plus the others' last vectors",
            &[FROM_FACTOR.name],
        ),
        Line::new(
            "  a variable adds up its new vectors, and takes the best value",
            &[BELIEVE.name],
        ),
        OBSERVE,
    ],
};
