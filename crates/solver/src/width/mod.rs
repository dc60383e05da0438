//! Chooses the pseudo-tree, and tells before a run whether its tables can fit.
//!
//! A `tree` is worked out in one place, with no messages. `fit` finds the memory that its tables are
//! certain to need, and `narrower` looks for a tree with smaller ones.

mod fit;
mod narrower;
mod tree;

use dpop_model::{AgentId, ConstraintGraph, Heuristic, Instance};
use serde::{Deserialize, Serialize};

use crate::descriptor::Descriptor;
use crate::runtime::master;
use crate::solve::Conditions;
use fit::Needs;
use tree::{Measured, Tree};

/// A table of more rows than this takes seconds.
const WIDE: f64 = 1e7;
/// Filling fewer bytes than this is quick. Such a run is started even if it must reach its limit,
/// because its first tables are worth seeing.
const QUICKLY_FILLED: f64 = 8.0 * WIDE;

/// How wide a pseudo-tree is.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Width {
    /// The variables in its largest separator.
    pub variables: usize,
    /// The rows of its largest table, if hard constraints forbid none.
    pub rows: f64,
    /// The agent that has that table.
    pub agent: Option<AgentId>,
    /// The name of that agent.
    pub name: String,
}

/// What is known before a run whose tables are in doubt.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Forecast {
    /// The memory limit.
    pub memory: u64,
    /// The tree that the run takes.
    pub width: Width,
    /// Whether its tables are certain not to fit. The agents then only make the tree.
    pub is_hopeless: bool,
    /// The default tree, if that was given up for the narrow one.
    pub replaced: Option<Width>,
    /// The tree of [`Heuristic::Narrow`] with nothing picked, if that is much narrower and may fit.
    pub narrower: Option<Width>,
}

impl Forecast {
    /// Whether the run gives up the default tree for the narrow one.
    pub fn is_narrowed(&self) -> bool {
        self.replaced.is_some()
    }

    /// Whether the tree that the run takes could need a table that takes seconds.
    pub fn is_wide(&self) -> bool {
        self.is_hopeless || self.width.rows > WIDE
    }
}

/// How the agents are to arrange themselves.
pub(crate) struct TreeChoice {
    pub heuristic: Heuristic,
    /// The agents that come before those that the heuristic prefers.
    pub order: Vec<AgentId>,
    pub forecast: Option<Forecast>,
}

/// The tree for a run with this `heuristic`, in which the user's `picks` come first.
pub(crate) fn choose_tree(
    descriptor: &Descriptor,
    instance: &Instance,
    graph: &ConstraintGraph,
    heuristic: Heuristic,
    picks: &[AgentId],
    conditions: &Conditions,
) -> TreeChoice {
    let mut choice = TreeChoice { heuristic, order: picks.to_vec(), forecast: None };
    let trees = Trees { instance, graph };
    if heuristic == Heuristic::Narrow && descriptor.topology.has_tree() {
        choice.order = trees.narrowest(picks).order;
    }
    if !descriptor.has_unbounded_tables() {
        return choice;
    }

    let memory = conditions.budget.memory();
    let needs = Needs::new(descriptor, instance, &conditions.budget);
    let mut tree = trees.measure(heuristic, &choice.order);
    let mut excess = needs.excess(&tree);
    if excess.is_none() && tree.width.rows <= WIDE {
        return choice;
    }
    let mut replaced = None;
    let mut narrower = None;
    if heuristic != Heuristic::Narrow || !picks.is_empty() {
        let narrow = trees.narrowest(&[]);
        let may_fit = needs.excess(&narrow).is_none();
        let is_default = heuristic == Heuristic::default() && picks.is_empty();
        if may_fit && excess.is_some() && is_default && conditions.may_narrow {
            choice.heuristic = Heuristic::Narrow;
            choice.order.clone_from(&narrow.order);
            replaced = Some(tree.width);
            tree = narrow;
            excess = None;
        } else if may_fit && (excess.is_some() || narrow.width.rows <= tree.width.rows / 2.0) {
            narrower = Some(narrow.width);
        }
    }
    let is_hopeless = excess.is_some_and(|bytes| bytes > QUICKLY_FILLED);
    choice.forecast = Some(Forecast { memory, width: tree.width, is_hopeless, replaced, narrower });
    choice
}

/// The trees that an instance's agents can be made to build.
struct Trees<'a> {
    instance: &'a Instance,
    graph: &'a ConstraintGraph,
}

impl Trees<'_> {
    fn measure(&self, heuristic: Heuristic, picks: &[AgentId]) -> Measured {
        let briefings = master::brief(self.graph, heuristic, picks, &[]);
        Tree::briefed(&briefings).measure(self.instance)
    }

    /// The tree with the fewest rows that is found. The default one stays unless another is better.
    fn narrowest(&self, picks: &[AgentId]) -> Measured {
        let default = self.measure(Heuristic::default(), picks);
        let found = narrower::best_tried(self.instance, self.graph, picks);
        // The agents go by an order, so what counts is the tree that they make of it.
        let order: Vec<AgentId> = picks.iter().copied().chain(found).collect();
        let found = self.measure(Heuristic::Narrow, &order);
        if found.total_rows() < default.total_rows() { found } else { default }
    }
}
