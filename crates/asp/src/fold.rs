//! The aggregate functions, which both the syntax tree and relations speak of.

/// An aggregate function. All but `Count` read the first term of each tuple.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fold {
    /// `#count`
    Count,
    /// `#sum`
    Sum,
    /// `#min`
    Min,
    /// `#max`
    Max,
}
