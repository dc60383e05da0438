//! ADOPT: an asynchronous best-first search on a pseudo-tree.
//!
//! Every agent keeps a lower and an upper bound on the cost of its subtree, and takes the value
//! whose lower bound is least. A threshold from its parent keeps it from going back and forth. The
//! search ends when the root's bounds meet.
//!
//! As published it can loop, or end wrong. This has Noshiro and Hasebe's three amendments: a report
//! only ever tightens bounds, a context starts with the whole separator, and TERMINATE carries a
//! threshold.

mod agent;
mod bounds;
mod reason;

use dpop_asp::Value;
use dpop_model::{Algorithm, Constraint, Instance, Utilities};

use super::common::gain::oriented;
use super::common::losses::FROM_THE_BEST_OR_0;
use super::common::pseudo_tree;
use crate::descriptor::{Descriptor, Family, Term, Topology};
use crate::runtime::spawn;
use crate::trace::{Line, Phase, Stage};
use bounds::Cost;
use reason::{COST, DECIDE, SEPARATOR, TERMINATE, THRESHOLD};

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::Adopt,
    family: Family::Search,
    summary: "Asynchronous best-first search on a pseudo-tree, with bounds that close in",
    citation: "Modi, Shen, Tambe and Yokoo, 2005, as amended by Noshiro and Hasebe, 2023",
    parameters: &[],
    topology: Topology::PseudoTree,
    proves_optimality: true,
    tables: None,
    messages: &["tree", "SEPARATOR", "VALUE", "THRESHOLD", "COST", "TERMINATE"],
    phases: &[pseudo_tree::PHASE, SEARCH, END],
    knowledge: "Under ADOPT an agent knows only the constraints on its own variables, and acts whenever messages have come.",
    loss: Some(FROM_THE_BEST_OR_0),
    terms: &[
        Term::new(
            &["context"],
            "The values that an agent believes the variables above it to have.",
        ),
        Term::new(
            &["LB", "UB"],
            "In ADOPT, the lower and the upper bound on the least cost of an agent's subtree, under its context.",
        ),
        Term::new(
            &["THRESHOLD", "threshold"],
            "In ADOPT, a cost that an agent's subtree is known to reach. The agent keeps its value until that value's lower bound passes it.",
        ),
        Term::new(
            &["COST"],
            "In ADOPT, a message to the parent: the sender's context and its two bounds.",
        ),
    ],
    repeats_messages: true,
    start: |agents, instance, _| {
        let penalty = penalty(instance);
        spawn(agents, |agent| agent::start(agent, penalty))
    },
};

/// What a forbidden cell costs: more than any allowed assignment. Shares cannot be computed from ∞.
fn penalty(instance: &Instance) -> Cost {
    let worst_loss = |constraint: &Constraint| {
        let Utilities::Table(table) = &constraint.utilities else {
            unreachable!("rules are expanded before the agents start")
        };
        let gains = || {
            table
                .column_values(0)
                .iter()
                .filter_map(Value::as_int)
                .map(|number| oriented(instance.objective, number))
        };
        Cost::from(gains().fold(0, i64::max)) - Cost::from(gains().min().unwrap_or(0))
    };
    1 + instance.constraints.iter().map(worst_loss).sum::<Cost>()
}

const SEARCH: Phase = Phase {
    name: "Search",
    direction: ", all at once",
    stage: Stage::Work,
    pseudocode: &[
        Line::new("wait for its children's separators, and send its own up", &[SEPARATOR.name]),
        Line::new(
            "start with first values as its context; then, whenever messages have come:",
            &[],
        ),
        Line::new("  update the context, the children's bounds and the threshold", &[]),
        Line::new(
            "  move if LB(value) is above the threshold, or that is UB; send VALUE down",
            &[DECIDE.name],
        ),
        Line::new(
            "  share out the threshold, and send each child its THRESHOLD",
            &[THRESHOLD.name],
        ),
        Line::new("  unless it can end, send COST up", &[COST.name]),
    ],
};

const END: Phase = Phase {
    name: "End",
    direction: ", root to leaves",
    stage: Stage::Decide,
    pseudocode: &[
        Line::new(
            "if the threshold is UB, and it is a root or has had TERMINATE, send that on",
            &[TERMINATE.name],
        ),
        Line::new("keep its value", &["choose"]),
    ],
};
