//! What a step leaves on the graph.

use dpop_asp::Value;
use dpop_model::{AgentId, ConstraintId, VarId};

use super::Phrase;

/// Something drawn on the graph. It stays until another of its kind replaces it, but badges and
/// links end with their round.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Marking {
    /// These variables now have these values.
    Holds(Vec<(VarId, Value)>),
    /// A few words beside the agent that acts.
    Note(Phrase),
    /// A few letters on the agent that acts, and whether they stand out.
    Badge(Phrase, bool),
    /// A line from the agent that acts to another agent.
    Link(AgentId),
    /// This variable is held fixed, and its values are tried in turn.
    Cut(VarId),
    /// The numbers between a variable and the factor whose first constraint this is, and whether they
    /// go to the variable.
    Vector(VarId, ConstraintId, Phrase, bool),
}
