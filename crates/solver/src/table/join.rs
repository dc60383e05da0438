//! The sums behind a table.

use std::rc::Rc;

use dpop_asp::{Budget, Value};
use dpop_model::{AgentId, ConstraintId, VarId};
use serde::{Deserialize, Serialize};

use super::{Table, UtilMessage};

/// Where one term of a sum comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Source {
    /// A cell of one of the agent's constraints.
    Constraint(ConstraintId),
    /// A row of this child's table.
    Child(AgentId),
}

/// An agent's constraints and its children's tables, added up.
#[derive(Clone, Debug)]
pub struct JoinTable {
    /// The variables that group the rows.
    pub separator: Vec<VarId>,
    /// The agent's own variables, except those in no constraint.
    pub own: Vec<VarId>,
    /// What each term of a row is.
    pub sources: Vec<Source>,
    /// In the order of the domains. If there are too many, these are the best of them.
    pub rows: Vec<JoinRow>,
    /// How many rows there are in all.
    pub total: usize,
}

/// One allowed combination of values in a [`JoinTable`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JoinRow {
    /// The separator's values.
    pub separator: Vec<Value>,
    /// The agent's own values.
    pub own: Vec<Value>,
    /// One utility for each source.
    pub terms: Vec<i64>,
    /// Their sum.
    pub sum: i64,
    /// Whether the sum is the one that the agent's table has for this separator.
    pub best: bool,
}

/// An agent's own way to derive its join again. Without one, the cells are looked up one by one.
pub(crate) trait DeriveJoin {
    /// The rows of its table that agree with `held`, which has only variables of its separator.
    fn derive_rows(&self, held: &[(VarId, Value)], budget: &Budget) -> Option<UtilMessage>;

    /// At most `most` rows of the join behind `table`, with the variables in `held` fixed. `rows_of`
    /// gives the rows that this needs of a child that sent a program.
    fn derive_join(
        &self,
        table: &dyn Table,
        rows_of: &dyn Fn(AgentId) -> Option<Rc<UtilMessage>>,
        held: &[(VarId, Value)],
        most: usize,
        budget: &Budget,
    ) -> Option<JoinTable>;
}
