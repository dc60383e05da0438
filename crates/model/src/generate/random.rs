//! Random graphs like the authors' files.

use std::collections::BTreeSet;

use dpop_asp::Value;
use serde::{Deserialize, Serialize};

use super::{BadParameter, SeededRng, interval, name, require, require_count};
use crate::cells::{Cells, table};
use crate::{Agent, AgentId, Constraint, Domain, Instance, MAX_VARIABLES, VarId, Variable};

const MAX_UTILITY: usize = 1000;
/// More cells than this would make a file beyond the input limit.
const MAX_CELLS: f64 = 3e6;

/// Binary constraints between random pairs of variables, with utilities from 0 to 1000 to be
/// maximized. One random assignment is allowed by all of them, so there is always a solution.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct RandomGraph {
    /// How many variables.
    pub variables: usize,
    /// How many agents. The variables are split evenly among them, in order.
    pub agents: usize,
    /// How many values each variable has, from 0 up.
    pub domain: usize,
    /// The paper's p1: the share of all pairs of variables that have a constraint.
    pub density: f64,
    /// The paper's p2: the probability that a combination is forbidden.
    pub tightness: f64,
}

impl RandomGraph {
    /// The instance for `seed`.
    ///
    /// # Errors
    /// If a parameter is out of range, or the instance would be too large to read back.
    pub fn generate(&self, seed: u64) -> Result<Instance, BadParameter> {
        let Self { variables, agents, domain: size, density, tightness } = *self;
        require_count(variables, MAX_VARIABLES, "variables")?;
        require(
            (1..=variables).contains(&agents),
            "there must be at least one agent, and no more agents than variables",
        )?;
        require(
            [density, tightness].iter().all(|share| (0.0..=1.0).contains(share)),
            "p1 and p2 must be from 0 to 1",
        )?;
        let last = i64::try_from(size).unwrap_or(i64::MAX) - 1;
        let domain = interval(0, last)?;
        let edges = (variables as f64 * (variables - 1) as f64 / 2.0 * density).round();
        // Declaring a constraint takes about as much text as four of its cells.
        require(
            edges * (4.0 + (size as f64).powi(2)) <= MAX_CELLS,
            format!("the tables would have over {MAX_CELLS} cells in all"),
        )?;

        let mut rng = SeededRng::new(seed);
        let title = format!(
            "Random: {variables} variables, {agents} agents, domain {size}, p1 {density}, p2 \
             {tightness}, seed {seed}"
        );
        let mut instance = Instance { title: Some(title), ..Instance::default() };
        for number in 1..=agents {
            instance.agents.push(Agent { name: name(&format!("a{number}")), position: None });
        }
        for index in 0..variables {
            // The product may not fit in the 32 bits that `usize` has in a browser.
            let owner = AgentId((index as u64 * agents as u64 / variables as u64) as usize);
            let name = name(&format!("x{}", index + 1));
            instance.variables.push(Variable::new(name, owner, domain.clone()));
        }

        let planted: Vec<Value> = (0..variables).map(|_| domain.value(rng.below(size))).collect();
        let pairs = random_pairs(variables, edges as usize, &mut rng);
        for (number, (a, b)) in (1..).zip(pairs) {
            let mut cells = Cells::default();
            for values in Domain::combinations(vec![domain.clone(); 2]) {
                let is_forbidden = rng.chance(tightness);
                let is_planted = values[0] == planted[a] && values[1] == planted[b];
                if is_planted || !is_forbidden {
                    cells.insert(values, rng.below(MAX_UTILITY + 1) as i64);
                }
            }
            let name = name(&format!("c{number}"));
            let scope = vec![VarId(a), VarId(b)];
            instance.constraints.push(Constraint::new(name, scope, table(2, cells)));
        }
        Ok(instance)
    }
}

/// So many different pairs of numbers below `bound`, each with the smaller number first.
fn random_pairs(bound: usize, wanted: usize, rng: &mut SeededRng) -> BTreeSet<(usize, usize)> {
    let mut pairs = BTreeSet::new();
    while pairs.len() < wanted {
        let a = rng.below(bound);
        let b = rng.below(bound);
        if a != b {
            pairs.insert((a.min(b), a.max(b)));
        }
    }
    pairs
}
