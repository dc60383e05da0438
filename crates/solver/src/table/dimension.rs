//! The columns of a table.

use dpop_asp::Value;
use dpop_model::{AgentId, Domain, VarId};

/// A variable as a column of a table: what a `table_info` fact says about it.
#[derive(Clone, Debug)]
pub(crate) struct Dimension {
    pub id: VarId,
    /// The variable's name in a program.
    pub term: Value,
    pub domain: Domain,
    pub owner: AgentId,
    /// The owner's name in a program.
    pub owner_term: Value,
    /// The owner's position on the visited list.
    pub owner_rank: usize,
}

/// The variable of each column.
pub(crate) fn ids(columns: &[Dimension]) -> Vec<VarId> {
    columns.iter().map(|column| column.id).collect()
}
