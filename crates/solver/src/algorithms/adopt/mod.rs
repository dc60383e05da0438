//! ADOPT: an asynchronous best-first search on a pseudo-tree.
//!
//! Where DPOP works out a subtree's cost for all values of the ancestors, ADOPT works on just one
//! combination: the agent's *context*, which is what it believes them to hold. For each own value d:
//!
//! - δ(d) is the cost of its constraints with its ancestors.
//! - LB(d) is δ(d) plus the lower bounds that its children have reported for d, which start at 0.
//! - UB(d) is δ(d) plus their upper bounds, which start at ∞.
//!
//! LB and UB are the least of those. An agent goes for the value with the least LB(d), so it may
//! leave a value long before that is proven bad, and come back to it later. By then its children have
//! forgotten their bounds. The *threshold* saves them from starting again: the parent tells each what
//! its subtree is known to cost, and the child keeps a value until its LB(d) passes that.
//!
//! | Message | To | Says |
//! |---|---|---|
//! | SEPARATOR | the parent, once | My subtree depends on these variables. |
//! | VALUE | children and pseudo-children | This is the value that I hold. |
//! | COST | the parent | Under this context, these are my LB and UB. |
//! | THRESHOLD | each child | This is your share of my threshold. |
//! | TERMINATE | each child | The values above you are final. Reach this share, and end. |
//!
//! # An example
//!
//! The root x has one child, y. With x = 0, y's values cost 3 and 5. With x = 1, they cost 4 and 6.
//!
//! | x has heard | LB(0) | LB(1) | UB | Threshold | So x |
//! |---|---|---|---|---|---|
//! | nothing | 0 | 0 | ∞ | 0 | takes 0 |
//! | 3 to 3, for x = 0 | 3 | 0 | 3 | 0 | moves to 1, which may cost less |
//! | 4 to 4, for x = 1 | 3 | 4 | 3 | 3 | goes back to 0, and sends TERMINATE |
//!
//! y is a leaf, so its two bounds are always equal. It ends with its first value, at a cost of 3.
//!
//! # Why it is right
//!
//! No cost is negative, and an agent drops every report whose context differs from its own. So the
//! true cost of a subtree always lies between LB and UB. A root's threshold is its LB, and when that
//! meets UB, no assignment can do better. Each agent below then finds a value that meets its share.
//!
//! As published, ADOPT can loop or end wrong. This has Noshiro and Hasebe's three amendments, each
//! marked in the code: a context starts with the whole separator, a report only ever tightens
//! bounds, and TERMINATE carries a threshold.
//!
//! # What it costs
//!
//! An agent keeps one record for each value and child, and no message is larger than a context. The
//! price is time. What is forgotten must be found again, and the number of messages can grow
//! exponentially with the depth of the tree.
//!
//! # Where to read
//!
//! `agent.rs` has the loop, in `Search::run`, and the messages, in `Search::read`. `bounds.rs` has
//! the bounds and the threshold, and `cost.rs` turns any numbers into costs that are never negative.
//! `reason.rs` and `work.rs` make the words and the tables that explain a step.

mod agent;
mod bounds;
mod cost;
mod reason;
mod work;

use dpop_model::Algorithm;

use super::common::losses::FROM_THE_BEST_OR_0;
use super::common::pseudo_tree;
use crate::descriptor::{Descriptor, Family, MarkMeaning, Term, Topology};
use crate::runtime::spawn;
use crate::trace::{Line, Phase, Stage};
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
    marks: &[
        MarkMeaning::Badge("2–9", "bounds on the loss"),
        MarkMeaning::StrongBadge("5–5", "they have met"),
    ],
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
        let penalty = cost::penalty(instance);
        spawn(agents, |agent| agent::start(agent, penalty))
    },
};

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
