//! A distributed constraint optimization problem: agents own variables, and constraints give a
//! utility to each combination of their values.
//!
//! ```
//! use dpop_model::ConstraintGraph;
//! use dpop_model::generate::RandomGraph;
//!
//! let graph = RandomGraph { variables: 4, agents: 4, domain: 2, density: 1.0, tightness: 0.0 };
//! let instance = graph.generate(1).unwrap();
//! assert_eq!(instance.constraints.len(), 6);
//! assert_eq!(ConstraintGraph::new(&instance).components().len(), 1);
//! ```

mod algorithm;
mod cells;
mod choice;
mod comparison;
mod contender;
mod decimals;
mod declarations;
mod definitions;
mod derivation;
mod domain;
mod edit;
mod edit_error;
mod experiment;
pub mod generate;
mod graph;
mod instance;
mod lookup;
mod module;
mod name;
mod options;
mod overrides;
mod pattern;
mod rename;
mod rng;
mod schedule;
mod succession;
mod transform;
mod utility;
pub mod vocabulary;

pub use algorithm::{Agents, Algorithm};
pub use cells::Preset;
pub use comparison::{Comparison, Sweep, Trial};
pub use contender::{Contender, UnknownContender};
pub use derivation::Derivation;
pub use domain::Domain;
pub use edit_error::EditError;
pub use experiment::Experiment;
pub use graph::ConstraintGraph;
pub use instance::{
    Agent, AgentId, Constraint, ConstraintId, Instance, Utilities, VarId, Variable,
};
pub use lookup::Lookup;
pub use module::Module;
pub use name::{Name, Namer, split_names};
pub use options::{Encoding, Heuristic, Options, Parameters};
pub use pattern::Pattern;
pub use rng::SeededRng;
pub use schedule::Schedule;
pub use succession::Succession;
pub use utility::{Decimal, Objective, format_utility};

/// The most variables that an instance may have.
pub const MAX_VARIABLES: usize = 100_000;
/// The most values that a domain may have.
pub const MAX_DOMAIN: usize = 1_000_000;
/// An edit never creates a table with more cells than this.
const MAX_CELLS: usize = 100_000;

/// `items` without repeats, in their order. It is for short lists.
fn without_repeats<T: Copy + PartialEq>(items: &[T]) -> Vec<T> {
    let mut distinct = Vec::new();
    for item in items {
        if !distinct.contains(item) {
            distinct.push(*item);
        }
    }
    distinct
}

/// Like `collect`, which for a B-tree brings a sorting routine for each type into the page's download.
fn inserted<T, Tree: Default + Extend<T>>(items: impl IntoIterator<Item = T>) -> Tree {
    let mut tree = Tree::default();
    tree.extend(items);
    tree
}
