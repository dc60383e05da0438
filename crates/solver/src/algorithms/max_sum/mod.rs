//! Max-Sum, which is min-sum for costs.
//!
//! It runs on the *factor graph*, which has a node for each variable and one for each constraint, a
//! *factor*. An edge joins a factor to each of its variables. In every round, a vector goes each way
//! along every edge. It has a number for each value of the edge's variable: the best that the graph
//! behind the sender can do with that value. All vectors start as zeros.
//!
//! | Message | From | For each value of the variable |
//! |---|---|---|
//! | Q | a variable | The sum of the R from its *other* factors |
//! | R | a factor | The best, over its other variables' values, of its entry plus their Q |
//!
//! Each leaves out what came from the receiver, so that nobody hears its own news back. A variable's
//! *belief* is the sum of all the R that it has, and it takes the value whose belief is best.
//!
//! # An example
//!
//! The factor g says that x costs 0 at the value 0, and 4 at 1. The factor f has these costs:
//!
//! | | y = 0 | y = 1 |
//! |---|---|---|
//! | x = 0 | 3 | 5 |
//! | x = 1 | 4 | 0 |
//!
//! 1. With no damping, g sends x (0, 4), and f sends (3, 0) to both. x believes (3, 4) and takes 0.
//!    y believes (3, 0) and takes 1, as it has not heard of g. The total is 5.
//! 2. x passes g's vector on to f, as the Q (0, 4).
//! 3. f sends y the R (min(3 + 0, 4 + 4), min(5 + 0, 0 + 4)) = (3, 4). So y takes 0, and the total
//!    is 3, which is the optimum.
//!
//! # What it promises
//!
//! If the factor graph has no cycle, what lies behind one edge is apart from what lies behind
//! another, so the sums are exact. That is DPOP, with every variable as the root at once. Undamped,
//! the vectors are final after as many rounds as the longest path has edges.
//!
//! Round a cycle, numbers come back and count again. The vectors may never settle, and the values
//! may be poor or forbidden. So the agents stop after a fixed number of rounds, and an observer
//! reports the best assignment that it has seen. Three things help:
//!
//! - Each Q is shifted so that its best number is 0, which changes no choice.
//! - *Damping* mixes each new vector with the last one, which calms the swings.
//! - Each value has a tiny random *liking*. Otherwise variables could take parts of different optima,
//!   even without a cycle.
//!
//! # What it costs
//!
//! A round takes two messages for each edge, each as long as a domain. A factor reads its whole
//! table for each of its variables, or just the allowed rows if those are few. Nothing grows with the width of the graph.
//!
//! # Where to read
//!
//! `agent.rs` has the round, and `nodes.rs` computes Q, R and the belief. `graph.rs` builds the nodes,
//! `table.rs` holds the numbers of a factor, and `number.rs` has the arithmetic of vectors. `reason.rs` and `work.rs` make the words and the
//! tables that explain a step.

mod agent;
mod graph;
mod nodes;
mod number;
mod reason;
mod table;
mod work;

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
    marks: &[],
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
        let settings = Settings {
            damping: DAMPING.number(&options.parameters),
            rounds: ROUNDS.number(&options.parameters),
            // The likings of all variables together stay below one unit of gain.
            most_liking: 0.5 / instance.variables.len() as f64,
        };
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
