//! The numbers by which clauses refer to variables and predicates.

/// A variable, numbered within its clause.
pub(crate) type Var = usize;

/// A predicate, numbered within its program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct PredicateId(pub usize);
