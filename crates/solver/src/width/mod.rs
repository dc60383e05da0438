//! Tells before a run how large its tables could get, and looks for a tree with smaller ones.

mod narrower;
mod tree;

use dpop_model::{AgentId, ConstraintGraph, Heuristic, Instance, Options};
use serde::{Deserialize, Serialize};

use crate::algorithms::descriptor;
use crate::runtime::master;
use crate::solve::agents_and_picks;
use tree::Tree;

/// A table of more rows than this takes seconds.
const WIDE: f64 = 1e7;
/// A longer order fits in no command line.
const MAX_ORDER: usize = 2000;

/// How wide a pseudo-tree is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Width {
    /// The variables in its largest separator.
    pub variables: usize,
    /// The rows of its largest table, if hard constraints forbid none.
    pub rows: f64,
    /// The name of the agent that has that table.
    pub agent: String,
}

/// A tree whose tables may be too large.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WideTree {
    /// How wide it is.
    pub width: Width,
    /// An [`Options::order`] for a tree with smaller tables, if one was found, and that tree's width.
    pub narrower: Option<(Vec<String>, Width)>,
}

/// The tree of a run with these options, if that run is valid and could need a table of over ten
/// million rows.
pub fn wide_tree(instance: &Instance, options: &Options) -> Option<WideTree> {
    let descriptor = descriptor(options.algorithm);
    let all_rows: f64 =
        instance.variables.iter().map(|variable| variable.domain.size() as f64).product();
    if !descriptor.has_unbounded_tables() || all_rows <= WIDE {
        return None;
    }
    let (instance, picks) = agents_and_picks(instance, options).ok()?;
    let graph = ConstraintGraph::new(&instance);
    let trees = Trees { instance: &instance, graph: &graph, heuristic: options.heuristic };
    let width = trees.width_with(&picks);
    if width.rows <= WIDE {
        return None;
    }
    let narrower = trees.narrower_than(&width);
    Some(WideTree { width, narrower })
}

/// The trees that an instance's agents can be made to build, by picking some to come first.
struct Trees<'a> {
    instance: &'a Instance,
    graph: &'a ConstraintGraph,
    heuristic: Heuristic,
}

impl Trees<'_> {
    fn width_with(&self, picks: &[AgentId]) -> Width {
        let briefings = master::brief(self.graph, self.heuristic, picks, &[]);
        Tree::briefed(&briefings).width(self.instance)
    }

    /// The names to pick for a much narrower tree, and its width.
    fn narrower_than(&self, wide: &Width) -> Option<(Vec<String>, Width)> {
        let (order, least) = narrower::order(self.instance, self.graph, wide)?;
        // Often the first few agents of the order are enough, and the heuristic does the rest.
        let mut length = 1;
        while length <= MAX_ORDER {
            let picks = &order[..length];
            let width = self.width_with(picks);
            if width.rows <= least.rows {
                let names = picks.iter().map(|&agent| self.instance[agent].name.term.to_string());
                return Some((names.collect(), width));
            }
            if length == order.len() {
                break;
            }
            length = order.len().min(2 * length);
        }
        None
    }
}
