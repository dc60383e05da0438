//! How an instance is to be solved. Together with the instance, these fix the whole run.

use serde::{Deserialize, Serialize};

/// The choices that a link stores and the command line takes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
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
    /// With a seed, agents take turns at random and phases overlap. Without, they do not.
    pub seed: Option<u64>,
}

macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($variants:tt)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        #[derive(strum::Display, strum::EnumString, strum::VariantNames)]
        #[serde(rename_all = "kebab-case")]
        #[strum(serialize_all = "kebab-case")]
        pub enum $name { $($variants)* }
    };
}

choice! {
    /// A way for agents to solve an instance.
    #[non_exhaustive]
    Algorithm {
        /// DPOP, with each agent's tables computed by an ASP program.
        #[default]
        AspDpop,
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
    /// Who takes part in the run.
    Agents {
        /// The instance's own agents.
        #[default]
        Owners,
        /// One virtual agent for each variable.
        Variables,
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
    }
}
