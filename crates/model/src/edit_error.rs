//! What can go wrong when a value is read or an instance is edited.

use crate::{Decimal, MAX_CELLS, MAX_DOMAIN};

/// Why a value or an edit was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum EditError {
    /// A domain with no value.
    #[error("a domain needs at least one value, as in `0..3` or `red, green`")]
    EmptyDomain,
    /// A domain beyond the limit.
    #[error("a domain may have at most {MAX_DOMAIN} values")]
    DomainTooLarge,
    /// A range whose ends are not rising integers.
    #[error("`{0}` is not a range: write two whole numbers, the smaller first, as in `0..3`")]
    BadRange(String),
    /// A table too large to be filled in.
    #[error("the table of {0} would have more than {MAX_CELLS} cells")]
    TableTooLarge(String),
    /// A utility that cannot be held exactly.
    #[error("utilities must fit in 64 bits, with at most {} decimal places", Decimal::MAX_PLACES)]
    UtilityOutOfRange,
    /// An edit that would need rules to be rewritten.
    #[error("{0} is defined by rules, which this edit cannot rewrite")]
    DefinedByRules(String),
    /// Decimals in a constraint whose numbers a rule reads without them.
    #[error(
        "a rule reads the numbers of {0} and would miss those with decimals: use fewer, or turn the rule into a table"
    )]
    ReadInWholeNumbers(String),
    /// Other variables for a constraint whose columns a rule relies on.
    #[error("a rule reads {0}, so it must keep its variables")]
    ScopeIsRead(String),
    /// Rules that could not be turned into a table, and why.
    #[error("no table could be made: {0}")]
    NotExpanded(String),
    /// A name without a character.
    #[error("a name cannot be empty")]
    EmptyName,
    /// A name that something else has.
    #[error("the name `{0}` is taken")]
    NameTaken(String),
}
