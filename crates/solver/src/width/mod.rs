//! Tells before a run how large its tables could get, and looks for a tree with smaller ones.

mod narrower;
mod tree;

use dpop_model::{ConstraintGraph, Instance, Options};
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

/// `None` unless a run with these options is valid, and could need a table of over ten million rows.
pub fn wide_tree(instance: &Instance, options: &Options) -> Option<WideTree> {
    let descriptor = descriptor(options.algorithm);
    let all_rows: f64 =
        instance.variables.iter().map(|variable| variable.domain.size() as f64).product();
    if !descriptor.has_unbounded_tables() || all_rows <= WIDE {
        return None;
    }
    let (instance, picks) = agents_and_picks(instance, options).ok()?;
    let graph = ConstraintGraph::new(&instance);
    let width_with = |picks: &[_]| {
        Tree::briefed(&master::brief(&graph, options.heuristic, picks, &[])).width(&instance)
    };
    let width = Some(width_with(&picks)).filter(|width| width.rows > WIDE)?;
    let narrower = narrower::order(&instance, &graph, &width).and_then(|(order, least)| {
        // Often its first few agents are enough, and the heuristic does the rest.
        let lengths = (0..).map(|power| 1 << power).take_while(|&length| length < order.len());
        let mut starts = lengths
            .chain([order.len()])
            .filter(|&length| length <= MAX_ORDER)
            .map(|length| (&order[..length], width_with(&order[..length])));
        let (start, width) = starts.find(|(_, width)| width.rows <= least.rows)?;
        Some((start.iter().map(|&agent| instance[agent].name.term.to_string()).collect(), width))
    });
    Some(WideTree { width, narrower })
}
