//! The numbers behind those steps that an exercise can ask about.

use dpop_model::{ConstraintId, VarId};

/// What an agent knew in a step, and what it made of that.
#[derive(Clone, Debug, PartialEq)]
pub enum Decision {
    /// It works out its gain, and sends that to its neighbours.
    Gain,
    /// It moves if its gain beats theirs.
    Move,
    /// It tests a choice against a bound. The numbers are losses, of which `None` is infinite.
    Bound {
        /// The loss of the agents before it.
        so_far: i64,
        /// The loss of each constraint that it counts, for this choice.
        terms: Vec<(ConstraintId, Option<i64>)>,
        /// The loss of the best solution.
        bound: Option<i64>,
        /// What the learner is to call these numbers: `cost` or `loss`.
        noun: &'static str,
    },
    /// A factor sends each of its variables a vector. Numbers are in the instance's direction, and
    /// `None` is forbidden.
    Vectors {
        /// What the factor adds up.
        constraints: Vec<ConstraintId>,
        /// Each of its variables, with what it had sent the factor.
        received: Vec<(VarId, Vec<Option<f64>>)>,
        /// The vector for each variable, in the order of `received`.
        sent: Vec<Vec<Option<f64>>>,
    },
}
