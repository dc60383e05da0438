//! How an instance is to be solved. Together with the instance, these fix the whole run.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::choice::choice;
use crate::{Agents, Algorithm, Schedule};

/// Values for an algorithm's parameters, by name. They stay text, so that a fraction is exactly
/// what was typed; the algorithm's descriptor says which are valid.
pub type Parameters = BTreeMap<String, String>;

/// The choices that a link stores and the command line takes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
pub struct Options {
    /// What the agents run.
    pub algorithm: Algorithm,
    /// Whether rules are turned into tables first.
    pub encoding: Encoding,
    /// Who the agents are.
    pub agents: Agents,
    /// How the pseudo-tree is chosen.
    pub heuristic: Heuristic,
    /// An agent to be the root of its component, whatever the heuristic says.
    pub root: Option<String>,
    /// Agents that come before all others, in this order, as a root and as the next to visit.
    pub order: Vec<String>,
    /// Of the agents' own random choices, as in a local search. None counts as 0.
    pub seed: Option<u64>,
    /// Whose turn comes next.
    pub schedule: Schedule,
    /// Those parameters of the algorithm that are not left at their defaults.
    pub parameters: Parameters,
}

/// The options as JSON. Stored exercises and assignments are known by a hash of that.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Stored {
    algorithm: Algorithm,
    encoding: Encoding,
    agents: Agents,
    heuristic: Heuristic,
    root: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    order: Vec<String>,
    seed: Option<u64>,
    /// Left out if it is the one that the seed implies.
    #[serde(skip_serializing_if = "Option::is_none")]
    schedule: Option<Schedule>,
    #[serde(skip_serializing_if = "Parameters::is_empty")]
    parameters: Parameters,
}

impl From<Stored> for Options {
    fn from(stored: Stored) -> Self {
        Self {
            algorithm: stored.algorithm,
            encoding: stored.encoding,
            agents: stored.agents,
            heuristic: stored.heuristic,
            root: stored.root,
            order: stored.order,
            seed: stored.seed,
            schedule: stored.schedule.unwrap_or(Schedule::implied_by(stored.seed)),
            parameters: stored.parameters,
        }
    }
}

impl From<Options> for Stored {
    fn from(options: Options) -> Self {
        let is_implied = options.schedule == Schedule::implied_by(options.seed);
        Self {
            algorithm: options.algorithm,
            encoding: options.encoding,
            agents: options.agents,
            heuristic: options.heuristic,
            root: options.root,
            order: options.order,
            seed: options.seed,
            schedule: if is_implied { None } else { Some(options.schedule) },
            parameters: options.parameters,
        }
    }
}

impl Options {
    /// Sets the seed and the schedule together, as `--seed` does.
    pub fn set_all_chance(&mut self, seed: Option<u64>) {
        self.seed = seed;
        self.schedule = Schedule::implied_by(seed);
    }

    /// Changes the algorithm, and forgets the old one's parameters. If the two usually run with
    /// different agents, that also brings the new one's.
    pub fn set_algorithm(&mut self, algorithm: Algorithm) {
        if self.algorithm != algorithm {
            self.parameters.clear();
        }
        if self.algorithm.usual_agents() != algorithm.usual_agents() {
            self.set_agents(algorithm.usual_agents());
        }
        self.algorithm = algorithm;
    }

    /// Changes who the agents are. A root or an order that was picked among the others is forgotten.
    pub fn set_agents(&mut self, agents: Agents) {
        if self.agents != agents {
            self.forget_tree();
        }
        self.agents = agents;
    }

    /// Leaves the root and the order to the heuristic.
    pub(crate) fn forget_tree(&mut self) {
        self.root = None;
        self.order.clear();
    }

    /// Makes a `change`, such as [`Options::set_algorithm`], and keeps the root and the order.
    /// Among other agents, a variable's name then stands for its owner, and the other way round.
    pub fn keeping_tree(&mut self, change: impl FnOnce(&mut Self)) {
        let root = self.root.take();
        let order = std::mem::take(&mut self.order);
        change(self);
        self.root = root;
        self.order = order;
    }
}

choice! {
    /// The form in which agents hold constraints that were written as rules.
    Encoding {
        /// As written.
        #[default]
        Rules,
        /// Expanded into one fact for each allowed combination.
        Facts,
    }
}

choice! {
    /// Which agent is preferred as the root and as the next to visit. Ties go to the first declared.
    Heuristic {
        /// The one with the most neighbours.
        #[default]
        MaxDegree,
        /// The one with the fewest neighbours.
        MinDegree,
        /// The one declared first.
        Declared,
        /// The one that comes first in the tree with the smallest tables, of many that are tried.
        Narrow,
    }
}
