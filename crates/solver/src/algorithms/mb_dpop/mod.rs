//! Memory-bounded DPOP: no table has more than k dimensions.
//!
//! Where a separator is wider, some of its variables are *cut*. The agents up to the next narrow
//! separator form a *cluster*, whose root tries each combination of the cut variables in a round of
//! its own.

mod agent;
mod label;
mod reason;
mod slice;

use dpop_model::Algorithm;

use super::common::phases::OWN_CONSTRAINTS;
use super::common::pseudo_tree;
use crate::descriptor::{Descriptor, Family, TableForm, Term, Topology};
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
