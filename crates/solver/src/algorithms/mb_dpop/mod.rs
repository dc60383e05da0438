//! MB-DPOP, or memory-bounded DPOP: no table has more than k dimensions. Read `dpop` first.
//!
//! # The idea
//!
//! Where a separator has more than k variables, the highest are *cut*: they are held at fixed
//! values, which leaves a *slice* of the table with at most k dimensions. The agents with such wide
//! separators form a *cluster*. The first agent above them whose separator is narrow again is the
//! *cluster root*. It tries each combination of the cut variables in a round of its own, and keeps
//! the best. Everywhere else, the agents run plain DPOP.
//!
//! # The messages
//!
//! - `LABEL` goes up once, with the sender's separator and the variables that are cut so far.
//! - `CONTEXT` goes down a cluster, with the values of the cut variables in this round.
//! - `UTIL` goes up: inside a cluster a slice for each CONTEXT, and elsewhere one whole table.
//! - `VALUE` goes down as in DPOP. The agents of a cluster have kept only their last slices, so its
//!   root first runs the best round again.
//!
//! # An example
//!
//! Take the triangle of `dpop` with k = 1. The separator of a3 is x1 and x2, so a3 cuts x1. The
//! separator of a2 is only x1, so a2 is the cluster root.
//!
//! ```text
//! CONTEXT    a3's slice, for x2 = 0 and 1    a2 keeps
//! x1 = 0     16, 25                          max( 5+16, 8+25) = 33 for x1 = 0
//! x1 = 1     25, 40                          max(20+25, 3+40) = 45 for x1 = 1
//! ```
//!
//! So a2 sends 33 and 45, as under DPOP, and a1 takes x1 = 1. Then a2 repeats the round with
//! x1 = 1 and takes x2 = 0, and a3 takes x3 = 0.
//!
//! # Why it is correct
//!
//! Each round is DPOP on the problem with the cut variables fixed. The best over all their
//! combinations is the best over all assignments, so a cluster root ends with the very table that
//! DPOP has there. The repeated round brings back the slices that led to the chosen cell.
//!
//! # What it costs
//!
//! With d values for each variable, a table has at most d^k cells. A cluster with c cut variables
//! takes d^c rounds and one more, each with a CONTEXT and a UTIL on each of its edges. So messages
//! grow exponentially in place of memory. With k at the induced width or above, nothing is cut.
//!
//! # Where to read
//!
//! `label.rs` finds the clusters, and `agent.rs` has what an agent does in each role. `slice.rs`
//! holds the cut variables fixed in a join, and `best_rounds.rs` is what a cluster root keeps.
//! `reason.rs` has the words and tables for the steps.

mod agent;
mod best_rounds;
mod label;
mod reason;
mod slice;

use dpop_model::Algorithm;

use super::common::phases::OWN_CONSTRAINTS;
use super::common::pseudo_tree;
use crate::descriptor::{Descriptor, Family, MarkMeaning, TableForm, Term, Topology};
use crate::parameter::{Allowed, Parameter};
use crate::runtime::spawn;
use crate::trace::{Line, Phase, Stage};
use label::LABEL;
use reason::{CONTEXT, KEEP, LAST_CONTEXT, LAST_SLICE, SLICE, TABLE};

const K: Parameter = Parameter {
    name: "k",
    about: "The most variables that a table may have. Each one less takes more rounds, wherever the tree is wider.",
    allowed: Allowed::Integers(0, 1000),
    default: "2",
};

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::MbDpop,
    family: Family::Inference,
    summary: "DPOP with tables of at most k variables; it tries the values of the others in turn",
    citation: "Petcu and Faltings, 2007",
    parameters: &[K],
    topology: Topology::PseudoTree,
    proves_optimality: true,
    tables: Some(TableForm::BoundedMatrix),
    messages: &["tree", "LABEL", "CONTEXT", "UTIL", "VALUE"],
    phases: &[pseudo_tree::PHASE, LABELS, UTIL, VALUE],
    knowledge: OWN_CONSTRAINTS,
    loss: None,
    marks: &[
        MarkMeaning::Cut("cut variable"),
        MarkMeaning::Badge("inside", "in a cluster"),
        MarkMeaning::StrongBadge("2 rounds", "cluster root"),
    ],
    terms: &[
        Term::new(
            &["cluster root"],
            "In MB-DPOP, the lowest agent above a cluster whose separator is narrow again. It leads the rounds of the cluster.",
        ),
        Term::new(
            &["cluster"],
            "In MB-DPOP, agents whose separators have more than k variables. They send one slice of their tables at a time.",
        ),
        Term::new(
            &["CONTEXT"],
            "In MB-DPOP, a message down a cluster: the values of the cut variables in this round.",
        ),
    ],
    repeats_messages: false,
    start: |agents, _, options| {
        let k = K.number(&options.parameters);
        spawn(agents, |agent| agent::start(agent, k))
    },
};

const LABELS: Phase = Phase {
    name: "Labels",
    direction: "",
    stage: Stage::Arrange,
    pseudocode: &[
        Line::new("wait for a LABEL from each child, and find its separator", &["separator"]),
        Line::new(
            "cut its highest variables until k are left, and send its LABEL up",
            &[LABEL.name],
        ),
    ],
};

const UTIL: Phase = Phase {
    name: "UTIL",
    direction: ", leaves to root",
    stage: Stage::Work,
    pseudocode: &[
        Line::new("outside a cluster, join and project as in DPOP", &["join", "project"]),
        Line::new(
            "a cluster root sends each combination of the cut down as CONTEXT",
            &[CONTEXT.name],
        ),
        Line::new(
            "inside a cluster, answer with the slice of its table for those values",
            &[SLICE.name],
        ),
        Line::new(
            "a cluster root keeps the best total and round for each of its rows",
            &[KEEP.name, TABLE.name],
        ),
        Line::new("unless inside a cluster, send the table to the parent", &["util"]),
    ],
};

const VALUE: Phase = Phase {
    name: "VALUE",
    direction: ", root to leaves",
    stage: Stage::Decide,
    pseudocode: &[
        Line::new(
            "a cluster root repeats the best round, since only the last is kept",
            &[LAST_CONTEXT.name, LAST_SLICE.name],
        ),
        Line::new("choose its best values; a cut variable keeps its own", &["choose"]),
        Line::new("send each child the values of its separator", &["value"]),
    ],
};
