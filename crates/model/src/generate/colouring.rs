//! Graph colouring, with preferences.

use dpop_asp::Value;
use serde::{Deserialize, Serialize};

use super::writer::Writer;
use super::{BadParameter, SeededRng, require, require_count};
use crate::{Domain, Instance, Objective, VarId};

const COLOURS: [&str; 12] = [
    "red", "green", "blue", "yellow", "orange", "purple", "pink", "brown", "grey", "black",
    "white", "cyan",
];
const MAX_NODES: usize = 500;

/// One agent for each node. Neighbours must differ, each node pays from 0 to 9 for its colour, and
/// the total is minimized. No edge joins two nodes that one random colouring colours alike, so
/// there is always a solution.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct GraphColouring {
    /// How many nodes.
    pub variables: usize,
    /// How many colours.
    pub colours: usize,
    /// The share of all pairs of nodes that are neighbours, as far as that colouring allows.
    pub density: f64,
}

impl GraphColouring {
    /// The instance for `seed`.
    ///
    /// # Errors
    /// If a parameter is out of range.
    pub fn generate(&self, seed: u64) -> Result<Instance, BadParameter> {
        let Self { variables, colours, density } = *self;
        require_count(variables, MAX_NODES, "variables")?;
        require(
            (2..=COLOURS.len()).contains(&colours),
            format!("there must be 2 to {} colours", COLOURS.len()),
        )?;
        require((0.0..=1.0).contains(&density), "p1 must be from 0 to 1")?;
        let domain = Domain::new(COLOURS[..colours].iter().map(|colour| Value::constant(colour)));
        let domain = domain.map_err(|error| BadParameter(error.to_string()))?;

        let title =
            format!("Colouring: {variables} nodes, {colours} colours, p1 {density}, seed {seed}");
        let mut graph = Writer::new(title, Objective::Min);
        let mut rng = SeededRng::new(seed);
        for node in 1..=variables {
            graph.agent(&format!("a{node}"));
            let variable = graph.variable(&format!("x{node}"), &domain);
            graph.preference(&format!("cost{node}"), variable, &mut rng);
        }

        // Only nodes that this colouring tells apart may be joined, so it is a solution.
        let planted: Vec<usize> = (0..variables).map(|_| rng.below(colours)).collect();
        let mut pairs = Vec::new();
        for later in 0..variables {
            for earlier in 0..later {
                if planted[earlier] != planted[later] {
                    pairs.push((earlier, later));
                }
            }
        }
        let all_pairs = variables * (variables - 1) / 2;
        let wanted = (all_pairs as f64 * density).round() as usize;
        for (earlier, later) in rng.pick(pairs, wanted) {
            let name = format!("differ{}_{}", earlier + 1, later + 1);
            graph.rule(&name, vec![VarId(earlier), VarId(later)], "0", Some("X1 != X2"));
        }
        Ok(graph.finish())
    }
}
